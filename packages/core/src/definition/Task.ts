/** The types of tasks and pipelines, and the immutable definitions behind their brands. */
import type * as Effect from "effect/Effect"
import type * as Layer from "effect/Layer"
import type { Pipeable } from "effect/Pipeable"
import type * as Schedule from "effect/Schedule"
import type * as Schema from "effect/Schema"
import {
  type CommandFunction,
  type DurationInput,
  type EnvConfig,
  hasBrand,
  isEffect,
  isPlatformCommand,
  type ReadyWhen,
  type Runnable,
} from "./Command.js"
import { isEffect4 } from "./Copies.js"
import type { Carries, ContextOf, ErrorOf, Only, OnlyInCommands } from "./Inference.js"
import type { InputResolver } from "./InputResolver.js"

export type { Carries }

// Registry symbols, so that the bundled and the unbundled engine read each other's values.
export const TaskTypeId: unique symbol = Symbol.for("gantry/Task")
export const TaskCommandTypeId: unique symbol = Symbol.for("gantry/TaskCommand")
export const ArtifactTypeId: unique symbol = Symbol.for("gantry/Artifact")
export const PipelineTypeId: unique symbol = Symbol.for("gantry/Pipeline")
export const LastTypeId: unique symbol = Symbol.for("gantry/Pipeline/last")
export const LayersTypeId: unique symbol = Symbol.for("gantry/Layers")

export type AnyLayer = Layer.Layer<never, unknown, unknown>

/** Providing a Layer leaves the definition as it is, so that the task is still the same one. */
export interface Provided {
  /** Innermost first. */
  readonly [LayersTypeId]?: ReadonlyArray<AnyLayer> | undefined
}

/** A config in which a field that Gantry does not know is a type error. */
export type CheckedTaskConfig<C> = C &
  NoInfer<Only<C, TaskConfig> & OnlyInCommands<C, CommandConfig, CommandCacheConfig>>

/** A task whose Effects, and those of its dependencies, fail with `E` and require `R`. */
export interface Task<out E = never, out R = never> extends Carries<E, R>, Provided, Pipeable {
  readonly [TaskTypeId]: Definition
  readonly name: string
  /** A dependency on this task's command for `mode`, whatever mode the run has. */
  command(mode: string): TaskCommand<E, R>
  /** The outputs of that command, as a cache input of another. Implies `command(mode)`. */
  artifact(mode: string): Artifact<E, R>
  /** A pipeline of this task and a new one that depends on it. */
  andThen<C extends TaskConfig>(config: CheckedTaskConfig<C>): Pipeline<E | ErrorOf<C>, R | ContextOf<C>>
}

/** A task whose result, an `A`, its dependents read with `Task.get`. */
export interface ValueTask<out A, out E = never, out R = never> extends Task<E, R> {
  /** In the types alone; it is never set. */
  readonly "~value": { readonly value: A }
}

/** One mode of a task, as a dependency. */
export interface TaskCommand<out E = never, out R = never> extends Carries<E, R>, Provided {
  readonly [TaskCommandTypeId]: Definition
  readonly mode: string
}

/** The outputs of one command, as a cache input of another. */
export interface Artifact<out E = never, out R = never> extends Carries<E, R>, Provided {
  readonly [ArtifactTypeId]: Definition
  readonly task: { readonly name: string }
  readonly command: string
}

/** A task of either API, or one mode of it. */
export type Dependency<E = never, R = never> =
  (Carries<E, R> & { readonly [TaskTypeId]: Definition }) | TaskCommand<E, R>

/** Tasks to run, with all that they depend on. */
export interface Pipeline<out E = never, out R = never> extends Carries<E, R>, Pipeable {
  readonly [PipelineTypeId]: ReadonlyArray<Reference>
  /** Those that `andThen` depends on. */
  readonly [LastTypeId]?: ReadonlyArray<Reference>
  /** This pipeline as one task of another: a group. */
  toTask<C extends GroupConfig>(config: C & NoInfer<Only<C, GroupConfig>>): Task<E | ErrorOf<C>, R | ContextOf<C>>
  /** This pipeline and a new task that depends on all that it lists. */
  andThen<C extends TaskConfig>(config: CheckedTaskConfig<C>): Pipeline<E | ErrorOf<C>, R | ContextOf<C>>
}

