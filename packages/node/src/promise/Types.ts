/** The types of the Promise API, under builderman's names. */
import type { Commands } from "@gantry/core/definition/Command.js"
import type * as Core from "@gantry/core/definition/Task.js"
import type { RunOptions } from "@gantry/core/run/Launch.js"
import type { RunResult } from "@gantry/core/run/Stats.js"
import type { SpawnFunction } from "../process/NodeSpawner.js"

export type TaskConfig<T extends Commands = Commands> = Core.TaskConfig<T>

export type PipelineTaskConfig = Core.GroupConfig

/** The modes whose config has `cache.outputs`; any mode where the config is not known. */
type ArtifactMode<T> = string extends keyof T
  ? string
  : {
      [Mode in keyof T & string]: T[Mode] extends { readonly cache: { readonly outputs: unknown } } ? Mode : never
    }[keyof T & string]

// builderman's bare `Task` is `Task<any>`, which every task is assignable to.
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export interface Task<T extends Commands = any> extends Core.Carries<Error, never> {
  readonly [Core.TaskTypeId]: Core.Definition
  readonly name: string
  /** A dependency on this task's command for `mode`, whatever mode the run has. */
  command(mode: keyof T & string): Core.TaskCommand<Error>
  /** The outputs of that command, as a cache input of another. Implies `command(mode)`. */
  artifact(mode: ArtifactMode<T>): Core.Artifact<Error>
  /** A pipeline of this task and a new one that depends on it. */
  andThen(config: TaskConfig): Pipeline
}

export interface PipelineRunConfig extends RunOptions {
  /** Aborting it stops the run. */
  readonly signal?: AbortSignal | undefined
  /** Stands in for `child_process.spawn`. */
  readonly spawn?: SpawnFunction | undefined
}

export interface Pipeline extends Core.Carries<Error, never> {
  readonly [Core.PipelineTypeId]: ReadonlyArray<Core.Reference>
  /** Never rejects. It resolves once every process is gone and every teardown has ended. */
  run(config?: PipelineRunConfig): Promise<RunResult>
  /** This pipeline as one task of another: a group. */
  toTask(config: PipelineTaskConfig): Task
  /** This pipeline and a new task that depends on it. */
  andThen(config: TaskConfig): Pipeline
}
