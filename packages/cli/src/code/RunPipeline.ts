/** Plans a loaded pipeline as the command line asks, and runs the plan or shows it. */
import type { Pipeline } from "@gantry/core/definition/Task.js"
import type { TaskRef } from "@gantry/core/plan/Plan.js"
import * as Launch from "@gantry/core/run/Launch.js"
import * as NodeHost from "@gantry/node/NodeHost.js"
import * as Either from "effect/Either"
import { runFlags } from "../args/RunFlags.js"
import type { Invocation } from "../commands/Subcommand.js"
import type { CodeProject } from "../project/Project.js"
import * as RunPlan from "../run/RunPlan.js"
import { UserError } from "../UserError.js"
import { select } from "./Select.js"

export const runPipeline = async (
  pipeline: Pipeline<unknown, unknown>,
  project: CodeProject,
  { args, terminal }: Invocation,
): Promise<number> => {
  const selected = select(pipeline, args.positionals, args.get(runFlags.filter))
  const options: Launch.RunOptions = {
    command: selected.modes,
    cwd: project.root,
    strict: args.get(runFlags.strict),
    resources: args.get(runFlags.resource),
  }
  const plan = Either.getOrThrowWith(
    Launch.plan(selected.pipeline, options, NodeHost.service, selected.select),
    (error) => new UserError(`${project.file}: ${error.message}`),
  )
  // A command that is depended on by name brings a mode of its own.
  const several = plan.modes.length > 1 || plan.nodes.some(({ task }) => task.mode !== plan.modes[0])
  const nameOf = (task: TaskRef): string => (several ? `${task.label}#${task.mode}` : task.label)
  const dryRun = args.get(runFlags.dryRun)
  const how = { ...RunPlan.optionsOf(args), terminal, nameOf }
  if (dryRun === undefined) return RunPlan.runPlan(plan, how)
  await (await import("../report/DryRun.js")).show(plan, dryRun, how)
  return 0
}
