/** Plans a workspace's tasks as the command line asks. */
import type { Compiled } from "@gantry/core/workspace/Compile.js"
import * as Load from "@gantry/core/workspace/Load.js"
import type { Selection } from "@gantry/core/workspace/Model.js"
import { select } from "@gantry/core/workspace/select/Select.js"
import * as Either from "effect/Either"
import { globalFlags } from "../args/GlobalFlags.js"
import type { Arguments } from "../args/Parse.js"
import { runFlags } from "../args/RunFlags.js"
import { planFlags, scopeFlags } from "../args/WorkspaceFlags.js"
import type { Planned } from "../run/Planned.js"
import { optionsOf } from "../run/RunPlan.js"
import { perform } from "./Open.js"

export interface WorkspacePlan extends Planned, Compiled {
  readonly workspace: Load.Workspace
  readonly selection: Selection
  readonly frameworkInference: boolean
}

/** The filters that Turborepo 1's flags stand for. */
const scopeFilters = (args: Arguments): Array<string> => {
  const scopes = args.get(scopeFlags.scope)
  const since = args.get(scopeFlags.since)
  const widen = (selector: string): string =>
    `${args.get(scopeFlags.noDependents) ? "" : "..."}${selector}${args.get(scopeFlags.includeDependencies) ? "..." : ""}`
  if (scopes.length === 0) return since === undefined ? [] : [widen(`[${since}]`)]
  return scopes.map((scope) => (scope.startsWith("!") ? scope : widen(since ? `${scope}...[${since}]` : scope)))
}

export const selectPackages = (workspace: Load.Workspace, args: Arguments, scopeToCwd: boolean): Promise<Selection> =>
  perform(
    select(workspace, {
      filters: [...args.get(runFlags.filter), ...scopeFilters(args)],
      affected: args.get(planFlags.affected),
      scopeToCwd: scopeToCwd && args.get(globalFlags.cwd) === undefined,
      globalDependencies: args.get(planFlags.globalDeps),
    }),
  )

/** The words are tasks, as `task` or `package#task`. */
export const planWorkspace = async (
  workspace: Load.Workspace,
  args: Arguments,
  words: ReadonlyArray<string>,
): Promise<WorkspacePlan> => {
  const selection = await selectPackages(workspace, args, true)
  const envMode = args.get(planFlags.envMode)
  const frameworkInference = args.get(planFlags.frameworkInference) ?? true
  const planned = Load.plan(workspace, selection, {
    tasks: words,
    args: args.rest,
    only: args.get(planFlags.only),
    parallel: args.get(planFlags.parallel),
    envMode: envMode === "infer" ? undefined : envMode,
    frameworkInference,
    globalDependencies: args.get(planFlags.globalDeps),
    resources: args.get(runFlags.resource),
  })
  const compiled = Either.getOrThrowWith(planned, (error) => error)
  const requested = new Set(compiled.tasks.filter(({ role }) => role === "requested").map(({ id }) => id))
  return {
    ...compiled,
    workspace,
    selection,
    frameworkInference,
    nameOf: (task) => task.name,
    cache: optionsOf(args, workspace.defaults).cache ?? {},
    isNamed: (task) => requested.has(task.id),
  }
}
