/** Plans a workspace's tasks as the command line asks. */
import type { Platform } from "@gantry/core/services/Platform.js"
import type { Compiled } from "@gantry/core/workspace/Compile.js"
import * as Load from "@gantry/core/workspace/Load.js"
import { ROOT, type Selection } from "@gantry/core/workspace/Model.js"
import { select } from "@gantry/core/workspace/select/Select.js"
import { fromPrinted } from "@gantry/core/workspace/TaskNames.js"
import * as Either from "effect/Either"
import type * as Layer from "effect/Layer"
import { globalFlags } from "../../flags/GlobalFlags.js"
import type { Arguments } from "../../flags/Parse.js"
import { runFlags } from "../../flags/RunFlags.js"
import { planFlags, scopeFlags } from "../../flags/WorkspaceFlags.js"
import type { Planned } from "../run/Planned.js"
import { optionsOf } from "../run/RunPlan.js"
import { perform } from "./Open.js"

export interface WorkspacePlan extends Planned, Compiled {
  readonly workspace: Load.Workspace
  /** The names of the packages in scope. */
  readonly packages: () => ReadonlyArray<string>
  readonly frameworkInference: boolean
  readonly cliArguments: ReadonlyArray<string>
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

const filtersOf = (args: Arguments): Array<string> => [...args.get(runFlags.filter), ...scopeFilters(args)]

/** Only a run, which has `tasks`, is narrowed by the working directory. */
export const selectPackages = (
  workspace: Load.Workspace,
  args: Arguments,
  tasks: ReadonlyArray<string>,
  platform?: Layer.Layer<Platform>,
): Promise<Selection> =>
  perform(
    select(workspace, {
      tasks,
      filters: filtersOf(args),
      affected: args.get(planFlags.affected),
      ignore: args.get(scopeFlags.ignore),
      scopeToCwd: tasks.length > 0 && args.get(globalFlags.cwd) === undefined,
      globalDependencies: args.get(planFlags.globalDeps),
    }),
    platform,
  )

/** As Turborepo lists them: the root only if something names it, and for `package#task` alone only that package. */
const inScope = (
  selection: Selection,
  { tasks }: Compiled,
  args: Arguments,
  words: ReadonlyArray<string>,
): Array<string> => {
  const filters = filtersOf(args)
  const chosen = args.get(planFlags.affected) || filters.some((filter) => !filter.startsWith("!"))
  const named = !chosen && filters.length === 0 && words.every((word) => word.includes("#"))
  const listed = named ? [] : selection.packages.filter((name) => chosen || name !== ROOT)
  const requested = tasks.flatMap((task) => (task.role === "requested" ? task.package.name : []))
  return [...new Set([...listed, ...requested])].sort()
}

/** The words are tasks, as `task`, `package#task` or `package:task`. */
export const planWorkspace = async (
  workspace: Load.Workspace,
  args: Arguments,
  written: ReadonlyArray<string>,
  platform?: Layer.Layer<Platform>,
): Promise<WorkspacePlan> => {
  const words = written.map((word) => fromPrinted(workspace.monorepo, workspace.config, word))
  const selection = await selectPackages(workspace, args, words, platform)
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
    cliArguments: args.rest,
    packages: () => inScope(selection, compiled, args, words),
    frameworkInference,
    nameOf: (task) => task.name,
    cache: optionsOf(args, workspace.defaults).cache ?? {},
    isNamed: (task) => requested.has(task.id),
  }
}
