/** The `Graph` namespace of the Effect API: `--graph` as an Effect. */
import type { RunOptions } from "@gantry/core/api/Launch.js"
import { PipelineError } from "@gantry/core/definition/PipelineError.js"
import { diagramOf } from "@gantry/core/render/graph/Diagram.js"
import * as Render from "@gantry/core/render/graph/Render.js"
import type { Host } from "@gantry/core/services/Host.js"
import * as Effect from "effect/Effect"
import { nameIn, planOf, type Source } from "./Planned.js"

/** The forms that a graph can take as text. */
export type Format = Render.TextFormat

/** What to draw, and how. */
export interface Options extends RunOptions {
  /** `dot` by default. `html` is a page that needs no other file. */
  readonly format?: Format | undefined
}

/**
 * Draws the tasks of a run, and what each waits for. It runs nothing.
 *
 * @example
 * const diagram = yield* Graph.render(pipeline, { command: "build", format: "mermaid" })
 */
export const render = (
  source: Source,
  { format = "dot", ...options }: Options = {},
): Effect.Effect<string, PipelineError, Host> =>
  Render.isTextFormat(format)
    ? Effect.map(planOf(source, options), (plan) => Render.render(diagramOf(plan, nameIn(source)), format, plan.modes))
    : Effect.fail(new PipelineError(`A graph is dot, mermaid, json, svg or html, not "${format}".`, "invalid-task"))
