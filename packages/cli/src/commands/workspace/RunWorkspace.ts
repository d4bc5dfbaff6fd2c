/** Runs a workspace's tasks as the command line and the variables ask, or shows their plan. */
import { UserError } from "@gantry/core/text/UserError.js"
import * as Settings from "@gantry/core/workspace/Settings.js"
import { withoutInlining } from "@gantry/node/boot/Inlining.js"
import { exercised } from "@gantry/node/Engines.js"
import * as ConfigPaths from "@gantry/node/login/ConfigPaths.js"
import * as NodeGantry from "@gantry/node/NodeGantry.js"
import { level, LOG_ORDERS, logFlags } from "../../flags/LogFlags.js"
import type { Arguments } from "../../flags/Parse.js"
import { runFlags } from "../../flags/RunFlags.js"
import { planFlags, summarize } from "../../flags/WorkspaceFlags.js"
import type { Logs } from "../../terminal/Display.js"
import type { WorkspaceProject } from "../Project.js"
import { remoteOfRun } from "../remote/Detect.js"
import * as RunPlan from "../run/RunPlan.js"
import type { Invocation } from "../Subcommand.js"
import { logFiles } from "./LogFiles.js"
import { planWorkspace, type WorkspacePlan } from "./PlanWorkspace.js"

const logsOf = ({ workspace, tasks }: WorkspacePlan, args: Arguments): Logs => {
  const { env } = workspace.reader
  const asked = args.get(logFlags.logOrder) ?? Settings.variable(env, "LOG_ORDER", Settings.oneOf(LOG_ORDERS)) ?? "auto"
  const github = env["GITHUB_ACTIONS"] === "true"
  const shown = args.get(logFlags.outputLogs)
  const unusual = tasks.filter(({ definition }) => definition.outputLogs !== "full")
  return {
    shown,
    shownOf:
      shown === undefined ? new Map(unusual.map(({ id, definition }) => [id, definition.outputLogs])) : undefined,
    order: asked === "stream" ? "stream" : github ? "github" : asked === "grouped" ? "grouped" : "stream",
    prefix: args.get(logFlags.logPrefix),
    // Turborepo's variable holds a filter for its own logger, which is no mistake.
    verbosity:
      args.get(logFlags.verbosity) ??
      Settings.variable(env, "LOG_VERBOSITY", {
        ...level,
        parse: (text) => level.parse(text) ?? (/debug|trace/.test(text) ? 2 : /info/.test(text) ? 1 : 0),
      }),
  }
}

export const runWorkspace = async (project: WorkspaceProject, invocation: Invocation): Promise<number> => {
  const { args, terminal, replay } = invocation
  const workspace = await project.load()
  if (args.positionals.length === 0) {
    terminal.write("stdout", (await import("@gantry/core/workspace/describe/Listing.js")).renderTasks(workspace))
    throw new UserError('Name a task to run, as in "gantry run build". See "gantry --help".')
  }
  const { reader, monorepo, config } = workspace
  for (const file of replay ? ConfigPaths.allFiles(monorepo.root, reader.env) : []) replay?.noteFile(file)
  const remote = await remoteOfRun({ ...reader, args, root: monorepo.root, settings: config.remoteCache })
  const planned = await planWorkspace(workspace, args, args.positionals, replay?.platform(NodeGantry.layer))
  const dryRun = args.get(runFlags.dryRun)
  if (dryRun !== undefined) {
    await (await import("./DryRun.js")).show(planned, dryRun, invocation, remote)
    return 0
  }
  const summarized = args.get(summarize) ?? Settings.variable(workspace.reader.env, "RUN_SUMMARY", Settings.truth)
  const summary = summarized ? new (await import("./RunSummary.js")).RunSummary(planned) : undefined
  // A summary wants a log file of every task, and workers hear of every hit.
  const recorded = summarized || remote?.hasWorkers ? undefined : replay?.follow(planned.plan)
  if (recorded === undefined) replay?.abandon()
  if (remote?.expires) recorded?.neverRepeat()
  terminal.batch()
  const code = await RunPlan.runPlan(planned.plan, {
    ...RunPlan.optionsOf(args, workspace.defaults),
    ...(args.get(planFlags.parallel) && { maxConcurrency: Infinity }),
    terminal,
    nameOf: (task) => task.label,
    logs: logsOf(planned, args),
    remote,
    configuredUi: config.ui,
    failures: "highest",
    start: invocation.watch ? (await import("../watch/Start.js")).ofWorkspace(workspace, invocation) : undefined,
    recorded,
    forkServer: `${invocation.dist}/fork-server.cjs`,
    observers: [
      ...logFiles(workspace, summarized ?? false, recorded),
      ...(summary ? [summary] : []),
      withoutInlining(),
    ],
  })
  await summary?.write(code, terminal, args.get(runFlags.events) || args.get(runFlags.json) ? "stderr" : "stdout")
  exercised("workspace")
  return code
}
