/** The types of tasks and pipelines, and the immutable definitions behind their brands. */
import type * as Effect from "effect/Effect"
import type * as Schedule from "effect/Schedule"
import type * as Scope from "effect/Scope"
import {
  type CommandFunction,
  type DurationInput,
  type Env,
  hasBrand,
  isEffect,
  isSchedule,
  type ReadyWhen,
  type Runnable,
} from "./Command.js"
import type { InputResolver } from "./InputResolver.js"

// Registry symbols, so that the bundled and the unbundled engine read each other's values.
export const TaskTypeId: unique symbol = Symbol.for("gantry/Task")
export const TaskCommandTypeId: unique symbol = Symbol.for("gantry/TaskCommand")
export const ArtifactTypeId: unique symbol = Symbol.for("gantry/Artifact")
export const PipelineTypeId: unique symbol = Symbol.for("gantry/Pipeline")

/** Carries errors and requirements in the types alone; it is never set. */
export interface Carries<out E, out R> {
  readonly "~effects"?: { readonly error: E; readonly context: R }
}

export interface Task<out E = never, out R = never> extends Carries<E, R> {
  readonly [TaskTypeId]: Definition
  readonly name: string
  /** A dependency on this task's command for `mode`, whatever mode the run has. */
  command(mode: string): TaskCommand<E, R>
  /** The outputs of that command, as a cache input of another. Implies `command(mode)`. */
  artifact(mode: string): Artifact<E, R>
  /** A pipeline of this task and a new one that depends on it. */
  andThen<C extends TaskConfig>(config: C): Pipeline<E | ErrorOf<C>, R | ContextOf<C>>
}

export interface TaskCommand<out E = never, out R = never> extends Carries<E, R> {
  readonly [TaskCommandTypeId]: Definition
  readonly mode: string
}

export interface Artifact<out E = never, out R = never> extends Carries<E, R> {
  readonly [ArtifactTypeId]: Definition
  readonly task: { readonly name: string }
  readonly command: string
}

export type Dependency<E = never, R = never> =
  (Carries<E, R> & { readonly [TaskTypeId]: Definition }) | TaskCommand<E, R>

export interface Pipeline<out E = never, out R = never> extends Carries<E, R> {
  readonly [PipelineTypeId]: ReadonlyArray<Reference>
  /** This pipeline as one task of another: a group. */
  toTask<C extends GroupConfig>(config: C): Task<E | ErrorOf<C>, R | ContextOf<C>>
  /** This pipeline and a new task that depends on all that it lists. */
  andThen<C extends TaskConfig>(config: C): Pipeline<E | ErrorOf<C>, R | ContextOf<C>>
}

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

export interface CommandConfig {
  readonly run: Runnable
  /** By default a string runs in the shell only if it has shell syntax. */
  readonly shell?: boolean | undefined
  readonly dependencies?: ReadonlyArray<Dependency<unknown, unknown>> | undefined
  readonly env?: Env | undefined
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
  /** How many more times to try after a failure, or a Schedule whose input is the `PipelineError`. */
  readonly retry?: number | Schedule.Schedule<unknown, never, unknown> | undefined
  /** Units of named pools to hold while running. */
  readonly resources?: Readonly<Record<string, number>> | undefined
  /** Give this command the terminal's input. */
  readonly interactive?: boolean | undefined
  readonly cache?: CommandCacheConfig | undefined
}

export type Command = Runnable | CommandConfig

export type Commands = { readonly [mode: string]: Command }

export interface TaskConfig<C extends Commands = Commands> {
  readonly name: string
  readonly commands: C
  /** Relative to the run's root folder. */
  readonly cwd?: string | undefined
  /** These hold in every mode. */
  readonly dependencies?: ReadonlyArray<Dependency<unknown, unknown>> | undefined
  /** Exempts the task from `strict`. */
  readonly allowSkip?: boolean | undefined
  readonly env?: Env | undefined
}

export interface GroupConfig {
  readonly name: string
  readonly dependencies?: ReadonlyArray<Dependency<unknown, unknown>> | undefined
  readonly env?: Env | undefined
  /** A limit for the members, beside the run's. A function gets the mode. */
  readonly maxConcurrency?: number | ((mode: string) => number) | undefined
}

type Field<T, K extends string> = T extends unknown ? (K extends keyof T ? NonNullable<T[K]> : never) : never
type Item<T> = T extends ReadonlyArray<infer A> ? A : never
type CommandOf<C> = Field<C, "commands">[keyof Field<C, "commands">]
type Carriers<C> =
  | Item<Field<C, "dependencies">>
  | Item<Field<CommandOf<C>, "dependencies">>
  | Item<Field<Field<CommandOf<C>, "cache">, "inputs">>
type Runs<C> = CommandOf<C> | Field<CommandOf<C>, "run">
type RunError<T> = T extends Effect.Effect<unknown, infer E, unknown> ? E : T extends CommandFunction ? Error : never
type Needs<T> =
  T extends Effect.Effect<unknown, unknown, infer R>
    ? Exclude<R, Scope.Scope>
    : T extends Schedule.Schedule<unknown, never, infer R>
      ? R
      : never

export type CarriedError<T> = Field<Field<T, "~effects">, "error">
export type CarriedContext<T> = Field<Field<T, "~effects">, "context">

/** The errors of a config's own commands and of all that it depends on. A teardown's errors fail nothing. */
export type ErrorOf<C> = RunError<Runs<C>> | CarriedError<Carriers<C>>

export type ContextOf<C> =
  Needs<Runs<C> | Field<CommandOf<C>, "teardown"> | Field<CommandOf<C>, "retry">> | CarriedContext<Carriers<C>>

/** A task, in a named mode or in the mode of whoever refers to it. */
export interface Reference {
  readonly task: Definition
  readonly mode?: string | undefined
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
}

export interface GroupDefinition extends Common {
  readonly _tag: "Group"
  readonly config: GroupConfig
  readonly members: ReadonlyArray<Reference>
}

export type Definition = PlainDefinition | GroupDefinition

export const isTask = (value: unknown): value is Task<unknown, unknown> => hasBrand(value, TaskTypeId)

export const isTaskCommand = (value: unknown): value is TaskCommand => hasBrand(value, TaskCommandTypeId)

export const isArtifact = (value: unknown): value is Artifact => hasBrand(value, ArtifactTypeId)

export const isPipeline = (value: unknown): value is Pipeline<unknown, unknown> => hasBrand(value, PipelineTypeId)

export const referenceOf = (value: unknown): Reference | undefined =>
  isTask(value)
    ? { task: value[TaskTypeId] }
    : isTaskCommand(value)
      ? { task: value[TaskCommandTypeId], mode: value.mode }
      : undefined

/** Whether a command is spelled out as an object, and not in its short form. */
export const isConfig = (command: Command): command is CommandConfig =>
  typeof command === "object" && command !== null && !Array.isArray(command) && !isEffect(command)

export const holdsEffects = (command: CommandConfig): boolean =>
  isEffect(command.run) || isEffect(command.teardown) || isSchedule(command.retry)
