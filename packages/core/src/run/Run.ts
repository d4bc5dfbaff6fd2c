/** Starts a run of a plan in a Scope, tells its observers what happens, and decides its result. */
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as FiberId from "effect/FiberId"
import type * as Redacted from "effect/Redacted"
import * as Runtime from "effect/Runtime"
import * as RuntimeFlags from "effect/RuntimeFlags"
import * as RuntimeFlagsPatch from "effect/RuntimeFlagsPatch"
import type * as Scope from "effect/Scope"
import * as Cache from "../cache/Cache.js"
import { DEFAULT_DIRECTORY, type Options as CacheOptions } from "../cache/Options.js"
import * as WorktreeStore from "../cache/WorktreeStore.js"
import { PipelineError } from "../definition/PipelineError.js"
import { unchecked } from "../definition/Returned.js"
import type { Listener } from "../events/Callbacks.js"
import * as EventBus from "../events/EventBus.js"
import { describePlan } from "../events/PlannedTasks.js"
import type { Emit, Observer } from "../events/RunEvent.js"
import type { RunResult } from "../events/RunResult.js"
import { StatsCollector } from "../events/StatsCollector.js"
import type { Plan } from "../plan/Plan.js"
import { Files } from "../services/Files.js"
import { Host, onMachineClock } from "../services/Host.js"
import { Network } from "../services/Network.js"
import type { Platform } from "../services/Platform.js"
import { Spawner } from "../services/Spawner.js"
import { type OpenStore, Store } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import { messageOf } from "../text/Text.js"
import { Durations } from "./Durations.js"
import type { Variables } from "./Environment.js"
import * as Executor from "./Executor.js"
import * as Layers from "./Layers.js"
import { Branch } from "./PlanTree.js"
import type { ContinueOnError, RunContext } from "./RunContext.js"
import { Scheduler } from "./Scheduler.js"
import { Secrets } from "./Secrets.js"
import * as Spans from "./Spans.js"
import * as TaskVariables from "./TaskVariables.js"

export interface Options {
  readonly observers: ReadonlyArray<Observer>
  /** The user's callbacks, whose promises and Effects the run waits for. */
  readonly listeners?: ReadonlyArray<Listener> | undefined
  /** To be hidden from the start. */
  readonly secrets?: ReadonlyArray<Redacted.Redacted<unknown>> | undefined
  readonly maxConcurrency?: number | undefined
  readonly continueOnError?: ContinueOnError | undefined
  readonly cache?: CacheOptions | undefined
  /** Keep what the run has set up until its Scope closes. */
  readonly hold?: boolean | undefined
  /** Wait for reruns until the Scope closes, whatever fails. It is called for each plan, and gives what runs before each turn. */
  readonly lasting?: ((context: RunContext) => (node: number) => Effect.Effect<void>) | undefined
  /** The run is over before it starts, with this error. */
  readonly refusal?: PipelineError<unknown> | undefined
}

export interface Run {
  /** Ends when every process is gone and every teardown has ended. */
  readonly result: Effect.Effect<RunResult>
  /** Ends when every task is ready or done, or else with the run. */
  readonly satisfied: Effect.Effect<RunResult>
  /** Ends when no task is left to run, or else with the run. Only a held run outlasts this. */
  readonly finished: Effect.Effect<RunResult>
  /** Stops the run. The error becomes its result unless something went wrong earlier. */
  readonly cancel: (error: PipelineError<unknown>) => void
  /** Ends every grace period, now and later. */
  readonly hurry: () => void
  /**
   * Runs these nodes and all that depends on them again, in order and through the cache. Nodes are named by their place
   * in the plan, which is also their place in `RunStarted`. Like the next two, it does nothing once the run is ending.
   */
  readonly rerun: (nodes: ReadonlyArray<number>) => void
  /** Stops one task, tears it down and runs it again, past the cache. What was blocked behind it gets its turn too. */
  readonly restart: (node: number) => void
  /** Stops one task and tears it down. That fails nothing, and what waits for the task does not start. */
  readonly stop: (node: number) => void
  /** How long a node took when it last ran, if that is known. */
  readonly recorded: (node: number) => number | undefined
  /** For a run that lasts: starts over with this plan, keeping up the services whose commands are unchanged. */
  readonly replan: (plan: Plan) => Effect.Effect<void>
  /** Saves the cache's memos and keeps its store within bounds, as the end of the run does. */
  readonly tidy: Effect.Effect<void>
}

/** Counting each fiber in five metrics costs more than a short task does. */
const NO_FIBER_METRICS = RuntimeFlagsPatch.disable(RuntimeFlags.RuntimeMetrics)

/** How long a run that was interrupted still waits for its callbacks. */
const CALLBACK_GRACE_MS = 5_000

