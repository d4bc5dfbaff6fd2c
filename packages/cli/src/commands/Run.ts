/** `gantry [run] <mode>...` */
import { UserError } from "@gantry/core/text/UserError.js"
import { queueFlags } from "../flags/QueueFlags.js"
import { remoteFlags } from "../flags/RemoteFlags.js"
import { runFlags } from "../flags/RunFlags.js"
import { workspaceFlags } from "../flags/WorkspaceFlags.js"
import type { Invocation, Subcommand } from "./Subcommand.js"

const execute = async (invocation: Invocation): Promise<number> => {
  const { args, terminal } = invocation
  const graph = args.get(runFlags.graph)
  if (graph !== undefined) return (await import("./run/ShowGraph.js")).showGraph(invocation, graph)
  const dryRun = args.get(runFlags.dryRun)
  const events = args.get(runFlags.events)
  if (dryRun !== undefined && events)
    throw new UserError("A dry run has no events. Drop --events, and use --dry-run=json for the plan as data.")
  if (dryRun === "json" || events) terminal.reserveStdout()
  const project = invocation.project()
  switch (project._tag) {
    case "Code":
      return (await import("./code/RunConfig.js")).runConfig(project, invocation)
    case "Workspace":
      return (await import("./workspace/RunWorkspace.js")).runWorkspace(project, invocation)
  }
}

export const run: Subcommand = {
  usage: "gantry [run] <mode | task#mode>... [flags]\n  gantry [run] <task | package#task>... [flags] [-- arguments]",
  flags: [...Object.values(runFlags), ...Object.values(remoteFlags), ...Object.values(queueFlags), ...workspaceFlags],
  examples: [
    ["gantry dev", "Run every task's dev command until Ctrl-C"],
    ["gantry build test", "Run two modes in one graph"],
    ["gantry api#build", "Build one task, and what it needs"],
    ["gantry test -F 'web*' --continue", "Test some tasks, and see every failure"],
    ["gantry run test --affected", "Test the packages that a branch has changed"],
    ["gantry build --dry-run=json", "Print the plan as JSON"],
  ],
  execute,
}
