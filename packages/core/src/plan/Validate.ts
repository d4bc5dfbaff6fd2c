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

const units = (record: Readonly<Record<string, number>>, pool: string, otherwise: number): number =>
  Object.hasOwn(record, pool) ? record[pool]! : otherwise

/**
 * A request must fit its pool, beside the units of every service that could be waiting for it: a service stays until
 * its dependents are done, and they wait for their other dependencies. Tasks that fit are struck off, which lets the
 * services that wait only for them go, until none is left or none fits.
 */
export const resources = (plan: Plan): void => {
  const takers = plan.nodes.flatMap(({ work }, index) =>
    work._tag === "Command" && Object.keys(work.command.resources).length > 0 ? [{ index, ...work.command }] : [],
  )
  if (takers.length === 0) return
  const { before } = Graph.make(plan.nodes)
  const after = Graph.reverse(before)
  let keepers = takers
    .filter((taker) => taker.readiness !== undefined)
    .map((service) => {
      const earlier = Graph.reach(before, [service.index])
      const dependents = Graph.reach(after, after[service.index]!)
      return { ...service, earlier, dependents, awaited: Graph.reach(before, dependents) }
    })

  const shortage = (taker: (typeof takers)[number], among: typeof keepers): string | undefined => {
    for (const [pool, wanted] of Object.entries(taker.resources)) {
      const size = units(plan.resources, pool, 1)
      const holders = among.filter((s) => !s.earlier.has(taker.index) && units(s.resources, pool, 0) > 0)
      const held = holders.reduce((sum, holder) => sum + units(holder.resources, pool, 0), 0)
      if (wanted + held <= size) continue
      const names = holders.map((holder) => plan.nodes[holder.index]!.task.label).join(", ")
      const own = holders.every((holder) => holder.dependents.has(taker.index))
      const kept = own
        ? "stay with a service that it depends on"
        : "may stay with a service that cannot stop before then"
      const reorder = own || taker.readiness !== undefined ? "" : ", or make the service depend on this task"
      return (
        `Needs ${wanted} of the resource "${pool}", which has ${size}${held === 0 ? "" : `, and ${held} of them ${kept} (${names})`}. ` +
        `Give the pool at least ${wanted + held} in the run's resources${reorder}.`
      )
    }
    return undefined
  }
  const refuse = (candidates: typeof takers, among: (index: number) => typeof keepers): void => {
    for (const taker of candidates) {
      const message = shortage(taker, among(taker.index))
      const { name } = plan.nodes[taker.index]!.task
      if (message !== undefined) throw new PipelineError(`[${name}] ${message}`, "invalid-graph", name)
    }
  }

  for (let waiting = takers; waiting.length > 0;) {
    keepers = keepers.filter(({ awaited, earlier }) =>
      waiting.some(({ index }) => awaited.has(index) && !earlier.has(index)),
    )
    const rest = waiting.filter((taker) => shortage(taker, keepers) !== undefined)
    if (rest.length === waiting.length) {
      // The most direct cause makes the clearest message.
      refuse(rest, () => [])
      refuse(rest, (index) => keepers.filter(({ dependents }) => dependents.has(index)))
      refuse(rest, (index) => keepers.filter(({ awaited }) => awaited.has(index)))
      refuse(rest, () => keepers)
    }
    waiting = rest
  }
}
