/**
 * Runs long stretches of synchronous file work as an Effect. Synchronous calls are several times cheaper than
 * asynchronous ones, so the work is a generator that yields between its steps, and the event loop gets a turn whenever
 * it has waited a few milliseconds. Interruption ends the generator, which runs its `finally` blocks.
 */
import * as Effect from "effect/Effect"

export type Steps<A> = Generator<void, A, void>

const SLICE_MS = 15

export const yieldToEventLoop: Effect.Effect<void> = Effect.async(
  (resume) => void setImmediate(() => resume(Effect.void)),
)

export const run = <A, E>(start: () => Steps<A>, onThrow: (thrown: unknown) => E): Effect.Effect<A, E> =>
  Effect.suspend(() => {
    const steps: Generator<void, A | undefined, void> = start()
    const slice = (): Effect.Effect<A, E> => {
      const deadline = Date.now() + SLICE_MS
      try {
        do {
          const step = steps.next()
          if (step.done) return Effect.succeed(step.value as A)
        } while (Date.now() < deadline)
      } catch (thrown) {
        return Effect.fail(onThrow(thrown))
      }
      return Effect.flatMap(yieldToEventLoop, slice)
    }
    return Effect.onInterrupt(Effect.suspend(slice), () => Effect.sync(() => steps.return(undefined)))
  })
