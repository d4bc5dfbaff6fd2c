/** `gantry prune` */
import { plural } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import * as Flag from "../flags/Flag.js"
import { loadFlags } from "../flags/WorkspaceFlags.js"
import type { Invocation, Subcommand } from "./Subcommand.js"
import { print, warn } from "../terminal/Print.js"

const flags = {
  docker: Flag.toggle({ name: "docker", description: "Put what an install needs in json/, and the sources in full/" }),
  outDir: Flag.text({ name: "out-dir", placeholder: "DIR", description: "Where to write, from the root (out)" }),
  production: Flag.toggle({ name: "production", description: "Leave out packages that are only devDependencies" }),
  useGitignore: Flag.toggle({ name: "use-gitignore", description: "Leave out what git ignores (true)" }),
  scope: Flag.list({ name: "scope", placeholder: "NAME", description: "" }),
}

const execute = async ({ args, terminal, project }: Invocation): Promise<number> => {
  const found = project()
  if (found._tag === "Code") throw new UserError(`"gantry prune" is for workspaces, and ${found.file} is a pipeline.`)
  const targets = [...args.positionals, ...args.rest, ...args.get(flags.scope)]
  if (targets.length === 0) throw new UserError('Name a package to keep, as in "gantry prune web".')
  const { prune } = await import("@gantry/node/prune/Prune.js")
  const { folder, packages, warnings } = await prune(await found.load(), {
    packages: targets,
    outDir: args.get(flags.outDir),
    docker: args.get(flags.docker),
    production: args.get(flags.production),
    useGitignore: args.get(flags.useGitignore),
  })
  for (const message of warnings) warn(terminal, message)
  print(
    terminal,
    `Pruned to ${plural(packages.length, "package")} in ${folder}\n${packages.map((name) => `  ${name}\n`).join("")}`,
  )
  return 0
}

export const prune: Subcommand = {
  usage: "gantry prune <package>... [flags]",
  flags: [...Object.values(flags), loadFlags.rootConfig],
  examples: [
    ["gantry prune web", "Copy web and the packages that it needs to out/"],
    ["gantry prune web --docker", "The same, split for Docker's layer cache"],
  ],
  execute,
}
