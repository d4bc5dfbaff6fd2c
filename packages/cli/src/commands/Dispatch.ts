/** Decides which subcommand a command line means, and calls it. */
import { didYouMean } from "@gantry/core/text/Suggest.js"
import { UserError } from "@gantry/core/text/UserError.js"
import { globalFlags } from "../flags/GlobalFlags.js"
import { firstPositional, parse } from "../flags/Parse.js"
import { queueFlags } from "../flags/QueueFlags.js"
import { remoteFlags } from "../flags/RemoteFlags.js"
import { runFlags } from "../flags/RunFlags.js"
import { turboFlags } from "../flags/TurboFlags.js"
import { loadFlags, workspaceFlags } from "../flags/WorkspaceFlags.js"
import * as Project from "./Project.js"
import type { Entry, Registry, Setting } from "./Subcommand.js"

/** Set by the build. */
declare const GANTRY_VERSION: string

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
    Project.canRun(project(), name)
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
    throw new UserError(`There is no subcommand "${word}".${didYouMean(word, names)} To run a mode, drop --builtin.`)
  }
  const named = candidate !== undefined && !(await taken(candidate))
  const entry = named ? candidate : registry[0]
  const subcommand = await entry.load()

  if (early.get(globalFlags.help)) {
    const { help } = await import("../flags/Help.js")
    terminal.write("stdout", help(entry, subcommand, entry === registry[0] ? registry : []))
    return 0
  }
  const own = words.filter((_, index) => !named || index !== at)
  const { flags, lenient = false } = subcommand
  const help = `gantry ${named ? `${entry.name} ` : ""}--help`
  const args = parse(own, lenient ? globals : [...turboFlags, ...flags, ...globals], { help, lenient })
  return subcommand.execute({ ...setting, args, project, findProject: find })
}
