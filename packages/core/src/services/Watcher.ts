/** Tells of changes to files. Only a watch needs it, so it is no part of `Platform`. */
import * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"

export interface Subscription {
  /** Absolute. */
  readonly folder: string
  /** Whether the folders below it count too. Those with an unwatched name need not. */
  readonly deep: boolean
  /** Something happened at this absolute path, or anywhere below it. Where events were lost, it is `folder` itself. */
  readonly onChange: (path: string) => void
  /** Where each folder costs a watch, one that is not needed may be left out, with all below it. */
  readonly needs?: ((folder: string) => boolean) | undefined
  /** From now on, some changes may go unnoticed. */
  readonly onError?: ((error: Error) => void) | undefined
}

export interface Watching {
  /** Asks again about the folders that were left out. Each that is needed now counts as changed. */
  readonly refresh?: (() => void) | undefined
}

export interface WatcherService {
  /** Ends once changes are being noticed. They are reported until the Scope closes. */
  readonly subscribe: (subscription: Subscription) => Effect.Effect<Watching | void, Error, Scope.Scope>
}

/** Reports changes to files. `Pipeline.watch` requires it, and `NodeWatcher.layer` provides it. */
export class Watcher extends Context.Tag("gantry/Watcher")<Watcher, WatcherService>() {}

export const UNWATCHED: ReadonlyArray<string> = ["node_modules", ".git", ".gantry", ".turbo"]
