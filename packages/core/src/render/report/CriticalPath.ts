/** Finds the chain of tasks that decided how long a run took. */
import type { TaskRecord } from "../../events/RunRecord.js"
import * as Graph from "../../plan/Graph.js"

/** When its dependents could go on. A service holds nobody up once it is ready, unless it then fails the run. */
const settledAt = ({ ready, ended, status }: TaskRecord): number =>
  (status === "failed" ? ended : (ready ?? ended)) ?? -Infinity

/** The command that settled last, and before each one, the dependency that it waited for longest. */
export const criticalPath = (tasks: ReadonlyArray<TaskRecord>): Array<number> => {
  const { before } = Graph.fromShapes(
    tasks.map(({ dependencies, groups = [], members }) => ({ dependencies, groups, members })),
  )
  const sorted = Graph.sort(before)
  if (sorted._tag === "Cycle") return []
  const later = (a: number | undefined, b: number | undefined): number | undefined =>
    a === undefined || (b !== undefined && settledAt(tasks[b]!) >= settledAt(tasks[a]!)) ? b : a
  // Groups, their gates and skipped tasks take no time, so each stands for the command that it waited for.
  const standsFor = new Map<number, number | undefined>()
  const waitedFor = new Map<number, number | undefined>()
  let last: number | undefined
  for (const vertex of sorted.order) {
    const awaited = before[vertex]!.map((earlier) => standsFor.get(earlier)).reduce(later, undefined)
    const task = tasks[vertex]
    const took = task?.kind === "Command" && task.ended !== undefined
    waitedFor.set(vertex, awaited)
    standsFor.set(vertex, took ? vertex : awaited)
    // What a failure stopped ends after it, but did not decide anything.
    if (took && task.status !== "stopped") last = later(last, vertex)
  }
  if (!tasks.some(({ status }) => status === "failed")) last = [...standsFor.values()].reduce(later, undefined)
  const path: Array<number> = []
  for (let at = last; at !== undefined; at = waitedFor.get(at)) path.push(at)
  return path.reverse()
}
