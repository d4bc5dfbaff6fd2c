/** The GraphQL schema. Its names are Turborepo's, so that a query written for that runs here. */

const listOf = (name: string, item: string, more = ""): string =>
  `type ${name} { items: [${item}!]! length: Int! ${more} }`

const relatives = (type: string, args = ""): string =>
  ["direct", "indirect", "all"]
    .flatMap((reach) => ["Dependencies", "Dependents"].map((side) => `${reach}${side}${args}: ${type}!`))
    .join("\n")

const union = (name: string, members: Readonly<Record<string, string>>): string =>
  [
    ...Object.entries(members).map(([member, fields]) => `type ${member} { ${fields} }`),
    `union ${name} = ${Object.keys(members).join(" | ")}`,
  ].join("\n")

const PACKAGE = `
  name: String!
  "From the root; empty for the root, whose name is //."
  path: String!
  tags: [String!]!
  "Its scripts, and the tasks that the config gives it."
  tasks(filter: TaskPredicate): RepositoryTasks!
  ${relatives("Packages")}`

const TASK = `
  name: String!
  "package#task"
  fullName: String!
  package: Package!
  "Without those of its package."
  tags: [String!]!
  script: String
  command: String
  "Null if the task is not cached."
  logFile: String
  "The key that a dry run gives."
  hash: String
  "Why there is no hash."
  hashReason: String
  environment: Environment!
  experimentalCI: JSON
  ${relatives("RepositoryTasks", "(filter: TaskPredicate)")}`

const FILE_PATH = "filePath: String!"
/** GraphQL has no type without a field. */
const EMPTY = "empty: Boolean!"

export const SCHEMA = `
schema { query: RepositoryQuery }

type RepositoryQuery {
  "Sorted by name, with the root."
  packages(filter: PackagePredicate): Packages!
  package(name: String!): Package!
  "What has changed since the base, and what depends on that."
  affectedPackages(base: String, head: String, filter: PackagePredicate): ChangedPackages!
  "The affected tasks that the arguments select, and the tasks that those need."
  affectedTasks(
    base: String, head: String, tasks: [String!], filter: PackagePredicate, taskFilter: TaskPredicate
  ): ChangedTasks!
  packageGraph(center: String, filter: PackagePredicate): PackageGraph!
  "What the lockfile installs."
  externalDependencies: ExternalPackages!
  globalEnvironment: Environment!
  "The findings of gantry boundaries."
  boundaries: Diagnostics!
  version: String!
}

scalar JSON
scalar _Any

type Package { ${PACKAGE} }
type ChangedPackage { reason: PackageChangeReason! ${PACKAGE} }
type RepositoryTask { ${TASK} }
type ChangedTask { reason: TaskChangeReason! ${TASK} }
"Patterns as the config has them. No value is read."
type Environment { env: [String!]! passThroughEnv: [String!]! }
type PackageGraph { nodes: Packages! edges: Edges! }
"The source depends on the target."
type Edge { source: String! target: String! kind: DependencyKindGraphQL! }
type DependencyKindGraphQL { kind: String! }
type ExternalPackage { name: String! internalDependents: Packages! }
"start and end count bytes."
type Diagnostic { message: String! reason: String path: String import: String start: Int end: Int }

${listOf("Packages", "Package")}
${listOf("ChangedPackages", "ChangedPackage")}
${listOf("RepositoryTasks", "RepositoryTask")}
${listOf("ChangedTasks", "ChangedTask", "withDependencies(filter: TaskPredicate): RepositoryTasks!")}
${listOf("Edges", "Edge")}
${listOf("ExternalPackages", "ExternalPackage")}
${listOf("Diagnostics", "Diagnostic")}

enum PackageFields {
  NAME TASK_NAME TAG
  DIRECT_DEPENDENCY_COUNT INDIRECT_DEPENDENCY_COUNT ALL_DEPENDENCY_COUNT
  DIRECT_DEPENDENT_COUNT INDIRECT_DEPENDENT_COUNT ALL_DEPENDENT_COUNT
}
input FieldValuePair { field: PackageFields! value: _Any! }
"Every part that is given must hold."
input PackagePredicate {
  and: [PackagePredicate!] or: [PackagePredicate!] not: PackagePredicate
  equal: FieldValuePair notEqual: FieldValuePair has: FieldValuePair
  greaterThan: FieldValuePair lessThan: FieldValuePair
}

enum TaskFields { NAME FULL_NAME TAG EXPERIMENTAL_CI }
input TaskFieldValuePair { field: TaskFields! value: _Any }
"Every part that is given must hold."
input TaskPredicate {
  and: [TaskPredicate!] or: [TaskPredicate!] not: TaskPredicate
  equal: TaskFieldValuePair notEqual: TaskFieldValuePair has: TaskFieldValuePair
}

${union("PackageChangeReason", {
  FileChanged: FILE_PATH,
  GlobalDepsChanged: FILE_PATH,
  DefaultGlobalFileChanged: FILE_PATH,
  DependencyChanged: "dependencyName: String!",
  RootInternalDepChanged: "rootInternalDep: String!",
  LockfileChanged: `added: ExternalPackages! removed: ExternalPackages! ${EMPTY}`,
  ConservativeRootLockfileChanged: EMPTY,
  LockfileChangeDetectionFailed: EMPTY,
  ScmError: "error: String!",
  // No answer holds the rest, but a query may have fragments on them.
  AllPackagesChanged: EMPTY,
  DependentChanged: "dependentName: String!",
  GitRefNotFound: "fromRef: String toRef: String",
  IncludedByFilter: "filters: [String!]!",
  InFilteredDirectory: "directoryPath: String!",
  LockfileChangedWithoutDetails: EMPTY,
  NonPackageFileChanged: "file: String!",
  RootTask: "taskName: String!",
})}

${union("TaskChangeReason", {
  TaskFileChanged: FILE_PATH,
  TaskGlobalFileChanged: FILE_PATH,
  TaskGlobalDepsChanged: FILE_PATH,
  TaskDependencyTaskChanged: "taskName: String! packageName: String!",
  TaskPackageDependencyChanged: "packageName: String!",
  TaskAllChanged: "description: String!",
})}
`
