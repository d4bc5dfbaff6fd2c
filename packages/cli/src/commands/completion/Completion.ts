/** `gantry completion <shell>` prints a script, which calls it again with the line after `--`. */
import { UserError } from "@gantry/core/text/UserError.js"
import type { Invocation, Registry, Subcommand } from "../Subcommand.js"
import * as Bash from "./Bash.js"
import { candidates } from "./Candidates.js"
import { namesOf } from "./Names.js"
import { scripts } from "./Scripts.js"

const execute = async ({ args, dist, terminal }: Invocation, registry: Registry): Promise<number> => {
  const shell = args.positionals.join(" ")
  const script = scripts.get(shell)
  if (script === undefined)
    throw new UserError(`"gantry completion" takes bash, zsh or fish${shell && `, not "${shell}"`}.`)
  if (args.rest.length === 0) {
    terminal.write("stdout", script)
    return 0
  }
  terminal.reserveStdout()
  const [line = "", tail = ""] = args.rest
  const words = shell === "bash" ? Bash.split(line).words.slice(1) : args.rest
  const typedFlag = (word: string): boolean => /^--?\w[^=]*$/.test(word)
  // The flag whose value is being typed cannot be read yet.
  const settled = words.slice(0, typedFlag(words.at(-2) ?? "") ? -2 : -1)
  const found = await candidates(words, registry, () => namesOf(settled, dist))
  const replies = shell === "bash" ? Bash.replies(line, tail, found) : found
  terminal.write("stdout", replies.map((reply) => `${reply}\n`).join(""))
  return 0
}

export const completion = (registry: Registry): Subcommand => ({
  usage: "gantry completion <bash | zsh | fish>",
  verbs: [...scripts.keys()],
  flags: [],
  examples: [
    ['eval "$(gantry completion bash)"', "In ~/.bashrc"],
    ['eval "$(gantry completion zsh)"', "In ~/.zshrc, after compinit"],
    ["gantry completion fish | source", "In ~/.config/fish/config.fish"],
  ],
  execute: (invocation) => execute(invocation, registry),
})
