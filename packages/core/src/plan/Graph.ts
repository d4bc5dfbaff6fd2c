/**
 * The order among a plan's nodes. Vertex `i` is node `i`. A group has a second vertex, its gate, which waits for the
 * group's dependencies and which its members wait for; the group's own vertex waits for the members.
 * Nothing here recurses, so a chain may be as long as a plan.
 */
import type { Node } from "./Plan.js"

export type Edges = ReadonlyArray<ReadonlyArray<number>>

export interface Graph {
  /** For each vertex, those that it waits for. */
  readonly before: Edges
  /** The node that each vertex belongs to. */
  readonly nodeOf: ReadonlyArray<number>
  /** The gate of each group. */
  readonly gateOf: ReadonlyMap<number, number>
}

export interface Shape extends Pick<Node, "dependencies" | "groups"> {
  /** Present for a group. */
  readonly members: ReadonlyArray<number> | undefined
}

export const fromShapes = (shapes: ReadonlyArray<Shape>): Graph => {
  const nodeOf = shapes.map((_, index) => index)
  const gateOf = new Map<number, number>()
  shapes.forEach((shape, index) => {
    if (shape.members !== undefined) gateOf.set(index, nodeOf.push(index) - 1)
  })
  const before = nodeOf.map((index, vertex) => {
    const { dependencies, groups, members } = shapes[index]!
    if (members !== undefined && vertex === index) return [gateOf.get(index)!, ...members]
    return groups.length === 0 ? dependencies : [...dependencies, ...groups.map((group) => gateOf.get(group)!)]
  })
  return { before, nodeOf, gateOf }
}

export const make = (nodes: ReadonlyArray<Node>): Graph =>
  fromShapes(
    nodes.map(({ dependencies, groups, work }) => ({
      dependencies,
      groups,
      members: work._tag === "Group" ? work.members : undefined,
    })),
  )

export const reverse = (edges: Edges): Edges => {
  const reversed = edges.map((): Array<number> => [])
  edges.forEach((targets, vertex) => {
    for (const target of targets) reversed[target]!.push(vertex)
  })
  return reversed
}

/** The starting vertices and all that their edges lead to. */
export const reach = (edges: Edges, from: Iterable<number>): Set<number> => {
  const found = new Set(from)
  for (const vertex of found) for (const next of edges[vertex]!) found.add(next)
  return found
}

export type Sorted =
  /** Each vertex after those that it waits for, and otherwise as early as its place among the roots allows. */
  | { readonly _tag: "Order"; readonly order: ReadonlyArray<number> }
  /** Each vertex waits for the next, and the last for the first. */
  | { readonly _tag: "Cycle"; readonly cycle: ReadonlyArray<number> }

export const sort = (before: Edges, roots: Iterable<number> = before.keys()): Sorted => {
  const ON_PATH = 1
  const DONE = 2
  const state = new Uint8Array(before.length)
  const nextEdge = new Uint32Array(before.length)
  const order: Array<number> = []
  for (const root of roots) {
    if (state[root] === DONE) continue
    const path = [root]
    state[root] = ON_PATH
    while (path.length > 0) {
      const vertex = path.at(-1)!
      const next = before[vertex]![nextEdge[vertex]!++]
      if (next === undefined) {
        state[vertex] = DONE
        order.push(path.pop()!)
      } else if (state[next] === ON_PATH) {
        return { _tag: "Cycle", cycle: path.slice(path.indexOf(next)) }
      } else if (state[next] !== DONE) {
        state[next] = ON_PATH
        path.push(next)
      }
    }
  }
  return { _tag: "Order", order }
}

/** For each vertex of a graph without cycles, the weight of the heaviest path from it to the end of the run. */
export const remainingPaths = (before: Edges, weight: (vertex: number) => number): Float64Array => {
  const sorted = sort(before)
  const remaining = new Float64Array(before.length)
  for (const vertex of sorted._tag === "Order" ? sorted.order.toReversed() : []) {
    const total = (remaining[vertex]! += weight(vertex))
    for (const earlier of before[vertex]!) remaining[earlier] = Math.max(remaining[earlier]!, total)
  }
  return remaining
}
