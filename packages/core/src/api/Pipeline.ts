/** The `Pipeline` namespace of the Effect API: the ways to run a pipeline. Interrupting any of them cancels the run. */
import * as Effect from "effect/Effect"
import * as FiberRef from "effect/FiberRef"
import { dual } from "effect/Function"
import * as Layer from "effect/Layer"
import { isTagged } from "effect/Predicate"
import type * as Scope from "effect/Scope"
import * as Stream from "effect/Stream"
import * as Define from "../definition/Define.js"
import type { CarriedContext, CarriedError, Only } from "../definition/Inference.js"
import { PipelineError } from "../definition/PipelineError.js"
import { type Dependency, listedIn, type Pipeline } from "../definition/Task.js"
import { guardEffect, guardLayer, guardStream } from "./Effect4.js"
import * as MetricsCollector from "./MetricsCollector.js"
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
import * as WatchSource from "../watch/Source.js"
import * as Watch from "../watch/Watch.js"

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

/** What a run would consist of. */
export interface PlanSummary {
  readonly modes: ReadonlyArray<string>
  readonly tasks: ReadonlyArray<PlannedTask>
  readonly warnings: ReadonlyArray<string>
}

const statsOf = <E>(result: RunResult<E>): Effect.Effect<PipelineStats, PipelineError<E>> =>
  result.ok ? Effect.succeed(result.stats) : Effect.fail(result.error)

/** What the runners take: a pipeline, one task, or a workspace. */
export type Source<E = never, R = never> = Pipeline<E, R> | Dependency<E, R> | Launch.Plannable

type Options<R = unknown> = Launch.RunOptions<R>

interface Outcomes<E, R> {
  run: Effect.Effect<PipelineStats, PipelineError<E>, R | Platform>
  result: Effect.Effect<RunResult<E>, never, R | Platform>
  stream: Stream.Stream<RunEvent<E>, never, R | Platform>
  start: Effect.Effect<Handle<E>, PipelineError<E>, R | Platform | Scope.Scope>
  layer: Layer.Layer<never, PipelineError<E>, R | Platform>
  watch: Effect.Effect<never, PipelineError<E>, R | Platform | Watcher>
  plan: Effect.Effect<PlanSummary, PipelineError, Host>
}

type Kind = keyof Outcomes<never, never>

/**
 * Takes a source and options, or only options, and then gives a function of the source. It has one signature, since
 * TypeScript loses `E` and `R` when a function with overloads is passed as it is, as in `pipe(pipeline, Pipeline.run)`.
 */
export type Runner<K extends Kind> = <E = never, R = never, R2 = never, First = unknown>(
  first: First & (Source<E, R> | (Options<R2> & NoInfer<Only<First, Options>>)),
  options?: Options<R2>,
) => [unknown extends First ? never : First] extends [Source<unknown, unknown>]
  ? Outcomes<E, R | R2>[K]
  : <E = never, R = never>(source: Source<E, R>) => Outcomes<E, R | R2>[K]

/** What is neither options nor missing goes to the run, which says what is wrong with it. */
const isDataFirst = (args: IArguments): boolean => {
  const [first] = args
  if (args.length !== 1) return args.length > 1
  return (
    first !== undefined &&
    (typeof first !== "object" || Array.isArray(first) || listedIn(first) !== undefined || Launch.isPlannable(first))
  )
}

/** Gives the function its data-last form. The signature of each runner knows the types that a plan forgets. */
const runner = <K extends Kind>(
  body: (source: Source<unknown, unknown>, options: Options) => Outcomes<unknown, never>[K],
): Runner<K> => {
  const both: unknown = dual(isDataFirst, (source: Source<unknown, unknown>, options?: Options) =>
    body(source, options ?? {}),
  )
  return both as Runner<K>
}

/** A run of this API is counted in the Metrics. */
const launch: typeof Launch.start = (source, options, extra, begin) =>
  Effect.flatMap(FiberRef.get(FiberRef.currentMetricLabels), (labels) =>
    Launch.start(
      source,
      options,
      { ...extra, observers: [MetricsCollector.make(labels), ...(extra?.observers ?? [])] },
      begin,
    ),
  )

const resultOf = (source: unknown, options: Options): Effect.Effect<RunResult, never, Platform> =>
  Effect.scoped(Effect.flatMap(launch(source, options), (run) => run.result))