export const aborted = (): PipelineError => new PipelineError("Aborted", "aborted")

/** A plan, with what is known of it before its cache is open. */
interface Planned {
  readonly plan: Plan
  readonly store: OpenStore
  readonly durations: Durations
  /** Done once its scheduler has taken over. */
  readonly begun: Deferred.Deferred<void>
}

/** Closing the Scope stops the run and waits for its end. */
export const start = (first: Plan, options: Options): Effect.Effect<Run, never, Platform | Scope.Scope> =>
  Effect.gen(function* () {
    const clock = yield* Effect.clock
    const services = yield* Effect.context<Platform>()
    const host = Context.get(services, Host)
    const files = Context.get(services, Files)
    const hurried = yield* Deferred.make<void>()
    const interrupted = yield* Deferred.make<void>()
    const satisfied = yield* Deferred.make<RunResult>()
    const finished = yield* Deferred.make<RunResult>()
    const ending = { interrupted: Deferred.await(interrupted), hurried: Deferred.await(hurried) }
    const now = (): number => clock.unsafeCurrentTimeMillis()
    const { lasting, continueOnError: asked = "never", cache: cacheOptions = {} } = options
    const continueOnError = lasting && asked === "never" ? "dependencies-successful" : asked
    const collector = new StatsCollector()
    const runtime = yield* Effect.runtime<never>()
    const { drained, ...bus } = EventBus.make({
      observers: [collector, ...options.observers],
      listeners: options.listeners ?? [],
      now,
      fork: (effect) => Runtime.runFork(runtime, unchecked(effect)),
      onThrow: (cause) => cancel(cause),
    })
    const awaitCallbacks = bus.settle(
      Effect.zipRight(ending.interrupted, onMachineClock(host, Effect.sleep(CALLBACK_GRACE_MS))),
    )
    const secrets = new Secrets()
    for (const secret of options.secrets ?? []) secrets.reveal(secret)
    const emit: Emit = (event) => bus.emit(secrets.hideInEvent(event))
    const layers = Layers.make()
    const traced = yield* Spans.recorded
    let variables: Variables | undefined
    const hostEnv = (): Variables => (variables ??= host.env())

    const prepare = (plan: Plan): Planned => {
      const directory = Paths.resolve(plan.root, cacheOptions.directory ?? DEFAULT_DIRECTORY)
      const store = WorktreeStore.open(Context.get(services, Store), files, plan.root, directory)
      return { plan, store, durations: new Durations(plan, store), begun: Deferred.unsafeMake(FiberId.none) }
    }
    const saveDurations = Effect.sync(() => cacheOptions.write !== false && planned.durations.save())

    const failures = new Set<PipelineError<unknown>>()
    let error = options.refusal
    let state: "running" | "stopping" | "over" = "running"
    let up = false
    /** What the caller's Scope has closed with. */
    let callersExit: Exit.Exit<unknown, unknown> = Exit.void
    const exit = (): Exit.Exit<unknown, unknown> => {
      if (error === undefined) return callersExit
      return error.code === "aborted" || error.code === "process-terminated"
        ? Exit.interrupt(FiberId.none)
        : Exit.fail(error)
    }
    let planned = prepare(first)
    let next: Planned | undefined
    let active: { readonly scheduler: Scheduler; readonly cache: Cache.Cache } | undefined

    const stop = (): void => {
      if (state !== "running") return
      state = "stopping"
      if (error !== undefined) emit({ _tag: "RunStopping", error })
      active?.scheduler.wake()
    }
    const cancel = (cause: PipelineError<unknown>): void => {
      error ??= cause
      stop()
    }
    const interrupt = (cause: PipelineError<unknown>): void => {
      Deferred.unsafeDone(interrupted, Effect.void)
      cancel(cause)
    }
    const fail: RunContext["fail"] = (cause) => {
      if (continueOnError === "never") return cancel(cause)
      failures.add(cause)
      error ??= cause
    }
    const forgive: RunContext["forgive"] = (cause) => {
      if (state === "running" && failures.delete(cause)) [error] = failures
    }
    const announce = (deferred: Deferred.Deferred<RunResult>): void => {
      if (options.hold && error === undefined)
        Deferred.unsafeDone(deferred, Effect.succeed(collector.result(undefined, now())))
    }
    const announcePlan = ({ plan }: Planned, kept?: ReadonlyArray<string>): void => {
      emit({ _tag: "RunStarted", modes: plan.modes, tasks: describePlan(plan), ...(kept && { kept }) })
      for (const warning of plan.warnings) emit({ _tag: "Warning", ...warning })
    }

    /** Its cache and its executor last as long as the plan does. */
    const runPlan = Effect.gen(function* () {
      const { plan, store, durations, begun } = planned
      const watching = lasting !== undefined
      const openCache: RunContext["openCache"] = (of) =>
        Effect.mapInputContext(
          Cache.make({ plan: of, store, hostEnv, emit, drained, ending, watching }, cacheOptions),
          (own: Context.Context<Scope.Scope>) => Context.merge(services, own),
        )
      const cache = yield* openCache(plan)
      const execute = yield* Executor.open({ plan, cache, cacheOptions, durations, emit, drained })
      const context: RunContext = {
        ...{ plan, cache, openCache, execute, durations, host, hostEnv, files, layers, secrets, traced },
        ...{ now, emit, drained, continueOnError, fail, forgive, exit },
        branch: new Branch(plan),
        maxConcurrency: options.maxConcurrency ?? Infinity,
        nanos: () => clock.unsafeCurrentTimeNanos(),
        network: Context.get(services, Network),
        spawner: Context.get(services, Spawner),
        hurried: ending.hurried,
        failed: () => error !== undefined,
        stopping: () => state !== "running",
      }
      const scheduler = new Scheduler(context, {
        hold: options.hold ?? false,
        ending: context.stopping,
        lasting: watching,
        onTurn: lasting?.(context),
        onSatisfied: () => {
          up = true
          announce(satisfied)
        },
        onFinished: () => announce(finished),
        onFellShort: stop,
      })
      const earlier = active?.scheduler
      active = { scheduler, cache }
      if (earlier !== undefined) {
        failures.forEach(forgive)
        announcePlan(
          planned,
          scheduler.takeOver(earlier).map((task) => task.id),
        )
      }
      if (next !== undefined) scheduler.giveWay(next.plan)
      yield* Deferred.succeed(begun, undefined)
      yield* scheduler.execute
      yield* saveDurations
    }).pipe(Effect.scoped)

    const execute = Effect.gen(function* () {
      announcePlan(planned)
      if (options.refusal !== undefined) cancel(options.refusal)
      yield* runPlan
      // Also when the run is stopping by now: the services that were kept need a scheduler to stop them.
      while (next !== undefined) {
        planned = next
        next = undefined
        yield* runPlan
      }
      yield* Effect.catchAllCause(layers.release(exit()), (cause) =>
        Effect.sync(() =>
          emit({ _tag: "Warning", message: `A provided Layer failed to close: ${messageOf(Cause.squash(cause))}` }),
        ),
      )
      yield* awaitCallbacks
      state = "over"
      const announced = collector.result(error, now())
      emit({ _tag: "RunFinished", result: announced })
      yield* awaitCallbacks
      // A callback may have thrown on that last event.
      const result = announced.ok && error !== undefined ? collector.result(error, now()) : announced
      for (const deferred of [satisfied, finished]) yield* Deferred.succeed(deferred, result)
      return result
    })
    const inRun = Spans.ofRun(first.modes, TaskVariables.offerToConfig(execute))
    const fiber = yield* Effect.withRuntimeFlagsPatch(Effect.forkDaemon(inRun), NO_FIBER_METRICS)
    yield* Effect.addFinalizer((closedWith) => {
      // A watch can only end by interruption, which is no reason to roll back.
      if (!lasting && Exit.isFailure(closedWith)) callersExit = closedWith
      // Leaving a held run that came up is its ordinary end.
      if (lasting || (options.hold && up)) stop()
      else if (state !== "over") interrupt(aborted())
      else Deferred.unsafeDone(interrupted, Effect.void)
      return Fiber.await(fiber)
    })
    return {
      result: Effect.flatten(Fiber.await(fiber)),
      satisfied: Deferred.await(satisfied),
      finished: Deferred.await(finished),
      cancel: (cause) => (state === "over" ? Deferred.unsafeDone(interrupted, Effect.void) : interrupt(cause)),
      hurry: () => Deferred.unsafeDone(hurried, Effect.void),
      rerun: (nodes) => active?.scheduler.request({ _tag: "Rerun", nodes }),
      restart: (node) => active?.scheduler.request({ _tag: "Restart", nodes: [node] }),
      stop: (node) => active?.scheduler.request({ _tag: "Stop", nodes: [node] }),
      recorded: (node) => planned.durations.recorded(node),
      replan: (plan) =>
        Effect.suspend(() => {
          if (state !== "running") return Effect.void
          const { begun } = (next = prepare(plan))
          active?.scheduler.giveWay(plan)
          return Deferred.await(begun)
        }),
      tidy: Effect.uninterruptible(
        Effect.suspend(() => Effect.zipLeft(active?.cache.tidy ?? Effect.void, saveDurations)),
      ),
    } satisfies Run
  }).pipe(Effect.uninterruptible)
