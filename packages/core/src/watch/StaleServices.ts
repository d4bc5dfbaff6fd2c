/** Names the services that stay up through a change to their code, once for each start of theirs. */
import type { RunEvent } from "../events/RunEvent.js"
import type { Plan, TaskRef } from "../plan/Plan.js"

export const STAYS_UP =
  'It stays up, and serves its old code unless it reloads by itself. To restart it on a change, set "interruptible": true.'

const ENDS = new Set<RunEvent["_tag"]>(["TaskCompleted", "TaskFailed", "TaskAborted"])

export interface StaleServices {
  readonly notify: (event: RunEvent) => void
  /** Those that are among these nodes or depend on them, and have not been named yet. */
  readonly after: (plan: Plan, outdated: Iterable<number>) => Array<TaskRef>
}

export const make = (): StaleServices => {
  const unnamed = new Set<string>()
  return {
    notify: (event) => {
      if (event._tag === "TaskStarted") unnamed.add(event.task.id)
      else if (ENDS.has(event._tag) && "task" in event && event.task) unnamed.delete(event.task.id)
    },
    after: ({ nodes }, outdated) => {
      if (unnamed.size === 0) return []
      const dependents = nodes.map((): Array<number> => [])
      nodes.forEach(({ dependencies, groups, work }, index) => {
        for (const dependency of dependencies) dependents[dependency]!.push(index)
        // A group's members wait for what the group waits for, and its dependents for its members.
        for (const group of groups) for (const first of nodes[group]!.dependencies) dependents[first]!.push(index)
        if (work._tag === "Group") for (const member of work.members) dependents[member]!.push(index)
      })
      const reached = new Set(outdated)
      for (const index of reached) for (const next of dependents[index]!) reached.add(next)
      return [...reached].flatMap((index) => {
        const { task, work } = nodes[index]!
        if (work._tag !== "Command") return []
        const { readiness, interruptible, resources } = work.command
        // One that holds resources may have to give way to a dependency, and then starts anew.
        const stays = readiness !== undefined && !interruptible && Object.keys(resources).length === 0
        return stays && unnamed.delete(task.id) ? task : []
      })
    },
  }
}
