/** Reads a task's name in the form that a run prints it, `package:task`. */
import { didYouMean } from "../text/Suggest.js"
import type { Config, Monorepo } from "./Model.js"

/** Gives `package#task` for a printed name, and any other word as it is. A task or a script that is called so wins. */
export const fromPrinted = ({ packages, single }: Monorepo, config: Config, word: string): string => {
  if (single || word.includes("#") || !word.includes(":")) return word
  const all = [...packages.values()]
  if (all.some((own) => own.scripts.has(word) || config.tasksOf(own).includes(word))) return word
  const owners = all.filter(({ name }) => word.startsWith(`${name}:`))
  const owner = owners.find((own) => config.tasksOf(own).includes(word.slice(own.name.length + 1))) ?? owners[0]
  return owner === undefined ? word : `${owner.name}#${word.slice(owner.name.length + 1)}`
}

/** For a word that is no task but names a package, or nearly: a sentence with its leading space. Otherwise nothing. */
export const packageHint = ({ packages }: Monorepo, config: Config, word: string): string => {
  const colon = word.indexOf(":")
  if (colon > 0) {
    const task = word.slice(colon + 1)
    const able = [...packages.values()].filter((own) => config.tasksOf(own).includes(task)).map(({ name }) => name)
    return didYouMean(
      word,
      able.map((name) => `${name}:${task}`),
    )
  }
  const own = [...packages.values()].find(({ name }) => name === word || name.endsWith(`/${word}`))
  const task = own && config.tasksOf(own).find((name) => own.scripts.has(name))
  return own && task ? ` To run a task of that package, name both, as in "${own.name}#${task}".` : ""
}
