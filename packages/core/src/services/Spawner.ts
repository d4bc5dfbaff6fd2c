/** Starts and stops operating-system processes. */
import * as Context from "effect/Context"
import * as Data from "effect/Data"
import type * as Effect from "effect/Effect"
import type { Invocation, Stdin, TaskRef } from "../plan/Plan.js"
import type { OutputStream } from "../events/RunEvent.js"

export interface SpawnRequest {
  readonly task: TaskRef
  /** An `exec` is a process that an Effect runs for its output, and so never has a terminal. */
  readonly role: "command" | "teardown" | "probe" | "exec"
  readonly invocation: Invocation
  readonly cwd: string
  /** The whole environment. */
  readonly env: Readonly<Record<string, string>>
  readonly stdin: Stdin
}

/** Whether such a process gets a terminal where the run has one. */
export const hasTerminal = (role: SpawnRequest["role"]): boolean => role === "command" || role === "teardown"

export interface OutputChunk {
  readonly stream: OutputStream
  readonly bytes: Uint8Array
}

/** One of the two is set. */
export interface ProcessExit {
  readonly code: number | undefined
  readonly signal: string | undefined
}

export class SpawnError extends Data.TaggedError("SpawnError")<{ readonly message: string }> {}

export interface Process {
  readonly pid: number | undefined
  /** Fails if the program turns out not to have started. */
  readonly exit: Effect.Effect<ProcessExit, SpawnError>
  /** The next output, or nothing once the process has exited and its output is drained. An unread process blocks. */
  readonly read: Effect.Effect<OutputChunk | undefined>
  /**
   * Signals the process and all that it started, kills what is left when `grace` ends, and ends once all are gone.
   * It must be run for every process, also after its exit.
   */
  readonly stop: (signal: string, grace: Effect.Effect<void>) => Effect.Effect<void>
}

export interface SpawnerService {
  readonly spawn: (request: SpawnRequest) => Effect.Effect<Process, SpawnError>
}

export class Spawner extends Context.Tag("gantry/Spawner")<Spawner, SpawnerService>() {}
