/** What a worker's own checkout defines. It is read once: a worker serves the commit that it was started on. */
import type { Job } from "@gantry/core/services/Job.js"
import * as NodeHost from "@gantry/node/NodeHost.js"
import type { Configured } from "../remote/Remote.js"
import type { Planned } from "../run/Planned.js"
import type { Invocation } from "../Subcommand.js"

export interface Checkout extends Configured {
  readonly env: Readonly<Record<string, string>>
  /** A plan that holds the job's task if the checkout has it. Rejects with a message for the user. */
  readonly plan: (job: Job) => Promise<Planned>
}

export const open = async ({ args, project: find }: Invocation): Promise<Checkout> => {
  const project = find()
  if (project._tag === "Workspace") {
    const workspace = await project.load()
    const { planWorkspace } = await import("../workspace/PlanWorkspace.js")
    const { monorepo, config, reader } = workspace
    return {
      root: monorepo.root,
      settings: config.remoteCache,
      env: reader.env,
      plan: ({ task }) => planWorkspace(workspace, args, [monorepo.single ? task.mode : `${task.name}#${task.mode}`]),
    }
  }
  const pipeline = await project.load()
  const { planModes } = await import("../code/PlanPipeline.js")
  let last: { readonly modes: string; readonly planned: Planned } | undefined
  return {
    root: project.root,
    settings: await project.remoteCache(),
    env: NodeHost.service.env(),
    plan: async ({ modes }) => {
      if (last?.modes !== JSON.stringify(modes))
        last = { modes: JSON.stringify(modes), planned: planModes(pipeline, project, args, modes) }
      return last.planned
    },
  }
}
