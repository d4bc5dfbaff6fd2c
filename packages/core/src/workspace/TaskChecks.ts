/** Refuses a task graph that could never finish. */
import { ROOT, type WorkspaceTask } from "./Model.js"
import { startsRunner } from "./scripts/Nested.js"

type Tasks = ReadonlyMap<string, WorkspaceTask>

/** The first cycle, with its first task again at the end. */
const findCycle = (tasks: Tasks): Array<WorkspaceTask> | undefined => {
  const states = new Map<WorkspaceTask, "open" | "done">()
  for (const start of tasks.values()) {
    const trail = states.has(start) ? [] : [{ task: start, next: 0 }]
    for (let step = trail.at(-1); step !== undefined; step = trail.at(-1)) {
      const id = step.task.dependencies[step.next++]
      states.set(step.task, id === undefined ? "done" : "open")
      const task = id === undefined ? undefined : tasks.get(id)
      if (task === undefined) trail.pop()
      else if (!states.has(task)) trail.push({ task, next: 0 })
      else if (states.get(task) === "open") {
        const open = trail.map((earlier) => earlier.task)
        return [...open.slice(open.indexOf(task)), task]
      }
    }
  }
  return undefined
}

export const checkTasks = (
  tasks: Tasks,
  options: { readonly single: boolean; readonly parallel: boolean },
  /** Given the task at fault, and the dependency that is, if it is one. */
  fail: (task: WorkspaceTask, message: string, dependency?: WorkspaceTask) => never,
): void => {
  const nameOf = (task: WorkspaceTask): string => (options.single ? task.name : task.id)
  const cycle = findCycle(tasks)
  if (cycle) {
    const message =
      cycle.length === 2
        ? `${nameOf(cycle[0]!)} depends on itself. Remove it from its "dependsOn", or put a ^ before it to mean the package's dependencies.`
        : `These tasks depend on each other in a cycle: ${cycle.map(nameOf).join(" -> ")}. Remove one link, from "dependsOn" or from a package's dependencies.`
    fail(cycle[0]!, message, cycle[1])
  }
  for (const task of tasks.values()) {
    if (task.role === "requested" && task.package.name === ROOT && startsRunner(task.script ?? "")) {
      fail(
        task,
        `The script of ${nameOf(task)} (${task.script}) starts a run itself, so running it as a task would be recursive. ` +
          (options.single
            ? "Give the script that does the work another name."
            : `Remove "${task.id}" from the tasks, or rename the script.`),
      )
    }
    if (task.role === "unused" || options.parallel) continue
    for (const id of task.dependencies) {
      const other = tasks.get(id)!
      const { persistent, command } = other.definition
      if (persistent && command.readyWhen === undefined && other.script !== undefined && other.role !== "unused") {
        fail(
          task,
          `${nameOf(task)} depends on ${nameOf(other)}, which is persistent and so never ends. Say when it is ready, in gantry.json: "${nameOf(other)}": { "readyWhen": { "port": 3000 } }. Or use "with" in place of "dependsOn".`,
          other,
        )
      }
    }
  }
}
