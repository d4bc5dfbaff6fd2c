/** The values of the schema's types for packages and tasks. GraphQL calls a field that is a function only if it is asked for. */
import { logFileOf } from "../workspace/LogFile.js"
import type { Package } from "../workspace/Model.js"
import type { Predicate } from "./Predicate.js"
import type { Reach, Repository, Side, Task } from "./Repository.js"

export interface Filtered {
  readonly filter?: Predicate | null
}

export interface List {
  readonly items: () => ReadonlyArray<object>
  readonly length: number
}

/** A task's key, or why it has none. */
export interface Key {
  readonly hash: string | undefined
  readonly reason: string | undefined
}

export interface Nodes {
  readonly package: (own: Package) => object
  readonly task: (task: Task) => object
}

export const listOf = <A>(values: ReadonlyArray<A>, node: (value: A) => object): List => ({
  items: () => values.map(node),
  length: values.length,
})

const relatives = <A>(field: (side: Side, reach: Reach) => A): Record<string, A> => ({
  directDependencies: field("dependencies", "direct"),
  indirectDependencies: field("dependencies", "indirect"),
  allDependencies: field("dependencies", "all"),
  directDependents: field("dependents", "direct"),
  indirectDependents: field("dependents", "indirect"),
  allDependents: field("dependents", "all"),
})

/** `keys` gives them by id. */
export const nodesOf = (repository: Repository, keys: () => Promise<ReadonlyMap<string, Key>>): Nodes => {
  const taskList =
    (tasks: () => ReadonlyArray<Task>) =>
    ({ filter }: Filtered): List =>
      listOf(tasks().filter(repository.taskFilter(filter)), ofTask)

  const ofPackage = (own: Package): object => ({
    name: own.name,
    path: own.folder,
    tags: () => repository.workspace.config.tagsOf(own),
    tasks: taskList(() => repository.tasksOf(own)),
    ...relatives((side, reach) => () => listOf(repository.relativesOf(own, side, reach), ofPackage)),
  })

  const ofTask = (task: Task): object => {
    const { id, name, script, definition, package: own } = task
    return {
      name,
      fullName: id,
      package: () => ofPackage(own),
      tags: definition?.tags ?? [],
      script,
      command: script,
      logFile: definition?.cache ? logFileOf(own.folder, name) : undefined,
      hash: async () => (await keys()).get(id)?.hash,
      hashReason: async () => (await keys()).get(id)?.reason,
      environment: { env: definition?.env ?? [], passThroughEnv: definition?.passThroughEnv ?? [] },
      experimentalCI: definition?.experimentalCI,
      ...relatives((side, reach) => taskList(() => repository.taskRelativesOf(task, side, reach))),
    }
  }

  return { package: ofPackage, task: ofTask }
}
