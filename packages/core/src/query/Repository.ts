/** The packages and tasks of a workspace as a query sees them, with the fields that its filters compare. */
import { didYouMean } from "../text/Suggest.js"
import type { Loaded } from "../workspace/Compile.js"
import { type Package, ROOT, type TaskDefinition, WorkspaceError, type WorkspaceTask } from "../workspace/Model.js"
import { reachable, relationsOf } from "../workspace/Relations.js"
import { type Graph, graphOf } from "../workspace/select/Traversal.js"
import { buildTaskGraph } from "../workspace/TaskGraph.js"
import { holds, type Predicate, selecting } from "./Predicate.js"

export type Reach = "direct" | "indirect" | "all"
export type Side = keyof Graph

/** A script that the config does not name has no definition, and is not in the graph. */
export interface Task extends Pick<WorkspaceTask, "id" | "package" | "name" | "script"> {
  readonly definition: TaskDefinition | undefined
}

export interface TaskGraph extends Graph {
  readonly tasks: ReadonlyMap<string, WorkspaceTask>
}

export const once = <A>(make: () => A): (() => A) => {
  let made: { readonly value: A } | undefined
  return () => (made ??= { value: make() }).value
}

export const inOrder = <A extends Task>(tasks: Iterable<A>): Array<A> => {
  const key = (task: Task): string => `${task.package.name}\0${task.name}`
  return [...tasks].sort((a, b) => (key(a) < key(b) ? -1 : 1))
}

/** A task answers to `task` and to `package#task`. */
export const namesOf = (tasks: Iterable<Task>): ReadonlySet<string> =>
  new Set([...tasks].flatMap(({ id, name }) => [name, id]))

const within = (reach: Reach, direct: ReadonlyArray<string>, all: () => ReadonlyArray<string>): Array<string> =>
  reach === "direct" ? direct.toSorted() : all().filter((node) => reach === "all" || !direct.includes(node))

const fail = (message: string): never => {
  throw new WorkspaceError({ message })
}

const COUNT = /^(DIRECT|INDIRECT|ALL)_DEPENDEN(CY|T)_COUNT$/

export class Repository {
  /** Sorted by name. */
  readonly packages: ReadonlyArray<Package>
  private readonly relations = once(() => relationsOf(this.workspace.monorepo))
  private readonly taskNames = once(() => namesOf(this.packages.flatMap((own) => this.tasksOf(own))))

  /** Every task that the config defines. It is built only for a query that needs it, since a cycle is an error. */
  readonly taskGraph = once((): TaskGraph => {
    const { monorepo, config } = this.workspace
    const ids = this.packages.flatMap((own) => config.tasksOf(own).map((task) => `${own.name}#${task}`))
    const tasks = buildTaskGraph(monorepo, config, { tasks: ids, selection: { packages: [] }, parallel: true })
    const edges = new Map(tasks.map((task) => [task.id, task.dependencies]))
    return { ...graphOf(edges), tasks: new Map(tasks.map((task) => [task.id, task])) }
  })

  constructor(readonly workspace: Loaded) {
    const { packages } = workspace.monorepo
    this.packages = [...packages.keys()].sort().map((name) => packages.get(name)!)
  }

  package(name: string): Package {
    const { packages } = this.workspace.monorepo
    const scoped = (): string | undefined => [...packages.keys()].find((known) => known.endsWith(`/${name}`))
    const hint = (): string => (scoped() ? ` Did you mean "${scoped()}"?` : didYouMean(name, packages.keys()))
    return packages.get(name) ?? fail(`There is no package "${name}".${hint()} "gantry ls" lists them.`)
  }

  tasksOf(own: Package): Array<Task> {
    const { config } = this.workspace
    return [...new Set([...own.scripts.keys(), ...config.tasksOf(own)])].sort().map((name) => {
      const definition = config.definitionOf(own, name)
      const script = definition?.removed ? undefined : own.scripts.get(name)
      return { id: `${own.name}#${name}`, package: own, name, script, definition }
    })
  }

  /** Turborepo's graph ends in the root: all packages lead there, and those without a dependency do so directly. */
  relativesOf({ name }: Package, side: Side, reach: Reach): Array<Package> {
    const relations = this.relations()
    const direct = relations.direct[side].get(name)!
    const names =
      side === "dependents"
        ? within(reach, direct, () => relations.allDependents(name))
        : within(reach, direct.length === 0 || name === ROOT ? [ROOT, ...direct] : direct, () =>
            [...new Set([ROOT, ...relations.allDependencies(name)])].sort(),
          )
    return names.map((other) => this.package(other))
  }

  taskRelativesOf({ id }: Task, side: Side, reach: Reach): Array<Task> {
    const { tasks, [side]: edges } = this.taskGraph()
    return inOrder(within(reach, edges.get(id) ?? [], () => reachable(edges, id)).map((other) => tasks.get(other)!))
  }

  /** Fails unless `names` has this one. By default every task and script counts. */
  requireTask(name: string, names = this.taskNames()): void {
    if (names.has(name)) return
    if (this.packages.some((own) => own.scripts.has(name)))
      fail(`There is a script "${name}", but no such task. Add it to the tasks in the config.`)
    const hint = name.includes(",") ? " Put spaces between several names." : didYouMean(name, names)
    fail(`There is no task "${name}".${hint}`)
  }

  /** Fails if the predicate selects by a name that nothing has. */
  packageFilter(predicate: Predicate | null | undefined): (own: Package) => boolean {
    for (const { field, value } of selecting(predicate)) {
      if (field === "NAME") this.package(String(value))
      if (field === "TASK_NAME") this.requireTask(String(value))
    }
    const valueOf = (own: Package, field: string): unknown => {
      if (field === "NAME") return own.name
      if (field === "TAG") return new Set(this.workspace.config.tagsOf(own))
      if (field === "TASK_NAME") return new Set(this.tasksOf(own).map(({ name }) => name))
      const [, reach, side] = COUNT.exec(field) ?? []
      const far = reach === "ALL" ? "all" : reach === "DIRECT" ? "direct" : "indirect"
      return this.relativesOf(own, side === "T" ? "dependents" : "dependencies", far).length
    }
    return (own) => holds(predicate, (field) => valueOf(own, field))
  }

  /** The same, for tasks. */
  taskFilter(predicate: Predicate | null | undefined): (task: Task) => boolean {
    for (const { field, value } of selecting(predicate))
      if (field === "NAME" || field === "FULL_NAME") this.requireTask(String(value))
    const valueOf = (task: Task, field: string): unknown => {
      if (field === "NAME") return task.name
      if (field === "FULL_NAME") return task.id
      if (field === "EXPERIMENTAL_CI") return task.definition?.experimentalCI
      return new Set([...(task.definition?.tags ?? []), ...this.workspace.config.tagsOf(task.package)])
    }
    return (task) => holds(predicate, (field) => valueOf(task, field))
  }
}
