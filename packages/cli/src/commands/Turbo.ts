/** Answers the subcommands of Turborepo that Gantry has no use for, or lacks. */
import { UserError } from "@gantry/core/text/UserError.js"
import type { Subcommand } from "./Subcommand.js"

const turboCommand = (name: string, execute: Subcommand["execute"]): Subcommand => ({
  usage: `gantry ${name}`,
  flags: [],
  lenient: true,
  examples: [],
  execute,
})

/** It succeeds, so that scripts which call it keep working. */
export const noOp = (name: string, answer: string): Subcommand =>
  turboCommand(name, async ({ terminal }) => {
    terminal.write("stdout", `${answer}\n`)
    return 0
  })

export const unsupported = (name: string): Subcommand =>
  turboCommand(name, async () => {
    throw new UserError(
      `Gantry has no "${name}" subcommand; keep "turbo ${name}" for that. To run a task of this name, use "gantry run ${name}".`,
    )
  })
