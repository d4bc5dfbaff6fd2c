/** What the stream and the UI each give to a run on a terminal. */
import type { LogFilter } from "@gantry/core/cache/Options.js"
import type { Observer } from "@gantry/core/events/RunEvent.js"
import type { Plan } from "@gantry/core/plan/Plan.js"
import type * as Run from "@gantry/core/run/Run.js"
import type { Spawner } from "@gantry/core/services/Spawner.js"
import type * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Display } from "./Display.js"
import type { Outlet, TaskOutput } from "./Reporter.js"

export interface ViewOptions extends Display, Pick<Run.Options, "maxConcurrency"> {
  /** From the flag, and from the config. */
  readonly ui?: string | undefined
  readonly configuredUi?: string | undefined
}

export interface View {
  /** To be run in place of the plan that was given. */
  readonly plan: Plan
  /** The same for each later plan of a watch. */
  readonly replan: (plan: Plan) => Plan
  /** All that is printed during the run goes through this. */
  readonly terminal: Display["terminal"]
  /** Whether `notify` takes the place of the stream's reporter. */
  readonly reports: boolean
  readonly notify: Observer["notify"]
  /** For the stream's reporter. */
  readonly taskOutput?: ((outlet: Outlet) => TaskOutput) | undefined
  readonly logFilter?: (() => LogFilter) | undefined
  /** Goes around the start of the run. */
  readonly start: <R>(run: Effect.Effect<Run.Run, never, R>) => Effect.Effect<Run.Run, never, R | Spawner | Scope.Scope>
}
