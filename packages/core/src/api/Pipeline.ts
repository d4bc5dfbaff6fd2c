/** The `Pipeline` namespace of the Effect API: the ways to run a pipeline. Interrupting any of them cancels the run. */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import type { PipelineError } from "../definition/PipelineError.js"
import type { Pipeline } from "../definition/Task.js"
import { EventStream } from "../run/EventStream.js"
import * as Launch from "./Launch.js"
import { describePlan } from "../events/PlannedTasks.js"
import type { PlannedTask, RunEvent } from "../events/RunEvent.js"
import type { PipelineStats } from "../definition/Stats.js"
import type { RunResult } from "../events/RunResult.js"
import { Files } from "../services/Files.js"
import { Host } from "../services/Host.js"
import type { Platform } from "../services/Platform.js"
import type { Watcher } from "../services/Watcher.js"
import * as Source from "../watch/Source.js"
import * as Watch from "../watch/Watch.js"

export { pipeline as make } from "../definition/Define.js"
export { isPipeline } from "../definition/Task.js"
export type { GroupConfig, Pipeline } from "../definition/Task.js"
export type { RunOptions } from "./Launch.js"

/** A running pipeline whose tasks are all ready or done. */
export interface Handle<E = never> {
  /** Ends when no task runs any more, and fails if a service crashes. */
  readonly await: Effect.Effect<PipelineStats, PipelineError<E>>
  /** The run's events from its start. Of output written before the Stream is run, it has the last megabyte. */
  readonly events: Stream.Stream<RunEvent<E>>
}

export interface PlanSummary {
  readonly modes: ReadonlyArray<string>
  readonly tasks: ReadonlyArray<PlannedTask>
  readonly warnings: ReadonlyArray<string>
}

// A plan forgets the types of its Effects. The pipeline's type still knows them, and these two put them back.
const typedResult = <E>(result: RunResult): RunResult<E> => result as RunResult<E>
const typedEvents = <E, R>(events: Stream.Stream<RunEvent, never, R>): Stream.Stream<RunEvent<E>, never, R> =>
  events as Stream.Stream<RunEvent<E>, never, R>

const statsOf = <E>(result: RunResult<E>): Effect.Effect<PipelineStats, PipelineError<E>> =>
  result.ok ? Effect.succeed(result.stats) : Effect.fail(result.error)

/** Runs the pipeline and never fails: a failure is in the result. */
export const result = <E = never, R = never>(
  pipeline: Pipeline<E, R> | Launch.Plannable,
  options: Launch.RunOptions = {},
): Effect.Effect<RunResult<E>, never, R | Platform> =>
  Effect.scoped(Effect.flatMap(Launch.start(pipeline, options), (run) => Effect.map(run.result, typedResult<E>)))

/** Runs the pipeline. It ends once every process is gone and every teardown has ended. */
export const run = <E = never, R = never>(
  pipeline: Pipeline<E, R> | Launch.Plannable,
  options?: Launch.RunOptions,
): Effect.Effect<PipelineStats, PipelineError<E>, R | Platform> => Effect.flatMap(result(pipeline, options), statsOf)

/** Runs the pipeline and gives its events, the last of which holds the result. Leaving the Stream cancels the run. */
export const stream = <E = never, R = never>(
  pipeline: Pipeline<E, R> | Launch.Plannable,
  options: Launch.RunOptions = {},
): Stream.Stream<RunEvent<E>, never, R | Platform> =>
  Effect.gen(function* () {
    const eventStream = new EventStream(false)
    const events = yield* eventStream.subscribe
    yield* Launch.start(pipeline, options, { observers: [eventStream] })
    yield* Effect.addFinalizer(() => eventStream.abandon)
    return events
  }).pipe(Stream.unwrapScoped, typedEvents<E, Platform>)

/** Starts the pipeline and waits until every task is ready or done. Closing the Scope stops it and tears it down. */
export const start = <E = never, R = never>(
  pipeline: Pipeline<E, R> | Launch.Plannable,
  options: Launch.RunOptions = {},
): Effect.Effect<Handle<E>, PipelineError<E>, R | Platform | Scope.Scope> =>
  Effect.gen(function* () {
    const eventStream = new EventStream(true)
    const started = yield* Launch.start(pipeline, options, { observers: [eventStream], hold: true })
    yield* statsOf(typedResult<E>(yield* started.satisfied))
    return {
      await: Effect.flatMap(started.finished, (ended) => statsOf(typedResult<E>(ended))),
      events: typedEvents<E, never>(Stream.unwrapScoped(eventStream.subscribe)),
    }
  })

/**
 * Runs the pipeline, and then reruns what each change to its files outdates, until it is interrupted. A task's failure
 * is an event and ends nothing. It fails only if it cannot plan or watch at the start, or if a callback throws.
 */
export const watch = <E = never, R = never>(
  pipeline: Pipeline<E, R> | Launch.Plannable,
  options: Launch.RunOptions = {},
): Effect.Effect<never, PipelineError<E>, R | Platform | Watcher> =>
  Effect.gen(function* () {
    const [host, files] = yield* Effect.all([Host, Files])
    const source = Launch.isPlannable(pipeline)
      ? Source.ofWorkspace(
          files,
          Effect.flatMap(pipeline[Launch.PlannableTypeId].reload, (fresh) => Launch.planAny(fresh, options, host)),
        )
      : undefined
    const started = yield* Launch.start(pipeline, options, {}, (plan, how) => Watch.start(plan, how, source))
    yield* statsOf(typedResult<E>(yield* started.result))
    return yield* Effect.interrupt
  }).pipe(Effect.scoped)

/** Checks the pipeline and tells what a run would consist of. It runs nothing. */
export const plan = <E = never, R = never>(
  pipeline: Pipeline<E, R> | Launch.Plannable,
  options: Launch.RunOptions = {},
): Effect.Effect<PlanSummary, PipelineError, Host> =>
  Effect.flatMap(Host, (host) =>
    Effect.map(Launch.planAny(pipeline, options, host), (planned) => ({
      modes: planned.modes,
      tasks: describePlan(planned),
      warnings: planned.warnings.map(({ message, task }) => (task ? `[${task.label}] ${message}` : message)),
    })),
  )