const hold = (
  source: unknown,
  options: Options,
): Effect.Effect<Handle<unknown>, PipelineError<unknown>, Platform | Scope.Scope> =>
  Effect.gen(function* () {
    const eventStream = new EventStream(true)
    const started = yield* launch(source, options, { observers: [eventStream], hold: true })
    yield* Effect.flatMap(started.satisfied, statsOf)
    return { await: Effect.flatMap(started.finished, statsOf), events: Stream.unwrapScoped(eventStream.subscribe) }
  })

/** Lists the tasks to run. What they depend on is pulled in. */
export const make: <T extends ReadonlyArray<Dependency<unknown, unknown>>>(
  tasks: T,
) => Pipeline<CarriedError<T[number]>, CarriedContext<T[number]>> = Define.pipeline

/**
 * Runs the pipeline. It ends once every process is gone and every teardown has ended.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Pipeline, Task } from "gantry/core"
 * import { NodeGantry } from "gantry/node"
 *
 * const build = Task.make({ name: "build", commands: { build: "tsc" } })
 *
 * const main = build.pipe(Pipeline.run({ command: "build" }), Effect.provide(NodeGantry.layer))
 * ```
 */
export const run: Runner<"run"> = runner<"run">((source, options) =>
  guardEffect(Effect.flatMap(resultOf(source, options), statsOf)),
)

/** Runs the pipeline and never fails: a failure is in the result. */
export const result: Runner<"result"> = runner<"result">((source, options) => guardEffect(resultOf(source, options)))

/**
 * Runs the pipeline and gives its events, the last of which holds the result. Leaving the Stream cancels the run.
 *
 * @example
 * ```ts
 * import { Effect, Stream } from "effect"
 * import { Pipeline, Task } from "gantry/core"
 *
 * const logStarts = Pipeline.stream(Task.make({ name: "web", commands: { dev: "vite" } })).pipe(
 *   Stream.runForEach((event) => (event._tag === "TaskStarted" ? Effect.log(event.task.label) : Effect.void)),
 * )
 * ```
 */
export const stream: Runner<"stream"> = runner<"stream">((source, options) =>
  Effect.gen(function* () {
    const eventStream = new EventStream(false)
    const events = yield* eventStream.subscribe
    yield* launch(source, options, { observers: [eventStream] })
    yield* Effect.addFinalizer(() => eventStream.abandon)
    return events
  }).pipe(Stream.unwrapScoped, guardStream),
)

/** Starts the pipeline and waits until every task is ready or done. Closing the Scope stops it and tears it down. */
export const start: Runner<"start"> = runner<"start">((source, options) => guardEffect(hold(source, options)))

/**
 * `start` as a Layer, for an application or an `it.layer` fixture. A service that crashes later is logged as an error.
 *
 * @example
 * ```ts
 * import { Layer } from "effect"
 * import { Pipeline, Task } from "gantry/core"
 * import { NodeGantry } from "gantry/node"
 *
 * const redis = Task.make({
 *   name: "redis",
 *   commands: { dev: { run: "redis-server --port 6400", readyWhen: { port: 6400 } } },
 * })
 *
 * const RedisServer = Pipeline.layer(redis, { command: "dev" }).pipe(Layer.provide(NodeGantry.layer))
 * ```
 */
export const layer: Runner<"layer"> = runner<"layer">((source, options) =>
  Effect.flatMap(hold(source, options), (handle) =>
    Effect.forkScoped(Effect.interruptible(Effect.catchAll(handle.await, ({ message }) => Effect.logError(message)))),
  ).pipe(Layer.scopedDiscard, guardLayer),
)

/**
 * Runs the pipeline, and then reruns what each change to its files outdates, until it is interrupted. A task's failure
 * is an event and ends nothing. It fails only if it cannot plan or watch at the start, or if a callback throws.
 */
export const watch: Runner<"watch"> = runner<"watch">((source, options) =>
  Effect.gen(function* () {
    const [host, files] = yield* Effect.all([Host, Files])
    const replanning = Launch.isPlannable(source)
      ? WatchSource.ofWorkspace(
          files,
          Effect.flatMap(source[Launch.PlannableTypeId].reload, (fresh) => Launch.planAny(fresh, options, host)),
        )
      : undefined
    const started = yield* launch(source, options, {}, (plan, how) => Watch.start(plan, how, replanning))
    yield* Effect.flatMap(started.result, statsOf)
    return yield* Effect.interrupt
  }).pipe(Effect.scoped, guardEffect),
)

