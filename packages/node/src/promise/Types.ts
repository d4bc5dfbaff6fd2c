/** The types of the Promise API, under builderman's names. */
import type * as Definition from "@gantry/core/definition/Command.js"
import type { InputResolver } from "@gantry/core/definition/InputResolver.js"
import type * as Core from "@gantry/core/definition/Task.js"
import type { RunOptions } from "@gantry/core/api/Launch.js"
import type { RunResult } from "@gantry/core/events/RunResult.js"
import type { SpawnFunction } from "../process/NodeSpawner.js"
import type { Options as RemoteOptions } from "../remote/Settings.js"

/**
 * Scripts fill in a config step by step and read it back, so these types are writable, and `Own` gives some fields the
 * plain types that builderman has. The functions take the engine's wider, read-only types.
 */
type Writable<T, Own> = { -readonly [K in keyof T as Exclude<K, keyof Own>]: T[K] } & Own

interface Links {
  dependencies?: Array<Task | Core.TaskCommand<Error>> | undefined
  env?: Record<string, string> | undefined
}

/** What a cached command reads and writes. */
export type CommandCacheConfig = Writable<
  Core.CommandCacheConfig,
  { inputs?: Array<string | Artifact | InputResolver> | undefined; outputs?: Array<string> | undefined }
>

/** A command in its long form. */
export type CommandConfig = Writable<Core.CommandConfig, Links & { cache?: CommandCacheConfig | undefined }>

/** What a task does in one mode. */
export type Command = Definition.Runnable | CommandConfig

/** A command for each mode. */
export interface Commands {
  [mode: string]: Command
}

/** What `task` takes. */
export type TaskConfig<T extends Core.Commands = Commands> = Writable<Core.TaskConfig<T>, Links>

/** What `toTask` takes. */
export type PipelineTaskConfig = Writable<Core.GroupConfig, Links>

/** The outputs of one command, as a cache input of another. */
export interface Artifact extends Core.Artifact<Error> {
  readonly task: Task
}

/** The modes whose config has `cache.outputs`; any mode where the config is not known. */
type ArtifactMode<T> = string extends keyof T
  ? string
  : {
      [Mode in keyof T & string]: T[Mode] extends { readonly cache: { readonly outputs: unknown } } ? Mode : never
    }[keyof T & string]

/** A task with the commands `T`. As in builderman, the bare `Task` is `Task<any>`, which every task is assignable to. */
// eslint-disable-next-line @typescript-eslint/no-explicit-any
export interface Task<T extends Core.Commands = any> extends Core.Carries<Error, never> {
  readonly [Core.TaskTypeId]: Core.Definition
  readonly name: string
  /** A dependency on this task's command for `mode`, whatever mode the run has. */
  command(mode: keyof T & string): Core.TaskCommand<Error>
  /** The outputs of that command, as a cache input of another. Implies `command(mode)`. */
  artifact(mode: ArtifactMode<T>): Artifact
  /** A pipeline of this task and a new one that depends on it. */
  andThen(config: Core.TaskConfig): Pipeline
}

/** What `run` takes. */
export interface PipelineRunConfig extends Writable<RunOptions, { excludeTasks?: Set<Task> | undefined }> {
  /** Aborting it stops the run. */
  signal?: AbortSignal | undefined
  /** Stands in for `child_process.spawn`. */
  spawn?: SpawnFunction | undefined
  /** A cache server to share results through. */
  remoteCache?: RemoteOptions<string> | undefined
}

/** Tasks to run, with all that they depend on. */
export interface Pipeline extends Core.Carries<Error, never> {
  readonly [Core.PipelineTypeId]: ReadonlyArray<Core.Reference>
  /** Never rejects. It resolves once every process is gone and every teardown has ended. */
  run(config?: PipelineRunConfig): Promise<RunResult>
  /** This pipeline as one task of another: a group. */
  toTask(config: Core.GroupConfig): Task
  /** This pipeline and a new task that depends on it. */
  andThen(config: Core.TaskConfig): Pipeline
}
