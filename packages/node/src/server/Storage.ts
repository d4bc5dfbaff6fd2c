/** Where a cache server keeps entries, which are opaque bytes to it. */
import { messageOf } from "@gantry/core/text/Text.js"
import * as Context from "effect/Context"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"

/** Both parts have passed `isTeam` and `isHash`. */
export interface Key {
  readonly team: string
  readonly hash: string
}

export const isTeam = (text: string): boolean => /^\w(?:[\w.-]{0,98}[\w-])?$/.test(text)

export const isHash = (text: string): boolean => /^\w[\w-]{0,127}$/.test(text)

/** What a client says of an entry, in `x-artifact-*` headers, and gets back with it. */
export const LABELS = ["duration", "tag", "sha", "dirty-hash"] as const

export type Labels = { readonly [Name in (typeof LABELS)[number]]?: string }

/** Of one label, so that all fit in a file's header and in S3's metadata. */
export const MAX_LABEL_LENGTH = 400

/** The labels among `values`, whose names start with `prefix`. */
export const labelsOf = (values: Readonly<Record<string, unknown>>, prefix = ""): Labels => {
  const labels: Record<string, string> = {}
  for (const name of LABELS) {
    const value = values[prefix + name]
    if (typeof value === "string" && value !== "") labels[name] = value
  }
  return labels
}

export interface Description {
  readonly size: number
  readonly labels: Labels
}

export interface Entry extends Description {
  /** A stream that cannot give every stored byte throws before it has given `size` of them. */
  readonly body: Uint8Array | AsyncIterable<Uint8Array>
}

export class StorageError extends Data.TaggedError("StorageError")<{ readonly cause: unknown }> {
  override get message(): string {
    return messageOf(this.cause)
  }
}

export const attempt = <A>(work: () => Promise<A>): Effect.Effect<A, StorageError> =>
  Effect.tryPromise({ try: () => work(), catch: (cause) => new StorageError({ cause }) })

export interface Service {
  /** For people. */
  readonly location: string
  readonly describe: (key: Key) => Effect.Effect<Description | undefined, StorageError>
  /** The body can be read until the Scope closes, whatever happens to the key meanwhile. */
  readonly get: (key: Key) => Effect.Effect<Entry | undefined, StorageError, Scope.Scope>
  /** Replaces the entry all at once. If `body` throws, that is the error's `cause`, and nothing has changed. */
  readonly put: (key: Key, labels: Labels, body: AsyncIterable<Uint8Array>) => Effect.Effect<void, StorageError>
  /** Fails if entries could not be kept just now. */
  readonly check: Effect.Effect<void, StorageError>
}

export class Storage extends Context.Tag("gantry/server/Storage")<Storage, Service>() {}
