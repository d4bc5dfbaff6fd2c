/** Says what a pipeline in code can run. */
import * as Catalog from "../definition/Catalog.js"
import { type Definition, type Pipeline, PipelineTypeId } from "../definition/Task.js"
import { MAX_GROUP_DEPTH } from "./Plan.js"
import { columns } from "../text/Format.js"
import { printable } from "../text/Printable.js"
import { UserError } from "../text/UserError.js"

export interface ListedTask {
  readonly name: string
  /** The name behind those of its groups. */
  readonly label: string
  /** Those of a group are its members', and a value has all of the pipeline's. */
  readonly modes: ReadonlyArray<string>
  /** Labels of what it waits for in every mode; `label#mode` where a command is named. */
  readonly dependencies: ReadonlyArray<string>
  /** Present for a group. */
  readonly members?: ReadonlyArray<string>
}

export interface Listing {
  readonly modes: ReadonlyArray<string>
  readonly tasks: ReadonlyArray<ListedTask>
}

const modesOf = (tasks: Iterable<Definition>): Array<string> => {
  const all = new Set(tasks)
  const modes = new Set<string>()
  for (const task of all) {
    if (task._tag === "Plain") for (const mode of task.commands.keys()) modes.add(mode)
    else for (const member of task.members) all.add(member.task)
  }
  return [...modes]
}

/** Every task that the pipeline can reach, with its entry in the list. */
export const entries = (pipeline: Pipeline<unknown, unknown>): Map<Definition, ListedTask> => {
  const tasks = Catalog.tasks(pipeline[PipelineTypeId])
  const homes = new Map<Definition, Definition>()
  for (const group of tasks) {
    if (group._tag === "Group") for (const { task } of group.members) if (!homes.has(task)) homes.set(task, group)
  }
  const labelOf = (task: Definition): string => {
    let label = task.name
    for (let home = homes.get(task), depth = 1; home !== undefined; home = homes.get(home), depth++) {
      if (depth > MAX_GROUP_DEPTH)
        throw new UserError(`[${task.name}] Groups are nested more than ${MAX_GROUP_DEPTH} deep, which is the limit.`)
      label = `${home.name}:${label}`
    }
    return label
  }
  // Before the modes, which take a walk through every member.
  tasks.forEach(labelOf)
  const everyMode = modesOf(tasks)
  const describe = (task: Definition): ListedTask => ({
    name: task.name,
    label: labelOf(task),
    modes: task._tag === "Plain" && task.value ? everyMode : modesOf([task]),
    dependencies: task.dependencies.map(({ task, mode }) => labelOf(task) + (mode === undefined ? "" : `#${mode}`)),
    ...(task._tag === "Group" && { members: task.members.map(({ task }) => labelOf(task)) }),
  })
  return new Map(tasks.map((task) => [task, describe(task)]))
}

export const of = (pipeline: Pipeline<unknown, unknown>): Listing => {
  const tasks = entries(pipeline)
  return { modes: modesOf(tasks.keys()), tasks: [...tasks.values()] }
}

export const render = ({ modes, tasks }: Listing): string => {
  if (tasks.length === 0) return "The pipeline has no tasks.\n"
  const rows = tasks.map((task) => [task.label, task.modes.join(", "), task.dependencies.join(", ")])
  return `${columns([["Task", "Modes", "Depends on"], ...rows])}\nModes: ${printable(modes.join(", "))}\n`
}
