/** The text of `gantry why`: root causes and the paths to them, or the whole tree. */
import * as Manifest from "../cache/Manifest.js"
import { type Cause, MAX_CAUSES, type Prediction } from "./Causes.js"
import type { Explanation } from "./Explanation.js"

export interface Words {
  readonly nameAt: (index: number) => string
  readonly bold: (text: string) => string
}

const MAX_DIFFERENCES = 5
const SHOWN_CAUSES = MAX_CAUSES - 1
const ORDER: ReadonlyArray<Prediction["runs"]> = ["yes", "maybe", "no"]

const headline = ({ verdict, runs, differences }: Explanation, cause: string | undefined): string => {
  if (verdict === "uncached") return "is not cached"
  if (verdict === "unknown") return `will run without the cache: ${cause}`
  if (runs !== "no") return `${runs === "yes" ? "will" : "may"} run: ${cause}`
  return differences.length > 0 ? "is a cache hit, from an earlier run than its last" : "is a cache hit"
}

const block = (task: string, head: string, lines: ReadonlyArray<string>): string =>
  `${task} ${head}\n${lines.map((line) => `  ${line}\n`).join("")}`

const describe = ({ root, text, past, distance }: Cause, { nameAt }: Words): string =>
  distance === 0 ? text : `${text} (in ${nameAt(root)}${past ? ", which has run since" : ""})`

const pathOf = (task: string, { root, via, distance, decidedBy }: Cause, { nameAt }: Words): Array<string> => {
  if (distance === 0) return []
  const names = via.map(nameAt)
  const steps = distance === via.length ? names : [...names.slice(0, 2), `(${distance - 3} more)`, nameAt(root)]
  const path = [task, ...steps].join(" → ")
  if (decidedBy === undefined) return [path]
  return [`${path}${decidedBy === root ? ", whose new outputs" : `; the new outputs of ${nameAt(decidedBy)}`} decide`]
}

const rootCauses = (explanation: Explanation, causes: ReadonlyArray<Cause>, words: Words): string => {
  const { task, verdict, differences } = explanation
  const [first, ...others] = verdict === "uncached" ? [] : causes
  const own = first?.distance === 0 ? differences.filter(({ kind }) => kind !== "dependency") : []
  const listed = own.map(Manifest.describe).filter((text) => text !== first?.text)
  const cut = listed.length > MAX_DIFFERENCES || causes.length > SHOWN_CAUSES
  return block(words.bold(task), headline(explanation, first && describe(first, words)), [
    ...listed.slice(0, MAX_DIFFERENCES),
    ...(first ? pathOf(task, first, words) : []),
    ...others
      .slice(0, SHOWN_CAUSES - 1)
      .flatMap((cause) => [`also ${describe(cause, words)}`, ...pathOf(task, cause, words).map((line) => `  ${line}`)]),
    ...(cut ? ["and more, which --tree shows"] : []),
  ])
}

/** The tasks that will run come first, then those that may. */
export const brief = (tasks: ReadonlyArray<readonly [Explanation, Prediction]>, words: Words): string =>
  ORDER.flatMap((runs) => tasks.filter(([, prediction]) => prediction.runs === runs))
    .map(([explanation, { causes }]) => rootCauses(explanation, causes, words))
    .join("")

export const tree = (explanations: ReadonlyArray<Explanation>, { bold }: Pick<Words, "bold">): string =>
  explanations
    .map((explanation) => {
      const { task, runs, differences, earlier, because, reason } = explanation
      const cause = runs === "maybe" ? "its dependencies' new outputs decide" : reason
      const now = differences.map(Manifest.describe)
      return block(bold(task), headline(explanation, cause), [
        ...(now.length === 1 && now[0] === cause ? [] : now),
        ...earlier.map((difference) => `before that: ${Manifest.describe(difference)}`),
        ...(because.length > 0 ? [`see ${because.join(", ")}`] : []),
      ])
    })
    .join("")
