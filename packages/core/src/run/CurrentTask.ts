/** What an Effect can ask of the task that it runs as. Outside a run, these do nothing, so it can be tested alone. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type { CommandContext } from "../definition/Command.js"

export interface TaskContext extends Omit<CommandContext, "signal"> {
  readonly name: string
  readonly mode: string
}

export const CurrentTask = Context.GenericTag<TaskContext>("gantry/CurrentTask")

/** The task's name, mode, folder and environment. */
export const current: Effect.Effect<Option.Option<TaskContext>> = Effect.serviceOption(CurrentTask)

/** Releases the task's dependents, and its slot, while the Effect goes on. */
export const ready: Effect.Effect<void> = Effect.map(current, (task) => Option.getOrUndefined(task)?.ready())

/** Writes one line to the task's output. */
export const log = (...parts: ReadonlyArray<unknown>): Effect.Effect<void> =>
  Effect.map(current, (task) => Option.getOrUndefined(task)?.log(...parts))
