/**
 * Runs the tasks that a running task has named, as a plan of their own under the run's slots and events. They stay up
 * until the parent's Scope closes. If one fails they are all stopped and torn down, and then the parent hears of it.
 */
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as FiberId from "effect/FiberId"
import * as Scope from "effect/Scope"
import { PipelineError, type PipelineErrorCode } from "../definition/PipelineError.js"
import type { Reference } from "../definition/Task.js"
import { SubtaskError } from "../definition/TaskErrors.js"
import { describePlan } from "../events/PlannedTasks.js"
import * as Graph from "../plan/Graph.js"
import { type Claim, MAX_GROUP_DEPTH, type Plan, type SubplanRequest } from "../plan/Plan.js"
import type { ActionContext } from "./ActionContext.js"
import * as Executor from "./Executor.js"
import { Branch, nodeAt, type Place, waitsFor } from "./PlanTree.js"
import type { RunContext } from "./RunContext.js"
import { Scheduler } from "./Scheduler.js"

type Failure = PipelineError<unknown>

const refusal = ({ task }: ActionContext, code: PipelineErrorCode, message: string): Failure =>
  new PipelineError(`[${task.name}] ${message}`, code, task.name)

/** How often each label has been used, by the Scope of the parent's attempt. The next attempt gives the same ids. */
const labelCounts = new WeakMap<Scope.Scope, Map<string, number>>()

const idOf = ({ scope, task }: ActionContext, label: string): string => {
  const counts = labelCounts.get(scope) ?? labelCounts.set(scope, new Map()).get(scope)!
  const count = (counts.get(label) ?? 0) + 1
  counts.set(label, count)
  return `${task.id}/${label}/${count}`
}

/** A service that the parent depends on keeps its units for as long as the parent runs, and so does a ready parent. */
const unitsLeft = ({ branch, index }: Place): Record<string, number> => {
  const left = new Map(Object.entries(branch.plan.resources))
  for (const vertex of Graph.reach(branch.graph.before, [index])) {
    const work = branch.plan.nodes[vertex]?.work
    if (work?._tag !== "Command" || !work.command.readiness || branch.statusOf(vertex) !== "satisfied") continue
    for (const [pool, units] of Object.entries(work.command.resources)) left.set(pool, (left.get(pool) ?? 1) - units)
  }
  return Object.fromEntries(left)
}

/** A task that both plans reach declares its outputs once. */
const allClaims = (outer: Plan, own: Plan): Array<Claim> => {
  const nameOf = ({ name, mode, outputs }: Claim): string => `${name}\0${mode}\0${outputs.cwd}`
  const claims = outer.claims()
  const known = new Set(claims.map(nameOf))
  return [...claims, ...own.claims().filter((claim) => !known.has(nameOf(claim)))]
}

const planBranch = (context: ActionContext, listed: ReadonlyArray<Reference>): Either.Either<Branch, Failure> => {
  const { run, task, index } = context
  const parent = { branch: run.branch, index }
  if (run.branch.depth >= MAX_GROUP_DEPTH)
    return Either.left(refusal(context, "invalid-graph", "Subtasks are nested more than 100 deep, which is the limit."))
  const outer = new Set<Place>()
  const request: SubplanRequest = {
    listed,
    parent: task,
    env: context.configured(),
    resources: unitsLeft(parent),
    idOf: (label) => idOf(context, label),
    isInRun: (definition, mode) => {
      const place = run.branch.find(definition, mode)
      return place !== undefined && outer.add(place).size > 0
    },
  }
  const planned = Either.mapLeft(run.plan.subplan!(request), (error) => {
    const held = Object.entries(request.resources).filter(([pool, left]) => left !== run.plan.resources[pool])
    if (held.length === 0 || Either.isLeft(run.plan.subplan!({ ...request, resources: run.plan.resources })))
      return error
    const pools = held.map(([pool]) => `"${pool}"`).join(" or ")
    const message = `Its subtasks need units of ${pools} that stay with a service that it depends on. Give the pool more in the run's resources.`
    return refusal(context, "invalid-graph", message)
  })
  return Either.flatMap(planned, (plan) => {
    const circle = [...outer].find((place) => waitsFor(place, parent))
    if (circle === undefined)
      return Either.right(new Branch({ ...plan, claims: () => allClaims(run.plan, plan) }, parent, [...outer]))
    const { label } = nodeAt(circle).task
    const through = label === task.label ? "" : ` through "${label}"`
    const message = `Circular dependency detected: its subtasks wait for "${task.label}"${through}, and it waits for them. Remove "${label}" from the subtasks and their dependencies.`
    return Either.left(refusal(context, "invalid-graph", message))
  })
}

