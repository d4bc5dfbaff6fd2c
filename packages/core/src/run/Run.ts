/** Starts a run of a plan in a Scope, tells its observers what happens, and decides its result. */
import * as Context from "effect/Context"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as RuntimeFlags from "effect/RuntimeFlags"
import * as RuntimeFlagsPatch from "effect/RuntimeFlagsPatch"
import type * as Scope from "effect/Scope"
import * as Cache from "../cache/Cache.js"
import { PipelineError } from "../definition/PipelineError.js"
import { describe, type Plan } from "../plan/Plan.js"
import { Files } from "../services/Files.js"
import { Host } from "../services/Host.js"
import { Network } from "../services/Network.js"
import type { Platform } from "../services/Platform.js"
import { RemoteCache } from "../services/RemoteCache.js"
import { Spawner } from "../services/Spawner.js"
import { Store } from "../services/Store.js"
import { WorkerQueue } from "../services/WorkerQueue.js"
import { messageOf } from "../text/Text.js"
import type { Workers } from "../workers/Delegation.js"
import type { Variables } from "./Environment.js"
import type { ContinueOnError, RunContext } from "./RunContext.js"
import type { Emit, Observer, PlannedTask, RunEvent } from "../events/RunEvent.js"
import { Scheduler } from "./Scheduler.js"
import type { RunResult } from "../events/RunResult.js"
import { StatsCollector } from "../events/StatsCollector.js"

