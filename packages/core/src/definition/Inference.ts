/** Reads the errors and requirements of a config's Effects from its type, and finds the fields that it should not have. */
import type * as Effect from "effect/Effect"
import type * as Either from "effect/Either"
import type * as Option from "effect/Option"
import type * as Schedule from "effect/Schedule"
import type * as Scope from "effect/Scope"
import type { SubtaskError } from "./TaskErrors.js"

/** Carries errors and requirements in the types alone; it is never set. */
export interface Carries<out E, out R> {
  readonly "~effects"?: { readonly error: E; readonly context: R }
}

type AnyEffect = Effect.Effect<unknown, unknown, unknown>
type AnyFunction = (...args: never) => unknown
type IsAny<T> = 0 extends 1 & T ? true : false

type Field<T, K extends string> = T extends unknown ? (K extends keyof T ? NonNullable<T[K]> : never) : never
type Item<T> = T extends ReadonlyArray<infer A> ? A : never
type Values<T> = T extends unknown ? T[keyof T] : never

/** An async function's Option or Either is its result, and is not run. */
type Data = Option.Option<unknown> | Either.Either<unknown, unknown>
type AwaitedEffect<T> = IsAny<T> extends true ? never : Extract<Exclude<T, Data>, AnyEffect>
type ReturnedEffect<T> =
  IsAny<T> extends true ? never : T extends AnyEffect ? T : T extends PromiseLike<infer A> ? AwaitedEffect<A> : never

/** The Effect itself, or the one that the function returns. */
type EffectIn<T> = T extends AnyEffect ? T : T extends (...args: never) => infer Out ? ReturnedEffect<Out> : never

/** A function that returns no Effect fails by throwing. */
type Thrown<T> = T extends AnyEffect
  ? never
  : T extends (...args: never) => infer Out
    ? IsAny<Out> extends true
      ? Error
      : [Out] extends [never]
        ? Error
        : Out extends AnyEffect
          ? never
          : Error
    : never

type ErrorIn<T> = T extends Effect.Effect<unknown, infer E, unknown> ? E : never

/** The failure of a subtask passes through its parent. */
type OwnError<E> = E extends SubtaskError<infer Inner> ? Inner : E

type Needs<T> =
  T extends Effect.Effect<unknown, unknown, infer R>
    ? Exclude<R, Scope.Scope>
    : T extends Schedule.Schedule<unknown, never, infer R>
      ? R
      : never

/** A value's config is its own command. */
type CommandOf<C> = Values<Field<C, "commands">> | Extract<C, { readonly run: unknown }>
type Carriers<C> =
  | Item<Field<C, "dependencies">>
  | Item<Field<CommandOf<C>, "dependencies">>
  | Item<Field<Field<CommandOf<C>, "cache">, "inputs">>
type Runs<C> = CommandOf<C> | Field<CommandOf<C>, "run">

/** The Effects whose failure fails the task. */
type Failing<C> = EffectIn<Runs<C> | Field<CommandOf<C>, "readyWhen"> | Values<Field<C | CommandOf<C>, "env">>>

export type CarriedError<T> = Field<Field<T, "~effects">, "error">
export type CarriedContext<T> = Field<Field<T, "~effects">, "context">

/** The errors of a config's own commands and of all that it depends on. Those of a teardown or a probe fail nothing. */
export type ErrorOf<C> = OwnError<ErrorIn<Failing<C>>> | Thrown<Runs<C>> | CarriedError<Carriers<C>>

export type ContextOf<C> =
  | Needs<
      | Failing<C>
      | EffectIn<Field<CommandOf<C>, "teardown">>
      | Field<Field<CommandOf<C>, "readyWhen">, "effect">
      | Field<CommandOf<C>, "retry">
    >
  | CarriedContext<Carriers<C>>

type SuccessOf<T> = T extends Effect.Effect<infer A, unknown, unknown> ? A : T
type AwaitedResult<T> = T extends Data ? T : SuccessOf<T>

/** What an Effect or a function gives. */
export type ResultOf<Run> =
  Run extends Effect.Effect<infer A, unknown, unknown>
    ? A
    : Run extends (...args: never) => infer Out
      ? Out extends PromiseLike<infer A>
        ? AwaitedResult<A>
        : SuccessOf<Out>
      : never

/** Intersected with `T`, it refuses each field that `Known` lacks. */
export type Only<T, Known> = { readonly [K in Exclude<keyof T, keyof Known>]: never }

export type OnlyInCache<T, Cache> = T extends { readonly cache: infer Own extends object }
  ? { readonly cache: Only<Own, Cache> }
  : unknown

type OnlyInCommand<T, Command, Cache> = T extends AnyFunction | AnyEffect
  ? unknown
  : T extends { readonly run: unknown }
    ? Only<T, Command> & OnlyInCache<T, Cache>
    : unknown

export type OnlyInCommands<C, Command, Cache> = C extends { readonly commands: infer All }
  ? { readonly commands: { readonly [Mode in keyof All]: OnlyInCommand<All[Mode], Command, Cache> } }
  : unknown
