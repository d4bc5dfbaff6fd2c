/** Works out what a request to rerun, restart or stop concerns. */
import * as Graph from "../plan/Graph.js"
import type { Plan } from "../plan/Plan.js"

/** The nodes, with the members of those that are groups. A number that names no node is left out. */
export const withMembers = ({ nodes }: Plan, named: Iterable<number>): Set<number> => {
  const found = new Set([...named].filter((node) => nodes[node] !== undefined))
  for (const node of found) {
    const { work } = nodes[node]!
    if (work._tag === "Group") for (const member of work.members) found.add(member)
  }
  return found
}

/** Those of the running services that hold resource units without which a task before them cannot run again. */
export const inTheWay = (
  plan: Plan,
  before: Graph.Edges,
  services: ReadonlyArray<number>,
  reset: ReadonlySet<number>,
): Array<number> => {
  const unitsOf = (vertex: number): ReadonlyMap<string, number> => {
    const work = plan.nodes[vertex]?.work
    return new Map(work?._tag === "Command" ? Object.entries(work.command.resources) : [])
  }
  const free = (pool: string): number =>
    services.reduce(
      (rest, service) => rest - (unitsOf(service).get(pool) ?? 0),
      Object.hasOwn(plan.resources, pool) ? plan.resources[pool]! : 1,
    )
  return services.filter((service) =>
    [...unitsOf(service).keys()].some((pool) =>
      [...Graph.reach(before, before[service]!)].some(
        (earlier) => reset.has(earlier) && (unitsOf(earlier).get(pool) ?? 0) > free(pool),
      ),
    ),
  )
}
