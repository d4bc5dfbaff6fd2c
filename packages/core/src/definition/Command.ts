/** The parts of a command, as its author writes them. The command itself refers to tasks, and so stands in Task.ts. */
import * as Duration from "effect/Duration"
import type * as Effect from "effect/Effect"
import * as Option from "effect/Option"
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

// Brands are tested by symbol, since the value may come from another copy of Effect.
const EffectTypeId = Symbol.for("effect/Effect")
const ScheduleTypeId = Symbol.for("effect/Schedule")

export const hasBrand = (value: unknown, brand: symbol): boolean =>
  (typeof value === "function" || (typeof value === "object" && value !== null)) && brand in value

export const isEffect = (value: unknown): value is Effect.Effect<unknown, unknown, unknown> =>
  hasBrand(value, EffectTypeId)

export const isSchedule = (value: unknown): value is Schedule.Schedule<unknown, unknown, unknown> =>
  hasBrand(value, ScheduleTypeId)
