/** Knows when each node's last turn began and ended, by the clock that stamps files. */
import type { RunEvent } from "../events/RunEvent.js"

/** A file's time may lag the clock by a tick. */
const TICK_MS = 20
/** How long after a task's end a deletion, which leaves no time behind, or a service's write is put down to it. */
const LATE_WRITE_MS = 1000

export interface Turn {
  readonly node: number
  readonly from: number
  /** Infinity while it lasts. A service's ends when it is ready. */
  to: number
  end: "TaskReady" | "TaskCompleted" | "TaskSkipped" | "TaskFailed" | "TaskAborted" | undefined
}

/** When a file last changed, or else when it was found to be gone. */
export interface ChangeTime {
  readonly at: number
  readonly gone: boolean
}

/** How far into the turn the change came, if the turn may have made it. */
export const offsetIn = ({ from, to, end }: Turn, { at, gone }: ChangeTime): number | undefined => {
  const last = end === "TaskReady" ? to + LATE_WRITE_MS : to
  if (gone) return at <= last + LATE_WRITE_MS ? Math.min(at, last) - from : undefined
  return at >= from - TICK_MS && at <= last + 1 ? Math.max(0, at - from) : undefined
}

/** Whether a command may have been reading at a file's time. The clock gives whole milliseconds, and files have fractions. */
export const ranAt = ({ from, to, end }: Turn, at: number): boolean =>
  end !== "TaskSkipped" && at >= from + 1 && at <= to + 1

export interface Turns {
  readonly last: ReadonlyMap<number, Turn>
  /** For an event of this node's task. */
  readonly notify: (node: number, tag: RunEvent["_tag"]) => void
}

const ENDS = ["TaskReady", "TaskCompleted", "TaskSkipped", "TaskFailed", "TaskAborted"] as const

export const make = (now: () => number): Turns => {
  const last = new Map<number, Turn>()
  return {
    last,
    notify: (node, tag) => {
      if (tag === "TaskQueued") last.set(node, { node, from: now(), to: Infinity, end: undefined })
      const turn = last.get(node)
      const end = ENDS.find((each) => each === tag)
      if (end !== undefined && turn?.to === Infinity) Object.assign(turn, { to: now(), end })
    },
  }
}
