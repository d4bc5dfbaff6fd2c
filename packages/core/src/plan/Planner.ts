/** Compiles a pipeline in code to a plan. */
import * as Either from "effect/Either"
import { merge } from "../text/Variables.js"
import * as Catalog from "../definition/Catalog.js"
import { checker, type Findings } from "../definition/Check.js"
import type { Env } from "../definition/Command.js"
import { PipelineError } from "../definition/PipelineError.js"
import * as Schemas from "../definition/Schemas.js"
import type { Definition, GroupDefinition, PlainDefinition, Reference } from "../definition/Task.js"
import { messageOf } from "../text/Text.js"
import * as Commands from "./Commands.js"
import { discover, type Draft, homes, labelOf, type Selection } from "./Discover.js"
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
}

const checkTask = checker(Schemas.Task)
const checkGroup = checker(Schemas.Group)
const checkCommand = checker(Schemas.Command)
const checkCache = checker(Schemas.Cache, "cache.")

type Accept = (findings: Findings) => void

const limitOf = (group: GroupDefinition, mode: string): number => {
  const { maxConcurrency = Infinity } = group.config
  if (typeof maxConcurrency === "number") return maxConcurrency
  let limit: unknown
  try {
    limit = maxConcurrency(mode) ?? Infinity
  } catch (thrown) {
    throw new Commands.Flaw(`maxConcurrency threw: ${messageOf(thrown)}`)
  }
  if (typeof limit === "number" && limit >= 1) return limit
  throw new Commands.Flaw(`maxConcurrency must return a number from 1 up, not ${String(limit)}.`)
}

const plainWork = (
  task: PlainDefinition,
  mode: string,
  outerEnv: ReadonlyArray<Env | undefined>,
  request: Request,
  accept: Accept,
): Pick<Plan.Node, "work" | "cache"> => {
  const config = task.commands.get(mode)
  if (config === undefined) {
    return { work: { _tag: request.strict && !task.config.allowSkip ? "Missing" : "Skip" }, cache: undefined }
  }
  accept(checkTask(task.config))
  accept(checkCommand(config))
  if (config.cache) accept(checkCache(config.cache))
  const variables = merge([request.env, ...outerEnv, task.config.env, config.env], request.windows)
  for (const name in variables) if (variables[name] !== undefined) variables[name] = String(variables[name])
  const command = Commands.toCommand(config, Commands.cwdOf(task, request), variables, request)
  return { work: { _tag: "Command", command }, cache: Commands.toCacheSpec(task, mode, command, request) }
}

const claimsOf = (listed: ReadonlyArray<Reference>, setting: Commands.Setting): Array<Plan.Claim> =>
  Catalog.tasks(listed).flatMap((task) =>
    task._tag === "Plain"
      ? Array.from(task.commands.keys(), (mode) => ({
          name: task.name,
          mode,
          outputs: Commands.outputsOf(task, mode, setting),
        }))
      : [],
  )

const compile = (listed: ReadonlyArray<Reference>, request: Request): Plan.Plan => {
  const modes = [...new Set(request.modes)]
  const drafts = discover(listed, modes, request.excluded ?? new Set(), request.select)
  const warnings = new Map<string, Plan.Warning>()
  const toNode = (draft: Draft): Plan.Node => {
    const { task: definition, mode, dependencies, groups } = draft
    const { name } = definition
    const task = {
      id: mode === modes[0] ? definition.id : `${definition.id}#${mode}`,
      name,
      label: labelOf(drafts, draft),
      mode,
    }
    const accept: Accept = (findings) => {
      const [hint = ""] = findings.warnings
      if (findings.error !== undefined) throw new Commands.Flaw(`${findings.error} ${hint}`.trim())
      for (const message of findings.warnings) warnings.set(definition.id + message, { message, task })
    }
    try {
      if (definition._tag === "Plain") {
        const outerEnv = homes(drafts, draft).map((home) => home.task.config.env)
        return { task, dependencies, groups, ...plainWork(definition, mode, outerEnv, request, accept) }
      }
      accept(checkGroup(definition.config))
      const work: Plan.Work = { _tag: "Group", members: draft.members ?? [], limit: limitOf(definition, mode) }
      return { task, dependencies, groups, work, cache: undefined }
    } catch (thrown) {
      if (!(thrown instanceof Commands.Flaw)) throw thrown
      throw new PipelineError(`[${name}] Invalid for "${mode}": ${thrown.message}`, "invalid-task", name)
    }
  }
  const nodes = drafts.map(toNode)
  shareStdin(nodes)
  const plan: Plan.Plan = {
    root: request.root,
    modes,
    nodes,
    resources: request.resources ?? {},
    claims: () => claimsOf(listed, request),
    warnings: [...warnings.values()],
  }
  Validate.resources(plan)
  return plan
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
