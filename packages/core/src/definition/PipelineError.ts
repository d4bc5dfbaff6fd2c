/** The one error with which a run fails. */
import * as Data from "effect/Data"
import { noTasks, type PipelineStats } from "./Stats.js"
import { hasBrand } from "./Command.js"

/** Why a run failed. */
export type PipelineErrorCode =
  | "aborted"
  | "process-terminated"
  | "task-failed"
  | "task-ready-timeout"
  | "task-completed-timeout"
  | "invalid-task"
  | "invalid-graph"
  | "invalid-signal"

const TypeId = Symbol.for("gantry/PipelineError")

const NO_STATS: PipelineStats = {
  command: "",
  startedAt: 0,
  finishedAt: 0,
  durationMs: 0,
  status: "failed",
  tasks: [],
  summary: { ...noTasks(), subtasks: noTasks(), cache: { hits: 0, misses: 0, timeSavedMs: 0 } },
}

/**
 * The error of a run, decided by its first failure. `cause` holds the task's own error, and `Pipeline.catchTag` catches
 * the run's error by that one's tag.
 */
export class PipelineError<E = never> extends Data.TaggedError("PipelineError")<{
  readonly message: string
  readonly code: PipelineErrorCode
  readonly taskName: string | undefined
}> {
  /** Node prints it, and a bundle renames the class. */
  static override readonly name: string = "PipelineError"
  static readonly Aborted = "aborted"
  static readonly ProcessTerminated = "process-terminated"
  static readonly TaskFailed = "task-failed"
  static readonly TaskReadyTimeout = "task-ready-timeout"
  static readonly TaskCompletedTimeout = "task-completed-timeout"
  static readonly InvalidTask = "invalid-task"
  static readonly InvalidGraph = "invalid-graph"
  static readonly InvalidSignal = "invalid-signal"

  /** The error with which the task's Effect failed, or that its function threw. */
  declare readonly cause: E | undefined
  /** What an Effect died of, or what a callback threw. */
  declare readonly defect: unknown
  /** Present if a process failed the task: the code that it exited with, or the signal that killed it. */
  declare readonly exitCode?: number
  declare readonly signal?: string
  /** The stats of the run, once it has ended. Not enumerable, since they refer back to the error. */
  declare stats: PipelineStats

  constructor(
    message: string,
    code: PipelineErrorCode,
    taskName?: string,
    options: { readonly cause?: E | undefined; readonly defect?: unknown } = {},
  ) {
    super({ message, code, taskName })
    for (const [key, value] of Object.entries({ ...options, stats: NO_STATS })) {
      Object.defineProperty(this, key, { value, writable: true, configurable: true })
    }
    Object.defineProperty(this, TypeId, { value: TypeId })
  }

  /** Holds for errors of the bundled and the unbundled engine alike. */
  static override [Symbol.hasInstance](value: unknown): boolean {
    return this === PipelineError ? hasBrand(value, TypeId) : Function.prototype[Symbol.hasInstance].call(this, value)
  }
}
