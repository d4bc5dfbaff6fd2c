/** Reads the names of the project at hand. One that is missing, broken or slow has none. */
import { globalFlags } from "../../flags/GlobalFlags.js"
import { parse } from "../../flags/Parse.js"
import { runFlags } from "../../flags/RunFlags.js"
import { loadFlags } from "../../flags/WorkspaceFlags.js"
import * as Project from "../Project.js"

export interface Names {
  /** Tasks of a workspace, or modes of a pipeline. */
  readonly tasks: ReadonlyArray<string>
  /** `package#task` or `task#mode`. */
  readonly qualified: ReadonlyArray<string>
  /** What `--filter` takes: packages, or the tasks of a pipeline. */
  readonly owners: ReadonlyArray<string>
}

const NONE: Names = { tasks: [], qualified: [], owners: [] }

const TIMEOUT_MS = 10_000

const read = async (words: ReadonlyArray<string>, dist: string): Promise<Names> => {
  const flags = [globalFlags.cwd, globalFlags.config, runFlags.dryRun, ...Object.values(loadFlags)]
  // As for a dry run, reading a workspace then writes nothing.
  const args = parse(["--dry-run=text", ...words], flags, { lenient: true })
  const project = Project.find({ cwd: args.get(globalFlags.cwd), config: args.get(globalFlags.config), dist, args })
  if (project === undefined) return NONE
  if (project._tag === "Code") {
    const { modes, tasks } = (await import("@gantry/core/plan/Listing.js")).of(await project.load())
    const qualified = tasks.flatMap(({ label, modes }) => modes.map((mode) => `${label}#${mode}`))
    return { tasks: modes, qualified, owners: tasks.map(({ label }) => label) }
  }
  const { monorepo, config } = await project.load()
  const packages = [...monorepo.packages.values()]
  const runnable = packages.flatMap((own) => config.tasksOf(own).map((task) => ({ own, task })))
  return {
    tasks: runnable.map(({ task }) => task),
    qualified: runnable.flatMap(({ own, task }) =>
      own.scripts.has(task) && !monorepo.single ? `${own.name}#${task}` : [],
    ),
    owners: packages.flatMap(({ name, folder }) => (folder === "" ? [] : name)),
  }
}

export const namesOf = (words: ReadonlyArray<string>, dist: string): Promise<Names> =>
  Promise.race([
    read(words, dist).catch(() => NONE),
    new Promise<Names>((resolve) => setTimeout(resolve, TIMEOUT_MS, NONE).unref()),
  ])
