/**
 * Decides which waiting task runs next. Effect's Semaphore is unfair and quadratic in its waiters, so tasks wait in a
 * priority queue, and one dispatcher hands out the run's permits. A permit, the groups' limits and resource units are
 * granted together or not at all.
 */
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as FiberId from "effect/FiberId"
import * as Scope from "effect/Scope"
import type { Plan } from "../plan/Plan.js"
import { Heap } from "./Heap.js"
import { Mailbox } from "./Mailbox.js"

export interface Slot {
  /** For a service that is ready: gives back the permit and its place in its groups, and keeps the resource units. */
  readonly releasePermit: () => void
}

export interface Slots {
  /** Waits for all that the node needs, and holds it until `scope` closes. `onWait` is called if it has to queue. */
  readonly acquire: (node: number, scope: Scope.Scope, onWait: () => void) => Effect.Effect<Slot>
  /** Runs until it is interrupted. */
  readonly dispatch: Effect.Effect<never>
}

/** A group's limit, or a named resource. */
interface Pool {
  free: number
  /** Those who found too few units here, by how many they need, so that a large request blocks no small one. */
  readonly parked: Map<number, Heap<Waiter>>
  readonly name: string
  readonly size: number
  /** The units of ready services that stay until the run ends, by node. */
  readonly kept: Map<number, number>
  /** Those who have been parked here, and of whom nothing has been said yet. */
  readonly unwarned: Set<Waiter>
}

/** How to tell of a task that waits for units which will not come back. */
export interface Starvation {
  /** Whether nothing in the run will stop this service. */
  readonly lasts: (node: number) => boolean
  readonly report: (node: number, resource: string, holders: ReadonlyArray<number>) => void
}

interface Need {
  readonly pool: Pool
  readonly units: number
  readonly keptWhileReady: boolean
}

interface Waiter {
  readonly node: number
  readonly turn: Deferred.Deferred<void>
  needs: ReadonlyArray<Need>
  state: "waiting" | "running" | "ready" | "gone"
  wokenBy: Need | undefined
}

const UNLIMITED = Effect.succeed<Slot>({ releasePermit: () => {} })

const makeNeeds = (plan: Plan): ((node: number) => Array<Need>) => {
  const pools = new Map<number | string, Pool>()
  const pool = (name: number | string, size: number): Pool =>
    pools.get(name) ??
    pools
      .set(name, { free: size, parked: new Map(), name: String(name), size, kept: new Map(), unwarned: new Set() })
      .get(name)!
  return (index) => {
    const { groups, work } = plan.nodes[index]!
    const needs: Array<Need> = []
    const around = new Set(groups)
    for (const at of around) {
      const group = plan.nodes[at]!
      for (const outer of group.groups) around.add(outer)
      if (group.work._tag !== "Group" || group.work.limit === Infinity) continue
      needs.push({ pool: pool(at, Math.floor(group.work.limit)), units: 1, keptWhileReady: false })
    }
    for (const [name, units] of Object.entries(work._tag === "Command" ? work.command.resources : {})) {
      const size = Object.hasOwn(plan.resources, name) ? plan.resources[name]! : 1
      needs.push({ pool: pool(name, size), units, keptWhileReady: true })
    }
    return needs
  }
}

/** `priorities` is asked for only once two tasks wait at the same time; higher goes first, then the earlier node. */
export const make = (plan: Plan, limit: number, priorities: () => ArrayLike<number>, starvation: Starvation): Slots => {
  let permits = Math.floor(limit)
  const needsOf = makeNeeds(plan)
  let priority: ArrayLike<number> | undefined
  const precedes = ({ node: a }: Waiter, { node: b }: Waiter): boolean => {
    priority ??= priorities()
    return priority[a] === priority[b] ? a < b : priority[a]! > priority[b]!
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
      const waits = waiter.state === "waiting" && !warned.has(waiter.node)
      if (waits && waiter.needs.every((need) => need.pool !== pool || need.units <= left)) continue
      pool.unwarned.delete(waiter)
      if (!waits) continue
      warned.add(waiter.node)
      starvation.report(waiter.node, pool.name, [...pool.kept.keys()])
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
    if (state === "waiting") return
    waiter.needs = next === "ready" ? needs.filter((need) => need.keptWhileReady) : []
    const returned = needs.filter((need) => !waiter.needs.includes(need))
    for (const need of returned) {
      need.pool.free += need.units
      need.pool.kept.delete(waiter.node)
    }
    for (const { pool, units } of waiter.needs.length > 0 && starvation.lasts(waiter.node) ? waiter.needs : []) {
      pool.kept.set(waiter.node, units)
      warnStarved(pool)
    }
    returned.forEach(wake)
    if (state === "running") permits++
    changes.offer()
  }

  const acquire: Slots["acquire"] = (node, scope, onWait) => {
    const needs = needsOf(node)
    if (limit === Infinity && needs.length === 0) return UNLIMITED
    const turn = Deferred.unsafeMake<void>(FiberId.none)
    const waiter: Waiter = { node, needs, turn, state: "waiting", wokenBy: undefined }
    const release = Effect.sync(() => giveBack(waiter, "gone"))
    return Effect.flatMap(Scope.addFinalizer(scope, release), () => {
      queue.push(waiter)
      changes.offer()
      onWait()
      return Effect.as(Deferred.await(turn), { releasePermit: () => giveBack(waiter, "ready") })
    })
  }

  const dispatch = Effect.gen(function* () {
    while (true) {
      while (permits === 0 || queue.size === 0) yield* changes.takeAll
      // The task that freed this permit may have released dependents, which get to join the queue first.
      yield* Effect.yieldNow()
      grantOne()
    }
  })

  return { acquire, dispatch }
}
