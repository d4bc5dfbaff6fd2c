/** `gantry init` */
import { UserError } from "@gantry/core/text/UserError.js"
import { writeStarter } from "@gantry/node/init/WriteStarter.js"
import type { Invocation, Subcommand } from "./Subcommand.js"

const execute = async ({ args, project, terminal }: Invocation): Promise<number> => {
  const [extra] = [...args.positionals, ...args.rest]
  if (extra !== undefined) throw new UserError(`"gantry init" takes no ${extra}. To set up another folder, use --cwd.`)
  const found = project()
  if (found._tag === "Code")
    throw new UserError(
      `${found.file} configures this project already, and a gantry.json would not be read. Nothing was written.`,
    )
  const { monorepo, config } = await found.load()
  const file = writeStarter(monorepo, config)
  const [turbo] = config.files
  const next = turbo
    ? `It changes nothing in ${turbo} until you add to it.`
    : "Check its tasks, above all their outputs."
  terminal.write("stdout", `Wrote ${file}. ${next}\n`)
  return 0
}

export const init: Subcommand = {
  usage: "gantry init",
  flags: [],
  examples: [["gantry init", "Write a commented gantry.json at the workspace's root, unless there is one"]],
  execute,
}
