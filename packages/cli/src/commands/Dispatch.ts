/** Decides which subcommand a command line means, and calls it. */
import { didYouMean, nearest } from "@gantry/core/text/Suggest.js"
import { isUserError, UserError } from "@gantry/core/text/UserError.js"
import { globalFlags } from "../flags/GlobalFlags.js"
import { firstPositional, parse } from "../flags/Parse.js"
import { queueFlags } from "../flags/QueueFlags.js"
import { remoteFlags } from "../flags/RemoteFlags.js"
import { areReplayable } from "../flags/ReplayFlags.js"
import { runFlags } from "../flags/RunFlags.js"
import { turboFlags, warningsOf } from "../flags/TurboFlags.js"
import { loadFlags, workspaceFlags } from "../flags/WorkspaceFlags.js"
import * as Project from "./Project.js"
import type { Entry, Registry, Setting } from "./Subcommand.js"

/** Set by the build. */
declare const GANTRY_VERSION: string

const isTask = async (project: Project.Project, name: string): Promise<boolean> => {
  try {
    return (await Project.runnable(project)).includes(name)
  } catch (thrown) {
    // Help is wanted most where a config is broken.
    if (name === "help" || name === "version") return false
    throw thrown
  }
}

/** The subcommand that a word is close to, unless it is as close to a task. */
const misspeltSubcommand = async (
  word: string,
  registry: Registry,
  find: () => Project.Project | undefined,
): Promise<string | undefined> => {
  const names = registry.filter(({ summary }) => summary !== "").map(({ name }) => name)
  if (nearest(word, names) === undefined) return undefined
  const project = find()
  const tasks = project === undefined ? [] : await Project.runnable(project)
  const meant = nearest(word, [...tasks, ...names])
  return meant !== undefined && tasks.includes(meant) ? undefined : meant
}

/** Gives the exit code. */
export const dispatch = async (words: ReadonlyArray<string>, setting: Setting, registry: Registry): Promise<number> => {
  const { terminal } = setting
  const globals = Object.values(globalFlags)
  const early = parse(
    words,
    [...globals, runFlags.cacheDir, runFlags.dryRun, runFlags.graph, ...Object.values(loadFlags)],
    {
      lenient: true,
    },
  )
  const colors = early.get(globalFlags.noColor) ? false : early.get(globalFlags.color)
  if (colors !== undefined) terminal.setColors(colors)
  if (early.get(globalFlags.version)) {
    terminal.write("stdout", `${GANTRY_VERSION}\n`)
    return 0
  }

  const search = {
    cwd: early.get(globalFlags.cwd),
    config: early.get(globalFlags.config),
    dist: setting.dist,
    replay: setting.replay,
    args: early,
  }
  let found: Project.Project | undefined
  const find = (): Project.Project | undefined => (found ??= Project.find(search))
  const project = (): Project.Project => find() ?? Project.missing(search)

  const builtin = early.get(globalFlags.builtin)
  const taken = async ({ name, yields, ownsConfig }: Entry): Promise<boolean> =>
    yields !== false &&
    !builtin &&
    !(ownsConfig && search.config !== undefined && !/gantry\.[^/\\]*$/.test(search.config)) &&
    find() !== undefined &&
    (yields === true || project()._tag === "Code") &&
    isTask(project(), name)
  const at = firstPositional(words, [
    ...globals,
    ...Object.values(runFlags),
    ...Object.values(remoteFlags),
    ...Object.values(queueFlags),
    ...workspaceFlags,
    ...turboFlags,
  ])
  const word = at === undefined ? undefined : words[at]
  const candidate = registry.find(({ name }) => name === word)
  if (builtin && word !== undefined && candidate === undefined) {
    const names = registry.map(({ name }) => name)
    throw new UserError(`There is no subcommand "${word}".${didYouMean(word, names)} To run a task, drop --builtin.`)
  }
  const named = candidate !== undefined && !(await taken(candidate))
  const entry = named ? candidate : registry[0]

  if (early.get(globalFlags.help)) {
    terminal.write("stdout", await (await import("./Help.js")).helpText(registry, named ? entry : undefined))
    return 0
  }
  const subcommand = await entry.load()
  const own = words.filter((_, index) => !named || index !== at)
  const { flags, lenient = false } = subcommand
  const help = `gantry ${named ? `${entry.name} ` : ""}--help`
  try {
    const table = lenient ? globals : [...turboFlags, ...flags, ...globals]
    const args = parse(own, table, { help, lenient })
    if (entry !== registry[0] || !areReplayable(args, table)) setting.replay?.abandon()
    for (const message of warningsOf(args)) terminal.write("stderr", `gantry: warning: ${message}\n`)
    return await subcommand.execute({ ...setting, args, project, findProject: find })
  } catch (thrown) {
    if (named || word === undefined || !isUserError(thrown)) throw thrown
    const meant = await misspeltSubcommand(word, registry, find)
    throw meant === undefined ? thrown : new UserError(`${thrown.message}\nDid you mean the subcommand "${meant}"?`)
  }
}
