/** Decides which commands may run on a worker. The main job and the worker both ask, so a job cannot start another kind. */
import { ownerOf } from "../cache/CachedTask.js"
import * as Graph from "../plan/Graph.js"
import type { Node, Plan } from "../plan/Plan.js"
import type { Owner } from "../services/Store.js"

/** Whether a worker can get all that this node leaves behind from the cache. */
const travels = ({ work, cache, value }: Node): boolean =>
  work._tag !== "Command" ||
  (cache?.enabled === true &&
    cache.restore &&
    value === undefined &&
    work.command.env.computed === undefined &&
    work.command.readiness === undefined &&
    work.command.teardown === undefined)

/** A job may run twice and anywhere, so it must be cached, need nothing that stays here, and count against no pool. */
export const sendable = ({ nodes }: Plan): ((index: number) => boolean) => {
  const { before, gateOf } = Graph.make(nodes)
  const local = Graph.reach(
    Graph.reverse(before),
    [...nodes.keys()].filter((index) => !travels(nodes[index]!)),
  )
  const limited = new Set(
    [...gateOf.keys()].filter((group) => {
      const { work } = nodes[group]!
      return work._tag === "Group" && work.limit !== Infinity
    }),
  )
  for (const index of limited) {
    const { work } = nodes[index]!
    if (work._tag === "Group") for (const member of work.members) limited.add(member)
  }
  return (index) => {
    const { work } = nodes[index]!
    return (
      work._tag === "Command" &&
      !local.has(index) &&
      !limited.has(index) &&
      Object.keys(work.command.resources).length === 0
    )
  }
}

/** The node that an owner of entries names. Ids differ between processes, and this does not. */
export const find = (plan: Plan, { name, mode, cwd }: Owner): number =>
  plan.nodes.findIndex((node) => {
    const owner = node.cache?.name === name ? ownerOf(plan, node) : undefined
    return owner?.mode === mode && owner.cwd === cwd
  })
