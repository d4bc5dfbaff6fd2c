/** `--graph`: plans what the command line names, and has it drawn. */
import type { GraphTarget } from "@gantry/core/render/graph/Formats.js"
import { UserError } from "@gantry/core/text/UserError.js"
import { importBeside } from "@gantry/node/Engines.js"
import type * as Pictures from "@gantry/node/pictures/main.js"
import { runFlags } from "../../flags/RunFlags.js"
import type { Invocation } from "../Subcommand.js"
import type { Planned } from "./Planned.js"
import { warn } from "../../terminal/Print.js"

const planOf = async ({ args, project }: Invocation): Promise<Planned> => {
  const found = project()
  return found._tag === "Code"
    ? (await import("../code/PlanPipeline.js")).planModes(await found.load(), found, args, args.positionals)
    : (await import("../workspace/PlanWorkspace.js")).planWorkspace(await found.load(), args, args.positionals)
}

export const showGraph = async (invocation: Invocation, target: GraphTarget): Promise<number> => {
  const { args, terminal } = invocation
  const others = [runFlags.dryRun, runFlags.events, runFlags.profile, runFlags.anonProfile]
  const clash = others.find((flag) => args.get<unknown>(flag))
  if (clash !== undefined) throw new UserError(`--graph and --${clash.name} cannot be used together. Drop one of them.`)
  if (args.positionals.length === 0) throw new UserError('Name what to draw, as in "gantry build --graph".')
  terminal.reserveStdout()
  const { plan, nameOf } = await planOf(invocation)
  for (const { task, message } of plan.warnings) warn(terminal, message, task && nameOf(task))
  const { drawGraph } = await importBeside<typeof Pictures>("./pictures/main.js")
  terminal.write("stdout", drawGraph(plan, nameOf, target))
  return 0
}
