/** Starts a plan as a watch, for each kind of project. */
import * as Catalog from "@gantry/core/definition/Catalog.js"
import { PipelineTypeId } from "@gantry/core/definition/Task.js"
import type { Plan } from "@gantry/core/plan/Plan.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { messageOf } from "@gantry/core/text/Text.js"
import * as Source from "@gantry/core/watch/Source.js"
import * as Watch from "@gantry/core/watch/Watch.js"
import type { Workspace } from "@gantry/core/workspace/Load.js"
import { digestsOf } from "@gantry/node/config/ConfigFiles.js"
import { load } from "@gantry/node/config/Load.js"
import { bundled } from "@gantry/node/Engines.js"
import * as NodeFiles from "@gantry/node/files/NodeFiles.js"
import * as NodeWatcher from "@gantry/node/NodeWatcher.js"
import { fromNative } from "@gantry/node/process/System.js"
import * as Effect from "effect/Effect"
import { loadFlags } from "../../flags/WorkspaceFlags.js"
import { planModes } from "../code/PlanPipeline.js"
import type { CodeProject } from "../Project.js"
import type { Start } from "../run/RunPlan.js"
import type { Invocation } from "../Subcommand.js"
import { open } from "../workspace/Open.js"
import { planWorkspace } from "../workspace/PlanWorkspace.js"

const path = process.getBuiltinModule("node:path")

const attempt = <A>(run: () => Promise<A>): Effect.Effect<A, Error> =>
  Effect.tryPromise({ try: run, catch: (thrown) => new Error(messageOf(thrown)) })

const starter =
  (source: Source.Source): Start =>
  (plan, options, prepare = (same): Plan => same) => {
    const replan: Source.Source["replan"] = (earlier) =>
      Effect.map(source.replan(earlier), (next) => next && prepare(next))
    return Effect.provide(Watch.start(plan, options, { ...source, replan }), NodeWatcher.layer)
  }

export const ofWorkspace = ({ cwd }: Workspace, { args }: Invocation): Start => {
  const planAnew = attempt(async () => (await planWorkspace(await open(cwd, args), args, args.positionals)).plan)
  const rootConfig = args.get(loadFlags.rootConfig)
  const configs = rootConfig ? [fromNative(path.resolve(cwd, rootConfig))] : []
  return starter(Source.ofWorkspace(NodeFiles.service, planAnew, configs))
}

export const ofCode = (project: CodeProject, { args, dist }: Invocation): Start => {
  let read = digestsOf(project.file)
  let planned = JSON.stringify([...read])
  const replan = async (earlier: Plan): Promise<Plan | undefined> => {
    read = digestsOf(project.file)
    const state = JSON.stringify([...read])
    if (state === planned) return undefined
    const { pipeline } = await load(project.file, dist, true)
    if (bundled && Catalog.holdsEffects(pipeline[PipelineTypeId]))
      throw new Error(`${project.file} now holds Effects, which need another engine. Start the watch again.`)
    const { plan } = planModes(pipeline, project, args, args.positionals)
    planned = state
    return Source.withIdsOf(earlier, plan)
  }
  return starter({
    concerns: (changed) => [...read.keys()].some((file) => Paths.contains(changed, file)),
    replan: (earlier) => attempt(() => replan(earlier)),
  })
}
