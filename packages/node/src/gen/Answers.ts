/** Gets the answers to a generator's prompts: from `--args`, then from the terminal or, without one, from defaults. */
import { messageOf, plural } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import { isRecord } from "@gantry/core/workspace/Json.js"
import type { Generator } from "./Generators.js"
import { canAsk, loadPlop } from "./Questions.js"

type Answers = Record<string, unknown>

/** A prompt's fields may be functions of the earlier answers. */
const valueOf = async (field: unknown, ...args: Array<unknown>): Promise<unknown> =>
  typeof field === "function" ? Reflect.apply(field, undefined, args) : field

/** Stands in for inquirer, which would wait for input that never comes. */
const unattended = async (questions: unknown, given: Answers = {}): Promise<Answers> => {
  const answers = { ...given }
  for (const question of [questions].flat().filter(isRecord)) {
    const name = String(question["name"])
    if (Object.hasOwn(answers, name) || ("when" in question && !(await valueOf(question["when"], answers)))) continue
    const preset = await valueOf(question["default"], answers)
    // The default of a list may be a position, which only its prompt can resolve.
    if (preset === undefined || (typeof preset === "number" && "choices" in question))
      throw new Error(`There is no terminal to ask for "${name}". Answer it with --args, or run this in a terminal.`)
    const answer = question["filter"] ? await valueOf(question["filter"], preset, answers) : preset
    const verdict = (await valueOf(question["validate"] ?? true, answer, answers)) || "it is not valid"
    if (verdict !== true) throw new Error(`The default of "${name}" is refused: ${messageOf(verdict)}`)
    answers[name] = answer
  }
  return answers
}

export const answersFor = async (
  { plop, name }: Generator,
  given: ReadonlyArray<string>,
  dist: string,
): Promise<Answers> => {
  const generator = plop.getGenerator(name)
  const prompts: unknown = generator.prompts
  const names = Array.isArray(prompts) ? prompts.filter(isRecord).map((prompt) => String(prompt["name"])) : []
  const order = names.length > 0 ? ` Its prompts are: ${names.join(", ")}.` : ""
  if (given.length > names.length)
    throw new UserError(
      `The generator "${name}" takes ${plural(names.length, "answer")} from --args, not ${given.length}.${order}`,
    )
  if (prompts === undefined) return {}
  const { inquirer } = await loadPlop(dist)
  if (!canAsk()) Object.assign(inquirer, { prompt: Object.assign(unattended, inquirer.prompt) })
  try {
    const answers: unknown = await generator.runPrompts([...given])
    return isRecord(answers) ? answers : {}
  } catch (thrown) {
    // A validator that only says no reaches here as that word.
    const reason = messageOf(thrown).replace(/^(false|Error|)$/, "An answer is not valid")
    throw new UserError(`The generator "${name}" did not run: ${reason.replace(/(?<![.!?])$/, ".")}${order}`)
  }
}
