/** Compiles a pipeline in code to a plan. */
import * as Either from "effect/Either"
import { merge } from "../text/Variables.js"
import * as Catalog from "../definition/Catalog.js"
import { checker, type Findings } from "../definition/Check.js"
import type { Env, EnvConfig } from "../definition/Command.js"
import { PipelineError } from "../definition/PipelineError.js"
import * as Schemas from "../definition/Schemas.js"
import {
  commandIn,
  type Definition,
  type GroupDefinition,
  type PlainDefinition,
  type Reference,
} from "../definition/Task.js"
import { didYouMean } from "../text/Suggest.js"
import { messageOf } from "../text/Text.js"
import * as Commands from "./Commands.js"
import { discover, type Draft, homes, labelOf, type Selection } from "./Discover.js"
import { Flaw } from "./Invocations.js"
import type * as Plan from "./Plan.js"
import { shareStdin } from "./Stdin.js"
import * as Validate from "./Validate.js"

export interface Request extends Commands.Setting {
  readonly modes: ReadonlyArray<string>
  readonly env?: Env | undefined
  readonly strict?: boolean | undefined
  readonly resources?: Readonly<Record<string, number>> | undefined
  readonly excluded?: ReadonlySet<Definition> | undefined
  /** Narrows the plan to some nodes and what they wait for. */
  readonly select?: Selection | undefined
  /** Present for the plan of subtasks. */
  readonly within?: Pick<Plan.SubplanRequest, "parent" | "isInRun" | "idOf"> | undefined
}

const checkTask = checker(Schemas.Task)
const checkGroup = checker(Schemas.Group)
const checkCommand = checker(Schemas.Command)
const checkValue = checker(Schemas.ValueCommand)
const checkCache = checker(Schemas.Cache, "cache.")

type Accept = (findings: Findings) => void

const limitOf = (group: GroupDefinition, mode: string): number => {
  const { maxConcurrency = Infinity } = group.config
  if (typeof maxConcurrency === "number") return maxConcurrency
  let limit: unknown
  try {
    limit = maxConcurrency(mode) ?? Infinity
  } catch (thrown) {
    throw new Flaw(`maxConcurrency threw: ${messageOf(thrown)}`)
  }
  if (typeof limit === "number" && limit >= 1) return limit
  throw new Flaw(`maxConcurrency must return a number from 1 up, not ${String(limit)}.`)
}

const plainWork = (
  task: PlainDefinition,
  mode: string,
  outerEnv: ReadonlyArray<EnvConfig | undefined>,
  request: Request,
  accept: Accept,
): Pick<Plan.Node, "work" | "cache"> => {
  const config = commandIn(task, mode)
  if (config === undefined) {
    return { work: { _tag: request.strict && !task.config.allowSkip ? "Missing" : "Skip" }, cache: undefined }
  }
  accept(checkTask(task.config))
  accept((task.value ? checkValue : checkCommand)(config))
  if (config.cache) accept(checkCache(config.cache))
  const env = merge<EnvConfig[string]>([request.env, ...outerEnv, task.config.env, config.env], request.windows)
  const command = Commands.toCommand(config, Commands.cwdOf(task, request), env, request)
  return { work: { _tag: "Command", command }, cache: Commands.toCacheSpec(task, mode, command, request) }
}

const claimsOf = (
  listed: ReadonlyArray<Reference>,
  modes: ReadonlyArray<string>,
  setting: Commands.Setting,
): Array<Plan.Claim> =>
  Catalog.tasks(listed).flatMap((task) =>
    task._tag === "Plain"
      ? Array.from(task.value ? modes.slice(0, 1) : task.commands.keys(), (mode) => ({
          name: task.name,
          mode,
          outputs: Commands.outputsOf(task, mode, setting),
        }))
      : [],
  )

/** A misspelt mode would otherwise be a run that passes with every task skipped. */
const unknownModes = (
  listed: ReadonlyArray<Reference>,
  drafts: ReadonlyArray<Draft>,
  modes: ReadonlyArray<string>,
): Array<Plan.Warning> =>
  modes
    .filter((mode) => !drafts.some(({ task }) => task._tag === "Plain" && task.commands.has(mode)))
    .flatMap((mode) => {
      const known = Catalog.modes(listed)
      if (known.size === 0 || known.has(mode)) return []
      return {
        message: `No task has the mode "${mode}".${didYouMean(mode, known)} The modes are: ${[...known].join(", ")}.`,
      }
    })

const compile = (listed: ReadonlyArray<Reference>, request: Request): Plan.Plan => {
  const modes = [...new Set(request.modes)]
  const { excluded, within } = request
  const leavesOut = (task: Definition, mode: string): boolean =>
    excluded?.has(task) === true || within?.isInRun(task, mode) === true
  const drafts = discover(listed, modes, leavesOut, request.select)
  const warnings = new Map<string, Plan.Warning>()
  const toNode = (draft: Draft): Plan.Node => {
    const { task: definition, mode, dependencies, groups, layers } = draft
    const { name, id } = definition
    const label = within ? `${within.parent.label}:${labelOf(drafts, draft)}` : labelOf(drafts, draft)
    const suffix = mode === modes[0] ? "" : `#${mode}`
    const task = { id: within ? within.idOf(labelOf(drafts, draft) + suffix) : id + suffix, name, label, mode }
    const accept: Accept = (findings) => {
      const [hint = ""] = findings.warnings
      if (findings.error !== undefined) throw new Flaw(`${findings.error} ${hint}`.trim())
      for (const message of findings.warnings) warnings.set(definition.id + message, { message, task })
    }
    try {
      if (definition._tag === "Plain") {
        const outerEnv = homes(drafts, draft).map((home) => home.task.config.env)
        const { work, cache } = plainWork(definition, mode, outerEnv, request, accept)
        return { task, dependencies, groups, work, cache, definition: id, value: definition.value, layers }
      }
      accept(checkGroup(definition.config))
      const work: Plan.Work = { _tag: "Group", members: draft.members ?? [], limit: limitOf(definition, mode) }
      return { task, dependencies, groups, work, cache: undefined, definition: id, value: undefined, layers }
    } catch (thrown) {
      if (!(thrown instanceof Flaw)) throw thrown
      throw new PipelineError(`[${name}] Invalid for "${mode}": ${thrown.message}`, "invalid-task", name)
    }
  }
  const nodes = drafts.map(toNode)
  if (within === undefined) shareStdin(nodes)
  const compiled: Plan.Plan = {
    root: request.root,
    modes,
    nodes,
    resources: request.resources ?? {},
    claims: () => claimsOf(listed, modes, request),
    warnings: [...unknownModes(listed, drafts, modes), ...warnings.values()],
    subplan: ({ listed: subtasks, env, resources, ...within }) =>
      plan(subtasks, { ...request, modes: [within.parent.mode], env, resources, select: undefined, within }),
  }
  Validate.resources(compiled)
  return compiled
}

/** Planning runs no task, so none of its errors has a task's error as its cause. */
const isRefusal = (thrown: unknown): thrown is PipelineError => thrown instanceof PipelineError

export const plan = (listed: ReadonlyArray<Reference>, request: Request): Either.Either<Plan.Plan, PipelineError> =>
  Either.try({
    try: () => compile(listed, request),
    catch: (thrown): PipelineError =>
      isRefusal(thrown)
        ? thrown
        : new PipelineError(`The pipeline cannot be read: ${messageOf(thrown)}`, "invalid-task", undefined, {
            defect: thrown,
          }),
  })
