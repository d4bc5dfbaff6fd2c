/** Decides which services stay up when a run changes to a new plan. */
import type { Action, Node, Plan } from "../plan/Plan.js"

/** Code may have new values behind the same text, so only the very same function or Effect is unchanged. */
const sameAction = (a: Action | undefined, b: Action | undefined): boolean => {
  if (a?._tag === "Process" && b?._tag === "Process") return JSON.stringify(a.steps) === JSON.stringify(b.steps)
  if (a?._tag === "Function" && b?._tag === "Function") return a.run === b.run
  return a?._tag === "Effect" && b?._tag === "Effect" ? a.effect === b.effect : a === b
}

/** The units of a resource belong to the pools of one plan, so a service that holds any cannot move. */
const canMove = (from: Node, to: Node): boolean => {
  if (from.work._tag !== "Command" || to.work._tag !== "Command") return false
  const [a, b] = [from.work.command, to.work.command]
  return (
    Object.keys({ ...a.resources, ...b.resources }).length === 0 &&
    a.env.computed === undefined &&
    b.env.computed === undefined &&
    sameAction(a.action, b.action) &&
    sameAction(a.teardown, b.teardown) &&
    JSON.stringify([a.cwd, a.env, a.interruptible, from.cache?.facts]) ===
      JSON.stringify([b.cwd, b.env, b.interruptible, to.cache?.facts])
  )
}

/** For each of the services whose command is unchanged, its place in the new plan. */
export const places = (from: Plan, to: Plan, services: Iterable<number>): Map<number, number> => {
  const byId = new Map(to.nodes.map(({ task }, place) => [task.id, place]))
  const moves = new Map<number, number>()
  for (const index of services) {
    const place = byId.get(from.nodes[index]!.task.id)
    if (place !== undefined && canMove(from.nodes[index]!, to.nodes[place]!)) moves.set(index, place)
  }
  return moves
}
