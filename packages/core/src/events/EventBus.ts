/** Delivers a run's events to its observers: at once, in order, and none after the last. */
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { PipelineError } from "../definition/PipelineError.js"
import * as Returned from "../definition/Returned.js"
import { messageOf } from "../text/Text.js"
import type { Listener } from "./Callbacks.js"
import type { Emit, Observer, RunEvent } from "./RunEvent.js"

export interface EventBus {
  readonly emit: Emit
  /** Ends when every observer can take more output. */
  readonly drained: Effect.Effect<void>
  /** Waits for the promises and Effects that listeners have returned, and interrupts what is left when `patience` ends. */
  readonly settle: (patience: Effect.Effect<void>) => Effect.Effect<void>
}

export interface Needs {
  readonly observers: ReadonlyArray<Observer>
  /** The user's code, which is told after the observers. */
  readonly listeners: ReadonlyArray<Listener>
  readonly now: () => number
  /** Starts an Effect at once, with the run's services. */
  readonly fork: (effect: Effect.Effect<void, never, unknown>) => Fiber.RuntimeFiber<void>
  readonly onThrow: (error: PipelineError) => void
}

const thrownOn = (event: RunEvent, defect: unknown): PipelineError => {
  const name = "task" in event ? event.task?.name : undefined
  const message = `${name === undefined ? "" : `[${name}] `}A callback threw on ${event._tag}: ${messageOf(defect)}`
  return new PipelineError(message, "invalid-task", name, { defect })
}

export const make = ({ observers: own, listeners, now, fork, onThrow }: Needs): EventBus => {
  const pending = new Set<Fiber.RuntimeFiber<void>>()
  const follow = (event: RunEvent, returned: unknown): void => {
    // A tagged error is an Effect too, and `(error) => (last = error)` does not mean to fail with it.
    if (!Returned.isWork(returned) || returned instanceof Error) return
    const report = (cause: Cause.Cause<unknown>): void =>
      Cause.isInterruptedOnly(cause) ? undefined : onThrow(thrownOn(event, Cause.squash(cause)))
    const work = Effect.interruptible(Effect.scoped(Returned.finish(returned)))
    const fiber = fork(Effect.matchCause(work, { onFailure: report, onSuccess: () => {} }))
    pending.add(fiber)
    fiber.addObserver(() => pending.delete(fiber))
  }
  const allEnded: Effect.Effect<void> = Effect.suspend(() =>
    pending.size === 0 ? Effect.void : Effect.zipRight(Fiber.awaitAll([...pending]), allEnded),
  )
  const observers = [
    ...own,
    ...listeners.map((listen): Observer => ({ notify: (event) => follow(event, listen(event)) })),
  ]

  // An observer that cancels the run causes an event while another is being delivered; it waits its turn.
  const backlog: Array<RunEvent> = []
  let over = false
  return {
    emit: (untimed) => {
      // A function that was abandoned may log on after its run.
      if (over) return
      over = untimed._tag === "RunFinished"
      if (backlog.push(Object.assign(untimed, { time: now() })) > 1) return
      for (const event of backlog) {
        for (const observer of observers) {
          try {
            observer.notify(event)
          } catch (defect) {
            onThrow(thrownOn(event, defect))
          }
        }
      }
      backlog.length = 0
    },
    drained: observers.reduce((all, { drained }) => (drained ? Effect.zipRight(all, drained) : all), Effect.void),
    settle: (patience) =>
      Effect.suspend(() =>
        pending.size === 0
          ? Effect.void
          : Effect.raceFirst(Effect.interruptible(allEnded), Effect.interruptible(patience)).pipe(
              Effect.flatMap(() => Fiber.interruptAll([...pending])),
            ),
      ),
  }
}
