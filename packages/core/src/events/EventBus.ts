/** Delivers a run's events to its observers: at once, in order, and none after the last. */
import * as Effect from "effect/Effect"
import { PipelineError } from "../definition/PipelineError.js"
import { messageOf } from "../text/Text.js"
import type { Emit, Observer, RunEvent } from "./RunEvent.js"

export interface EventBus {
  readonly emit: Emit
  /** Ends when every observer can take more output. */
  readonly drained: Effect.Effect<void>
}

const thrownOn = (event: RunEvent, defect: unknown): PipelineError => {
  const name = "task" in event ? event.task?.name : undefined
  const message = `${name === undefined ? "" : `[${name}] `}A callback threw on ${event._tag}: ${messageOf(defect)}`
  return new PipelineError(message, "invalid-task", name, { defect })
}

export const make = (
  observers: ReadonlyArray<Observer>,
  now: () => number,
  onThrow: (error: PipelineError) => void,
): EventBus => {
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
  }
}
