/**
 * Decides which waiting task runs next. Effect's Semaphore is unfair and quadratic in its waiters, so tasks wait in a
 * priority queue, and one dispatcher hands out the run's permits. A permit, the groups' limits and resource units are
 * granted together or not at all.
 */
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as FiberId from "effect/FiberId"
import * as Scope from "effect/Scope"
import type { Node, Plan } from "../plan/Plan.js"
import { Heap } from "./Heap.js"
import { Mailbox } from "./Mailbox.js"

export interface Slot {
  /** For a service that is ready: gives back the permit and its place in its groups, and keeps the resource units. */
  readonly releasePermit: () => void
  /** Gives all back while the Effect runs, and then queues for it again. That last wait can be interrupted. */
  readonly without: <A, E>(effect: Effect.Effect<A, E>) => Effect.Effect<A, E>
}

export interface Slots {
  /** Waits for all that the node needs, and holds it until `scope` closes. `onWait` is called if it has to queue. */
  readonly acquire: (node: number, scope: Scope.Scope, onWait: () => void) => Effect.Effect<Slot>
  /** Whether the node counts against no limit. */
  readonly isFree: (node: number) => boolean
  /** Runs until it is interrupted. */
  readonly dispatch: Effect.Effect<never>
  /** The same slots, for the plan of a node's subtasks. They have its priority, and count against its groups. */
  readonly below: (node: number, plan: Plan, starvation: Starvation) => Slots
}

/** A group's limit, or a named resource. */
interface Pool {
  free: number
  /** Those who found too few units here, by how many they need, so that a large request blocks no small one. */
  readonly parked: Map<number, Heap<Waiter>>
  readonly name: string
  readonly size: number
  /** The units of ready services that stay until the run ends. */
  readonly kept: Map<Waiter, number>
  /** Those who have been parked here, and of whom nothing has been said yet. */
  readonly unwarned: Set<Waiter>
}

/** How to tell of a task that waits for units which will not come back. */
export interface Starvation {
  /** Whether nothing in the run will stop this service. */
  readonly lasts: (node: number) => boolean
  readonly report: (node: number, resource: string, holders: ReadonlyArray<string>) => void
}

interface Need {
  readonly pool: Pool
  readonly units: number
  readonly keptWhileReady: boolean
}

/** One plan's part in the slots. */
interface Share {
  readonly plan: Plan
  readonly starvation: Starvation
  /** For subtasks: their parent. */
  readonly parent?: { readonly share: Share; readonly node: number }
  /** Added to a node's place, it tells the node from those of other plans. */
  readonly offset: number
}

interface Waiter {
  readonly share: Share
  readonly node: number
  /** The node of the run's own plan that it is, or lies below. */
  readonly rank: number
  readonly turn: Deferred.Deferred<void>
  needs: ReadonlyArray<Need>
  state: "waiting" | "running" | "ready" | "gone"
  wokenBy: Need | undefined
}

/** The slot of a node that counts against no limit. */
export const FREE: Slot = { releasePermit: () => {}, without: (effect) => effect }

const rankOf = ({ parent }: Share, node: number): number => (parent ? rankOf(parent.share, parent.node) : node)

const idOf = ({ share, node }: Waiter): number => share.offset + node

const makeNeeds = (sizes: Plan["resources"]): ((share: Share, node: number) => Array<Need>) => {
  const pools = new Map<Node | string, Pool>()
  const pool = (owner: Node | string, size: number): Pool => {
    const name = typeof owner === "string" ? owner : owner.task.label
    if (!pools.has(owner))
      pools.set(owner, { free: size, parked: new Map(), name, size, kept: new Map(), unwarned: new Set() })
    return pools.get(owner)!
  }
  const groupNeeds = ({ plan, parent }: Share, index: number): Array<Need> => {
    const needs = parent ? groupNeeds(parent.share, parent.node) : []
    const { groups } = plan.nodes[index]!
    if (groups.length === 0) return needs
    const around = new Set(groups)
    for (const at of around) {
      const group = plan.nodes[at]!
      for (const outer of group.groups) around.add(outer)
      if (group.work._tag !== "Group" || group.work.limit === Infinity) continue
      needs.push({ pool: pool(group, Math.floor(group.work.limit)), units: 1, keptWhileReady: false })
    }
    return needs
  }
  return (share, index) => {
    const needs = groupNeeds(share, index)
    const { work } = share.plan.nodes[index]!
    for (const [name, units] of Object.entries(work._tag === "Command" ? work.command.resources : {}))
      needs.push({ pool: pool(name, Object.hasOwn(sizes, name) ? sizes[name]! : 1), units, keptWhileReady: true })
    return needs
  }
}