export interface Options {
  readonly observers: ReadonlyArray<Observer>
  readonly maxConcurrency?: number | undefined
  readonly continueOnError?: ContinueOnError | undefined
  readonly cache?: Cache.Options | undefined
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

export const aborted = (): PipelineError => new PipelineError("Aborted", "aborted")

export const describePlan = ({ nodes }: Plan): Array<PlannedTask> => {
  const idOf = (index: number): string => nodes[index]!.task.id
  return nodes.map(({ task: { id, name, label, mode }, work, dependencies: indexes, cache }) => {
    const dependencies = indexes.map(idOf)
    if (work._tag === "Group")
      return { id, name, label, mode, dependencies, members: work.members.toSorted((a, b) => a - b).map(idOf) }
    if (work._tag !== "Command") return { id, name, label, mode, dependencies }
    const { action, cwd, readiness } = work.command
    return {
      id,
      name,
      label,
      mode,
      dependencies,
      command: describe(action),
      cwd,
      service: readiness !== undefined,
      cached: cache?.enabled ?? false,
    }
  })
}

/** Closing the Scope stops the run and waits for its end. */
export const start = (plan: Plan, options: Options): Effect.Effect<Run, never, Platform | Scope.Scope> =>
  Effect.gen(function* () {
    const clock = yield* Effect.clock
    const services = yield* Effect.context<Platform>()
    const host = Context.get(services, Host)
    const files = Context.get(services, Files)
    const hurried = yield* Deferred.make<void>()
    const interrupted = yield* Deferred.make<void>()
    const satisfied = yield* Deferred.make<RunResult>()
    const finished = yield* Deferred.make<RunResult>()
    const now = (): number => clock.unsafeCurrentTimeMillis()
    const collector = new StatsCollector()
    const { lasting, continueOnError: asked = "never" } = options
    const continueOnError = lasting && asked === "never" ? "dependencies-successful" : asked
    const failures = new Set<PipelineError<unknown>>()
    let error = options.refusal
    let state: "running" | "stopping" | "over" = "running"
    let variables: Variables | undefined
    const hostEnv = (): Variables => (variables ??= host.env())

    // An observer that cancels the run causes an event while another is being delivered; it waits its turn.
    const backlog: Array<RunEvent> = []
    const emit: Emit = (untimed) => {
      // A function that was abandoned may log on after its run.
      if (state === "over" && untimed._tag !== "RunFinished") return
      if (backlog.push(Object.assign(untimed, { time: now() })) > 1) return
      for (const event of backlog) {
        collector.add(event)
        for (const observer of options.observers) {
          try {
            observer.notify(event)
          } catch (defect) {
            const name = "task" in event ? event.task?.name : undefined
            const message = `${name === undefined ? "" : `[${name}] `}A callback threw on ${event._tag}: ${messageOf(defect)}`
            cancel(new PipelineError(message, "invalid-task", name, { defect }))
          }
        }
      }
      backlog.length = 0
    }

    const stop = (): void => {
      if (state !== "running") return
      state = "stopping"
      if (error !== undefined) emit({ _tag: "RunStopping", error })
      scheduler.wake()
    }
    const cancel = (cause: PipelineError<unknown>): void => {
      error ??= cause
      stop()
    }

    const waits = options.observers.flatMap((observer) => observer.drained ?? [])
    const drained = waits.reduce((all, wait) => Effect.zipRight(all, wait), Effect.void)
    const store = Context.get(services, Store)
    const contextOf = (plan: Plan): RunContext => ({
      plan,
      host,
      hostEnv,
      files,
      cache: Cache.make({ plan, host, hostEnv, files, store, emit, drained }, options.cache ?? {}),
      now,
      emit,
      drained,
      continueOnError,
      network: Context.get(services, Network),
      spawner: Context.get(services, Spawner),
      services: Context.unsafeMake(services.unsafeMap),
      hurried: Deferred.await(hurried),
      fail: (cause) => {
        if (continueOnError === "never") return cancel(cause)
        failures.add(cause)
        error ??= cause
      },
      forgive: (cause) => {
        if (state === "running" && failures.delete(cause)) [error] = failures
      },
      failed: () => error !== undefined,
      stopping: () => state !== "running",
    })
    let run = contextOf(plan)
    let next: { readonly plan: Plan; readonly begun: Deferred.Deferred<void> } | undefined
    let up = false
    const announce = (deferred: Deferred.Deferred<RunResult>): void => {
      if (options.hold && error === undefined)
        Deferred.unsafeDone(deferred, Effect.succeed(collector.result(undefined, now())))
    }
    const schedule = (): Scheduler =>
      new Scheduler(run, {
        maxConcurrency: options.maxConcurrency ?? Infinity,
        hold: options.hold ?? false,
        lasting: lasting !== undefined,
        onTurn: lasting?.(run),
        onSatisfied: () => {
          up = true
          announce(satisfied)
        },
        onFinished: () => announce(finished),
        onFellShort: stop,
      })
    let scheduler = schedule()

    const execute = Effect.gen(function* () {
      emit({ _tag: "RunStarted", modes: plan.modes, tasks: describePlan(plan) })
      for (const warning of plan.warnings) emit({ _tag: "Warning", ...warning })
      if (options.refusal !== undefined) cancel(options.refusal)
      const remote = Context.getOption(services, RemoteCache)
      const ending = { interrupted: Deferred.await(interrupted), hurried: run.hurried }
      const queue = Context.getOption(services, WorkerQueue)
      const withWorkers = (workers: Workers | undefined): Effect.Effect<void> => {
        run.workers = workers
        return scheduler.execute
      }
      while (true) {
        const flush = remote._tag === "Some" ? yield* run.cache.share(remote.value, ending) : Effect.void
        yield* queue._tag === "Some"
          ? Effect.scoped(Effect.flatMap(run.cache.delegate(queue.value), withWorkers))
          : scheduler.execute
        yield* flush
        yield* run.cache.close
        if (next === undefined) break
        // Also when the run is stopping by now: the services that were kept need a scheduler to stop them.
        const [earlier, { plan, begun }] = [scheduler, next]
        next = undefined
        for (const failure of failures) run.forgive(failure)
        run = contextOf(plan)
        scheduler = schedule()
        const kept = scheduler.succeed(earlier).map((task) => task.id)
        emit({ _tag: "RunStarted", modes: plan.modes, tasks: describePlan(plan), kept })
        for (const warning of plan.warnings) emit({ _tag: "Warning", ...warning })
        yield* Deferred.succeed(begun, undefined)
      }
      state = "over"
      const announced = collector.result(error, now())
      emit({ _tag: "RunFinished", result: announced })
      // A callback may have thrown on that last event.
      const result = announced.ok && error !== undefined ? collector.result(error, now()) : announced
      for (const deferred of [satisfied, finished]) yield* Deferred.succeed(deferred, result)
      return result
    })
    const interrupt = (cause: PipelineError<unknown>): void => {
      Deferred.unsafeDone(interrupted, Effect.void)
      cancel(cause)
    }
    const fiber = yield* Effect.withRuntimeFlagsPatch(Effect.forkDaemon(execute), NO_FIBER_METRICS)
    yield* Effect.addFinalizer(() => {
      // Leaving a held run that came up is its ordinary end.
      if (lasting || (options.hold && up)) stop()
      else if (state !== "over") interrupt(aborted())
      return Fiber.await(fiber)
    })
    return {
      result: Effect.flatten(Fiber.await(fiber)),
      satisfied: Deferred.await(satisfied),
      finished: Deferred.await(finished),
      cancel: (cause) => state !== "over" && interrupt(cause),
      hurry: () => Deferred.unsafeDone(hurried, Effect.void),
      rerun: (nodes) => scheduler.request({ _tag: "Rerun", nodes }),
      restart: (node) => scheduler.request({ _tag: "Restart", nodes: [node] }),
      stop: (node) => scheduler.request({ _tag: "Stop", nodes: [node] }),
      recorded: (node) => run.cache.recordedDuration(node),
      replan: (plan) =>
        Effect.flatMap(Deferred.make<void>(), (begun) => {
          if (state !== "running") return Effect.void
          next = { plan, begun }
          scheduler.giveWay(plan)
          return Deferred.await(begun)
        }),
      tidy: Effect.uninterruptible(Effect.suspend(() => run.cache.close)),
    } satisfies Run
  }).pipe(Effect.uninterruptible)
