/** Works out which packages and tasks a change affects, and why. The reasons are the schema's. */
import type { Loaded } from "../workspace/Compile.js"
import { ROOT, type WorkspaceTask } from "../workspace/Model.js"
import { type Changes, type GlobalChange, ownerIn } from "../workspace/select/Packages.js"
import { changedInput, changedInstall } from "../workspace/select/Tasks.js"
import { type Edges, graphOf } from "../workspace/select/Traversal.js"
import type { TaskGraph } from "./Repository.js"

export type PackageReason =
  | { readonly __typename: "FileChanged" | "GlobalDepsChanged" | "DefaultGlobalFileChanged"; readonly filePath: string }
  | { readonly __typename: "DependencyChanged"; readonly dependencyName: string }
  | { readonly __typename: "RootInternalDepChanged"; readonly rootInternalDep: string }
  | { readonly __typename: "ScmError"; readonly error: string }
  | { readonly __typename: "LockfileChanged" | "ConservativeRootLockfileChanged" | "LockfileChangeDetectionFailed" }

export type TaskReason =
  | {
      readonly __typename: "TaskFileChanged" | "TaskGlobalFileChanged" | "TaskGlobalDepsChanged"
      readonly filePath: string
    }
  | { readonly __typename: "TaskDependencyTaskChanged"; readonly taskName: string; readonly packageName: string }
  | { readonly __typename: "TaskPackageDependencyChanged"; readonly packageName: string }
  | { readonly __typename: "TaskAllChanged"; readonly description: string }

const because = (description: string): TaskReason => ({ __typename: "TaskAllChanged", description })

/** What a change that concerns everything means for one package, and for its tasks. */
const globalReasons = (change: GlobalChange, name: string): readonly [PackageReason, TaskReason] => {
  switch (change._tag) {
    case "Config":
      return [
        { __typename: "DefaultGlobalFileChanged", filePath: change.file },
        { __typename: "TaskGlobalFileChanged", filePath: change.file },
      ]
    case "GlobalDependency":
      return [
        { __typename: "GlobalDepsChanged", filePath: change.file },
        { __typename: "TaskGlobalDepsChanged", filePath: change.file },
      ]
    case "RootDependency":
      return [
        { __typename: "RootInternalDepChanged", rootInternalDep: change.name },
        because(`root internal dependency changed: ${change.name}`),
      ]
    case "RootInstall":
      return [
        { __typename: name === ROOT ? "ConservativeRootLockfileChanged" : "LockfileChanged" },
        { __typename: "TaskPackageDependencyChanged", packageName: name },
      ]
    case "UncomparableLockfile":
      return [{ __typename: "LockfileChangeDetectionFailed" }, because("lockfile change detection failed")]
    case "UnknownHistory":
      return [{ __typename: "ScmError", error: change.why }, because(change.why)]
  }
}

/** Adds all that edges lead to. Each gets its reason from the nearest node that leads to it. */
const spread = <A>(reasons: Map<string, A>, edges: Edges, from: (node: string, reason: A) => A): Map<string, A> => {
  for (const [node, reason] of reasons)
    for (const next of edges.get(node) ?? []) if (!reasons.has(next)) reasons.set(next, from(node, reason))
  return reasons
}

const byInputs = ({ config }: Loaded): boolean => config.futureFlags["affectedUsingTaskInputs"] === true

/** The packages that hold a change, and their dependents. */
const touchedPackages = ({ monorepo }: Loaded, changes: Changes): Map<string, PackageReason> => {
  const { everything, installed, files } = changes
  const { packages, manager } = monorepo
  if (everything) return new Map(Array.from(packages.keys(), (name) => [name, globalReasons(everything, name)[0]]))
  const ownerOf = ownerIn(monorepo)
  const reasons = new Map<string, PackageReason>()
  for (const filePath of files.filter((file) => file !== manager.lockfile)) {
    const { name } = ownerOf(filePath)
    if (!reasons.has(name)) reasons.set(name, { __typename: "FileChanged", filePath })
  }
  for (const name of changes.packages)
    if (!reasons.has(name))
      reasons.set(name, { __typename: installed.has(name) ? "LockfileChanged" : "ConservativeRootLockfileChanged" })
  const { dependents } = graphOf(new Map(Array.from(packages.values(), ({ name, internal }) => [name, internal])))
  return spread(reasons, dependents, (dependencyName, reason) =>
    reason.__typename === "DependencyChanged" ? reason : { __typename: "DependencyChanged", dependencyName },
  )
}

/** By id. Without `affectedUsingTaskInputs`, a run takes every task of an affected package, and so does this. */
export const affectedTasks = (workspace: Loaded, graph: TaskGraph, changes: Changes): Map<string, TaskReason> => {
  const { everything, files } = changes
  const inputOf = changedInput(workspace, files)
  const ownReason = (task: WorkspaceTask): TaskReason | undefined => {
    if (everything) return globalReasons(everything, task.package.name)[1]
    const packageName = changedInstall(workspace, changes, task)
    if (packageName !== undefined) return { __typename: "TaskPackageDependencyChanged", packageName }
    const filePath = inputOf(task)
    return filePath === undefined ? undefined : { __typename: "TaskFileChanged", filePath }
  }
  const reasons = new Map<string, TaskReason>()
  for (const task of graph.tasks.values()) {
    const reason = ownReason(task)
    if (reason !== undefined) reasons.set(task.id, reason)
  }
  spread(reasons, graph.dependents, (id): TaskReason => {
    const task = graph.tasks.get(id)!
    return { __typename: "TaskDependencyTaskChanged", taskName: task.name, packageName: task.package.name }
  })
  if (byInputs(workspace)) return reasons
  const packages = touchedPackages(workspace, changes)
  for (const { id, package: own } of graph.tasks.values())
    if (!reasons.has(id) && packages.has(own.name)) reasons.set(id, because("package is affected"))
  return reasons
}

const ofPackage = (reason: TaskReason): PackageReason =>
  "filePath" in reason
    ? { __typename: "FileChanged", filePath: reason.filePath }
    : reason.__typename === "TaskDependencyTaskChanged"
      ? { __typename: "DependencyChanged", dependencyName: reason.packageName }
      : { __typename: "LockfileChanged" }

/** By name. With `affectedUsingTaskInputs`, they are the packages that have an affected task. */
export const affectedPackages = (
  workspace: Loaded,
  graph: () => TaskGraph,
  changes: Changes,
): Map<string, PackageReason> => {
  if (!byInputs(workspace) || changes.everything) return touchedPackages(workspace, changes)
  const reasons = new Map<string, PackageReason>()
  for (const [id, reason] of affectedTasks(workspace, graph(), changes)) {
    const { name } = graph().tasks.get(id)!.package
    if (!reasons.has(name)) reasons.set(name, ofPackage(reason))
  }
  return reasons
}

/** The selected tasks with all that they need. A task without a script is listed only if it leads to another. */
export const withPrerequisites = (
  graph: TaskGraph,
  affected: ReadonlyMap<string, TaskReason>,
  selects: (task: WorkspaceTask) => boolean,
): Array<WorkspaceTask & { readonly reason: TaskReason }> => {
  const selected = new Map([...affected].filter(([id]) => selects(graph.tasks.get(id)!)))
  return [...spread(selected, graph.dependencies, () => because("required by an affected task"))]
    .map(([id, reason]) => ({ ...graph.tasks.get(id)!, reason: affected.get(id) ?? reason }))
    .filter((task) => task.script !== undefined || task.dependencies.length > 0)
}
