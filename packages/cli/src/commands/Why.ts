/** `gantry why <task>` */
import { forecast } from "@gantry/core/cache/Forecast.js"
import * as NodeGantry from "@gantry/node/NodeGantry.js"
import * as Effect from "effect/Effect"
import { output } from "../args/OutputFlag.js"
import { runFlags } from "../args/RunFlags.js"
import { workspaceFlags } from "../args/WorkspaceFlags.js"
import { explain, render } from "../cache/Explanation.js"
import { styleOf } from "../report/Style.js"
import { planProject } from "../run/PlanProject.js"
import { UserError } from "../UserError.js"
import type { Invocation, Subcommand } from "./Subcommand.js"

const execute = async (invocation: Invocation): Promise<number> => {
  const { args, terminal } = invocation
  if (args.positionals.length === 0) throw new UserError('Name a task, as in "gantry why app#build".')
  const json = args.get(output) === "json"
  if (json) terminal.reserveStdout()
  const { plan, cache, nameOf, isNamed } = await planProject(invocation, args.positionals)
  const forecasts = await forecast(plan, cache).pipe(Effect.provide(NodeGantry.layer), Effect.runPromise)
  const groups = new Set(
    plan.nodes.flatMap(({ task, work }) => (work._tag === "Group" && isNamed(task) ? work.members : [])),
  )
  const named = plan.nodes.flatMap(({ task, work }, index) =>
    work._tag === "Command" && (isNamed(task) || groups.has(index)) ? index : [],
  )
  const tasks = explain(forecasts, named, nameOf)
  const text = render(tasks, styleOf(terminal, "stdout").bold) || "No selected task has a command to run.\n"
  terminal.write("stdout", json ? `${JSON.stringify({ tasks }, null, 2)}\n` : text)
  return 0
}

export const why: Subcommand = {
  usage: "gantry why <task>... [flags]",
  flags: [output, runFlags.filter, runFlags.cacheDir, runFlags.resource, ...workspaceFlags],
  examples: [
    ["gantry why app#build", "Show all that changed since its last run, down to the cause"],
    ["gantry why build", "The same for every build"],
  ],
  execute,
}
