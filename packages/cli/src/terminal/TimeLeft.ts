/** Estimates the rest of a run from how long its tasks took last time. */
import type { PlannedTask } from "@gantry/core/events/RunEvent.js"

export interface RunProgress {
  readonly recorded: (node: number) => number | undefined
  readonly done: ReadonlySet<number>
  readonly startedAt: ReadonlyMap<number, number>
  readonly now: number
  readonly slots: number
}

/** The longest chain of what is left, or all of it shared among the slots. Nothing, if none of it has a record. */
export const timeLeft = (
  tasks: ReadonlyArray<PlannedTask>,
  { recorded, done, startedAt, now, slots }: RunProgress,
): number | undefined => {
  const open = tasks.flatMap(({ command }, node) => (command !== undefined && !done.has(node) ? [node] : []))
  const known = open.flatMap((node) => recorded(node) ?? [])
  if (known.length === 0) return undefined
  const average = known.reduce((sum, millis) => sum + millis) / known.length
  const own = new Map(
    open.map((node) => [node, Math.max(0, (recorded(node) ?? average) - now + (startedAt.get(node) ?? now))]),
  )
  const places = new Map(tasks.map(({ id }, node) => [id, node]))
  const ends = new Map<number, number>()
  for (const stack = [...open]; stack.length > 0;) {
    const node = stack.at(-1)!
    const { dependencies, members = [] } = tasks[node]!
    const before = [...dependencies, ...members].map((id) => places.get(id)!)
    if (ends.has(node)) {
      stack.pop()
      ends.set(node, before.reduce((latest, other) => Math.max(latest, ends.get(other) ?? 0), 0) + (own.get(node) ?? 0))
      continue
    }
    ends.set(node, 0)
    for (const other of before) if (!ends.has(other)) stack.push(other)
  }
  const total = [...own.values()].reduce((sum, millis) => sum + millis, 0)
  return [...ends.values()].reduce((longest, end) => Math.max(longest, end), total / slots)
}
