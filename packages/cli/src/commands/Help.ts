/** `gantry help [subcommand]` and `gantry version` */
import { didYouMean } from "@gantry/core/text/Suggest.js"
import { UserError } from "@gantry/core/text/UserError.js"
import * as Help from "../flags/Help.js"
import type { Entry, Registry, Subcommand } from "./Subcommand.js"

/** Set by the build. */
declare const GANTRY_VERSION: string

/** Without an entry, the help of the whole program. */
export const helpText = async (registry: Registry, entry?: Entry): Promise<string> =>
  entry ? Help.ofSubcommand(entry, await entry.load()) : Help.ofProgram(registry[0], await registry[0].load(), registry)

export const help = (registry: Registry): Subcommand => ({
  usage: "gantry help [subcommand]",
  flags: [],
  verbs: registry.filter(({ summary }) => summary !== "").map(({ name }) => name),
  examples: [["gantry help watch", "Show how to use watch"]],
  execute: async ({ args, terminal }) => {
    const [word] = args.positionals
    const entry = registry.find(({ name }) => name === word)
    if (word !== undefined && entry === undefined) {
      const names = registry.map(({ name }) => name)
      throw new UserError(`There is no subcommand "${word}".${didYouMean(word, names)} "gantry help" lists them.`)
    }
    terminal.write("stdout", await helpText(registry, entry))
    return 0
  },
})

export const version: Subcommand = {
  usage: "gantry version",
  flags: [],
  examples: [],
  execute: async ({ terminal }) => {
    terminal.write("stdout", `${GANTRY_VERSION}\n`)
    return 0
  },
}
