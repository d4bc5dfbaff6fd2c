/** `gantry [run] <task>...` */
import { UserError } from "@gantry/core/text/UserError.js"
import { logFlags } from "../flags/LogFlags.js"
import { pictureFlags } from "../flags/PictureFlags.js"
import { queueFlags } from "../flags/QueueFlags.js"
import { remoteFlags } from "../flags/RemoteFlags.js"
import { runFlags } from "../flags/RunFlags.js"
import { loadFlags, planFlags, summarize, workspaceFlags } from "../flags/WorkspaceFlags.js"
import type { Invocation, Subcommand } from "./Subcommand.js"

const execute = async (invocation: Invocation): Promise<number> => {
  const { args, terminal } = invocation
  const graph = args.get(runFlags.graph)
  if (graph !== undefined) return (await import("./run/ShowGraph.js")).showGraph(invocation, graph)
  const dryRun = args.get(runFlags.dryRun)
  const events = args.get(runFlags.events)
  if (dryRun !== undefined && events)
    throw new UserError("A dry run has no events. Drop --events, and use --dry-run=json for the plan as data.")
  const json = args.get(runFlags.json)
  if (json && events) throw new UserError("--json and --events would both print to stdout. Drop one of them.")
  if (dryRun === "json" || events || json) terminal.reserveStdout()
  const project = invocation.project()
  switch (project._tag) {
    case "Code":
      return (await import("./code/RunConfig.js")).runConfig(project, invocation)
    case "Workspace":
      return (await import("./workspace/RunWorkspace.js")).runWorkspace(project, invocation)
  }
}

export const run: Subcommand = {
  usage: "gantry [run] <task>... [flags] [-- arguments]",
  about:
    "In a monorepo, a task is a script: build for that of every package, or web#build for one. With a gantry.config.ts, build runs the build command of every task, and api#build that of one.",
  groups: {
    "Common flags": [
      runFlags.filter,
      planFlags.affected,
      runFlags.force,
      runFlags.continue,
      runFlags.concurrency,
      runFlags.dryRun,
      runFlags.ui,
    ],
    "What runs": [
      planFlags.only,
      planFlags.parallel,
      runFlags.strict,
      runFlags.resource,
      planFlags.envMode,
      ...Object.values(loadFlags),
    ],
    Output: [
      ...Object.values(logFlags).filter((flag) => flag !== runFlags.ui),
      runFlags.events,
      summarize,
      ...Object.values(pictureFlags),
    ],
    Cache: [runFlags.cache, runFlags.noCache, runFlags.cacheDir, planFlags.globalDeps, planFlags.frameworkInference],
    "Remote cache": Object.values(remoteFlags),
    Workers: Object.values(queueFlags),
  },
  flags: [...Object.values(runFlags), ...Object.values(remoteFlags), ...Object.values(queueFlags), ...workspaceFlags],
  examples: [
    ["gantry build test", "Build and test everything"],
    ["gantry web#build", "Build web, and what it needs"],
    ["gantry dev -F web", "Run web's dev server until Ctrl-C"],
    ["gantry test --affected", "Test the packages that a branch has changed"],
  ],
  execute,
}
