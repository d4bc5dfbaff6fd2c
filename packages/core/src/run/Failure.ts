/** Words the ways in which a task fails. The messages that builderman has are kept to the letter. */
import { PipelineError, type PipelineErrorCode } from "../definition/PipelineError.js"
import type { TaskRef } from "../plan/Plan.js"
import { messageOf } from "../text/Text.js"
import type { FailureReason } from "../events/RunEvent.js"

/** How an action went wrong. */
export type Fault =
  | { readonly _tag: "Exited"; readonly code: number | undefined; readonly signal: string | undefined }
  /** `first` tells that nothing of the action had run. */
  | { readonly _tag: "NotStarted"; readonly message: string; readonly first: boolean }
  | { readonly _tag: "Failed"; readonly error: unknown }
  | { readonly _tag: "Died"; readonly defect: unknown }

export interface Failure {
  readonly reason: FailureReason
  readonly error: PipelineError<unknown>
  readonly exitCode?: number | undefined
  readonly signal?: string | undefined
  readonly lastLines?: ReadonlyArray<string> | undefined
}

const make = (
  task: TaskRef,
  reason: FailureReason,
  code: PipelineErrorCode,
  message: string,
  options?: { readonly cause?: unknown; readonly defect?: unknown },
): Failure => ({ reason, error: new PipelineError(`[${task.name}] ${message}`, code, task.name, options) })

export const fromFault = (task: TaskRef, fault: Fault): Failure => {
  switch (fault._tag) {
    case "Exited": {
      const message = `Task failed with non-zero exit code: ${fault.code ?? fault.signal}`
      return { ...make(task, "exit", "task-failed", message), exitCode: fault.code, signal: fault.signal }
    }
    case "NotStarted":
      return make(task, "start", "task-failed", `Failed to start: ${fault.message}`)
    case "Failed":
      return make(task, "error", "task-failed", `Task failed: ${messageOf(fault.error)}`, { cause: fault.error })
    case "Died":
      return make(task, "error", "task-failed", `Task failed: ${messageOf(fault.defect)}`, { defect: fault.defect })
  }
}

export const notReady = (task: TaskRef, millis: number): Failure =>
  make(task, "timeout", "task-ready-timeout", `Task did not become ready within ${millis}ms`)

export const notCompleted = (task: TaskRef, millis: number): Failure =>
  make(task, "timeout", "task-completed-timeout", `Task did not complete within ${millis}ms`)

export const predicateThrew = (task: TaskRef, defect: unknown): Failure =>
  make(task, "error", "invalid-task", `readyWhen threw: ${messageOf(defect)}`, { defect })

export const missingFolder = (task: TaskRef, cwd: string): Failure =>
  make(task, "cwd", "invalid-task", `Working directory does not exist: ${cwd}`)

export const badEnvironment = (task: TaskRef, error: Error): Failure =>
  make(task, "start", "invalid-task", error.message)

export const missingCommand = (task: TaskRef): Failure =>
  make(task, "strict", "task-failed", `No command for "${task.mode}" and strict mode is enabled`)
