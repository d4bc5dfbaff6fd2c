/** Builds the graph of a run's tasks from the packages and the config, by Turborepo's rules. */
import * as Paths from "../text/Paths.js"
import { didYouMean } from "../text/Suggest.js"
import { below } from "./config/Definition.js"
import {
  type Config,
  type Link,
  type Monorepo,
  type Package,
  ROOT,
  type Selection,
  type TaskDefinition,
  WorkspaceError,
  type WorkspaceTask,
} from "./Model.js"
import { checkTasks } from "./TaskChecks.js"
import { packageHint } from "./TaskNames.js"

const LIMIT = 100_000

export interface GraphOptions {
  /** `task` or `package#task`. */
  readonly tasks: ReadonlyArray<string>
  readonly selection: Selection
  readonly only?: boolean | undefined
  /** Nothing waits, so a task may depend on one that never ends. */
  readonly parallel?: boolean | undefined
}

type Target = readonly [owner: string, task: string]

type MutableTask = { -readonly [Key in keyof WorkspaceTask]: WorkspaceTask[Key] }

const fail = (message: string): never => {
  throw new WorkspaceError({ message })
}

const split = (text: string): Target | undefined => {
  const mark = text.indexOf("#")
  return mark < 0 ? undefined : [text.slice(0, mark), text.slice(mark + 1)]
}

/** What entries of `dependsOn` or `with` mean for a package. */
const targetsOf = (own: Package, entries: ReadonlyArray<string>): Array<Target> =>
  entries.flatMap((entry): Array<Target> => {
    if (!entry.startsWith("^")) return [split(entry) ?? [own.name, entry]]
    return own.internal.flatMap((name): Array<Target> =>
      name === ROOT ? [] : [split(entry.slice(1)) ?? [name, entry.slice(1)]],
    )
  })

const unknownTask = (monorepo: Monorepo, config: Config, written: string): never => {
  const { packages, single } = monorepo
  const [owner, task] = split(written) ?? [undefined, written]
  const all = [...packages.values()].filter((own) => owner === undefined || own.name === owner)
  const known = [...new Set(all.flatMap((own) => config.tasksOf(own)))].sort()
  const holder = all.findLast((own) => own.scripts.has(task))
  if (holder !== undefined && !single) {
    const key = holder.name === ROOT ? `//#${task}` : task
    return fail(
      `There is a script "${task}", but no such task. Add "${key}": {} to the tasks in ${config.files[0] ?? "gantry.json"}.`,
    )
  }
  const listed =
    known.length === 0 ? "" : ` There are: ${known.slice(0, 30).join(", ")}${known.length > 30 ? " and more" : ""}.`
  const hint = didYouMean(task, known) || (single ? "" : packageHint(monorepo, config, written))
  return fail(`There is no task "${written}".${hint}${listed}`)
}

const requestedBy = (monorepo: Monorepo, config: Config, { tasks, selection }: GraphOptions): Array<Target> => {
  const { packages } = monorepo
  const all = [...packages.values()]
  const has = (own: Package, task: string): boolean => config.tasksOf(own).includes(task)
  // A package that is named before a task joins the selection, for the other tasks too.
  const names = new Set([...selection.packages, ...tasks.flatMap((written) => split(written)?.[0] ?? [])])
  const selected = [...names].map(
    (name) => packages.get(name) ?? fail(`There is no package "${name}".${didYouMean(name, packages.keys())}`),
  )
  return tasks.flatMap((written): Array<Target> => {
    const [owner, task] = split(written) ?? [undefined, written]
    if (owner !== undefined) {
      const own = packages.get(owner)!
      if (has(own, task)) return [[owner, task]]
      const removed = config.files.length > 0 && config.definitionOf(own, task) !== undefined
      return removed ? [] : unknownTask(monorepo, config, written)
    }
    if (!all.some((own) => has(own, task))) return unknownTask(monorepo, config, written)
    const needsScript =
      config.futureFlags["strictTaskEntrypointSelection"] && all.some((own) => own.scripts.has(task) && has(own, task))
    // Without a config, a package that lacks the script still leads to its dependencies.
    const takes = (own: Package): boolean =>
      has(own, task) || (config.files.length === 0 && own.name !== ROOT && !own.scripts.has(task))
    return selected
      .filter(
        (own) => takes(own) && (!needsScript || own.scripts.has(task)) && (selection.accepts?.(own, task) ?? true),
      )
      .map((own) => [own.name, task])
  })
}

/** Fails at the task's definition, or at the entry of one of its lists that leads to another task. */
const failAt = (config: Config, from: WorkspaceTask, message: string, list?: Link[0], to?: string): never => {
  const leads = (entry: string): boolean => targetsOf(from.package, [entry]).some((target) => target.join("#") === to)
  const entry = list && from.definition[list].find(leads)
  return fail(config.locate(from.package, from.name, message, list && entry ? [list, entry] : undefined))
}

