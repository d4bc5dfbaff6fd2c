/** A node of the plan that has a key, as the cache sees it. */
import type { CacheSpec, Node, Plan, TaskRef } from "../plan/Plan.js"
import type { Owner } from "../services/Store.js"
import * as Paths from "../text/Paths.js"

export interface CachedTask {
  /** Its place in the plan. */
  readonly index: number
  readonly ref: TaskRef
  readonly spec: CacheSpec
  /** Its name in the store. */
  readonly owner: Owner
}

/** By their places in the plan. */
export type CachedTasks = ReadonlyArray<CachedTask | undefined>

export const ownerOf = ({ root }: Plan, { task, cache }: Node): Owner | undefined =>
  cache && { name: cache.name, mode: task.mode, cwd: Paths.relative(root, cache.outputs.cwd) }

export const tasksOf = (plan: Plan): CachedTasks =>
  plan.nodes.map(
    (node, index) => node.cache && { index, ref: node.task, spec: node.cache, owner: ownerOf(plan, node)! },
  )

/** How a manifest names another task. */
export const nameOf = ({ owner }: CachedTask): string => `${owner.name}#${owner.mode}`

export const idOf = ({ name, mode, cwd }: Owner): string => `${name}\0${mode}\0${cwd}`
