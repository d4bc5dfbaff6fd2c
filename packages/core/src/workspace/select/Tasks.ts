/** Applies filters to the graph of tasks, for tags and for the future flags that select by a task's inputs. */
import * as Selector from "../../files/Selector.js"
import * as Paths from "../../text/Paths.js"
import type { Loaded } from "../Compile.js"
import { dependenciesOf, type FilesInput, inputsOf } from "../Inputs.js"
import type { WorkspaceTask } from "../Model.js"
import { buildTaskGraph } from "../TaskGraph.js"
import type { Filter } from "./Filter.js"
import { type Changes, packageChoice, matchesNameAndFolder } from "./Packages.js"
import { combine, graphOf, nodesOf, withDependents } from "./Traversal.js"

/** Gives the first of the changed files, from the root, that is among a task's inputs. */
export const changedInput = (
  { monorepo, config, reader }: Loaded,
  changed: ReadonlyArray<string>,
): ((task: WorkspaceTask) => string | undefined) => {
  const paths = changed.map((file) => Paths.child(monorepo.root, file))
  const known = new Map<FilesInput, string | undefined>()
  const firstIn = (input: FilesInput): string | undefined => {
    if (!known.has(input)) {
      const { cwd, tracked } = input.files
      const selector = Selector.make(reader.files, input.files)
      const holds = (path: string): boolean =>
        tracked && Paths.contains(cwd, path)
          ? !Selector.excludes(Selector.forTracked(selector), path)
          : Selector.selects(selector, path)
      known.set(input, changed[paths.findIndex(holds)])
    }
    return known.get(input)
  }
  const inputs = inputsOf(monorepo, config, [])
  return (task) =>
    inputs
      .of(task.package, task.definition)
      .map(firstIn)
      .find((file) => file !== undefined)
}

/** The name of a package whose part of the lockfile has changed, and is in the task's key. */
export const changedInstall = (
  { monorepo }: Loaded,
  { installed }: Changes,
  { package: own, definition }: WorkspaceTask,
): string | undefined =>
  [own, ...(definition.dependencyInputs ? dependenciesOf(monorepo, own.name) : [])]
    .map(({ name }) => name)
    .find((name) => installed.has(name))

/** The ids of the tasks whose own inputs have changed. */
const changedTasks = (workspace: Loaded, tasks: ReadonlyArray<WorkspaceTask>, changes: Changes): Set<string> => {
  const inputOf = changedInput(workspace, changes.files)
  const changed = (task: WorkspaceTask): boolean =>
    changes.everything !== undefined ||
    changedInstall(workspace, changes, task) !== undefined ||
    inputOf(task) !== undefined
  return new Set(tasks.filter(changed).map(({ id }) => id))
}

/** The requested tasks that the filters leave. */
export const chooseTasks = (
  workspace: Loaded,
  requested: ReadonlyArray<string> | undefined,
  filters: ReadonlyArray<Filter>,
  changes: ReadonlyMap<Filter, Changes>,
  affected: Changes | undefined,
): Array<WorkspaceTask> => {
  const { monorepo, config } = workspace
  const tasks = buildTaskGraph(monorepo, config, {
    parallel: true,
    tasks: requested?.length ? requested : [...new Set([...monorepo.packages.values()].flatMap(config.tasksOf))],
    selection: { packages: [...monorepo.packages.keys()] },
  })
  const graph = graphOf(new Map(tasks.map((task) => [task.id, task.dependencies])))
  const packages = packageChoice(workspace)
  const idsWhere = (test: (task: WorkspaceTask) => boolean): Array<string> => tasks.filter(test).map(({ id }) => id)
  const idsIn = (names: ReadonlySet<string>): Array<string> => idsWhere((task) => names.has(task.package.name))
  const byTasks = config.futureFlags["filterUsingTasks"] === true

  const chosen = combine(graph.dependencies.keys(), filters, (filter) => {
    const { tag } = filter
    const inRange = changes.get(filter)
    if (!byTasks && tag === undefined) return idsIn(new Set(packages.of(filter, inRange)))
    const fits = matchesNameAndFolder(workspace, filter)
    const tagged = (task: WorkspaceTask): boolean =>
      tag === undefined || task.definition.tags.includes(tag) || config.tagsOf(task.package).includes(tag)
    return nodesOf(
      graph,
      filter,
      idsWhere((task) => fits(task.package) && tagged(task)),
      inRange && changedTasks(workspace, tasks, inRange),
    )
  })
  const within =
    affected &&
    (byTasks || config.futureFlags["affectedUsingTaskInputs"]
      ? withDependents(graph, changedTasks(workspace, tasks, affected))
      : new Set(idsIn(packages.affectedBy(affected))))
  return tasks.filter(({ id, role }) => role === "requested" && chosen.has(id) && within?.has(id) !== false)
}
