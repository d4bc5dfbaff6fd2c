/** Words the ways in which a task fails. The messages that builderman has are kept to the letter. */
import * as Cause from "effect/Cause"
import * as Option from "effect/Option"
import { isTagged } from "effect/Predicate"
import { PipelineError, type PipelineErrorCode } from "../definition/PipelineError.js"
import { ExecError, SubtaskError } from "../definition/TaskErrors.js"
import type { TaskRef } from "../plan/Plan.js"
import { messageOf } from "../text/Text.js"
import type { FailureReason } from "../events/RunEvent.js"

export type ProcessFault =
  | { readonly _tag: "Exited"; readonly code: number | undefined; readonly signal: string | undefined }
  /** `first` tells that nothing of the action had run. */
  | { readonly _tag: "NotStarted"; readonly message: string; readonly first: boolean }

/** How an action went wrong. */
export type Fault =
  | ProcessFault
  | { readonly _tag: "Failed"; readonly error: unknown }
  | { readonly _tag: "Died"; readonly defect: unknown }

export interface Failure {
  readonly reason: FailureReason
  readonly error: PipelineError<unknown>
  readonly exitCode?: number | undefined
  readonly signal?: string | undefined
  readonly lastLines?: ReadonlyArray<string> | undefined
}

export const faultOf = (cause: Cause.Cause<unknown>): Fault =>
  Option.match(Cause.failureOption(cause), {
    onSome: (error): Fault => ({ _tag: "Failed", error }),
    onNone: (): Fault => ({ _tag: "Died", defect: Cause.squash(cause) }),
  })

/** Where the user's code threw or failed, and the spans around that place. */
export const framesOf = (thrown: unknown): Array<string> =>
  typeof thrown === "object" && thrown !== null
    ? (Cause.prettyErrors(Cause.fail(thrown))[0]?.stack ?? "")
        .split("\n")
        .filter((line) => line.startsWith("    at ") && !/node_modules[\\/]effect[\\/]/.test(line))
    : []

const make = (
  task: TaskRef,
  reason: FailureReason,
  code: PipelineErrorCode,
  message: string,
  options?: { readonly cause?: unknown; readonly defect?: unknown },
): Failure => {
  const error = new PipelineError(`[${task.name}] ${message}`, code, task.name, options)
  // The place where Gantry noticed the failure helps nobody.
  const frames = framesOf(options?.cause ?? options?.defect)
  error.stack = [`PipelineError: ${error.message}`, ...(frames.length > 0 ? frames : [`    at ${task.label}`])].join(
    "\n",
  )
  return { reason, error }
}

const ofProcess = (failure: Failure, exitCode: number | undefined, signal: string | undefined): Failure => {
  Object.assign(failure.error, exitCode !== undefined && { exitCode }, signal !== undefined && { signal })
  return { ...failure, exitCode, signal }
}

/** `lead` is what comes before the words of an error or a defect. */
export const fromFault = (task: TaskRef, fault: Fault, lead = "Task failed"): Failure => {
  switch (fault._tag) {
    case "Exited": {
      const message = `Task failed with non-zero exit code: ${fault.code ?? fault.signal}`
      return ofProcess(make(task, "exit", "task-failed", message), fault.code, fault.signal)
    }
    case "NotStarted":
      return make(task, "start", "task-failed", `Failed to start: ${fault.message}`)
    case "Failed": {
      const cause = fault.error
      if (cause instanceof SubtaskError)
        return { reason: cause.error.taskName === task.name ? "error" : "subtask", error: cause.error }
      // The message of a ConfigError need not name its variable.
      const words = isTagged(cause, "ConfigError") ? String(cause) : messageOf(cause)
      const failure = make(task, "error", "task-failed", `${lead}: ${words}`, { cause })
      return cause instanceof ExecError ? ofProcess(failure, cause.exitCode, cause.signal) : failure
    }
    case "Died":
      return make(task, "error", "task-failed", `${lead}: ${messageOf(fault.defect)}`, { defect: fault.defect })
  }
}

/**
 * The input of a `retry` Schedule: the task's own error, or else the PipelineError. An own error that is an object also
 * answers for the PipelineError's fields that it lacks, so that a Schedule that is typed on that one works too.
 */
export const retryInput = ({ error }: Failure): unknown => {
  const own = error.cause
  if (typeof own !== "object" || own === null) return own === undefined ? error : own
  return new Proxy(own, {
    has: (target, field) => field in target || Object.hasOwn(error, field),
    get: (target, field) => Reflect.get(field in target || !Object.hasOwn(error, field) ? target : error, field),
  })
}

/** `lastAnswer` is what its probe last failed with. */
export const notReady = (task: TaskRef, millis: number, lastAnswer?: string): Failure =>
  make(
    task,
    "timeout",
    "task-ready-timeout",
    `Task did not become ready within ${millis}ms${lastAnswer ? `. Its probe last failed with: ${lastAnswer}` : ""}`,
  )

export const notCompleted = (task: TaskRef, millis: number): Failure =>
  make(task, "timeout", "task-completed-timeout", `Task did not complete within ${millis}ms`)

export const predicateThrew = (task: TaskRef, defect: unknown): Failure =>
  make(task, "error", "invalid-task", `readyWhen threw: ${messageOf(defect)}`, { defect })

export const predicateFailed = (task: TaskRef, cause: Cause.Cause<unknown>): Failure => {
  const fault = faultOf(cause)
  return fault._tag === "Died" ? predicateThrew(task, fault.defect) : fromFault(task, fault, "readyWhen failed")
}

export const missingFolder = (task: TaskRef, cwd: string): Failure =>
  make(task, "cwd", "invalid-task", `Working directory does not exist: ${cwd}`)

export const badEnvironment = (task: TaskRef, error: Error): Failure =>
  make(task, "start", "invalid-task", error.message)

export const missingCommand = (task: TaskRef): Failure =>
  make(task, "strict", "task-failed", `No command for "${task.mode}" and strict mode is enabled`)
