/** `gantry gen [run | workspace]` */
import { UserError } from "@gantry/core/text/UserError.js"
import { folderAt, locate } from "@gantry/node/config/Locate.js"
import * as Flag from "../flags/Flag.js"
import { globalFlags } from "../flags/GlobalFlags.js"
import type { Invocation, Subcommand } from "./Subcommand.js"
import { print } from "../terminal/Print.js"

const path = process.getBuiltinModule("node:path")

const root = Flag.text({
  name: "root",
  short: "r",
  placeholder: "DIR",
  description: "Use the workspace in this folder",
})

const answers: Flag.Flag<ReadonlyArray<string>> = {
  ...Flag.list({
    name: "args",
    short: "a",
    placeholder: "ANSWER...",
    description: "Answer the prompts, in order",
  }),
  mayBeEmpty: true,
  variadic: true,
}

const packageFlags = {
  name: Flag.text({ name: "name", short: "n", placeholder: "NAME", description: "The new package's name" }),
  empty: Flag.toggle({ name: "empty", description: "Start with a package.json alone (the default)" }),
  copy: {
    ...Flag.text({ name: "copy", placeholder: "PACKAGE", description: "Start from this package's sources" }),
    bare: "",
    follower: /^[^-]/,
    mayBeEmpty: true,
  },
  type: Flag.choice({ name: "type", short: "t", description: "Put it among the apps or the packages" }, [
    "app",
    "package",
  ]),
  destination: Flag.text({
    name: "destination",
    short: "d",
    placeholder: "DIR",
    description: "Its folder, from the workspace's root",
  }),
}

const execute = async ({ args, dist, terminal }: Invocation): Promise<number> => {
  const [first] = args.positionals
  const verb = first === "workspace" ? first : "run"
  const words = args.positionals.slice(first === verb ? 1 : 0)
  const stray = (verb === "run" ? Object.values(packageFlags) : [answers, globalFlags.config]).find(args.has)
  const extra = stray ? `--${stray.name}` : verb === "run" ? words[1] : [...words, ...args.rest][0]
  if (extra !== undefined) throw new UserError(`"gantry gen ${verb}" takes no ${extra}. See "gantry gen --help".`)

  const cwd = path.resolve(args.get(globalFlags.cwd) ?? ".")
  const start = folderAt(path.resolve(cwd, args.get(root) ?? "."), args.has(root) ? "--root" : "--cwd")
  if (locate(start) === undefined)
    throw new UserError(`There is no package.json in ${start} or above it. Name the workspace with --root.`)
  // Also beside a config in code, generators belong to the packages.
  const { monorepo } = await (await import("./workspace/Open.js")).open(start, args)
  const setting = { dist, print: (text: string) => print(terminal, text) }

  if (verb === "run") {
    const config = args.get(globalFlags.config)
    const request = { name: words[0], answers: [...args.get(answers), ...args.rest], config, cwd }
    return (await import("@gantry/node/gen/RunGenerator.js")).runGenerator(monorepo, request, setting)
  }
  const copy = args.get(packageFlags.copy)
  const empty = args.get(packageFlags.empty)
  if (empty && copy !== undefined) throw new UserError("A package is either --empty or a --copy. Drop one of them.")
  const request = {
    name: args.get(packageFlags.name),
    copy: copy ?? (empty === false ? "" : undefined),
    type: args.get(packageFlags.type),
    destination: args.get(packageFlags.destination),
  }
  return (await import("@gantry/node/gen/NewPackage.js")).newPackage(monorepo, request, setting)
}

export const gen: Subcommand = {
  usage: "gantry gen [run] [generator] [--config FILE] [--args ANSWER...]\n  gantry gen workspace [flags]",
  verbs: ["run", "workspace"],
  flags: [root, answers, ...Object.values(packageFlags)],
  groups: { Flags: [root], "Flags of run": [answers], "Flags of workspace": Object.values(packageFlags) },
  examples: [
    ["gantry gen workspace --name @acme/icons --type package", "Add an empty package"],
    ["gantry gen workspace --name admin --copy web", "Add a copy of a package beside it"],
    ["gantry gen", "Choose a generator, and answer its prompts"],
    ["gantry gen component --args Button yes", "Run one without prompts"],
  ],
  execute,
}
