/** `gantry`: the Promise API, a thin edge over the Effect API that shares its task values. */
import * as Catalog from "@gantry/core/definition/Catalog.js"
import * as Define from "@gantry/core/definition/Define.js"
import * as Errors from "@gantry/core/definition/PipelineError.js"
import type * as Core from "@gantry/core/definition/Task.js"
import { type Commands, PipelineTypeId, TaskTypeId } from "@gantry/core/definition/Task.js"
import type { RunResult } from "@gantry/core/events/RunResult.js"
import { messageOf } from "@gantry/core/text/Text.js"
import { bundled, exercised, importBeside } from "../Engines.js"
import * as Execute from "./Execute.js"
import type { Pipeline, PipelineRunConfig, Task } from "./Types.js"

export type { CommandContext, DurationInput, ReadyWhen } from "@gantry/core/definition/Command.js"
export { make as createInputResolver } from "@gantry/core/definition/InputResolver.js"
export type {
  InputResolver,
  InputResolverConfig,
  ResolveContext,
  ResolvedInput,
} from "@gantry/core/definition/InputResolver.js"
export type { PipelineErrorCode } from "@gantry/core/definition/PipelineError.js"
export type { TaskCommand } from "@gantry/core/definition/Task.js"
export type { RunEvent } from "@gantry/core/events/RunEvent.js"
export type {
  CacheStats,
  PipelineStats,
  SkipReason as TaskSkippedReason,
  TaskStats,
  TaskStatus,
} from "@gantry/core/definition/Stats.js"
export type { RunResult } from "@gantry/core/events/RunResult.js"
export { pnpm, type PnpmPackageOptions } from "../resolvers/pnpm.js"
export type {
  Artifact,
  Command,
  CommandCacheConfig,
  CommandConfig,
  Commands,
  Pipeline,
  PipelineRunConfig,
  PipelineTaskConfig,
  Task,
  TaskConfig,
} from "./Types.js"

/** The error of a failed run. `code` says why it failed, and `taskName` where. */
export const PipelineError = Errors.PipelineError
/** A result's error may have any cause, so that is what the bare name means here. */
export type PipelineError<E = unknown> = Errors.PipelineError<E>

const run = async (core: Core.Pipeline<unknown, unknown>, config: PipelineRunConfig): Promise<RunResult> => {
  try {
    if (typeof config !== "object") return Execute.failure('run() takes an object, such as { command: "build" }.')
    const foreign =
      bundled &&
      (Catalog.holdsEffects(core[PipelineTypeId]) ||
        [config, config.env ?? {}].flatMap(Object.values).some(Catalog.needsUsersEffect))
    const engine = foreign ? await importBeside<typeof Execute>("./effect/execute.js") : Execute
    const result = await engine.execute(core, config)
    if (!foreign && result.ok) exercised(result.stats.summary.cache.hits > 0 ? "hit" : "run")
    return result
  } catch (thrown) {
    return Execute.failure(`The pipeline cannot be run: ${messageOf(thrown)}`, thrown)
  }
}

const wrapPipeline = (core: Core.Pipeline<unknown, unknown>): Pipeline => ({
  [PipelineTypeId]: core[PipelineTypeId],
  run: (config) => run(core, config ?? {}),
  toTask: (config) => wrapTask(core.toTask(config)),
  andThen: (config) => wrapPipeline(core.andThen(config)),
})

const wrapTask = <T extends Commands>(core: Core.Task<unknown, unknown>): Task<T> => {
  // This API does not track errors and requirements; a function can only throw, and needs nothing.
  const plain = core as Core.Task<Error>
  const self: Task<T> = {
    [TaskTypeId]: core[TaskTypeId],
    name: core.name,
    command: (mode) => plain.command(mode),
    artifact: (mode) => ({ ...plain.artifact(mode), task: self }),
    andThen: (config) => wrapPipeline(core.andThen(config)),
  }
  return self
}

/**
 * Defines a task: a name, and a command for each mode that it takes part in.
 *
 * @example
 * ```ts
 * import { pipeline, task } from "gantry"
 *
 * const lib = task({ name: "lib", commands: { build: "tsc" } })
 * const app = task({ name: "app", dependencies: [lib], commands: { build: "vite build" } })
 *
 * const { ok } = await pipeline([app]).run({ command: "build" })
 * ```
 */
export const task = <T extends Commands>(config: Core.TaskConfig<T>): Task<T> =>
  wrapTask(Define.task<Core.TaskConfig>(config))

/** Lists the tasks to run. What they depend on is pulled in. */
export const pipeline = (tasks: ReadonlyArray<Core.Dependency<unknown>>): Pipeline =>
  wrapPipeline(Define.pipeline(tasks))
