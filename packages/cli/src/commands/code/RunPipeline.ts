/** Runs a loaded pipeline as the command line asks, or shows its plan. */
import type { Pipeline } from "@gantry/core/definition/Task.js"
import * as Settings from "@gantry/core/workspace/Settings.js"
import * as NodeHost from "@gantry/node/NodeHost.js"
import { runFlags } from "../../flags/RunFlags.js"
import type { CodeProject } from "../Project.js"
import { remoteOfRun } from "../remote/Detect.js"
import * as RunPlan from "../run/RunPlan.js"
import type { Invocation } from "../Subcommand.js"
import { planModes } from "./PlanPipeline.js"

export const runPipeline = async (
  pipeline: Pipeline<unknown, unknown>,
  project: CodeProject,
  invocation: Invocation,
): Promise<number> => {
  const { args, terminal } = invocation
  const { plan: planned, nameOf } = planModes(pipeline, project, args, args.positionals)
  const env = NodeHost.service.env()
  const warnings = [...planned.warnings]
  const warn = (message: string): void => void warnings.push({ message })
  const remote = await remoteOfRun({ args, env, warn, root: project.root, settings: await project.remoteCache() })
  const plan = { ...planned, warnings }
  const dryRun = args.get(runFlags.dryRun)
  const how = { ...RunPlan.optionsOf(args, { cache: Settings.cacheAccess(env) }), terminal, nameOf, remote }
  const start = invocation.watch ? (await import("../watch/Start.js")).ofCode(project, invocation) : undefined
  if (dryRun === undefined) return RunPlan.runPlan(plan, { ...how, start })
  await (await import("../../terminal/DryRun.js")).show(plan, dryRun, how)
  return 0
}
