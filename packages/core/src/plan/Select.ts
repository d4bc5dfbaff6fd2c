/** Reads `<mode>`, `<task>#<mode>` and `--filter` against a pipeline. */
import * as Catalog from "../definition/Catalog.js"
import { type Definition, type Pipeline, PipelineTypeId, type Reference } from "../definition/Task.js"
import type { Selection } from "./Discover.js"
import { didYouMean } from "../text/Suggest.js"
import { UserError } from "../text/UserError.js"
import { matcher } from "../text/Wildcards.js"
import * as Listing from "./Listing.js"

export interface Selected {
  readonly pipeline: Pipeline<unknown, unknown>
  readonly modes: ReadonlyArray<string>
  readonly select: Selection | undefined
}

type Tasks = ReadonlyMap<Definition, Listing.ListedTask>

const named = (tasks: Tasks, name: string): Array<[Definition, Listing.ListedTask]> => {
  const found = [...tasks].filter(([, task]) => task.name === name || task.label === name)
  if (found.length > 0) return found
  const names = [...tasks.values()].flatMap((task) => [task.name, task.label])
  throw new UserError(`There is no task "${name}".${didYouMean(name, names)} "gantry ls" lists the tasks.`)
}

const unknownMode = (word: string, tasks: Tasks, modes: ReadonlyArray<string>): UserError => {
  const task = [...tasks.values()].find(({ name, label }) => name === word || label === word)
  if (task?.modes[0] !== undefined)
    return new UserError(
      `"${word}" is a task, not a mode. Name one of its modes too, as in "${word}#${task.modes[0]}".`,
    )
  const known = modes.length === 0 ? "Give a task a command in the config." : `The modes are: ${modes.join(", ")}.`
  return new UserError(`No task has the mode "${word}".${didYouMean(word, modes)} ${known}`)
}

/** A task answers to its name, its label, and those of the groups in its label. */
const filterOf = (filters: ReadonlyArray<string>, tasks: Tasks): ((task: Parameters<Selection>[0]) => boolean) => {
  const includes = filters.filter((filter) => !filter.startsWith("!"))
  const excludes = filters.filter((filter) => filter.startsWith("!")).map((filter) => filter.slice(1))
  for (const pattern of [...includes, ...excludes]) if (!pattern.includes("*")) named(tasks, pattern)
  const included = matcher(includes.length === 0 ? ["*"] : includes)
  const excluded = matcher(excludes)
  const groups = new Map([...tasks.values()].flatMap((task) => (task.members ? [[task.label, task.name]] : [])))
  return ({ name, label }) => {
    // A group would bring its excluded members along.
    if (excludes.length > 0 && groups.has(label)) return false
    const names = [name, label]
    for (let end = label.indexOf(":"); end >= 0; end = label.indexOf(":", end + 1)) {
      const group = groups.get(label.slice(0, end))
      if (group !== undefined) names.push(group, label.slice(0, end))
    }
    return names.some(included) && !names.some(excluded)
  }
}

/** The tasks that a run in this mode meets. Others are reached only through commands of other modes. */
const reachedIn = (listed: ReadonlyArray<Reference>, mode: string): Set<Definition> => {
  const reached = new Set<Definition>()
  const add = (references: ReadonlyArray<Reference>): void => {
    for (const reference of references) if ((reference.mode ?? mode) === mode) reached.add(reference.task)
  }
  add(listed)
  for (const task of reached) {
    add(task.dependencies)
    add(
      task._tag === "Group"
        ? task.members
        : task.commands.has(mode)
          ? Catalog.referencesOf(task.commands.get(mode)!)
          : [],
    )
  }
  return reached
}

/** Throws a `UserError` for a name that the pipeline lacks. */
export const select = (
  pipeline: Pipeline<unknown, unknown>,
  words: ReadonlyArray<string>,
  filters: ReadonlyArray<string>,
): Selected => {
  const tasks = Listing.entries(pipeline)
  const known = [...new Set([...tasks.values()].flatMap((task) => task.modes))]
  const listed = [...pipeline[PipelineTypeId]]
  const modes = new Set<string>()
  const whole = new Set<string>()
  const targets: Array<{ readonly name: string; readonly mode: string }> = []
  for (const word of words) {
    if (known.includes(word)) {
      modes.add(word)
      whole.add(word)
      continue
    }
    const hash = word.lastIndexOf("#")
    if (hash <= 0) throw unknownMode(word, tasks, known)
    const [name, mode] = [word.slice(0, hash), word.slice(hash + 1)]
    const found = named(tasks, name)
    const able = found.filter(([, task]) => task.modes.includes(mode))
    if (able.length === 0) {
      const own = [...new Set(found.flatMap(([, task]) => task.modes))]
      throw new UserError(
        `The task "${name}" has no mode "${mode}".${didYouMean(mode, own)} Its modes are: ${own.join(", ") || "none"}.`,
      )
    }
    const reached = reachedIn(listed, mode)
    for (const [task] of able) if (!reached.has(task)) listed.push({ task, mode })
    modes.add(mode)
    targets.push({ name, mode })
  }
  if (targets.length === 0 && filters.length === 0) return { pipeline, modes: [...modes], select: undefined }
  const passes = filterOf(filters, tasks)
  return {
    pipeline: { ...pipeline, [PipelineTypeId]: listed },
    modes: [...modes],
    select: (task, mode) =>
      (whole.has(mode) && passes(task)) ||
      targets.some((target) => target.mode === mode && (target.name === task.name || target.name === task.label)),
  }
}

/** Replaces each word that is a task alone by its cached commands, or by all of them if none is cached. */
export const commandsOf = (pipeline: Pipeline<unknown, unknown>, words: ReadonlyArray<string>): Array<string> => {
  const tasks = [...Listing.entries(pipeline)]
  const modes = new Set(tasks.flatMap(([, task]) => task.modes))
  const expand = (word: string): Array<string> =>
    tasks.flatMap(([definition, { name, label, modes }]) => {
      if (name !== word && label !== word) return []
      const cached = modes.filter((mode) => definition._tag === "Plain" && definition.commands.get(mode)?.cache)
      return (cached.length > 0 ? cached : modes).map((mode) => `${word}#${mode}`)
    })
  const names = tasks.flatMap(([, task]) => [task.name, task.label])
  return words.flatMap((word) => {
    if (modes.has(word) || word.includes("#")) return [word]
    if (names.includes(word)) return expand(word)
    throw new UserError(
      `There is no task or mode "${word}".${didYouMean(word, [...names, ...modes])} "gantry ls" lists them.`,
    )
  })
}
