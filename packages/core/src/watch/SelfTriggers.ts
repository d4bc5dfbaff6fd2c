/**
 * Tells a task that outdates itself from a person who saves while it runs. A task's write comes at the same point of each
 * turn, however late the turn begins. So a rerun is put off until the writes pause, which a person's saves do not follow.
 */

/** A person's saves often match once. */
const MATCHES = 2
/** One pause could be matched by chance. */
const PAUSES = 2
const LONGEST_PAUSE_MS = 10_000

/** A change of content during a turn. */
export interface Write {
  /** Only its identity counts. */
  readonly turn: object
  /** From the turn's start. */
  readonly offset: number
}

/** The first write to one place in the last turn that had any, and what was made of it. */
export interface Suspicion extends Write {
  /** How many times in a row it has come at the point of the one before. */
  readonly matches: number
  /** How many pauses it has come again after. */
  readonly pauses: number
  readonly verdict: "rerun" | "pause" | "ignore"
}

/** It stays below the pause, so that saves at a steady rate never match after one. */
const toleranceOf = (offset: number): number => Math.min(150 + offset / 4, LONGEST_PAUSE_MS / 2)

/** Each save restarts the task, so the offset is also the time between two of them. */
export const pauseOf = ({ offset }: Write): number => Math.min(1000 + 2 * Math.round(offset), LONGEST_PAUSE_MS)

export const judge = (last: Suspicion | undefined, write: Write): Suspicion => {
  if (last?.turn === write.turn) return last
  if (last === undefined || Math.abs(write.offset - last.offset) > toleranceOf(last.offset))
    return { ...write, matches: 0, pauses: 0, verdict: "rerun" }
  const matched = { ...write, matches: last.matches + 1, pauses: last.pauses }
  if (matched.matches < MATCHES) return { ...matched, verdict: "rerun" }
  return { ...matched, verdict: last.pauses < PAUSES ? "pause" : "ignore" }
}

/** The writes have paused, and the task is rerun. */
export const afterPause = (suspicion: Suspicion): Suspicion =>
  suspicion.verdict === "pause" ? { ...suspicion, pauses: suspicion.pauses + 1, verdict: "rerun" } : suspicion
