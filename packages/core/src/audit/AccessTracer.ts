/** Watches what a process and its descendants read and write. A platform provides it. */
import * as Context from "effect/Context"
import type * as Effect from "effect/Effect"
import type { Process, SpawnError, SpawnerService, SpawnRequest } from "../services/Spawner.js"

export type FileAccess =
  /** Opened for reading, or executed. */
  | "read"
  /** Opened for reading and writing, with its content kept. It may or may not be changed. */
  | "update"
  /** Made, replaced or appended to. After a rename, it may be a folder. */
  | "write"
  | "remove"
  | "list"
  /** It was to be opened for reading, and is not there. */
  | "miss"
  /** It was asked whether it exists, and it does not. */
  | "absent"

/** Paths are absolute, with their links resolved. Bytes that are not UTF-8 have become U+FFFD. */
export type Access =
  | { readonly _tag: "File"; readonly how: FileAccess; readonly path: string }
  /** `by` is the file whose code read it, and absent for code on the command line. `set` is for the process's start. */
  | { readonly _tag: "Variable"; readonly name: string; readonly by?: string | undefined; readonly set: boolean }
  /** Something may have gone unseen, for this reason. */
  | { readonly _tag: "Gap"; readonly reason: string }

export interface AccessTracerService {
  /** Why no access to a file is reported on this machine, if none is. */
  readonly blind: string | undefined
  /** Starts the process through `spawner`. All its accesses have been reported once its `stop` has ended. */
  readonly spawn: (
    spawner: SpawnerService,
    request: SpawnRequest,
    report: (access: Access) => void,
  ) => Effect.Effect<Process, SpawnError>
}

/** Observes the files that processes touch. `NodeAccessTracer.layer` provides it. */
export class AccessTracer extends Context.Tag("gantry/AccessTracer")<AccessTracer, AccessTracerService>() {}
