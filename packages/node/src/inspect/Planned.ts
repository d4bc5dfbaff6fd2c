/** Plans a pipeline or a workspace for `Why`, `Graph` and `Report`. */
import * as Launch from "@gantry/core/api/Launch.js"
import type { PipelineError } from "@gantry/core/definition/PipelineError.js"
import type { Pipeline } from "@gantry/core/definition/Task.js"
import type { Plan, TaskRef } from "@gantry/core/plan/Plan.js"
import { Host } from "@gantry/core/services/Host.js"
import * as Effect from "effect/Effect"

export type Source = Pipeline<unknown, unknown> | Launch.Plannable

export const planOf = (source: Source, options: Launch.RunOptions): Effect.Effect<Plan, PipelineError, Host> =>
  Effect.flatMap(Host, (host) => Launch.planAny(source, options, host))

/** `package#task` in a workspace, and `task#mode` in a pipeline. */
export const nameIn =
  (source: Source) =>
  (task: TaskRef): string =>
    Launch.isPlannable(source) ? task.name : `${task.label}#${task.mode}`
