/** Carries out what a user's function has returned, so that no promise and no Effect is dropped. */
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Option from "effect/Option"
import { messageOf } from "../text/Text.js"
import { isEffect } from "./Command.js"
import * as Copies from "./Copies.js"

export const isPromise = (value: unknown): value is PromiseLike<unknown> =>
  typeof value === "object" && value !== null && "then" in value && typeof value.then === "function"

const isGenerator = (value: unknown): boolean =>
  /^\[object (Async)?Generator\]$/.test(Object.prototype.toString.call(value))

/** Whether this is work that has yet to be done, and not a result. */
export const isWork = (value: unknown): boolean =>
  (typeof value === "object" || typeof value === "function") &&
  (isPromise(value) || isEffect(value) || Copies.isEffect4(value) || isGenerator(value))

/** An Option and an Either are Effects too, but one that an async function gives is its result. */
export const isAwaitedWork = (value: unknown): boolean =>
  isWork(value) && !Option.isOption(value) && !Either.isEither(value)

export const rejection = (thrown: unknown): Error =>
  thrown instanceof Error ? thrown : new Error(messageOf(thrown), { cause: thrown })

/** Awaits a promise and runs an Effect. Work that cannot be done is a defect that says why. */
export const finish = (value: unknown): Effect.Effect<unknown, unknown, unknown> => {
  if (isEffect(value)) {
    return Copies.bundled
      ? Effect.dieMessage(
          'It returned an Effect, but Effect was loaded only after the run began. Import "effect" at the top of the file.',
        )
      : value
  }
  if (isPromise(value)) {
    return Effect.flatMap(Effect.tryPromise({ try: () => value, catch: rejection }), (result) =>
      isAwaitedWork(result) ? finish(result) : Effect.succeed(result),
    )
  }
  if (Copies.isEffect4(value)) return Effect.dieMessage(`It returned a value of Effect 4. ${Copies.INSTALL_EFFECT_3}`)
  if (isGenerator(value)) return Effect.dieMessage("It returned a generator, which nothing runs. Wrap it in Effect.fn.")
  return Effect.succeed(value)
}

/** A plan forgets what its Effects require. The pipeline's type has seen to it that the run has those services. */
export const unchecked = <A, E>(effect: Effect.Effect<A, E, unknown>): Effect.Effect<A, E> =>
  effect as Effect.Effect<A, E>
