/** Cuts a task's time into what it was spent on. */
import type { TaskRecord } from "../events/RunRecord.js"

export interface Phase {
  readonly kind: "cache" | "wait" | "run" | "serve" | "teardown"
  readonly from: number
  readonly to: number
}

/** In order. A phase that the run's end cut short lasts until `runEnd`. */
export const phasesOf = (task: TaskRecord, runEnd: number): Array<Phase> => {
  if (task.kind !== "Command") return []
  const { queued, waiting, checked, started, ready, ended = runEnd, teardownStarted, teardownEnded = runEnd } = task
  const phase = (kind: Phase["kind"], from: number | undefined, to: number): Array<Phase> =>
    from === undefined ? [] : [{ kind, from, to: Math.max(from, to) }]
  const wait = (from: number | undefined, to: number): Array<Phase> =>
    phase("wait", from, to).filter((span) => span.to > span.from)
  if (task.status === "cached") {
    if (waiting === undefined) return phase("cache", queued, ended)
    // Another process stored the result while this one waited.
    const resumed = Math.max(waiting, checked ?? ended)
    return [...phase("cache", queued, waiting), ...wait(waiting, resumed), ...phase("cache", resumed, ended)]
  }
  // A miss may be announced only once the task has its slot, though the lookup ended before the wait.
  const lookedUp = checked === undefined ? undefined : Math.min(checked, waiting ?? checked)
  return [
    ...(lookedUp === undefined ? [] : phase("cache", queued, lookedUp)),
    ...wait(lookedUp ?? queued, started ?? ended),
    ...phase("run", started, ready ?? ended),
    ...phase("serve", ready, ended),
    ...phase("teardown", teardownStarted, teardownEnded),
  ]
}
