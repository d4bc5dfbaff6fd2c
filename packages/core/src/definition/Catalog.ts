/** Lists every task that a pipeline can reach, in any mode. */
import { isEffect, isRedacted, isSchedule } from "./Command.js"
import * as Copies from "./Copies.js"
import {
  ArtifactTypeId,
  type CommandConfig,
  type Definition,
  isArtifact,
  LayersTypeId,
  type PlainDefinition,
  type Reference,
  referenceOf,
} from "./Task.js"

/** What one command depends on, beside its task's own dependencies. */
export const referencesOf = (command: CommandConfig): Array<Reference> => {
  const found: Array<Reference> = []
  for (const dependency of command.dependencies ?? []) {
    const reference = referenceOf(dependency)
    if (reference !== undefined) found.push(reference)
  }
  for (const input of Array.isArray(command.cache?.inputs) ? command.cache.inputs : []) {
    if (isArtifact(input)) found.push({ task: input[ArtifactTypeId], mode: input.command, layers: input[LayersTypeId] })
  }
  return found
}

const commandsOf = (task: PlainDefinition): Array<CommandConfig> =>
  task.value ? [task.value.command] : [...task.commands.values()]

export const tasks = (listed: ReadonlyArray<Reference>): Array<Definition> => {
  const found = new Set(listed.map((reference) => reference.task))
  for (const task of found) {
    const own = task._tag === "Group" ? task.members : commandsOf(task).flatMap(referencesOf)
    for (const reference of task.dependencies) found.add(reference.task)
    for (const reference of own) found.add(reference.task)
  }
  return [...found]
}

/** Every mode that a task names. */
export const modes = (listed: ReadonlyArray<Reference>): Set<string> =>
  new Set(tasks(listed).flatMap((task) => (task._tag === "Plain" ? [...task.commands.keys()] : [])))

const valuesOf = (record: unknown): Array<unknown> => (typeof record === "object" ? Object.values(record ?? {}) : [])

const fieldsOf = (task: Definition): Array<unknown> => [
  ...valuesOf(task.config.env),
  ...(task._tag === "Group" ? [] : commandsOf(task)).flatMap(({ run, teardown, retry, readyWhen, env }) => [
    ...[run, teardown, retry, readyWhen],
    ...[readyWhen, env].flatMap(valuesOf),
  ]),
]

/** A function may return an Effect, but only in a process that has loaded Effect. */
export const needsUsersEffect = (value: unknown): boolean =>
  isEffect(value) || isSchedule(value) || isRedacted(value) || (typeof value === "function" && Copies.userHasEffect())

/** Such a pipeline must run on the copy of Effect that made those values, not on a bundled one. */
export const holdsEffects = (listed: ReadonlyArray<Reference>): boolean =>
  tasks(listed).some(
    (task) => (task._tag === "Plain" && task.value !== undefined) || fieldsOf(task).some(needsUsersEffect),
  )
