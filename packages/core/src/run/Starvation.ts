/** Warns of a task that waits for resource units which a service keeps until the run ends. */
import * as Graph from "../plan/Graph.js"
import type { RunContext } from "./RunContext.js"
import type { Starvation } from "./Slots.js"

export const make = ({ plan, emit }: RunContext, graph: Graph.Graph): Starvation => {
  let after: Graph.Edges | undefined
  const stays = (vertex: number, mustBeService: boolean): boolean => {
    const work = plan.nodes[vertex]?.work
    return work?._tag === "Command" && !work.command.stopWhenUnused && (!mustBeService || !!work.command.readiness)
  }
  return {
    // A service that stops when unused is in use for as long as a service that depends on it stays.
    lasts: (node) =>
      stays(node, false) ||
      [...Graph.reach((after ??= Graph.reverse(graph.before)), [node])].some((vertex) => stays(vertex, true)),
    report: (node, resource, holders) =>
      emit({
        _tag: "Warning",
        task: plan.nodes[node]!.task,
        message:
          `Waiting for the resource "${resource}", which stays with a service that this run will not stop ` +
          `(${holders.join(", ")}). ` +
          "Give the pool more units in the run's resources, or make the service depend on this task.",
      }),
  }
}
