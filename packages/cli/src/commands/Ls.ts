/** `gantry ls` */
import { output } from "../args/OutputFlag.js"
import { UserError } from "../UserError.js"
import type { Invocation, Subcommand } from "./Subcommand.js"

const execute = async (invocation: Invocation): Promise<number> => {
  const { args, terminal } = invocation
  const [extra] = [...args.positionals, ...args.rest]
  if (extra !== undefined)
    throw new UserError(`"gantry ls" takes no "${extra}". To run a mode that is named ls, use "gantry run ls".`)
  const json = args.get(output) === "json"
  if (json) terminal.reserveStdout()
  const project = invocation.project()
  switch (project._tag) {
    case "Code": {
      const Listing = await import("../code/Listing.js")
      const listing = Listing.of(await project.load())
      terminal.write("stdout", json ? `${JSON.stringify(listing, null, 2)}\n` : Listing.render(listing))
      return 0
    }
  }
}

export const ls: Subcommand = {
  usage: "gantry ls [flags]",
  flags: [output],
  examples: [["gantry ls --output=json", "List the tasks for a script"]],
  execute,
}
