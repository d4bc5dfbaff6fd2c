/** Combines filters over a graph, be it of packages or of tasks. */
import type { Filter } from "./Filter.js"

export type Edges = ReadonlyMap<string, ReadonlyArray<string>>

export interface Graph {
  readonly dependencies: Edges
  readonly dependents: Edges
}

export interface Matches {
  /** The nodes that fit a filter's name, tag and folder. */
  readonly matching: (filter: Filter) => ReadonlyArray<string>
  /** The nodes that changed in a filter's range, if it has one. */
  readonly changed: (filter: Filter) => ReadonlySet<string> | undefined
  /** The nodes that changed for `--affected`. */
  readonly affected: ReadonlySet<string> | undefined
}

export const reverse = (edges: Edges): Edges => {
  const reversed = new Map<string, Array<string>>(Array.from(edges.keys(), (node) => [node, []]))
  for (const [node, targets] of edges) for (const target of targets) reversed.get(target)?.push(node)
  return reversed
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

const applyOne = (graph: Graph, filter: Filter, matches: Matches): Array<string> => {
  const changed = matches.changed(filter)
  const above = changed && filter.throughDependencies ? reach(graph.dependents, changed) : undefined
  const counts = (node: string): boolean =>
    changed === undefined || above?.has(node) === true || (changed.has(node) && !(above && filter.withoutSelf))
  const own = matches.matching(filter).filter(counts)
  const dependents = filter.dependents ? reach(graph.dependents, own) : []
  const dependencies = filter.dependencies ? reach(graph.dependencies, [...own, ...dependents]) : []
  return [...(filter.withoutSelf ? [] : own), ...dependents, ...dependencies]
}

/** The union of the filters that include, less those that exclude, within what is affected. */
export const applyFilters = (graph: Graph, filters: ReadonlyArray<Filter>, matches: Matches): Set<string> => {
  const included = filters.filter((filter) => !filter.exclude)
  const chosen = new Set(
    included.length === 0 ? graph.dependencies.keys() : included.flatMap((filter) => applyOne(graph, filter, matches)),
  )
  for (const filter of filters)
    if (filter.exclude) for (const node of applyOne(graph, filter, matches)) chosen.delete(node)
  const { affected } = matches
  if (affected === undefined) return chosen
  const above = reach(graph.dependents, affected)
  return new Set([...chosen].filter((node) => affected.has(node) || above.has(node)))
}
