/** Decides whether a key vouches for a file or a variable: by the task's own part, or by that of a task upstream. */
import * as Paths from "../text/Paths.js"
import type { Facts, TaskFacts } from "./Facts.js"

/** The tasks whose keys are in this one's, directly or not. */
export const upstreamOf = ({ tasks }: Facts, task: TaskFacts): Array<TaskFacts> => {
  const places = new Set(task.upstream)
  for (const place of places) for (const next of tasks[place]!.upstream) places.add(next)
  return [...places].map((place) => tasks[place]!)
}

/** What dependents hold of a task even with a cutoff. */
export const passesCutoff = (task: TaskFacts, path: string): boolean =>
  task.output(path) === "declared" || path === Paths.child(task.folder, "package.json")

/** What they hold only by its key: its inputs, and whatever it makes of them. */
export const isBehindKey = (task: TaskFacts, path: string): boolean =>
  task.holds(path) || task.observation?.writes.has(path) === true

export const coversFile = (task: TaskFacts, upstream: ReadonlyArray<TaskFacts>, path: string): boolean =>
  task.holds(path) || upstream.some((above) => passesCutoff(above, path) || (!above.cutoff && isBehindKey(above, path)))

/** A key upstream does not help with a variable that never reaches the task. */
export const coversVariable = (task: TaskFacts, upstream: ReadonlyArray<TaskFacts>, name: string): boolean =>
  task.hashes(name) || (task.receives(name) && upstream.some((above) => !above.cutoff && above.hashes(name)))
