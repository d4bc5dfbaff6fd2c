import { expect, test } from "vitest"
import { phasesOf } from "../../../core/src/render/Phases.js"
import { RunRecorder } from "../../../core/src/events/RunRecorder.js"

const task = { id: "a" }
const EVENTS = {
  queued: { _tag: "TaskQueued" },
  waiting: { _tag: "TaskWaiting" },
  miss: { _tag: "CacheChecked", cache: { hit: false } },
  hit: { _tag: "CacheChecked", cache: { hit: true } },
  started: { _tag: "TaskStarted" },
  done: { _tag: "TaskCompleted" },
  skipped: { _tag: "TaskSkipped", reason: "cache-hit" },
}

const phasesAfter = (events: string) => {
  const nodes = [{ task, work: { _tag: "Command" }, dependencies: [], groups: [] }]
  const recorder = new RunRecorder({ root: "/", modes: [], nodes }, () => "a", "cache")
  for (const [name, time] of events.split(", ").map((event) => event.split(" ")))
    recorder.notify({ ...EVENTS[name], task, time: Number(time) })
  recorder.notify({ _tag: "RunFinished", time: 100, result: { error: null, stats: { status: "success" } } })
  return phasesOf(recorder.record.tasks[0], 100)
    .map(({ kind, from, to }) => `${kind} ${from}-${to}`)
    .join(", ")
}

test.each([
  ["queued 0, miss 2, started 3, done 9", "cache 0-2, wait 2-3, run 3-9"],
  ["queued 0, waiting 2, miss 50, started 51, done 60", "cache 0-2, wait 2-51, run 51-60"],
  ["queued 0, miss 2, waiting 3, started 51, done 60", "cache 0-2, wait 2-51, run 51-60"],
  ["queued 0, waiting 2, waiting 30, miss 50, started 51, done 60", "cache 0-2, wait 2-51, run 51-60"],
  ["queued 0, waiting 0, started 51, done 60", "wait 0-51, run 51-60"],
  ["queued 0, waiting 2", "wait 0-100"],
  ["queued 0, hit 4, skipped 5", "cache 0-5"],
  ["queued 0, waiting 2, hit 50, skipped 51", "cache 0-2, wait 2-50, cache 50-51"],
])("a wait is never cache time: %s", (events, phases) => {
  expect(phasesAfter(events)).toBe(phases)
})
