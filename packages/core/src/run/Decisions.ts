/** What the scheduler does next, as functions of plain values. TaskStates decides whose turn it is. */
import * as Cause from "effect/Cause"
import * as Exit from "effect/Exit"
import type { UntimedEvent } from "../events/RunEvent.js"
import type { Command, TaskRef } from "../plan/Plan.js"
import * as Failure from "./Failure.js"

/**
 * What a turn does about an earlier instance of its task: a service that is up goes on serving, and anything else is
 * stopped and torn down first, after which the turn comes again.
 */
export const turnOf = (
  hasInstance: boolean,
  service: Pick<Command, "interruptible"> | undefined,
): "begin" | "keep serving" | "dispose first" =>
  !hasInstance ? "begin" : service === undefined || service.interruptible ? "dispose first" : "keep serving"

/** Whether to begin nothing more, and close all that is open. */
export const isOver = (
  { hold, lasting }: { readonly hold: boolean; readonly lasting: boolean },
  now: { readonly leaving: boolean; readonly allFinished: boolean; readonly failed: boolean },
): boolean => now.leaving || (now.allFinished && !lasting && (!hold || now.failed))

/** How a command's turn ended. */
export interface CommandEnd {
  readonly exit: Exit.Exit<"ran" | "cached", Failure.Failure>
  /** Known before its processes were stopped, so it outlives an interruption during that. */
  readonly failure: Failure.Failure | undefined
  readonly started: boolean
  readonly isProcess: boolean
}

export const CACHED: CommandEnd = { exit: Exit.succeed("cached"), failure: undefined, started: false, isProcess: true }

export type Outcome =
  | { readonly _tag: "Failed"; readonly failure: Failure.Failure }
  | { readonly _tag: "Completed" | "Skipped" | "Unfinished"; readonly event: UntimedEvent | undefined }

/** `unused` says that it was stopped because nothing needed it any more, which is a success. */
export const outcomeOf = (task: TaskRef, end: CommandEnd, unused: boolean): Outcome => {
  const { exit } = end
  if (Exit.isSuccess(exit)) {
    return exit.value === "cached"
      ? { _tag: "Skipped", event: { _tag: "TaskSkipped", task, reason: "cache-hit" } }
      : { _tag: "Completed", event: { _tag: "TaskCompleted", task, exitCode: end.isProcess ? 0 : undefined } }
  }
  const [failure = end.failure] = Cause.failures(exit.cause)
  if (failure !== undefined) return { _tag: "Failed", failure }
  if (!Cause.isInterruptedOnly(exit.cause))
    return { _tag: "Failed", failure: Failure.fromFault(task, { _tag: "Died", defect: Cause.squash(exit.cause) }) }
  if (unused) return { _tag: "Completed", event: { _tag: "TaskCompleted", task, stopped: true } }
  return { _tag: "Unfinished", event: end.started ? { _tag: "TaskAborted", task } : undefined }
}

/**
 * The Exit that a task's Scope closes with: its own failure, or else the run's, so that what it did is rolled back.
 * Being stopped is the ordinary end of a service that was ready.
 */
export const scopeExit = (
  own: CommandEnd["exit"],
  wasReady: boolean,
  run: Exit.Exit<unknown, unknown>,
): Exit.Exit<unknown, unknown> => {
  if (Exit.isFailure(own) && !Cause.isInterruptedOnly(own.cause)) return Exit.mapError(own, ({ error }) => error)
  return Exit.isFailure(run) || Exit.isSuccess(own) || wasReady ? run : own
}
