/** `gantry ls` */
import { UserError } from "@gantry/core/text/UserError.js"
import { output } from "../flags/OutputFlag.js"
import { runFlags } from "../flags/RunFlags.js"
import { loadFlags, planFlags, refuseInCode } from "../flags/WorkspaceFlags.js"
import type { Invocation, Subcommand } from "./Subcommand.js"
import { print, warn } from "../terminal/Print.js"

const execute = async (invocation: Invocation): Promise<number> => {
  const { args, terminal } = invocation
  const names = [...args.positionals, ...args.rest]
  const json = args.get(output) === "json"
  if (json) terminal.reserveStdout()
  const answer = (data: object, text: string): number => {
    print(terminal, json ? `${JSON.stringify(data, null, 2)}\n` : text)
    return 0
  }
  const project = invocation.project()
  switch (project._tag) {
    case "Code": {
      const extra = names[0] ?? (args.has(runFlags.filter) ? "--filter" : undefined)
      if (extra !== undefined)
        throw new UserError(`"gantry ls" takes no "${extra}". To run a mode that is named ls, use "gantry run ls".`)
      refuseInCode(args, project.file)
      const Listing = await import("@gantry/core/plan/Listing.js")
      const listing = Listing.of(await project.load())
      return answer(listing, Listing.render(listing))
    }
    case "Workspace": {
      const Listing = await import("@gantry/core/workspace/describe/Listing.js")
      const { selectPackages } = await import("./workspace/PlanWorkspace.js")
      const workspace = await project.load()
      const { data, text } =
        names.length > 0
          ? Listing.details(workspace, names)
          : Listing.packages(workspace, await selectPackages(workspace, args, []))
      for (const message of workspace.warnings) warn(terminal, message)
      return answer(data, text)
    }
  }
}

export const ls: Subcommand = {
  usage: "gantry ls [package]... [flags]",
  flags: [output, runFlags.filter, planFlags.affected, runFlags.cacheDir, ...Object.values(loadFlags)],
  examples: [
    ["gantry ls --output=json", "List the packages or tasks for a script"],
    ["gantry ls --affected", "List the packages that a branch has changed"],
    ["gantry ls web", "Show a package's tasks and dependencies"],
  ],
  execute,
}
