/** Where a command runs once the cache has not spared it. By itself that is this machine; a Layer may offer others. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Cache } from "../cache/Cache.js"
import type { KeyedMiss } from "../cache/Lookup.js"
import type { Options } from "../cache/Options.js"
import type { Emit } from "../events/RunEvent.js"
import type { Plan } from "../plan/Plan.js"
import type { Durations } from "./Durations.js"
import type { Failure } from "./Failure.js"

export type Execution =
  /** Its outputs are in place. For a service, the time is that until it was ready. */
  | { readonly _tag: "Ran"; readonly durationMs: number }
  /** Another run is at work on the task. After `wait`, the cache is asked again. */
  | { readonly _tag: "Busy"; readonly wait: Effect.Effect<void> }

export type Execute = (request: {
  /** Absent for a command without a key. */
  readonly miss: KeyedMiss | undefined
  /** Says that the command has started elsewhere. */
  readonly onStart: () => void
  /** Runs it on this machine. */
  readonly locally: Effect.Effect<Execution, Failure>
}) => Effect.Effect<Execution, Failure>

export const here: Execute = ({ locally }) => locally

/** What an executor knows of the run. */
export interface Setting {
  readonly plan: Plan
  readonly cache: Cache
  readonly cacheOptions: Options
  readonly durations: Pick<Durations, "weights">
  readonly emit: Emit
  readonly drained: Effect.Effect<void>
}

/** Optional. A run that is given one opens it for each of its plans. */
export class Executor extends Context.Tag("gantry/Executor")<
  Executor,
  { readonly open: (run: Setting) => Effect.Effect<Execute, never, Scope.Scope> }
>() {}

export const open = (run: Setting): Effect.Effect<Execute, never, Scope.Scope> =>
  Effect.flatMap(Effect.serviceOption(Executor), (executor) =>
    executor._tag === "Some" ? executor.value.open(run) : Effect.succeed(here),
  )
