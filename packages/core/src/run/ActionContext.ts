/** What a command, a teardown, a probe or an Effect in `env` has around it while it runs. */
import type * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type * as Tracer from "effect/Tracer"
import type { Env } from "../definition/Command.js"
import type { OutputStream } from "../events/RunEvent.js"
import type { Command, Stdin, TaskRef } from "../plan/Plan.js"
import type { SpawnRequest } from "../services/Spawner.js"
import type { Variables } from "./Environment.js"
import type { RunContext } from "./RunContext.js"

/** The same for all that one turn of a task runs. */
export interface TaskSetting {
  readonly run: RunContext
  /** The task's place in the plan. */
  readonly index: number
  readonly task: TaskRef
  readonly command: Command
  /** The variables that its definition sets. */
  readonly configured: () => Env
  readonly env: () => Variables
  /** The parent of an Effect's own spans. */
  readonly span: Tracer.Span | undefined
}

/** Runs an Effect while the task holds no slot. */
export type WithoutSlot = <A, E>(effect: Effect.Effect<A, E>) => Effect.Effect<A, E>

export interface ActionContext extends TaskSetting {
  readonly role: SpawnRequest["role"]
  readonly stdin: Stdin
  /** The Scope of an Effect, and of what a process leaves behind for its teardown. */
  readonly scope: Scope.Scope
  /** Present while the task's own command runs. */
  readonly withoutSlot?: WithoutSlot | undefined
  readonly onStart: (pid: number | undefined) => void
  readonly onReady: () => void
  /** `shown` has no secrets in it, and so may lag behind what was `written`. Either may be empty. */
  readonly onOutput: (stream: OutputStream, shown: Uint8Array, written: Uint8Array) => void
}

const ignore = (): void => {}

/** For what runs beside a task's command: it takes no input, and neither starts the task nor makes it ready. */
export const beside = (
  { run, index, task, command, configured, env, span }: TaskSetting,
  own: Pick<ActionContext, "role" | "scope"> & Partial<ActionContext>,
): ActionContext => ({
  ...{ run, index, task, command, configured, env, span },
  ...{ stdin: "closed", onStart: ignore, onReady: ignore, onOutput: ignore },
  ...own,
})
