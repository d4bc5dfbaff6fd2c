/** What a task does in one mode, as its author writes it. */
import * as Duration from "effect/Duration"
import type * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type * as Schedule from "effect/Schedule"
import type { InputResolver } from "./InputResolver.js"
import type { Artifact, Dependency } from "./Task.js"

/** Milliseconds, or an Effect duration such as `"30 seconds"`. */
export type DurationInput = number | `${number} ${Duration.Unit}` | Duration.Duration

/** A Duration of another copy of Effect, or a string, in milliseconds. */
export const toMillis = (input: unknown): number | undefined =>
  typeof input === "number"
    ? input >= 0
      ? input
      : undefined
    : Option.getOrUndefined(Option.map(Duration.decodeUnknown(input), Duration.toMillis))

/** A variable set to `undefined` is removed from the environment. */
export type Env = Readonly<Record<string, string | undefined>>

/** What an async function gets when it runs as a command or a teardown. */
export interface CommandContext {
  /** Aborts when the command is stopped or times out. */
  readonly signal: AbortSignal
  /** Releases the task's dependents while the function goes on. */
  readonly ready: () => void
  /** Writes one line to the task's output. */
  readonly log: (...parts: ReadonlyArray<unknown>) => void
  readonly cwd: string
  readonly env: Readonly<Record<string, string>>
}

export type CommandFunction = (context: CommandContext) => unknown

/** A command line, a program with its arguments, an async function, or an Effect. */
export type Runnable = string | ReadonlyArray<string> | CommandFunction | Effect.Effect<unknown, unknown, unknown>

export type ReadyWhen =
  /** Sees all of stdout so far, colour codes included. */
  | ((stdout: string) => unknown)
  /** Sees both streams, without colour codes. */
  | RegExp
  | { readonly log: string | RegExp }
  /** Accepts a TCP connection; on either loopback address unless `host` is given. */
  | { readonly port: number; readonly host?: string | undefined }
  /** Answers a GET with a status from 200 to 399. */
  | { readonly http: string }
  /** Exits with 0. */
  | { readonly command: string | ReadonlyArray<string> }
  /** Exists, relative to the task's folder. */
  | { readonly file: string }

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

// Brands are tested by symbol, since the value may come from another copy of Effect.
const EffectTypeId = Symbol.for("effect/Effect")
const ScheduleTypeId = Symbol.for("effect/Schedule")

export const hasBrand = (value: unknown, brand: symbol): boolean =>
  (typeof value === "function" || (typeof value === "object" && value !== null)) && brand in value

export const isEffect = (value: unknown): value is Effect.Effect<unknown, unknown, unknown> =>
  hasBrand(value, EffectTypeId)

export const isSchedule = (value: unknown): value is Schedule.Schedule<unknown, unknown, unknown> =>
  hasBrand(value, ScheduleTypeId)

/** Whether a command is spelled out as an object, and not in its short form. */
export const isConfig = (command: Command): command is CommandConfig =>
  typeof command === "object" && command !== null && !Array.isArray(command) && !isEffect(command)

export const holdsEffects = (command: CommandConfig): boolean =>
  isEffect(command.run) || isEffect(command.teardown) || isSchedule(command.retry)
