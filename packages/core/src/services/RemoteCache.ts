/** A cache that machines share. A run uses it through the wrapper in remote/. */
import * as Context from "effect/Context"
import * as Data from "effect/Data"
import type * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Entry, OpenStore, Owner } from "./Store.js"

export class RemoteError extends Data.TaggedError("RemoteError")<{
  /** Never holds a secret. */
  readonly message: string
  /**
   * `outage`: the server is out of reach or out of order. `denied`: it does not accept these settings.
   * `entry`: the fault is this entry's alone. `disk`: the store on this machine cannot be written.
   */
  readonly reason: "outage" | "denied" | "entry" | "disk"
}> {}

export interface Transfer {
  readonly owner: Owner
  readonly key: string
  /** Where the entry comes from or goes. */
  readonly store: OpenStore
  /** Why an entry like this may not travel, if it may not. */
  readonly objection: (entry: Entry) => string | undefined
}

/** One run's use of the server. It bounds its own transfers, and fails at once while the server is known to be down. */
export interface Connection {
  readonly read: boolean
  readonly write: boolean
  /** How long the end of a run waits for uploads. */
  readonly flushMs: number
  readonly has: (key: string) => Effect.Effect<boolean, RemoteError>
  /** Gives whether there was an entry. It enters the store whole and verified, or not at all. */
  readonly download: (transfer: Transfer) => Effect.Effect<boolean, RemoteError>
  readonly upload: (transfer: Transfer) => Effect.Effect<void, RemoteError>
  /** A store that lasts as long as the connection, for a run that cannot write its own. */
  readonly temporaryStore: Effect.Effect<OpenStore, RemoteError>
}

export interface RemoteCacheService {
  /** Sends nothing yet. `warn` takes what the server says about itself. */
  readonly connect: (warn: (message: string) => void) => Effect.Effect<Connection, RemoteError, Scope.Scope>
}

export class RemoteCache extends Context.Tag("gantry/RemoteCache")<RemoteCache, RemoteCacheService>() {}
