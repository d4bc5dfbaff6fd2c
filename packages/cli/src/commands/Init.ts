/** `gantry init` */
import { starter } from "@gantry/core/init/Starter.js"
import { codeOf, messageOf } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import type { Invocation, Subcommand } from "./Subcommand.js"

const fs = process.getBuiltinModule("node:fs")
const path = process.getBuiltinModule("node:path")

const execute = async ({ args, project, terminal }: Invocation): Promise<number> => {
  const [extra] = [...args.positionals, ...args.rest]
  if (extra !== undefined) throw new UserError(`"gantry init" takes no ${extra}. To set up another folder, use --cwd.`)
  const found = project()
  if (found._tag === "Code")
    throw new UserError(
      `${found.file} configures this project already, and a gantry.json would not be read. Nothing was written.`,
    )
  const { monorepo, config } = await found.load()
  const file = path.join(monorepo.root, "gantry.json")
  try {
    fs.writeFileSync(file, starter(monorepo, config), { flag: "wx" })
  } catch (thrown) {
    throw new UserError(
      codeOf(thrown) === "EEXIST"
        ? `${file} exists already, and was left as it is. To start afresh, move it away first.`
        : `${file} cannot be written: ${messageOf(thrown)}`,
    )
  }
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
