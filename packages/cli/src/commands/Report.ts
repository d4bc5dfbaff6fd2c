/** `gantry report [file]` */
import { UserError } from "@gantry/core/text/UserError.js"
import { importBeside } from "@gantry/node/Engines.js"
import type * as Pictures from "@gantry/node/pictures/main.js"
import { loadFlags } from "../flags/WorkspaceFlags.js"
import type { Invocation, Subcommand } from "./Subcommand.js"

const execute = async ({ args, terminal, project }: Invocation): Promise<number> => {
  const [file, ...more] = args.positionals
  if (more.length > 0 || (file !== undefined && !/\.html?$/i.test(file)))
    throw new UserError('A report is of the whole last run. Name at most its file, as in "gantry report run.html".')
  const found = project()
  const root = found._tag === "Code" ? found.root : (await found.load()).monorepo.root
  const { writeReport } = await importBeside<typeof Pictures>("./pictures/main.js")
  terminal.write("stdout", `${await writeReport(root, file)}\n`)
  return 0
}

export const report: Subcommand = {
  usage: "gantry report [file.html] [flags]",
  flags: Object.values(loadFlags),
  examples: [
    ["gantry report", "Write a page of the last run, and print its path"],
    ["gantry report out/run.html", "Write it to this file"],
  ],
  execute,
}
