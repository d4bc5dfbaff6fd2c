/** What may stand in a config's lists. Each rule gives the fault of one entry, if it has one. */
import { didYouMean } from "../../text/Suggest.js"
import { DEFAULT_INPUTS, EXTENDS, FROM_ROOT } from "./Layer.js"

export type Rule = (entry: string) => string | undefined

export const isVariable = (entry: string): boolean => entry.startsWith("$") && !/^\$\w+\$/.test(entry)

const token: Rule = (entry) => {
  const [word] = /\$(?:TURBO|GANTRY)_\w*\$?/i.exec(entry) ?? []
  return (
    word &&
    `${word} has no meaning here.${didYouMean(
      word,
      [DEFAULT_INPUTS, EXTENDS, FROM_ROOT].filter((known) => known !== word),
    )}`
  )
}

/** A made-up word, which Turborepo takes for the name of a file or a variable. It is a warning. */
export const oddityOf: Rule = (entry) =>
  entry === DEFAULT_INPUTS ? undefined : token(entry.replace(`${FROM_ROOT}/`, ""))

export const glob: Rule = (entry) => {
  const body = entry.replace(/^!/, "")
  if (/^(?:\/|[A-Za-z]:[\\/])/.test(body))
    return `A glob cannot be absolute. Write it relative to the package, or start it with ${FROM_ROOT}/.`
  const rest = body.startsWith(`${FROM_ROOT}/`) ? body.slice(FROM_ROOT.length) : body
  return rest.includes(FROM_ROOT) ? `${FROM_ROOT} must start the glob, with a / after it.` : undefined
}

export const variable: Rule = (entry) =>
  isVariable(entry) ? `Name a variable without the $: "${entry.slice(1)}".` : undefined

/** A `$VAR` is what Turborepo 1 had in place of the list `instead`. */
export const orVariable =
  (rule: Rule, old: boolean, instead: string): Rule =>
  (entry) =>
    !isVariable(entry) ? rule(entry) : old ? undefined : `A variable belongs in "${instead}", as "${entry.slice(1)}".`

export const dependency: Rule = (entry) => {
  if (/^\^?$|^\^?#|#$/.test(entry)) return 'This names no task. Write "task", "^task" or "package#task".'
  return token(entry)
}

export const companion: Rule = (entry) =>
  entry.startsWith("^") ? '"with" cannot use ^. Write "task" or "package#task".' : dependency(entry)