/** `priorities` is asked for only once two tasks wait at the same time; higher goes first, then the earlier node. */
export const make = (plan: Plan, limit: number, priorities: () => ArrayLike<number>, starvation: Starvation): Slots => {
  let permits = Math.floor(limit)
  const needsOf = makeNeeds(plan.resources)
  let priority: ArrayLike<number> | undefined
  const precedes = (a: Waiter, b: Waiter): boolean => {
    priority ??= priorities()
    return priority[a.rank] === priority[b.rank] ? idOf(a) < idOf(b) : priority[a.rank]! > priority[b.rank]!
  }
  const queue = new Heap(precedes)
  const changes = new Mailbox<void>()

  const wake = ({ pool }: Need): void => {
    for (const [units, parked] of pool.parked) {
      const waiter = units <= pool.free ? parked.pop() : undefined
      if (waiter === undefined) continue
      waiter.wokenBy = waiter.needs.find((need) => need.pool === pool) ?? { pool, units, keptWhileReady: false }
      queue.push(waiter)
      changes.offer()
    }
  }

  const warned = new Set<number>()
  const warnStarved = (pool: Pool): void => {
    if (pool.kept.size === 0) return
    const left = [...pool.kept.values()].reduce((rest, units) => rest - units, pool.size)
    for (const waiter of pool.unwarned) {
      const waits = waiter.state === "waiting" && !warned.has(idOf(waiter))
      if (waits && waiter.needs.every((need) => need.pool !== pool || need.units <= left)) continue
      pool.unwarned.delete(waiter)
      if (!waits) continue
      warned.add(idOf(waiter))
      const holders = Array.from(pool.kept.keys(), ({ share, node }) => share.plan.nodes[node]!.task.label)
      waiter.share.starvation.report(waiter.node, pool.name, holders)
    }
  }

  const park = (waiter: Waiter, { pool, units }: Need): void => {
    for (const need of waiter.needs.filter((need) => need.keptWhileReady)) {
      need.pool.unwarned.add(waiter)
      warnStarved(need.pool)
    }
    if (!pool.parked.has(units)) pool.parked.set(units, new Heap(precedes))
    pool.parked.get(units)!.push(waiter)
  }

  /** Gives a permit to the best waiter that can have all it needs. */
  const grantOne = (): void => {
    for (let waiter = queue.pop(); waiter !== undefined; waiter = queue.pop()) {
      const { needs, wokenBy } = waiter
      const lacking = needs.find((need) => need.units > need.pool.free)
      const granted = waiter.state === "waiting" && lacking === undefined
      waiter.wokenBy = undefined
      if (granted) {
        for (const need of needs) need.pool.free -= need.units
        permits--
        waiter.state = "running"
        Deferred.unsafeDone(waiter.turn, Effect.void)
      } else if (waiter.state === "waiting" && lacking !== undefined) {
        park(waiter, lacking)
      }
      // A release wakes one waiter, who passes on what it did not use.
      if (wokenBy !== undefined) wake(wokenBy)
      if (granted) return
    }
  }

  const giveBack = (waiter: Waiter, next: "ready" | "gone"): void => {
    const { needs, state } = waiter
    if (state === "gone") return
    waiter.state = next
    if (state === "waiting") return Deferred.unsafeDone(waiter.turn, Effect.void)
    waiter.needs = next === "ready" ? needs.filter((need) => need.keptWhileReady) : []
    const returned = needs.filter((need) => !waiter.needs.includes(need))
    for (const need of returned) {
      need.pool.free += need.units
      need.pool.kept.delete(waiter)
    }
    for (const { pool, units } of waiter.needs.length > 0 && waiter.share.starvation.lasts(waiter.node)
      ? waiter.needs
      : []) {
      pool.kept.set(waiter, units)
      warnStarved(pool)
    }
    returned.forEach(wake)
    if (state === "running") permits++
    changes.offer()
  }

  const acquire = (share: Share, node: number, scope: Scope.Scope, onWait: () => void): Effect.Effect<Slot> => {
    const needs = needsOf(share, node)
    if (limit === Infinity && needs.length === 0) return Effect.succeed(FREE)
    let waiter: Waiter | undefined
    /** It is ready or has ended, and will never queue again. */
    let done = false
    let absences = 0
    const enqueue = (): Effect.Effect<void> => {
      const turn = Deferred.unsafeMake<void>(FiberId.none)
      queue.push(
        (waiter = { share, node, rank: rankOf(share, node), needs, turn, state: "waiting", wokenBy: undefined }),
      )
      changes.offer()
      return Deferred.await(turn)
    }
    const leave = (next: "ready" | "gone"): void => {
      done = true
      if (waiter !== undefined) giveBack(waiter, next)
    }
    const slot: Slot = {
      releasePermit: () => leave("ready"),
      without: (effect) =>
        Effect.uninterruptibleMask((restore) => {
          if (absences++ === 0 && !done) giveBack(waiter!, "gone")
          return Effect.flatMap(Effect.exit(restore(effect)), (exit) =>
            --absences > 0 || done ? exit : Effect.zipRight(Effect.interruptible(enqueue()), exit),
          )
        }),
    }
    return Effect.flatMap(
      Scope.addFinalizer(
        scope,
        Effect.sync(() => leave("gone")),
      ),
      () => {
        const granted = enqueue()
        onWait()
        return Effect.as(granted, slot)
      },
    )
  }

  const dispatch = Effect.gen(function* () {
    while (true) {
      while (permits === 0 || queue.size === 0) yield* changes.takeAll
      // The task that freed this permit may have released dependents, which get to join the queue first.
      yield* Effect.yieldNow()
      grantOne()
    }
  })

  let size = 0
  const slotsOf = (part: Omit<Share, "offset">): Slots => {
    const share = { ...part, offset: size }
    size += part.plan.nodes.length
    return {
      acquire: (node, scope, onWait) => acquire(share, node, scope, onWait),
      isFree: (node) => limit === Infinity && needsOf(share, node).length === 0,
      dispatch: part.parent ? Effect.never : dispatch,
      below: (node, plan, starvation) => slotsOf({ plan, starvation, parent: { share, node } }),
    }
  }
  return slotsOf({ plan, starvation })
}
