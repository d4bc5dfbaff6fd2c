/** Combines filters over a graph, be it of packages or of tasks. */
import type { Filter } from "./Filter.js"

export type Edges = ReadonlyMap<string, ReadonlyArray<string>>

export interface Graph {
  readonly dependencies: Edges
  readonly dependents: Edges
}

export const graphOf = (edges: Edges): Graph => {
  const reversed = new Map<string, Array<string>>(Array.from(edges.keys(), (node) => [node, []]))
  for (const [node, targets] of edges) for (const target of targets) reversed.get(target)?.push(node)
  return { dependencies: edges, dependents: reversed }
}

/** The nodes that one or more edges lead to from another node among `starts`. */
const reach = (edges: Edges, starts: Iterable<string>): Set<string> => {
  // Two origins a node are enough to tell whether it is reached from anything but itself, as in a cycle.
  const origins = new Map<string, Array<string>>()
  const queue = Array.from(starts, (start) => [start, start] as const)
  for (const [node, origin] of queue) {
    for (const next of edges.get(node) ?? []) {
      const known = origins.get(next) ?? []
      if (next === origin || known.length > 1 || known.includes(origin)) continue
      origins.set(next, [...known, origin])
      queue.push([next, origin])
    }
  }
  return new Set(origins.keys())
}

/** What a filter yields, be it one that includes or one that excludes. */
export const nodesOf = (
  graph: Graph,
  filter: Filter,
  matching: ReadonlyArray<string>,
  changed: ReadonlySet<string> | undefined,
): Array<string> => {
  const above = changed && filter.throughDependencies ? reach(graph.dependents, changed) : undefined
  const counts = (node: string): boolean =>
    changed === undefined || above?.has(node) === true || (changed.has(node) && !(above && filter.withoutSelf))
  const own = matching.filter(counts)
  const dependents = filter.dependents ? reach(graph.dependents, own) : []
  const dependencies = filter.dependencies ? reach(graph.dependencies, [...own, ...dependents]) : []
  return [...(filter.withoutSelf ? [] : own), ...dependents, ...dependencies]
}

export const withDependents = (graph: Graph, nodes: ReadonlySet<string>): Set<string> =>
  new Set([...nodes, ...reach(graph.dependents, nodes)])

/** The union of the filters that include, or all if none does, less those that exclude. */
export const combine = (
  all: Iterable<string>,
  filters: ReadonlyArray<Filter>,
  apply: (filter: Filter) => ReadonlyArray<string>,
): Set<string> => {
  const included = filters.filter((filter) => !filter.exclude)
  const chosen = new Set(included.length === 0 ? all : included.flatMap(apply))
  for (const filter of filters) if (filter.exclude) for (const node of apply(filter)) chosen.delete(node)
  return chosen
}
