/** Lists every task that a pipeline can reach, in any mode. */
import {
  ArtifactTypeId,
  type CommandConfig,
  type Definition,
  holdsEffects as commandHoldsEffects,
  isArtifact,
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
    if (isArtifact(input)) found.push({ task: input[ArtifactTypeId], mode: input.command })
  }
  return found
}

export const tasks = (listed: ReadonlyArray<Reference>): Array<Definition> => {
  const found = new Set(listed.map((reference) => reference.task))
  for (const task of found) {
    const own = task._tag === "Group" ? task.members : [...task.commands.values()].flatMap(referencesOf)
    for (const reference of task.dependencies) found.add(reference.task)
    for (const reference of own) found.add(reference.task)
  }
  return [...found]
}

/** Such a pipeline must run on the copy of Effect that made those values, not on a bundled one. */
export const holdsEffects = (listed: ReadonlyArray<Reference>): boolean =>
  tasks(listed).some((task) => task._tag === "Plain" && [...task.commands.values()].some(commandHoldsEffects))
