/** Words a change as the line of config that makes it, in JSON for a workspace and in code otherwise. */
import * as Paths from "../text/Paths.js"
import { DEFAULT_INPUTS, FROM_ROOT } from "../workspace/config/Layer.js"
import type { Facts, TaskFacts } from "./Facts.js"
import type { Change, InputGroup, Mend } from "./Report.js"

type Config = Pick<Facts, "config">

/** A path or glob from the root, as the task's config must have it. A config cannot hold bytes that are no text. */
export const globFor = ({ config }: Config, { folder }: TaskFacts, path: string): string => {
  const way = config === "code" || Paths.contains(folder, path) ? Paths.relative(folder, path) : `${FROM_ROOT}/${path}`
  return way.replace(/\ufffd+/g, "*").replace(/^!/, "./!")
}

export const entryText = (entry: string | InputGroup): string =>
  typeof entry === "string"
    ? JSON.stringify(entry)
    : `{ "mode": "jit", "globs": [${entry.globs.map(entryText).join(", ")}] }`

/** Without it, a first glob would take the place of the default inputs. */
export const needsDefaults = (inputs: ReadonlyArray<string>): boolean => inputs.every((glob) => glob.startsWith("!"))

const lineOf = ({ config }: Config, task: TaskFacts, change: Change): string => {
  if ("set" in change) return config === "code" ? "remove its cache" : `"${change.key}": ${change.set}`
  const { key, add } = change
  const entries = [
    ...(task.lists[key].length > 0 ? ["..."] : []),
    ...(config === "workspace" && key === "inputs" && needsDefaults(task.lists.inputs) ? [`"${DEFAULT_INPUTS}"`] : []),
    ...add.map(entryText),
  ]
  return config === "code" ? `cache: { ${key}: [${entries.join(", ")}] }` : `"${key}": [${entries.join(", ")}]`
}

export const of = (facts: Config, task: TaskFacts, change: Change): Mend => ({
  ...change,
  line: lineOf(facts, task, change),
})

/** Makes the task wait for another, and hold what that puts out. */
export const waitFor = (facts: Config, task: TaskFacts, { owner, mode }: Pick<TaskFacts, "owner" | "mode">): Mend => {
  if (facts.config === "workspace")
    return of(facts, task, { key: "dependsOn", add: [owner === task.owner ? mode : `${owner}#${mode}`] })
  const variable = owner.replace(/^\W+/, "").replace(/\W+(.?)/g, (_, next: string) => next.toUpperCase())
  const artifact = `${variable}.artifact(${JSON.stringify(mode)})`
  return { key: "inputs", add: [artifact], line: `cache: { inputs: [..., ${artifact}] }` }
}

/** Puts the commit into the key. */
export const hashCommit = (facts: Config, task: TaskFacts): Mend => {
  const mend = of(facts, task, { key: "inputCommands", add: ["git rev-parse HEAD"] })
  return facts.config === "workspace"
    ? mend
    : { ...mend, line: 'cache: { inputs: [..., an input resolver named "git" that gives the commit] }' }
}