/** What a cached command reads and writes. */
export interface CommandCacheConfig {
  /** Files, folders and globs relative to the task's folder (`!` excludes), artifacts and resolvers. */
  readonly inputs?: ReadonlyArray<string | Artifact<unknown, unknown> | InputResolver> | undefined
  readonly outputs?: ReadonlyArray<string> | undefined
  /** Inherited variables to hash. `*` is a wildcard and `!` excludes. */
  readonly env?: ReadonlyArray<string> | undefined
  /** Any string to hash. Required for a function or an Effect, whose code the cache cannot see. */
  readonly version?: string | undefined
  /** Hash the operating system and the CPU architecture. */
  readonly platform?: boolean | undefined
  /** With `false`, the command is skipped while its outputs are in place, and they are never written. */
  readonly restore?: boolean | undefined
  /** Remove what earlier runs wrote before running. */
  readonly clean?: boolean | undefined
}

/** A command in its long form. */
export interface CommandConfig {
  readonly run: Runnable
  /** By default a string runs in the shell only if it has shell syntax. */
  readonly shell?: boolean | undefined
  readonly dependencies?: ReadonlyArray<Dependency<unknown, unknown>> | undefined
  readonly env?: EnvConfig | undefined
  /** Dotenv files. A later file wins over an earlier one, and every `env` wins over them. */
  readonly envFile?: string | ReadonlyArray<string> | undefined
  readonly readyWhen?: ReadyWhen | undefined
  readonly readyTimeout?: DurationInput | undefined
  readonly completedTimeout?: DurationInput | undefined
  /** A service with nothing to wait for: ready once started. */
  readonly persistent?: boolean | undefined
  /** Stop this service, as a success, once all that depends on it has finished and been torn down. */
  readonly stopWhenUnused?: boolean | undefined
  /** In a watch, restart this service once its dependencies have rebuilt. Other services stay up. */
  readonly interruptible?: boolean | undefined
  readonly teardown?: Runnable | undefined
  /** 60 seconds by default. */
  readonly teardownTimeout?: DurationInput | undefined
  /** `SIGTERM` by default. */
  readonly stopSignal?: string | undefined
  /** The time from `stopSignal` to `SIGKILL`, 5 seconds by default. */
  readonly stopTimeout?: DurationInput | undefined
  /**
   * How many more times to try after a failure, or a Schedule. Its input is the error that the Effect or function failed
   * with, and the `PipelineError` where there is none.
   */
  readonly retry?: number | Schedule.Schedule<unknown, never, unknown> | undefined
  /** Units of named pools to hold while running. */
  readonly resources?: Readonly<Record<string, number>> | undefined
  /** Give this command the terminal's input. */
  readonly interactive?: boolean | undefined
  readonly cache?: CommandCacheConfig | undefined
}

/** What a task does in one mode. */
export type Command = Runnable | CommandConfig

/** A command for each mode. */
export type Commands = { readonly [mode: string]: Command }

/** What `Task.make` takes. */
export interface TaskConfig<C extends Commands = Commands> {
  readonly name: string
  readonly commands: C
  /** Relative to the run's root folder. */
  readonly cwd?: string | undefined
  /** These hold in every mode. */
  readonly dependencies?: ReadonlyArray<Dependency<unknown, unknown>> | undefined
  /** Exempts the task from `strict`. */
  readonly allowSkip?: boolean | undefined
  readonly env?: EnvConfig | undefined
}

