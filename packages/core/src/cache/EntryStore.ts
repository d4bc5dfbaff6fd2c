/** Where a run finds entries, and where it puts new ones. By itself that is the local store; a Layer may wrap it. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Plan } from "../plan/Plan.js"
import type { OpenStore, StoredEntry, StoreError } from "../services/Store.js"
import type { Platform } from "../services/Platform.js"
import type { CacheStats } from "../definition/Stats.js"
import type { CachedTask } from "./CachedTask.js"
import type { Options } from "./Options.js"
import type { Warnings } from "./Warnings.js"

export interface EntrySource {
  /** What the stats say of a hit. */
  readonly name: NonNullable<CacheStats["source"]>
  readonly get: (task: CachedTask, key: string) => Effect.Effect<StoredEntry | undefined, StoreError>
  /** Present where `get` has to fetch, and so is too much for a forecast. */
  readonly has?: (task: CachedTask, key: string) => Effect.Effect<boolean>
}

export interface EntryStore {
  /** In the order in which they are asked. There is none in a run that may not read. */
  readonly sources: ReadonlyArray<EntrySource>
  /** Whether results are kept at all. */
  readonly writes: boolean
  /** The store to write a result into. A task that is not `locked` has found the local one unwritable. */
  readonly destination: (task: CachedTask, locked: boolean) => Effect.Effect<OpenStore | undefined>
  /** The entry has passed every check, and is in that store. */
  readonly published: (task: CachedTask, key: string, store: OpenStore) => Effect.Effect<void>
}

export const local = (store: OpenStore, { read = true, write = true }: Options): EntryStore => ({
  sources: read ? [{ name: "local", get: ({ owner }, key) => store.get(owner, key, true) }] : [],
  writes: write,
  destination: () => Effect.succeed(store),
  published: () => Effect.void,
})

/** Each of these ends when its name comes true of the run. */
export interface RunEnding {
  readonly interrupted: Effect.Effect<void>
  readonly hurried: Effect.Effect<void>
}

export interface Wrapped {
  readonly plan: Plan
  readonly options: Options
  readonly entries: EntryStore
  /** The local store. */
  readonly store: OpenStore
  readonly warn: Warnings["warn"]
  readonly ending: RunEnding
}

/** Optional. A run that is given one uses the EntryStore that it makes, for as long as a plan lasts. */
export class EntryStoreWrapper extends Context.Tag("gantry/EntryStoreWrapper")<
  EntryStoreWrapper,
  { readonly wrap: (inner: Wrapped) => Effect.Effect<EntryStore, never, Platform | Scope.Scope> }
>() {}

/** The local entries, in the context's wrapper if it has one. */
export const make = (inner: Omit<Wrapped, "entries">): Effect.Effect<EntryStore, never, Platform | Scope.Scope> =>
  Effect.flatMap(Effect.serviceOption(EntryStoreWrapper), (wrapper) => {
    const entries = local(inner.store, inner.options)
    return wrapper._tag === "Some" ? wrapper.value.wrap({ ...inner, entries }) : Effect.succeed(entries)
  })
