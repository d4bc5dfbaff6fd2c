/** Cuts a task's time into what it was spent on. */
import type { TaskRecord } from "./RunRecord.js"

export interface Phase {
  readonly kind: "cache" | "wait" | "run" | "serve" | "teardown"
  readonly from: number
  readonly to: number
}

/** In order. A phase that the run's end cut short lasts until `runEnd`. */
export const phasesOf = (task: TaskRecord, runEnd: number): Array<Phase> => {
  if (task.kind !== "Command") return []
  const { queued, checked, started, ready, ended = runEnd, teardownStarted, teardownEnded = runEnd } = task
  const phase = (kind: Phase["kind"], from: number | undefined, to: number): Array<Phase> =>
    from === undefined ? [] : [{ kind, from, to: Math.max(from, to) }]
  if (task.status === "cached") return phase("cache", queued, ended)
  return [
    ...(checked === undefined ? [] : phase("cache", queued, checked)),
    ...phase("wait", checked ?? queued, started ?? ended).filter(({ from, to }) => to > from),
    ...phase("run", started, ready ?? ended),
    ...phase("serve", ready, ended),
    ...phase("teardown", teardownStarted, teardownEnded),
  ]
}
