/** Calls a run's callbacks for its events. Members of groups are named as `group:member`. */
import type { PipelineError } from "../definition/PipelineError.js"
import type { Observer, RunEvent } from "./RunEvent.js"
import type { PipelineStats, SkipReason } from "../definition/Stats.js"

/** They are called synchronously, and what they return is ignored. One that throws fails the run. */
export interface Callbacks {
  readonly onEvent?: ((event: RunEvent) => void) | undefined
  readonly onTaskBegin?: ((taskName: string, taskId: string) => void) | undefined
  readonly onTaskReady?: ((taskName: string, taskId: string) => void) | undefined
  readonly onTaskComplete?: ((taskName: string, taskId: string) => void) | undefined
  readonly onTaskSkipped?: ((taskName: string, taskId: string, mode: string, reason: SkipReason) => void) | undefined
  readonly onTaskFailed?: ((taskName: string, taskId: string, error: PipelineError<unknown>) => void) | undefined
  readonly onTaskTeardown?: ((taskName: string, taskId: string) => void) | undefined
  readonly onTaskTeardownError?: ((taskName: string, taskId: string, error: Error) => void) | undefined
  readonly onPipelineComplete?: ((stats: PipelineStats) => void) | undefined
  readonly onPipelineError?: ((error: PipelineError<unknown>) => void) | undefined
}

export const observer = (on: Callbacks): Observer => ({
  notify: (event) => {
    on.onEvent?.(event)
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
  },
})