/** What `Task.value` takes. The fields mean what they mean in a task and in a command. */
export interface ValueConfig
  extends
    Pick<TaskConfig, "name" | "cwd" | "dependencies" | "env">,
    Pick<
      CommandConfig,
      "envFile" | "completedTimeout" | "teardown" | "teardownTimeout" | "retry" | "resources" | "cache"
    > {
  readonly run: Effect.Effect<unknown, unknown, unknown> | CommandFunction
  /** Encodes the value as JSON, for the task's own cache entry and for the keys of cached dependents. */
  readonly schema?: Schema.Schema.AnyNoContext | undefined
}

/** What `toTask` takes. */
export interface GroupConfig {
  readonly name: string
  readonly dependencies?: ReadonlyArray<Dependency<unknown, unknown>> | undefined
  readonly env?: EnvConfig | undefined
  /** A limit for the members, beside the run's. A function gets the mode. */
  readonly maxConcurrency?: number | ((mode: string) => number) | undefined
}

/** A task, in a named mode or in the mode of whoever refers to it. */
export interface Reference {
  readonly task: Definition
  readonly mode?: string | undefined
  /** For the task and all that it depends on; innermost first. */
  readonly layers?: ReadonlyArray<AnyLayer> | undefined
}

/** A value's Schema, as the engine needs it. Each fails with what is wrong, in words. */
export interface Codec {
  readonly encode: (value: unknown) => Effect.Effect<unknown, string>
  readonly decode: (encoded: unknown) => Effect.Effect<unknown, string>
}

interface Common {
  readonly id: string
  readonly name: string
  readonly dependencies: ReadonlyArray<Reference>
}

export interface PlainDefinition extends Common {
  readonly _tag: "Plain"
  /** Unchecked until a plan needs it, so that a flaw in one mode leaves the others working. */
  readonly config: TaskConfig
  readonly commands: ReadonlyMap<string, CommandConfig>
  /** Present for a value task, which names no mode and has this command in every one. */
  readonly value?: {
    readonly command: CommandConfig
    readonly codec: Codec | undefined
    /** Nothing that it depends on varies with the mode, so one result serves all the modes of a run. */
    readonly once: boolean
  }
}

export interface GroupDefinition extends Common {
  readonly _tag: "Group"
  readonly config: GroupConfig
  readonly members: ReadonlyArray<Reference>
}

export type Definition = PlainDefinition | GroupDefinition

export const commandIn = (task: Definition, mode: string): CommandConfig | undefined =>
  task._tag === "Plain" ? (task.value?.command ?? task.commands.get(mode)) : undefined

export const runsOnce = (task: Definition): boolean => task._tag === "Plain" && task.value?.once === true

/** Whether this is a task, of either API. */
export const isTask = (value: unknown): value is Task<unknown, unknown> => hasBrand(value, TaskTypeId)

export const isTaskCommand = (value: unknown): value is TaskCommand => hasBrand(value, TaskCommandTypeId)

export const isArtifact = (value: unknown): value is Artifact => hasBrand(value, ArtifactTypeId)

/** Whether this is a pipeline, of either API. */
export const isPipeline = (value: unknown): value is Pipeline<unknown, unknown> => hasBrand(value, PipelineTypeId)

export const referenceOf = (value: unknown): Reference | undefined =>
  isTask(value)
    ? { task: value[TaskTypeId], layers: value[LayersTypeId] }
    : isTaskCommand(value)
      ? { task: value[TaskCommandTypeId], mode: value.mode, layers: value[LayersTypeId] }
      : undefined

/** What a pipeline lists. A task stands for a pipeline of itself. */
export const listedIn = (value: unknown): ReadonlyArray<Reference> | undefined => {
  if (isPipeline(value)) return value[PipelineTypeId]
  const reference = referenceOf(value)
  return reference && [reference]
}

/** Whether a command is spelled out as an object, and not in its short form. */
export const isConfig = (command: Command): command is CommandConfig =>
  typeof command === "object" &&
  command !== null &&
  !(Array.isArray(command) || isEffect(command) || isPlatformCommand(command) || isEffect4(command))