/** Waits for the tasks of other plans that the subtasks depend on, and keeps them from being torn down too early. */
const awaitOuter = (context: ActionContext, branch: Branch): Effect.Effect<void, Failure> =>
  Effect.suspend(() => {
    for (const place of branch.outer) Branch.keepOpen(place, branch.parent!)
    const awaitOne = (place: Place): Effect.Effect<void, Failure> =>
      Effect.flatMap(place.branch.settled(place.index), (status) => {
        if (status === "satisfied") return Effect.void
        // The parent is about to be stopped.
        if (context.run.stopping()) return Effect.never
        const need = `Its subtasks need "${nodeAt(place).task.label}"`
        return Effect.fail(
          status === "stopped"
            ? refusal(
                context,
                "invalid-graph",
                `${need}, which was stopped as unused. Add it to this task's dependencies.`,
              )
            : refusal(context, "task-failed", `${need}, which did not pass.`),
        )
      })
    return Effect.forEach(branch.outer, awaitOne, { discard: true })
  })

interface Started {
  /** Ends when every subtask is ready or done, or else when all are torn down. */
  readonly outcome: Effect.Effect<void, Failure>
  /** Stops and tears down the subtasks. Their Scopes close with this Exit. */
  readonly close: (exit: Exit.Exit<unknown, unknown>) => Effect.Effect<void>
}

const start = ({ run: outer }: ActionContext, branch: Branch): Effect.Effect<Started> =>
  Effect.gen(function* () {
    const outcome = yield* Deferred.make<void, Failure>()
    let scheduler: Scheduler | undefined
    let error: Failure | undefined
    let closing: Exit.Exit<unknown, unknown> | undefined
    let handedOver = false
    const stop = (exit: Exit.Exit<unknown, unknown>): void => {
      closing ??= exit
      scheduler?.wake()
    }
    // Once the parent has gone on, nobody but the run can take a service's crash.
    const fail = (cause: Failure): void => {
      if (handedOver) return outer.fail(cause)
      error ??= cause
      if (outer.continueOnError === "never") stop(Exit.fail(error))
    }
    const execute = Effect.gen(function* () {
      const cache = yield* outer.openCache(branch.plan)
      // This cache does not see the commands of the other plans, any of which may be writing.
      yield* cache.scanner.writing
      const run: RunContext = {
        ...outer,
        ...{ plan: branch.plan, branch, cache, execute: Executor.here, fail, forgive: () => {} },
        durations: { note: () => {}, weights: () => () => 1 },
        failed: () => error !== undefined,
        stopping: () => closing !== undefined || outer.stopping(),
        exit: () => closing ?? (error ? Exit.fail(error) : outer.exit()),
      }
      scheduler = new Scheduler(run, {
        hold: true,
        lasting: false,
        onTurn: undefined,
        ending: () => closing !== undefined,
        onSatisfied: () => {
          // What a stopping run has cut short is settled too.
          handedOver = !outer.stopping()
          if (handedOver) Deferred.unsafeDone(outcome, cache.publishPending)
        },
        onFinished: () => {},
        onFellShort: () => stop(Exit.fail(error)),
      })
      yield* scheduler.execute
    })
    const fiber = yield* Effect.scoped(execute).pipe(
      Effect.onExit((exit) => {
        branch.close()
        return Exit.isFailure(exit) ? Deferred.done(outcome, exit) : error ? Deferred.fail(outcome, error) : Effect.void
      }),
      Effect.forkDaemon,
    )
    const close: Started["close"] = (exit) =>
      Effect.zipLeft(
        Effect.sync(() => stop(exit)),
        Fiber.await(fiber),
      )
    return { outcome: Deferred.await(outcome), close }
  })

/** Gives the result of each listed task: its value, or `undefined`. */
export const run = (
  context: ActionContext | undefined,
  listed: ReadonlyArray<Reference>,
): Effect.Effect<Array<unknown>, SubtaskError<unknown>> =>
  Effect.uninterruptible(
    Effect.gen(function* () {
      const withoutSlot = context?.withoutSlot
      if (context === undefined || withoutSlot === undefined) {
        const message =
          "Task.subtasks works only while a task's command runs, not outside a task or in its env, readyWhen, teardown or finalizers."
        return yield* Effect.fail(
          context ? refusal(context, "invalid-task", message) : new PipelineError(message, "invalid-task"),
        )
      }
      const { run, task, scope } = context
      const branch = yield* planBranch(context, listed)
      run.emit({ _tag: "SubtasksAdded", task, tasks: describePlan(branch.plan) })
      for (const warning of branch.plan.warnings) run.emit({ _tag: "Warning", task, ...warning })

      const cutShort = (): Exit.Exit<unknown, unknown> =>
        Exit.isFailure(run.exit()) ? run.exit() : Exit.interrupt(FiberId.none)
      yield* withoutSlot(
        Effect.gen(function* () {
          yield* Effect.onError(Effect.interruptible(awaitOuter(context, branch)), () =>
            Effect.sync(() => branch.close()),
          )
          const { outcome, close } = yield* start(context, branch)
          yield* Effect.onInterrupt(Effect.interruptible(outcome), () => close(cutShort()))
          yield* Scope.addFinalizerExit(scope, close)
        }),
      )
      return listed.map((reference) => {
        const place = branch.find(reference.task, reference.mode ?? task.mode)
        return place?.branch.values.get(place.index)?.value
      })
    }),
  ).pipe(Effect.mapError((error) => new SubtaskError({ message: error.message, error })))
