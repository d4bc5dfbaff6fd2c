/** Where a watch's plan comes from, and how it learns that the plan is out of date. */
import * as Effect from "effect/Effect"
import type { Plan } from "../plan/Plan.js"
import type { FilesService } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import { isFolder } from "./WatchedFiles.js"

export interface Source {
  /** Whether a change at this path, or below it, may change the plan. */
  readonly concerns: (path: string, plan: Plan) => boolean
  /** Gives nothing if the plan would be the same. */
  readonly replan: (plan: Plan) => Effect.Effect<Plan | undefined, Error>
}

const SETTINGS =
  /^(package\.json|turbo\.jsonc?|gantry\.json|pnpm-(workspace|lock(\..+)?)\.yaml|package-lock\.json|npm-shrinkwrap\.json|yarn\.lock|bun\.lockb?|\.npmrc|\.yarnrc(\.yml)?|\.env\.yarn|bunfig\.toml|.*\.patch)$/

/** A workspace's plan is plain data, apart from functions that its `facts` stand for. */
const textOf = ({ nodes, resources }: Plan): string => JSON.stringify([nodes, resources])

/** `configs` are further files that the workspace was read from. */
export const ofWorkspace = (
  files: FilesService,
  planAnew: Effect.Effect<Plan, Error>,
  configs: ReadonlyArray<string> = [],
): Source => {
  const folders = new WeakMap<Plan, ReadonlySet<string>>()
  const foldersOf = (plan: Plan): ReadonlySet<string> =>
    folders.get(plan) ??
    folders
      .set(
        plan,
        new Set(
          [...externalsOf(plan), ...plan.nodes.flatMap(({ cache }) => cache?.outputs.cwd ?? [])].flatMap(
            Paths.ancestors,
          ),
        ),
      )
      .get(plan)!
  const externals = new WeakMap<Plan, ReadonlySet<string>>()
  const externalsOf = (plan: Plan): ReadonlySet<string> =>
    externals.get(plan) ??
    externals.set(plan, new Set(plan.nodes.flatMap(({ cache }) => cache?.externalPaths?.() ?? []))).get(plan)!
  return {
    // A folder that is moved in or out is one event, with none for its files.
    concerns: (path, plan) =>
      SETTINGS.test(Paths.name(path)) ||
      configs.some((config) => Paths.contains(path, config)) ||
      foldersOf(plan).has(path) ||
      Paths.ancestors(path).some((above) => externalsOf(plan).has(above)) ||
      isFolder(files, Paths.child(path, "package.json")) === false,
    replan: (plan) => Effect.map(planAnew, (next) => (textOf(next) === textOf(plan) ? undefined : next)),
  }
}

/** Each evaluation of a config gives its tasks new ids. A task that is still there gets its old one back. */
export const withIdsOf = (earlier: Plan, plan: Plan): Plan => {
  const ids = new Map<string, Array<string>>()
  for (const { task } of earlier.nodes) {
    const name = `${task.label}#${task.mode}`
    ids.set(name, [...(ids.get(name) ?? []), task.id])
  }
  const nodes = plan.nodes.map((node) => {
    const { label, mode, id } = node.task
    return { ...node, task: { ...node.task, id: ids.get(`${label}#${mode}`)?.shift() ?? id } }
  })
  return { ...plan, nodes }
}
