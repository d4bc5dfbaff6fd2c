/** Keeps what the cache remembers: entries with their outputs and logs, each task's record, locks and memos. */
import * as Context from "effect/Context"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { OutputStream } from "../events/RunEvent.js"
import type { OutputChunk } from "./Spawner.js"

export class StoreError extends Data.TaggedError("StoreError")<{
  readonly message: string
  /** `damaged`: stored data is not what was written. `changed`: a file differs from what its entry says. */
  readonly reason: "damaged" | "changed" | "system"
  /** The system's code, such as `ENOSPC`. */
  readonly code?: string | undefined
}> {}

/** Whose entries these are. */
export interface Owner {
  readonly name: string
  readonly mode: string
  /** Relative to the run's root. */
  readonly cwd: string
}

export interface EntryFile {
  /** Relative to the run's root. */
  readonly path: string
  readonly kind: "file" | "folder" | "link"
  /** Permission bits alone: no setuid, setgid or sticky bit. */
  readonly mode: number
  readonly size: number
  /** A file's digest, a link's text, or nothing for a folder. */
  readonly content: string
  /** It may be a person's: it lay among the outputs, no run wrote it, and git does not ignore it. */
  readonly found?: true
  /** Those of the entry's `sharedWith` that may have written it, by their places there. */
  readonly shared?: ReadonlyArray<number>
  /** Its bytes are not in the entry, so it can be checked but not restored. */
  readonly hollow?: true
}

export interface Entry {
  readonly key: string
  readonly durationMs: number
  /** In the order of their paths. */
  readonly files: ReadonlyArray<EntryFile>
  /** The result of a value task, as JSON. */
  readonly value?: string
  /** The run changed files that are among its own inputs, so restoring it changes the task's key. */
  readonly feedsBack?: true
  /** It was made where no file has an executable bit. */
  readonly fromWindows?: true
  /** Other commands that declare some of these outputs, each with the key that it had, or none. */
  readonly sharedWith?: ReadonlyArray<{ readonly owner: Owner; readonly key: string }>
}

/** An entry whose description and log have been verified. */
export interface StoredEntry extends Entry {
  readonly replay: (onChunk: (chunk: OutputChunk) => Effect.Effect<void>) => Effect.Effect<void, StoreError>
  /** Fails unless the entry holds these files' bytes whole. */
  readonly verify: (files: ReadonlyArray<EntryFile>) => Effect.Effect<void, StoreError>
  /**
   * Unpacks and verifies these files out of sight. The Effect that it gives moves them into place below `root`,
   * each one atomically, making the folders above them. The caller has checked that no link lies on the way.
   */
  readonly stage: (
    files: ReadonlyArray<EntryFile>,
    root: string,
  ) => Effect.Effect<Effect.Effect<void, StoreError>, StoreError, Scope.Scope>
}

/** A running command's output, on its way into an entry, in bounded memory. A fault in it surfaces at `prepare`. */
export interface Log {
  readonly append: (stream: OutputStream, bytes: Uint8Array) => void
  /**
   * Writes an entry, with this log and the bytes of its files below `root`, out of sight. The Effect that it gives
   * publishes the entry whole. One that is not published by the time that the Scope closes is removed.
   */
  readonly prepare: (
    owner: Owner,
    entry: Entry,
    root: string,
  ) => Effect.Effect<Effect.Effect<void, StoreError>, StoreError, Scope.Scope>
  readonly discard: () => void
}

/** Prepares an entry and publishes it at once. */
export const put = (log: Log, owner: Owner, entry: Entry, root: string): Effect.Effect<void, StoreError> =>
  Effect.scoped(Effect.flatten(log.prepare(owner, entry, root)))

export interface Lock {
  /** Only the first call counts. */
  readonly release: () => void
}

export interface Usage {
  readonly owner: Owner
  readonly entries: number
  readonly bytes: number
  /** Milliseconds since 1970. */
  readonly lastUsed: number
}

export interface Removed {
  readonly entries: number
  readonly bytes: number
}

export interface Bounds {
  readonly maxBytes?: number | undefined
  readonly maxAgeMs?: number | undefined
}

export interface OpenStore {
  readonly directory: string
  readonly recordPath: (owner: Owner) => string
  /** The text of the task's record, which may have been cut short. */
  readonly readRecord: (owner: Owner) => Effect.Effect<string | undefined>
  readonly writeRecord: (owner: Owner, text: string) => Effect.Effect<void, StoreError>
  /** With `use`, the entry counts as recently used. */
  readonly get: (owner: Owner, key: string, use: boolean) => Effect.Effect<StoredEntry | undefined, StoreError>
  /** Most recently used first. */
  readonly keys: (owner: Owner) => Effect.Effect<Array<string>>
  readonly openLog: () => Log
  /** Counts an entry that came into the folder by another way than a `Log`. */
  readonly noteAdded?: (bytes: number) => void
  /** Whether an entry has come since the last `evict`. */
  readonly hasGrown: () => boolean
  /** Gives nothing while a living holder has the lock. A dead holder's lock is taken over. */
  readonly tryLock: (owner: Owner) => Effect.Effect<Lock | undefined, StoreError>
  /** Ends when the lock is worth trying again. */
  readonly awaitLock: (owner: Owner) => Effect.Effect<void>
  /** A memo only saves time. One that is missing or damaged reads as nothing, and one that cannot be written is lost. */
  readonly readMemo: (name: string) => Uint8Array | undefined
  readonly writeMemo: (name: string, bytes: Uint8Array) => void
  readonly usage: Effect.Effect<Array<Usage>, StoreError>
  /** Removes the entries and records of the tasks that `select` accepts, or else everything. */
  readonly clean: (select?: (owner: Owner) => boolean) => Effect.Effect<Removed, StoreError>
  /** Removes entries, least recently used first, until the bounds hold. */
  readonly prune: (bounds: Bounds) => Effect.Effect<Removed, StoreError>
  /** The same after a run that stored something, but it looks at the entries only if a bound may have been passed. */
  readonly evict: (bounds: Bounds) => Effect.Effect<void, StoreError>
}

export interface StoreService {
  /** Touches nothing: the folder is made when something is first written. */
  readonly open: (directory: string) => OpenStore
}

export class Store extends Context.Tag("gantry/Store")<Store, StoreService>() {}
