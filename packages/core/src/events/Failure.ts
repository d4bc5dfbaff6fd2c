/** Says in a few words why a task failed. */
import type { PipelineError } from "../definition/PipelineError.js"
import type { RunEvent } from "./RunEvent.js"

export type Failed = Extract<RunEvent, { readonly _tag: "TaskFailed" }>

/** An error's message, for a place that already names the task. */
export const withoutName = ({ message, taskName }: PipelineError<unknown>): string =>
  message.startsWith(`[${taskName}] `) ? message.slice(`[${taskName}] `.length) : message

export const causeOf = ({ reason, exitCode, signal, error }: Failed): string => {
  if (reason === "exit") return typeof exitCode === "number" ? `exit code ${exitCode}` : `killed by ${signal}`
  if (reason === "subtask") return `its subtask ${error.taskName} failed`
  return withoutName(error).replace(/^Task failed: /, "")
}
