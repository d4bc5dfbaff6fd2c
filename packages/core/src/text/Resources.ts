/**
 * `Effect.acquireRelease` runs each finalizer with the FiberRefs of its acquisition, and a task holds so many things that
 * switching them shows in a profile. A release that is a plain function can read none.
 */
import * as Effect from "effect/Effect"
import * as Scope from "effect/Scope"

export const hold = <A, E>(
  acquire: Effect.Effect<A, E>,
  release: (held: A) => unknown,
): Effect.Effect<A, E, Scope.Scope> =>
  Effect.flatMap(Effect.scope, (scope) =>
    Effect.uninterruptible(
      Effect.flatMap(acquire, (held) =>
        Effect.as(
          Scope.addFinalizer(
            scope,
            Effect.sync(() => release(held)),
          ),
          held,
        ),
      ),
    ),
  )
