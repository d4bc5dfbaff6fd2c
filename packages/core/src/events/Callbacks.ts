/** Calls a run's callbacks for its events. Members of groups are named as `group:member`. */
import type * as Effect from "effect/Effect"
import type { PipelineError } from "../definition/PipelineError.js"
import type { RunEvent } from "./RunEvent.js"
import type { PipelineStats, SkipReason } from "../definition/Stats.js"

type Callback<Args extends ReadonlyArray<unknown>, R> =
  ((...args: Args) => Effect.Effect<unknown, unknown, R>) | ((...args: Args) => void) | undefined

/**
 * They are called synchronously. An Effect that one returns is run, and the run ends only after it, as after a promise.
 * One that throws or fails fails the run.
 */
export interface Callbacks<R = never> {
  readonly onEvent?: Callback<[event: RunEvent], R>
  readonly onTaskBegin?: Callback<[taskName: string, taskId: string], R>
  readonly onTaskReady?: Callback<[taskName: string, taskId: string], R>
  readonly onTaskComplete?: Callback<[taskName: string, taskId: string], R>
  readonly onTaskSkipped?: Callback<[taskName: string, taskId: string, mode: string, reason: SkipReason], R>
  readonly onTaskFailed?: Callback<[taskName: string, taskId: string, error: PipelineError<unknown>], R>
  readonly onTaskTeardown?: Callback<[taskName: string, taskId: string], R>
  readonly onTaskTeardownError?: Callback<[taskName: string, taskId: string, error: Error], R>
  readonly onPipelineComplete?: Callback<[stats: PipelineStats], R>
  readonly onPipelineError?: Callback<[error: PipelineError<unknown>], R>
}

/** Gives what the callback returns. */
export type Listener = (event: RunEvent) => unknown

const call = (on: Callbacks<unknown>, event: RunEvent): unknown => {
  switch (event._tag) {
    case "TaskStarted":
      return on.onTaskBegin?.(event.task.label, event.task.id)
    case "TaskReady":
      return on.onTaskReady?.(event.task.label, event.task.id)
    case "TaskCompleted":
      return on.onTaskComplete?.(event.task.label, event.task.id)
    case "TaskSkipped":
      return on.onTaskSkipped?.(event.task.label, event.task.id, event.task.mode, event.reason)
    case "TaskFailed":
      return on.onTaskFailed?.(event.task.label, event.task.id, event.error)
    case "TeardownStarted":
      return on.onTaskTeardown?.(event.task.label, event.task.id)
    case "TeardownFinished":
      return event.error && on.onTaskTeardownError?.(event.task.label, event.task.id, event.error)
    case "RunFinished":
      return event.result.ok ? on.onPipelineComplete?.(event.result.stats) : on.onPipelineError?.(event.result.error)
  }
}

export const listeners = (on: Callbacks<unknown>): Array<Listener> => [
  (event) => on.onEvent?.(event),
  (event) => call(on, event),
]
