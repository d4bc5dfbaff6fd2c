/** The parts of a command, as its author writes them. The command itself refers to tasks, and so stands in Task.ts. */
import * as Duration from "effect/Duration"
import type * as Effect from "effect/Effect"
import * as Option from "effect/Option"
import type * as Redacted from "effect/Redacted"
import type * as Schedule from "effect/Schedule"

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

/** Such a variable reaches the command whole, and stands as `<redacted>` in all that Gantry shows or keeps. */
export type SecretEnv = Readonly<Record<string, string | Redacted.Redacted<string> | undefined>>

/** What an Effect or a Config in `env` may give. */
export type EnvValue = string | number | boolean | Redacted.Redacted<string> | undefined

/** A task's variables. An Effect or a Config among them is run when the task's turn comes. */
export type EnvConfig = Readonly<Record<string, SecretEnv[string] | Effect.Effect<EnvValue, unknown, unknown>>>

/** What a function gets when it runs as a command or a teardown. */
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

/** A promise that it returns is awaited, and an Effect is run. */
export type CommandFunction = (context: CommandContext) => unknown

/** A `Command` of `@effect/platform`, by its shape, since Gantry does not depend on that package. */
export type PlatformCommand =
  | {
      readonly _tag: "StandardCommand"
      readonly command: string
      readonly args: ReadonlyArray<string>
      readonly env: Iterable<readonly [string, string]>
      readonly extendEnv?: boolean
      readonly cwd: Option.Option<string>
      readonly shell: boolean | string
      readonly stdin: unknown
      readonly stdout: unknown
      readonly stderr: unknown
      readonly uid: Option.Option<number>
      readonly gid: Option.Option<number>
    }
  | { readonly _tag: "PipedCommand"; readonly left: PlatformCommand; readonly right: PlatformCommand }

/** A command line, a program with its arguments, or a `Command` of `@effect/platform`. */
export type ProcessCommand = string | ReadonlyArray<string> | PlatformCommand

/** A process, a function or an Effect. */
export type Runnable = ProcessCommand | CommandFunction | Effect.Effect<unknown, unknown, unknown>

/** What makes a service ready, and so lets its dependents start. */
export type ReadyWhen =
  /** Sees all of stdout so far, colour codes included. It may answer through a promise or an Effect. */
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
  /** Gives `true`. A failure means "not yet". */
  | { readonly effect: Effect.Effect<boolean, unknown, unknown> }

// Brands are tested by symbol, since the value may come from another copy of Effect.
const EffectTypeId = Symbol.for("effect/Effect")
const ScheduleTypeId = Symbol.for("effect/Schedule")
const RedactedTypeId = Symbol.for("effect/Redacted")
const PlatformCommandTypeId = Symbol.for("@effect/platform/Command")

export const hasBrand = (value: unknown, brand: symbol | string): boolean =>
  (typeof value === "function" || (typeof value === "object" && value !== null)) && brand in value

export const isEffect = (value: unknown): value is Effect.Effect<unknown, unknown, unknown> =>
  hasBrand(value, EffectTypeId)

export const isSchedule = (value: unknown): value is Schedule.Schedule<unknown, unknown, unknown> =>
  hasBrand(value, ScheduleTypeId)

export const isRedacted = (value: unknown): value is Redacted.Redacted<unknown> => hasBrand(value, RedactedTypeId)

export const isPlatformCommand = (value: unknown): value is PlatformCommand => hasBrand(value, PlatformCommandTypeId)
