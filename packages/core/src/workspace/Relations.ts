/** Which packages lead to which, as Turborepo counts: whatever the root depends on is a dependency of every package. */
import { rootDependencies } from "./Inputs.js"
import type { Monorepo } from "./Model.js"
import { type Edges, type Graph, graphOf } from "./select/Traversal.js"

/** The lists are sorted, and never hold the package that they are of. */
export interface Relations {
  /** The manifests' own edges. */
  readonly direct: Graph
  readonly allDependencies: (name: string) => ReadonlyArray<string>
  readonly allDependents: (name: string) => ReadonlyArray<string>
}

/** The other nodes that edges lead to from `start`, sorted. */
export const reachable = (edges: Edges, start: string, beside: Iterable<string> = []): Array<string> => {
  const reached = new Set([start, ...beside])
  for (const node of reached) for (const next of edges.get(node) ?? []) reached.add(next)
  reached.delete(start)
  return [...reached].sort()
}

export const relationsOf = (monorepo: Monorepo): Relations => {
  const { packages } = monorepo
  const direct = graphOf(new Map(Array.from(packages.values(), ({ name, internal }) => [name, internal])))
  const everybodys = new Set(rootDependencies(monorepo).map(({ name }) => name))
  return {
    direct,
    allDependencies: (name) => reachable(direct.dependencies, name, everybodys),
    allDependents: (name) => reachable(direct.dependents, name, everybodys.has(name) ? packages.keys() : []),
  }
}
