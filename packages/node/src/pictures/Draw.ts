/** Draws a plan in the format that `--graph` asks for. */
import type { Plan, TaskRef } from "@gantry/core/plan/Plan.js"
import { type Diagram, diagramOf } from "@gantry/core/render/graph/Diagram.js"
import type { GraphFormat, GraphTarget } from "@gantry/core/render/graph/Formats.js"
import { isTextFormat, render } from "@gantry/core/render/graph/Render.js"
import { dot } from "@gantry/core/render/graph/Texts.js"
import { codeOf } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import { spawnSync } from "node:child_process"
import { save } from "./Save.js"

const graphviz = (diagram: Diagram, format: GraphFormat): Uint8Array => {
  const { error, status, signal, stdout, stderr } = spawnSync("dot", [`-T${format}`], {
    input: dot(diagram),
    maxBuffer: Infinity,
  })
  const instead = "or draw a .svg or .html file, which needs nothing."
  if (codeOf(error) === "ENOENT")
    throw new UserError(`A .${format} graph needs Graphviz, and its "dot" is not on the PATH. Install it, ${instead}`)
  if (status === 0) return stdout
  const cause = stderr?.toString().trim() || error?.message || signal || `exit code ${status}`
  throw new UserError(`Graphviz could not draw a .${format} graph: ${cause}\nRepair it, ${instead}`)
}

/** Gives what to print: the graph itself, or where it went. */
export const drawGraph = (plan: Plan, nameOf: (task: TaskRef) => string, { format, file }: GraphTarget): string => {
  const diagram = diagramOf(plan, nameOf)
  if (file === undefined) return dot(diagram)
  const content = isTextFormat(format) ? render(diagram, format, plan.modes) : graphviz(diagram, format)
  return `Wrote the graph to ${save(plan.root, file, content)}\n`
}
