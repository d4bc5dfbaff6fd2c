/** Runs a loaded pipeline as the command line asks, or shows its plan. */
import type { Pipeline } from "@gantry/core/definition/Task.js"
import { runFlags } from "../args/RunFlags.js"
import type { Invocation } from "../commands/Subcommand.js"
import type { CodeProject } from "../project/Project.js"
import * as RunPlan from "../run/RunPlan.js"
import { planModes } from "./PlanPipeline.js"

export const runPipeline = async (
  pipeline: Pipeline<unknown, unknown>,
  project: CodeProject,
  { args, terminal }: Invocation,
): Promise<number> => {
  const { plan, nameOf } = planModes(pipeline, project, args, args.positionals)
  const dryRun = args.get(runFlags.dryRun)
  const how = { ...RunPlan.optionsOf(args), terminal, nameOf }
  if (dryRun === undefined) return RunPlan.runPlan(plan, how)
  await (await import("../report/DryRun.js")).show(plan, dryRun, how)
  return 0
}
