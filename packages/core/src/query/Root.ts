/** Answers the top fields of a query. */
import type { Finding } from "../boundaries/Finding.js"
import * as Paths from "../text/Paths.js"
import { encode } from "../text/Text.js"
import type { Loaded } from "../workspace/Compile.js"
import { isRecord } from "../workspace/Json.js"
import { type Package, ROOT } from "../workspace/Model.js"
import { reachable } from "../workspace/Relations.js"
import type { Refs } from "../workspace/select/Base.js"
import type { Changes } from "../workspace/select/Packages.js"
import * as Affected from "./Affected.js"
import type { Installed } from "./Externals.js"
import { type Filtered, type Key, type List, listOf, type Nodes, nodesOf } from "./Nodes.js"
import type { Predicate } from "./Predicate.js"
import { inOrder, namesOf, once, Repository } from "./Repository.js"

/** What a query may need beside the workspace. Each is asked for only by the fields that use it. */
export interface Sources {
  readonly version: string
  readonly changes: (refs: Refs) => Promise<Changes>
  /** The keys of the tasks with these ids. */
  readonly keys: (ids: ReadonlyArray<string>) => Promise<ReadonlyMap<string, Key>>
  readonly findings: () => Promise<ReadonlyArray<Finding>>
}

interface Range extends Filtered {
  readonly base?: string | null
  readonly head?: string | null
}

interface TaskRange extends Range {
  readonly tasks?: ReadonlyArray<string> | null
  readonly taskFilter?: Predicate | null
}

const installedBy = async (workspace: Loaded, content?: Uint8Array): Promise<Installed> =>
  (await import("./Externals.js")).installedBy(workspace, content)

const edgesOf = (own: Package) => {
  const names = (field: string): object => (isRecord(own.manifest[field]) ? own.manifest[field] : {})
  const forDevelopment = (name: string): boolean =>
    name in names("devDependencies") && !(name in names("dependencies") || name in names("optionalDependencies"))
  return own.internal.map((target) => ({
    source: own.name,
    target,
    kind: { kind: forDevelopment(target) ? "development" : "production" },
  }))
}

const diagnosticOf = (root: string, { message, tag, subject, place }: Finding): object => {
  const bytesTo = (offset: number): number => encode(place!.document.text.slice(0, offset)).length
  const located = place && {
    path: Paths.resolve(root, place.document.name),
    start: () => bytesTo(place.start),
    end: () => bytesTo(place.end),
  }
  return { message, reason: tag, import: subject, ...located }
}

/** Who uses each external package: those that install it, and their dependents. Everybody uses the root's. */
const usersOf = (repository: Repository, installed: Installed): Map<string, Set<Package>> => {
  const users = new Map<string, Set<Package>>()
  for (const own of repository.packages) {
    const all = own.name === ROOT ? repository.packages : [own, ...repository.relativesOf(own, "dependents", "all")]
    for (const label of installed(own)) {
      const known = users.get(label) ?? users.set(label, new Set()).get(label)!
      for (const user of all) known.add(user)
    }
  }
  return users
}

export const rootOf = (workspace: Loaded, sources: Sources): object => {
  const { config, monorepo } = workspace
  const repository = new Repository(workspace)
  const { packages, taskGraph } = repository
  const nodes: Nodes = nodesOf(
    repository,
    once(() =>
      sources.keys([...taskGraph().tasks.values()].flatMap(({ id, role }) => (role === "requested" ? id : []))),
    ),
  )
  // A script may fill a ref from a variable that is not set.
  const changesOf = ({ base, head }: Range) => sources.changes({ base: base || undefined, head: head || undefined })

  const users = once(async () => usersOf(repository, await installedBy(workspace)))
  const externals = (labels: Iterable<string>): List =>
    listOf([...labels].sort(), (name) => ({
      name,
      internalDependents: async () => {
        const known = (await users()).get(name)
        return listOf(
          packages.filter((own) => known?.has(own)),
          nodes.package,
        )
      },
    }))

  return {
    version: sources.version,
    globalEnvironment: { env: config.globalEnv, passThroughEnv: config.globalPassThroughEnv ?? [] },
    packages: ({ filter }: Filtered) => listOf(packages.filter(repository.packageFilter(filter)), nodes.package),
    package: ({ name }: { readonly name: string }) => nodes.package(repository.package(name)),
    externalDependencies: async () => externals((await users()).keys()),

    packageGraph: ({ center, filter }: Filtered & { readonly center?: string | null }) => {
      const middle = center ? repository.package(center) : undefined
      const members = packages.filter(({ name }) => name !== ROOT)
      const near = members.filter((own) => !middle || own === middle || middle.internal.includes(own.name))
      const edges = members
        .flatMap(edgesOf)
        .filter(({ source, target }) => !middle || source === center || target === center)
      return {
        nodes: listOf(near.filter(repository.packageFilter(filter)), nodes.package),
        edges: listOf(edges, (edge) => edge),
      }
    },

    affectedPackages: async (range: Range) => {
      const selects = repository.packageFilter(range.filter)
      const changes = await changesOf(range)
      const reasons = Affected.affectedPackages(workspace, taskGraph, changes)
      const [earlier, later] = [0, 1].map((at) => once(() => installedBy(workspace, changes.lockfiles?.[at])))
      const onlyIn = async (own: Package, one = earlier!, other = later!): Promise<List> => {
        const others = (await other())(own)
        return externals([...(await one())(own)].filter((label) => !others.has(label)))
      }
      return listOf(
        packages.filter((own) => reasons.has(own.name) && selects(own)),
        (own) => ({
          ...nodes.package(own),
          reason: {
            ...reasons.get(own.name),
            empty: false,
            added: () => onlyIn(own, later, earlier),
            removed: () => onlyIn(own, earlier, later),
          },
        }),
      )
    },

    affectedTasks: async (range: TaskRange) => {
      const graph = taskGraph()
      const names = range.tasks ?? []
      for (const name of names) repository.requireTask(name, namesOf(graph.tasks.values()))
      const [inPackage, fits] = [repository.packageFilter(range.filter), repository.taskFilter(range.taskFilter)]
      const named = (id: string, name: string): boolean =>
        names.length === 0 || names.includes(name) || names.includes(id)
      const affected = Affected.affectedTasks(workspace, graph, await changesOf(range))
      const tasks = inOrder(
        Affected.withPrerequisites(
          graph,
          affected,
          (task) => named(task.id, task.name) && inPackage(task.package) && fits(task),
        ),
      )
      return {
        ...listOf(tasks, (task) => ({ ...nodes.task(task), reason: task.reason })),
        withDependencies: ({ filter }: Filtered) => {
          const ids = reachable(
            graph.dependencies,
            "",
            tasks.map(({ id }) => id),
          )
          const all = inOrder(ids.map((id) => graph.tasks.get(id)!))
          return listOf(all.filter(repository.taskFilter(filter)), nodes.task)
        },
      }
    },

    boundaries: async () =>
      listOf(
        (await sources.findings()).toSorted((a, b) => Paths.compare(a.message, b.message)),
        (finding) => diagnosticOf(monorepo.root, finding),
      ),
  }
}
