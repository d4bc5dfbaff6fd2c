/** Asks Redis which of a run's jobs it still holds. One that evicts keys drops them without an event. */
import type { Queue } from "bullmq"
import type { Redis } from "ioredis"
import { REPLY_TIMEOUT_MS, within } from "./Redis.js"

export interface Holdings {
  /** The jobs that have no data, or are in none of the queue's lists. One that has just ended is among them. */
  readonly missing: ReadonlyArray<string>
  /** Whether a worker holds the lease of any job. */
  readonly leased: boolean
}

/** In one transaction, so that a job is not missed on its way from one list to the next. */
export const holdingsOf = async (redis: Redis, queue: Queue, jobIds: ReadonlyArray<string>): Promise<Holdings> => {
  const questions = redis
    .multi()
    .zrange(queue.toKey("prioritized"), "0", "-1")
    .lrange(queue.toKey("wait"), 0, -1)
    .lrange(queue.toKey("active"), 0, -1)
    .exists(jobIds.map((id) => queue.toKey(`${id}:lock`)))
  for (const id of jobIds) questions.exists(queue.toKey(id))
  const [prioritized, waiting, active, leases, ...stored] = (
    (await within(REPLY_TIMEOUT_MS, questions.exec())) ?? []
  ).map(([error, answer]) => {
    if (error) throw error
    return answer
  })
  const listed = new Set([prioritized, waiting, active].flat())
  return { missing: jobIds.filter((id, at) => stored[at] !== 1 || !listed.has(id)), leased: leases !== 0 }
}
