/** `gantry query` */
import { forecast } from "@gantry/core/cache/Forecast.js"
import type { Request } from "@gantry/core/query/Query.js"
import type { Sources } from "@gantry/core/query/Root.js"
import { printableLines } from "@gantry/core/text/Printable.js"
import { isUserError, UserError } from "@gantry/core/text/UserError.js"
import { isRecord } from "@gantry/core/workspace/Json.js"
import * as Load from "@gantry/core/workspace/Load.js"
import { changesOfAffected } from "@gantry/core/workspace/select/Changes.js"
import { importBeside } from "@gantry/node/Engines.js"
import type * as Engine from "@gantry/node/query/Query.js"
import * as Either from "effect/Either"
import * as Flag from "../flags/Flag.js"
import { output } from "../flags/OutputFlag.js"
import type { Arguments } from "../flags/Parse.js"
import { runFlags } from "../flags/RunFlags.js"
import { loadFlags, planFlags } from "../flags/WorkspaceFlags.js"
import { warn } from "../terminal/Print.js"
import { ls } from "./Ls.js"
import type { Invocation, Subcommand } from "./Subcommand.js"
import { perform } from "./workspace/Open.js"

/** Set by the build. */
declare const GANTRY_VERSION: string

/** It is absent, stands alone for all, or has names. */
const names = (name: string, description: string): Flag.Flag<ReadonlyArray<string> | undefined> => ({
  name,
  description,
  placeholder: "NAME...",
  bare: "",
  mayBeEmpty: true,
  variadic: true,
  read: (texts) => (texts.length === 0 ? undefined : texts.filter(Boolean)),
})

/** A CI script may fill it from a variable that is not set. */
const ref = (name: string, description: string): Flag.Flag<string | undefined> => ({
  ...Flag.text({ name, placeholder: "REF", description }),
  mayBeEmpty: true,
})

const flags = {
  variables: Flag.text({
    name: "variables",
    short: "V",
    placeholder: "FILE",
    description: "A query's variables, as JSON",
  }),
  schema: Flag.toggle({ name: "schema", description: "Print the schema, as the answer to an introspection query" }),
  packages: names("packages", "List packages; with names, only these"),
  tasks: names("tasks", "List tasks; with names, only these and what they need"),
  base: ref("base", "Compare with this ref"),
  head: ref("head", "Compare this ref, not HEAD"),
  exitCode: Flag.toggle({ name: "exit-code", description: "Exit with 1 if anything is listed" }),
}

const FLAGS_OF: Readonly<Record<"query" | "affected" | "ls", ReadonlyArray<Flag.Flag>>> = {
  query: [flags.variables, flags.schema],
  affected: [flags.packages, flags.tasks, flags.base, flags.head, flags.exitCode],
  ls: [output, runFlags.filter, planFlags.affected],
}

const FAILED = 2

const complain = (terminal: Invocation["terminal"], message: string): void =>
  terminal.write("stderr", printableLines(`gantry: ${message}\n`))

const sourcesOf = (workspace: Load.Workspace): Omit<Sources, "findings"> => ({
  version: GANTRY_VERSION,
  changes: (refs) => perform(changesOfAffected(workspace, [], refs)),
  keys: async (ids) => {
    const planned = Load.plan(workspace, { packages: [] }, { tasks: ids, frameworkInference: true })
    const { plan } = Either.getOrThrowWith(planned, (error) => error)
    const forecasts = await perform(forecast(plan, workspace.defaults.cache))
    return new Map(
      forecasts.map(({ task, fingerprint, reason }) => [
        task.id,
        { hash: fingerprint?.key, reason: fingerprint ? undefined : reason },
      ]),
    )
  },
})

const requestOf = (engine: typeof Engine, workspace: Load.Workspace, args: Arguments): Request => {
  const [first, extra] = [...args.positionals, ...args.rest]
  if (extra !== undefined)
    throw new UserError(
      `"gantry query" takes no "${extra}". ${first === "affected" ? "Put names after --packages or --tasks." : "Put the query in quotes."}`,
    )
  if (first === "affected")
    return engine.affected({
      packages: args.get(flags.packages),
      tasks: args.get(flags.tasks),
      base: args.get(flags.base),
      head: args.get(flags.head),
    })
  if (args.get(flags.schema)) return engine.INTROSPECTION
  if (first !== undefined) return engine.requestOf(workspace, first, args.get(flags.variables))
  throw new UserError('Gantry has no GraphiQL server. Give a query, or see "gantry query --help".')
}

const ask = async (invocation: Invocation): Promise<number> => {
  const { args, terminal } = invocation
  const [first] = args.positionals
  const verb = first === "affected" || first === "ls" ? first : "query"
  for (const [owner, own] of Object.entries(FLAGS_OF)) {
    const stray = owner === verb ? undefined : own.find(args.has)
    if (stray)
      throw new UserError(
        `--${stray.name} is for ${owner === "query" ? "a GraphQL query" : `"gantry query ${owner}"`}.`,
      )
  }
  if (verb === "ls") return ls.execute({ ...invocation, args: { ...args, positionals: args.positionals.slice(1) } })
  const project = invocation.project()
  if (project._tag === "Code")
    throw new UserError(`"gantry query" is for workspaces, and ${project.file} is a pipeline. See "gantry ls".`)

  const [engine, workspace] = await Promise.all([importBeside<typeof Engine>("./query/query.js"), project.load()])
  const answer = await engine.run(workspace, sourcesOf(workspace), requestOf(engine, workspace, args))
  for (const message of workspace.warnings) warn(terminal, message)
  terminal.write("stdout", `${JSON.stringify({ version: GANTRY_VERSION, ...answer }, null, 2)}\n`)
  for (const { message, locations: [at] = [] } of answer.errors ?? []) {
    const where = at && verb === "query" ? `line ${at.line}, column ${at.column} of the query: ` : ""
    complain(terminal, where + message)
  }
  if (answer.data === null) return FAILED
  const listsAny = Object.values(answer.data).some((list) => isRecord(list) && list["length"] !== 0)
  return args.get(flags.exitCode) && listsAny ? 1 : 0
}

export const query: Subcommand = {
  usage:
    "gantry query <GraphQL | file> [flags]\n  gantry query affected [flags]\n  gantry query ls [package]... [flags]",
  flags: [...Object.values(FLAGS_OF).flat(), ...Object.values(loadFlags)],
  groups: { "Flags of a query": FLAGS_OF.query, "Flags of affected": FLAGS_OF.affected, "Flags of ls": FLAGS_OF.ls },
  verbs: ["affected", "ls"],
  examples: [
    ["gantry query affected --packages", "List the packages that a branch has changed, and why"],
    ["gantry query affected --packages web --exit-code", "Exit with 1 if web must be deployed"],
    ["gantry query '{ packages { items { name path } } }'", "Ask in GraphQL"],
  ],
  // With --exit-code, 1 is an answer.
  execute: (invocation) =>
    ask(invocation).catch((thrown: unknown) => {
      if (!isUserError(thrown)) throw thrown
      complain(invocation.terminal, thrown.message)
      return FAILED
    }),
}
