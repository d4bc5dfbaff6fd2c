/** Refuses a plan that could never finish. Each function throws the `PipelineError`. */
import { PipelineError } from "../definition/PipelineError.js"
import * as Graph from "./Graph.js"
import { MAX_TASKS, type Plan } from "./Plan.js"

export const size = (count: number): void => {
  if (count <= MAX_TASKS) return
  throw new PipelineError(
    "The plan has more than 100,000 tasks, which is the limit. Run fewer at once.",
    "invalid-graph",
  )
}

/** Gives the vertices in order, or names the tasks on a cycle. */
export const order = (
  graph: Graph.Graph,
  nameOf: (node: number) => string,
  roots?: Iterable<number>,
): ReadonlyArray<number> => {
  const sorted = Graph.sort(graph.before, roots)
  if (sorted._tag === "Order") return sorted.order
  const nodes = sorted.cycle.map((vertex) => graph.nodeOf[vertex]!).filter((node, at, all) => node !== all[at - 1])
  const names = [...nodes, nodes[0]!].map(nameOf)
  throw new PipelineError(
    `Circular dependency detected: ${names.join(" -> ")}. Remove one of these dependencies.`,
    "invalid-graph",
  )
}

/** A request must fit its pool, beside the units that the services it depends on keep. */
export const resources = (plan: Plan): void => {
  const takers = plan.nodes.flatMap(({ work }, index) =>
    work._tag === "Command" && Object.keys(work.command.resources).length > 0 ? [{ index, ...work.command }] : [],
  )
  if (takers.length === 0) return
  const after = Graph.reverse(Graph.make(plan.nodes).before)
  const services = takers
    .filter((taker) => taker.readiness !== undefined)
    .map((service) => ({ ...service, dependents: Graph.reach(after, after[service.index]!) }))
  const units = (record: Readonly<Record<string, number>>, pool: string, otherwise: number): number =>
    Object.hasOwn(record, pool) ? record[pool]! : otherwise
  for (const taker of takers) {
    const { name } = plan.nodes[taker.index]!.task
    for (const [pool, wanted] of Object.entries(taker.resources)) {
      const size = units(plan.resources, pool, 1)
      const holders = services.filter((s) => s.dependents.has(taker.index) && units(s.resources, pool, 0) > 0)
      const held = holders.reduce((sum, holder) => sum + units(holder.resources, pool, 0), 0)
      if (wanted + held <= size) continue
      const names = holders.map((holder) => plan.nodes[holder.index]!.task.label).join(", ")
      const kept = held === 0 ? "" : `, and ${held} of them stay with a service that it depends on (${names})`
      throw new PipelineError(
        `[${name}] Needs ${wanted} of the resource "${pool}", which has ${size}${kept}. Give the pool at least ${wanted + held} in the run's resources.`,
        "invalid-graph",
        name,
      )
    }
  }
}
