/** Folds a run's events into the Metrics. */
import * as MetricLabel from "effect/MetricLabel"
import type { Observer, RunEvent } from "../events/RunEvent.js"
import * as Metrics from "./Metrics.js"

type Labels = ReadonlyArray<MetricLabel.MetricLabel>

const STATUSES: Partial<Record<RunEvent["_tag"], string>> = {
  TaskCompleted: "completed",
  TaskSkipped: "cached",
  TaskFailed: "failed",
  TaskAborted: "aborted",
}

/** `outer` are the labels of `Effect.tagMetrics` around the run. */
export const make = (outer: Labels): Observer => {
  // A metric finds its state quickly only when it is given the very same array again.
  const tagged = (tag: string): ((value: string) => Labels) => {
    const known: Record<string, Labels> = {}
    return (value) => (known[value] ??= [...outer, MetricLabel.make(tag, value)])
  }
  const [status, result] = [tagged("status"), tagged("result")]
  /** The commands whose turn it is, and when each started. Neither a group nor a task without the mode is ever queued. */
  const open = new Map<string, number | undefined>()
  return {
    notify: (event) => {
      if (event._tag === "RunFinished") {
        const { stats } = event.result
        Metrics.runs.unsafeUpdate(1, status(stats.status))
        return Metrics.runDuration.unsafeUpdate(stats.durationMs, status(stats.status))
      }
      if (event._tag === "CacheChecked")
        return Metrics.cacheLookups.unsafeUpdate(1, result(event.cache.hit ? "hit" : "miss"))
      if (event._tag === "TaskQueued") return void open.set(event.task.id, undefined)
      if (event._tag === "TaskStarted") return void (open.has(event.task.id) && open.set(event.task.id, event.time))
      const ending = STATUSES[event._tag]
      if (ending === undefined || !("task" in event) || event.task === undefined) return
      const startedAt = open.get(event.task.id)
      if (open.delete(event.task.id)) Metrics.tasks.unsafeUpdate(1, status(ending))
      if (startedAt !== undefined) Metrics.taskDuration.unsafeUpdate(event.time - startedAt, status(ending))
    },
  }
}
