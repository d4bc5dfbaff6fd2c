/** `gantry gen run`: chooses a generator, runs its actions and reports each. */
import * as Paths from "@gantry/core/text/Paths.js"
import { didYouMean } from "@gantry/core/text/Suggest.js"
import { messageOf, plural } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import { isRecord } from "@gantry/core/workspace/Json.js"
import { type Monorepo, ROOT } from "@gantry/core/workspace/Model.js"
import { readManifest } from "@gantry/core/workspace/Source.js"
import * as NodeFiles from "../files/NodeFiles.js"
import { answersFor } from "./Answers.js"
import { findConfigs, type Generator, load, namedConfig } from "./Generators.js"
import { ask, type Setting } from "./Questions.js"

export interface Request {
  readonly name: string | undefined
  readonly answers: ReadonlyArray<string>
  readonly config: string | undefined
  /** Absolute. */
  readonly cwd: string
}

const ABORTED = "Aborted due to previous action failure"

const choose = async (all: ReadonlyArray<Generator>, name: string | undefined, dist: string): Promise<Generator> => {
  const matches = all.filter((each) => name === undefined || each.name === name || each.id === name)
  const labels = all.map((each) =>
    all.some((other) => other !== each && other.name === each.name) ? each.id : each.name,
  )
  const labelOf = (generator: Generator): string => labels[all.indexOf(generator)]!
  if (matches.length === 0)
    throw new UserError(
      `There is no generator "${name}".${didYouMean(name ?? "", labels)} There are: ${labels.join(", ")}.`,
    )
  if (name !== undefined && matches.length === 1) return matches[0]!
  const id = await ask(dist, {
    message: "Which generator runs?",
    remedy: `Name one of: ${matches.map(labelOf).join(", ")}.`,
    choices: matches.map((each) => ({
      name: [labelOf(each), each.description].filter(Boolean).join(": "),
      value: each.id,
    })),
  })
  return matches.find((each) => each.id === id)!
}

/** What Turborepo gives templates and actions as `turbo`. */
const turboData = async ({ root, packages }: Monorepo, { base, owner }: Generator, cwd: string) => {
  const configs = []
  for (const { name, folder } of packages.values()) {
    const workspacePath = Paths.resolve(root, folder)
    for (const turboConfigPath of ["turbo.json", "turbo.jsonc"].map((file) => Paths.child(workspacePath, file))) {
      const config = await readManifest(NodeFiles.service, turboConfigPath)
      if (config !== undefined) configs.push({ config, turboConfigPath, workspacePath, isRootConfig: name === ROOT })
    }
  }
  return { paths: { cwd, root, workspace: owner.name === ROOT ? undefined : base }, configs }
}

/** As in `action 2 (add src/{{name}}.ts)`. Of actions that a function lists, only the type is known. */
const actionName = (actions: unknown, index: number, type: unknown): string => {
  const action: unknown = Array.isArray(actions) ? actions[index] : undefined
  const parts =
    typeof action === "function"
      ? ["function", action.name]
      : isRecord(action)
        ? [action["type"], action["path"]]
        : [type]
  const known = parts.filter((part) => typeof part === "string" && part !== "").join(" ")
  return `action ${index + 1}${known && ` (${known})`}`
}

export const runGenerator = async (monorepo: Monorepo, request: Request, { dist, print }: Setting): Promise<number> => {
  const { config, cwd } = request
  const configs = config === undefined ? findConfigs(monorepo) : [namedConfig(monorepo, cwd, config)]
  const all: Array<Generator> = []
  for (const each of configs) all.push(...(await load(each, monorepo.root, dist)))
  if (all.length === 0)
    throw new UserError(
      `${configs[0]?.file ?? monorepo.root} has no generator. Define one with plop.setGenerator in turbo/generators/config.ts. To run a task, use "gantry run"; to add a package, "gantry gen workspace".`,
    )
  const chosen = await choose(all, request.name, dist)
  process.chdir(chosen.base)
  const answers = await answersFor(chosen, request.answers, dist)
  const generator = chosen.plop.getGenerator(chosen.name)
  const failures: Array<string> = []
  let index = 0
  let left = 0
  const done = (line: string): void => {
    index++
    print(`${line}\n`)
  }
  const turbo = await turboData(monorepo, chosen, cwd)
  await generator
    .runActions(
      { ...answers, turbo },
      {
        onComment: done,
        onSuccess: ({ type, path }) => done(`${type} ${path?.replace(/^[\\/]/, "") ?? ""}`.trimEnd()),
        // What an action throws at once arrives as it is, and not in plop's wrapping.
        onFailure: (failure: unknown) => {
          const { type, error = failure } = isRecord(failure) ? failure : {}
          if (error === ABORTED) left++
          else failures.push(`  ${actionName(generator.actions, index++, type)}: ${messageOf(error)}`)
        },
      },
    )
    .catch((thrown: unknown) => failures.push(`  its actions cannot be listed: ${messageOf(thrown)}`))
  if (failures.length === 0) return 0
  const rest = left > 0 ? `${plural(left, "later action")} did not run. ` : ""
  throw new UserError(
    `The generator "${chosen.name}" of ${chosen.file} failed:\n${failures.join("\n")}\n${rest}What other actions wrote is kept.`,
  )
}
