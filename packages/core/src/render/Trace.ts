/** Turns a run's record into Chrome's trace event format. */
import type { RunRecord } from "../events/RunRecord.js"
import { type Phase, phasesOf } from "./Phases.js"

/** A viewer shows each as a process, with its lanes as threads. */
const TRACKS: ReadonlyArray<readonly [title: string, kinds: ReadonlyArray<Phase["kind"]>]> = [
  ["Tasks", ["run", "serve", "teardown"]],
  ["Cache", ["cache"]],
  ["Waits", ["wait"]],
]

const SUFFIXES = { run: "", serve: " (ready)", teardown: " (teardown)", cache: " (cache)", wait: " (waiting)" }

/** In microseconds. */
interface Span {
  readonly ts: number
  readonly dur: number
}

/** A lane for each span, counted from 1: as few as there can be with no overlap. */
const lanesOf = (spans: ReadonlyArray<Span>): Map<Span, number> => {
  const byEnd = spans.toSorted((a, b) => a.ts + a.dur - (b.ts + b.dur))
  const lanes = new Map<Span, number>()
  const free: Array<number> = []
  let [over, count] = [0, 0]
  for (const span of spans.toSorted((a, b) => a.ts - b.ts)) {
    while (byEnd[over]!.ts + byEnd[over]!.dur <= span.ts) free.push(lanes.get(byEnd[over++]!)!)
    lanes.set(span, free.pop() ?? ++count)
  }
  return lanes
}

export const trace = (record: RunRecord, anonymous: boolean): string => {
  const spans = record.tasks.flatMap((task, place) =>
    phasesOf(task, record.durationMs).map(({ kind, from, to }) => ({
      name: (anonymous ? `task ${place + 1}` : task.name) + SUFFIXES[kind],
      cat: kind,
      ph: "X",
      ts: Math.round(from * 1000),
      // A span without length would not be drawn.
      dur: Math.max(1, Math.round(to * 1000) - Math.round(from * 1000)),
      args: {
        status: task.status,
        cache: task.cache,
        savedMs: task.savedMs,
        stored: task.stored !== undefined || undefined,
        missReason: anonymous ? undefined : task.missReason,
      },
    })),
  )
  const naming = (what: string, pid: number, tid: number, name: string): object => ({
    name: `${what}_name`,
    ph: "M",
    pid,
    tid,
    args: { name },
  })
  const traceEvents = TRACKS.flatMap(([title, kinds], index) => {
    const pid = index + 1
    const lanes = lanesOf(spans.filter(({ cat }) => kinds.includes(cat)))
    // Viewers take a thread's id to be unique across processes.
    const tidOf = (lane: number): number => lane * TRACKS.length + pid
    return [
      naming("process", pid, 0, title),
      ...[...new Set(lanes.values())].map((lane) => naming("thread", pid, tidOf(lane), `lane ${lane}`)),
      ...[...lanes].map(([span, lane]) => ({ ...span, pid, tid: tidOf(lane) })),
    ]
  })
  return `${JSON.stringify({ displayTimeUnit: "ms", traceEvents })}\n`
}