/** Checks the pipeline and tells what a run would consist of. It runs nothing. */
export const plan: Runner<"plan"> = runner<"plan">((source, options) =>
  Effect.flatMap(Host, (host) =>
    Effect.map(Launch.planAny(source, options, host), (planned): PlanSummary => ({
      modes: planned.modes,
      tasks: describePlan(planned),
      warnings: planned.warnings.map(({ message, task }) => (task ? `[${task.label}] ${message}` : message)),
    })),
  ).pipe(guardEffect),
)

/**
 * Gives a Layer to the Effects of all its tasks, as `Task.provide` does for one, and takes its services out of `R`.
 *
 * @example
 * ```ts
 * import { Context, Effect, Layer } from "effect"
 * import { Pipeline, Task } from "gantry/core"
 *
 * class Greeting extends Context.Tag("Greeting")<Greeting, string>() {}
 *
 * const greet = Task.make({ name: "greet", commands: { dev: Effect.flatMap(Greeting, Task.log) } })
 *
 * // The CLI can run this as the default export of gantry.config.ts.
 * export default Pipeline.make([greet]).pipe(Pipeline.provide(Layer.succeed(Greeting, "hello")))
 * ```
 */
export const provide: {
  <Out, E2, In>(
    layer: Layer.Layer<Out, E2, In>,
  ): <E = never, R = never>(self: Pipeline<E, R> | Dependency<E, R>) => Pipeline<E | E2, Exclude<R, Out> | In>
  <Out, E2, In, E = never, R = never>(
    self: Pipeline<E, R> | Dependency<E, R>,
    layer: Layer.Layer<Out, E2, In>,
  ): Pipeline<E | E2, Exclude<R, Out> | In>
} = dual(2, Define.providePipeline)

/** The own errors of the tasks of a run that fails with `X`. */
type Causes<X> = X extends PipelineError<infer E> ? E : never
type TagsOf<E> = E extends { readonly _tag: infer Tag extends string } ? Tag : never
type Tagged<X, Tag> = Extract<Causes<X>, { readonly _tag: Tag }>
type Uncaught<X, Tag> = X extends PipelineError<infer E> ? PipelineError<Exclude<E, { readonly _tag: Tag }>> : X

/**
 * Catches the failure of a run by the tag of the task's own error, and takes that error out of the type. The handler also
 * gets the run's error, with its `taskName` and `stats`. By then every teardown has ended.
 *
 * @example
 * ```ts
 * import { Data, Effect } from "effect"
 * import { Pipeline, Task } from "gantry/core"
 *
 * class Frozen extends Data.TaggedError("Frozen")<{ readonly until: string }> {}
 *
 * const deploy = Task.make({ name: "deploy", commands: { dev: Effect.fail(new Frozen({ until: "Monday" })) } })
 *
 * const main = Pipeline.run(deploy).pipe(Pipeline.catchTag("Frozen", ({ until }) => Effect.log(`Not before ${until}`)))
 * ```
 */
export const catchTag: {
  <X, const Tag extends TagsOf<Causes<X>>, A2, E2, R2>(
    tag: Tag,
    handle: (
      cause: Tagged<NoInfer<X>, Tag>,
      error: PipelineError<Tagged<NoInfer<X>, Tag>>,
    ) => Effect.Effect<A2, E2, R2>,
  ): <A, R>(self: Effect.Effect<A, X, R>) => Effect.Effect<A | A2, Uncaught<X, Tag> | E2, R | R2>
  <A, X, R, const Tag extends TagsOf<Causes<X>>, A2, E2, R2>(
    self: Effect.Effect<A, X, R>,
    tag: Tag,
    handle: (cause: Tagged<X, Tag>, error: PipelineError<Tagged<X, Tag>>) => Effect.Effect<A2, E2, R2>,
  ): Effect.Effect<A | A2, Uncaught<X, Tag> | E2, R | R2>
} = dual(
  3,
  (
    self: Effect.Effect<unknown, unknown, unknown>,
    tag: string,
    handle: (cause: unknown, error: unknown) => Effect.Effect<unknown, unknown, unknown>,
  ) =>
    Effect.catchAll(self, (error) =>
      error instanceof PipelineError && isTagged(error.cause, tag) ? handle(error.cause, error) : Effect.fail(error),
    ),
)