const missing = (
  { packages, single }: Monorepo,
  config: Config,
  from: WorkspaceTask,
  list: Link[0],
  [owner, task]: Target,
): never => {
  const verb = list === "with" ? "runs with" : "depends on"
  const start = single
    ? `${from.name} ${verb} ${owner === ROOT ? "" : `${owner}#`}${task}`
    : `${from.id} ${verb} ${owner}#${task}`
  const own = packages.get(owner)
  const key = owner === ROOT && !single ? `//#${task}` : task
  const message =
    own === undefined
      ? `${start}, but there is no package "${owner}".${didYouMean(owner, packages.keys())}`
      : `${start}, which is not defined.${didYouMean(task, config.tasksOf(own))} To define it, add "${key}": {} to the tasks in ${config.files[0] ?? "gantry.json"}.`
  return failAt(config, from, message, list, `${owner}#${task}`)
}

/** The definition with the outputs that its `dependencyOutputs` name among its inputs, also from behind tasks without a script. */
const withDependencyOutputs = (task: WorkspaceTask, tasks: ReadonlyMap<string, WorkspaceTask>): TaskDefinition => {
  const { definition, package: own } = task
  const ids = new Set(targetsOf(own, definition.dependencyOutputs ?? []).map((target) => target.join("#")))
  const extraInputs = [...definition.extraInputs]
  for (const id of ids) {
    const source = tasks.get(id)
    if (source === undefined) continue
    if (source.script === undefined) for (const next of source.dependencies) ids.add(next)
    const way = Paths.relative(own.folder, source.package.folder).replace(/[*?[\]{}()!]/g, "\\$&")
    // In the task's own folder, an exclusion could hide another of its inputs.
    for (const glob of source.definition.outputs)
      if (way !== "" || !glob.startsWith("!")) extraInputs.push(below(way && `${way}/`, glob))
  }
  return { ...definition, extraInputs }
}

/** The tasks that `only` leaves out stay in the graph, with the role `unused`. */
export const buildTaskGraph = (monorepo: Monorepo, config: Config, options: GraphOptions): Array<WorkspaceTask> => {
  const tasks = new Map<string, MutableTask>()
  const add = ([owner, name]: Target): MutableTask | undefined => {
    const id = `${owner}#${name}`
    const known = tasks.get(id)
    if (known !== undefined) return known
    const own = monorepo.packages.get(owner)
    const definition = own && config.definitionOf(own, name)
    if (own === undefined || definition === undefined) return undefined
    if (tasks.size === LIMIT)
      fail("This run has more than 100,000 tasks, which is the limit. Narrow it with --filter, or name fewer tasks.")
    const task: MutableTask = {
      id,
      package: own,
      name,
      definition,
      script: definition.removed ? undefined : own.scripts.get(name) || undefined,
      dependencies: [],
      with: [],
      role: "unused",
    }
    tasks.set(id, task)
    return task
  }
  const follow = (from: MutableTask, list: Link[0], needed: boolean): Array<MutableTask> => {
    const entries = from.definition[list]
    if (entries.length === 0) return []
    const found = targetsOf(from.package, entries).flatMap(
      (target) => add(target) ?? (needed ? missing(monorepo, config, from, list, target) : []),
    )
    return [...new Set(found)]
  }
  const idsOf = (found: ReadonlyArray<MutableTask>): Array<string> => found.map((task) => task.id).sort()

  // A Set is iterated in order of insertion, also over what is added meanwhile, so it serves as the queue.
  const used = new Set(requestedBy(monorepo, config, options).flatMap((target) => add(target) ?? []))
  for (const task of used) task.role = "requested"
  // Version 1's --only goes by a task's name alone, in whichever package.
  const keptNames = new Set(config.version === 1 ? options.tasks : [])
  for (const task of used) {
    const dependencies = follow(task, "dependsOn", !options.only)
    const companions = follow(task, "with", true).filter((other) => other !== task)
    task.dependencies = idsOf(dependencies)
    task.with = idsOf(companions)
    for (const other of dependencies) {
      if (other.role !== "unused" || (options.only && !keptNames.has(other.name))) continue
      other.role = "dependency"
      used.add(other)
    }
    for (const other of companions) {
      if (other.role !== "requested") other.role = "with"
      used.add(other)
    }
  }
  for (const task of tasks.values())
    if (task.role === "unused") task.dependencies = idsOf(follow(task, "dependsOn", false))
  for (const task of tasks.values())
    if (task.definition.dependencyOutputs) task.definition = withDependencyOutputs(task, tasks)
  checkTasks(tasks, { single: monorepo.single, parallel: options.parallel ?? false }, (task, message, dependency) =>
    failAt(config, task, message, dependency && "dependsOn", dependency?.id),
  )
  return [...tasks.values()]
}
