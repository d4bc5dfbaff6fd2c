/** Answers which tasks a package has, and how each is defined. Packages that are alike share their answers. */
import { type Config, type Monorepo, type Package, ROOT, type TaskDefinition } from "../Model.js"
import { type Context, define } from "./Definition.js"
import type { Keys } from "./Layer.js"
import { isRemoved, type Layers, merge, NO_KEYS } from "./Merge.js"

const UNCACHED: Keys = { shared: { cache: false }, own: {} }

/** Whether a script's name says that it runs until it is stopped. */
export const looksPersistent = (script: string): boolean =>
  /^(?:(?:dev|watch)(?::.*)?|start|serve|preview|storybook)$|:watch$/.test(script)

/** Without a config, a script follows its dependencies' script of that name. One that never ends runs beside them. */
const implied = (own: Package, task: string): Keys => ({
  shared: looksPersistent(task)
    ? { cache: false, persistent: true, with: own.internal.flatMap((name) => (name === ROOT ? [] : `${name}#${task}`)) }
    : { cache: false, dependsOn: [`^${task}`] },
  own: {},
})

export const tasksFrom = (
  layers: Layers,
  { single }: Monorepo,
  context: Omit<Context, "up">,
): Pick<Config, "tasksOf" | "definitionOf"> => {
  const configured = layers.of(ROOT).length > 0
  const takesGeneral = (own: Package): boolean => single || own.name !== ROOT

  const listTasks = (own: Package): Array<string> => {
    const general = takesGeneral(own)
    const named = layers.tasksOf(own.name, general)
    const scripts = single || (general && !configured) ? own.scripts.keys() : []
    const files = layers.of(own.name).map((layer) => layer.name)
    // As in Turborepo, a task whose removal is only inherited stays listed, though it runs nothing.
    const removedHere = (task: string): boolean =>
      isRemoved(layers.entriesOf(own.name, task, general).filter((entry) => files.includes(entry.file)))
    return [...new Set([...named, ...scripts])].filter((task) => !removedHere(task))
  }

  const resolve = (own: Package, task: string, up: string): TaskDefinition | undefined => {
    const general = takesGeneral(own)
    const entries = layers.entriesOf(own.name, task, general)
    // What runs nothing reads no global inputs.
    const here = own.scripts.get(task) ? { ...context, up } : { ...context, up, globalInputs: [] }
    if (isRemoved(entries)) return { ...define(NO_KEYS, here), removed: true }
    if (!configured && general) return define(merge(implied(own, task), entries), here)
    if (entries.length > 0) return define(merge(NO_KEYS, entries), here)
    return single && own.scripts.has(task) ? define(UNCACHED, here) : undefined
  }

  interface Answers {
    readonly up: string
    readonly definitions: Map<string, TaskDefinition | undefined>
    tasks?: ReadonlyArray<string>
  }
  const known = new Map<Package | string, Answers>()
  const answersFor = (own: Package): Answers => {
    let answers = known.get(own)
    if (answers !== undefined) return answers
    const up = own.folder === "" ? "" : "../".repeat(own.folder.split("/").length)
    const alike = configured && layers.isPlain(own.name) && context.globalInputs.length === 0 ? up : own
    answers = known.get(alike) ?? { up, definitions: new Map() }
    known.set(alike, answers).set(own, answers)
    return answers
  }

  return {
    tasksOf: (own) => (answersFor(own).tasks ??= listTasks(own)),
    definitionOf: (own, task) => {
      const { up, definitions } = answersFor(own)
      if (!definitions.has(task)) definitions.set(task, resolve(own, task, up))
      return definitions.get(task)
    },
  }
}
