/** The spans of a run: one for the whole, one for each task and teardown, and inside a task one for each step of the cache. */
import * as Clock from "effect/Clock"
import * as Context from "effect/Context"
import * as DefaultServices from "effect/DefaultServices"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Tracer from "effect/Tracer"
import type { RunResult } from "../events/RunResult.js"
import type { TaskRef } from "../plan/Plan.js"

/** Whether a tracer has been provided. Without one, only an Effect that runs in a span can see it. */
export const recorded: Effect.Effect<boolean> = Effect.tracerWith((tracer) =>
  Effect.succeed(tracer !== Context.get(DefaultServices.liveServices, Tracer.Tracer)),
)

/** The span fails with the run's error. */
export const ofRun = <R>(
  modes: ReadonlyArray<string>,
  run: Effect.Effect<RunResult, never, R>,
): Effect.Effect<RunResult, never, R> =>
  Effect.flatMap(
    Effect.makeSpan("gantry.run", { attributes: { mode: modes.join(" ") }, captureStackTrace: false }),
    (span) =>
      Effect.onExit(Effect.withParentSpan(run, span), (exit) =>
        Effect.map(Clock.currentTimeNanos, (time) =>
          span.end(
            time,
            Exit.flatMap(exit, ({ error }) => (error ? Exit.fail(error) : Exit.void)),
          ),
        ),
      ),
  )

export const optionsOf = ({ label, mode }: TaskRef, parent?: Tracer.Span): Tracer.SpanOptions => ({
  attributes: { task: label, mode },
  captureStackTrace: false,
  parent,
})
