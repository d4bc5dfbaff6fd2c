/** Loads node-plop's bundle, and asks questions with its prompts. */
import { UserError } from "@gantry/core/text/UserError.js"
import { importBeside } from "../Engines.js"
import type * as PlopBundle from "./PlopBundle.js"

const path = process.getBuiltinModule("node:path")

export interface Setting {
  /** The folder of the bin, absolute. */
  readonly dist: string
  readonly print: (text: string) => void
}

export const loadPlop = (dist: string): Promise<typeof PlopBundle> =>
  importBeside(process.getBuiltinModule("node:url").pathToFileURL(path.join(dist, "gen/plop.js")).href)

export const canAsk = (): boolean => process.stdin.isTTY && process.stdout.isTTY

export interface Question {
  readonly message: string
  /** How to answer it on the command line. */
  readonly remedy: string
  readonly choices?: ReadonlyArray<{ readonly name: string; readonly value: string }>
  readonly suggestion?: string | undefined
  /** Says what is wrong with an answer, which is then asked for again. */
  readonly fault?: (answer: string) => string | undefined
}

export const ask = async (dist: string, { message, remedy, choices, suggestion, fault }: Question): Promise<string> => {
  if (!canAsk()) throw new UserError(`There is no terminal to ask "${message}" ${remedy}`)
  const { inquirer } = await loadPlop(dist)
  const validate = (answer: string): string | true => fault?.(answer) ?? true
  const { answer } = await inquirer.prompt<{ answer: string }>([
    choices
      ? { type: "list", name: "answer", message, choices }
      : { type: "input", name: "answer", message, default: suggestion, validate },
  ])
  return answer
}
