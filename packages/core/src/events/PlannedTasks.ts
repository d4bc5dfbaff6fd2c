/** A plan as events and summaries give it. */
import { describe, type Plan } from "../plan/Plan.js"
import type { PlannedTask } from "./RunEvent.js"

export const describePlan = ({ nodes }: Plan): Array<PlannedTask> => {
  const idOf = (index: number): string => nodes[index]!.task.id
  return nodes.map(({ task: { id, name, label, mode }, work, dependencies: indexes, cache }) => {
    const dependencies = indexes.map(idOf)
    if (work._tag === "Group")
      return { id, name, label, mode, dependencies, members: work.members.toSorted((a, b) => a - b).map(idOf) }
    if (work._tag !== "Command") return { id, name, label, mode, dependencies }
    const { action, cwd, readiness } = work.command
    return {
      id,
      name,
      label,
      mode,
      dependencies,
      command: describe(action),
      cwd,
      service: readiness !== undefined,
      cached: cache?.enabled ?? false,
    }
  })
}
