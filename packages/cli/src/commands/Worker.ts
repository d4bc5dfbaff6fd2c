/** `gantry worker` */
import * as Catalog from "@gantry/core/definition/Catalog.js"
import { PipelineTypeId } from "@gantry/core/definition/Task.js"
import { UserError } from "@gantry/core/text/UserError.js"
import { bundled, importBeside } from "@gantry/node/Engines.js"
import * as NodeHost from "@gantry/node/NodeHost.js"
import * as Flag from "../flags/Flag.js"
import { queueFlags, queueOf, span } from "../flags/QueueFlags.js"
import { remoteFlags } from "../flags/RemoteFlags.js"
import { runFlags } from "../flags/RunFlags.js"
import { loadFlags, planFlags } from "../flags/WorkspaceFlags.js"
import type { Invocation, Subcommand } from "./Subcommand.js"
import * as Work from "./worker/Work.js"

const idleTimeout = Flag.formed(
  { name: "idle-timeout", placeholder: "TIME", description: "End after this long without a task" },
  span,
)
const workerName = Flag.text({ name: "name", placeholder: "NAME", description: "What the main job calls this worker" })

const execute = async (invocation: Invocation): Promise<number> => {
  const { args } = invocation
  const [extra] = [...args.positionals, ...args.rest]
  // It may be the queue's URL, and so is not repeated.
  if (extra !== undefined)
    throw new UserError('"gantry worker" takes only flags: the main job names the tasks. See "gantry worker --help".')
  const queue = await queueOf(args, NodeHost.service.env())
  if (queue === undefined) throw new UserError("Name the queue with --queue redis://host:6379, or in GANTRY_QUEUE.")
  const project = invocation.project()
  const foreign = bundled && project._tag === "Code" && Catalog.holdsEffects((await project.load())[PipelineTypeId])
  const engine = foreign ? await importBeside<typeof Work>("./effect/cli.js") : Work
  return engine.work(invocation, {
    ...queue,
    worker: args.get(workerName) ?? `${process.getBuiltinModule("node:os").hostname()}-${process.pid}`,
    concurrency: args.get(runFlags.concurrency) ?? NodeHost.service.cores(),
    idleMs: args.get(idleTimeout) || Infinity,
  })
}

const { api, token, team, preflight, timeout, workers } = remoteFlags

export const worker: Subcommand = {
  usage: "gantry worker --queue URL [flags]",
  flags: [
    ...[queueFlags.url, queueFlags.name, runFlags.concurrency, idleTimeout, workerName],
    ...[api, token, team, preflight, timeout, workers, runFlags.cacheDir, runFlags.resource],
    ...[planFlags.envMode, planFlags.frameworkInference, planFlags.globalDeps, ...Object.values(loadFlags)],
  ],
  examples: [
    ["gantry worker --queue redis://redis:6379 --idle-timeout 2m", "Serve runs until none has come for two minutes"],
  ],
  execute,
}
