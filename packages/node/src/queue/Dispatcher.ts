/**
 * One run's queue in BullMQ. Each run has its own, so that runs do not mix, a rerun inherits nothing, and the whole of it
 * can be removed at the end. BullMQ keeps the leases, and moves a dead worker's job to another.
 */
import { type Dispatch, QueueLost } from "@gantry/core/services/WorkerQueue.js"
import { messageOf } from "@gantry/core/text/Text.js"
import { type Job, Outcome } from "@gantry/core/services/Job.js"
import type { Queue, QueueEvents } from "bullmq"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import type { Redis } from "ioredis"
import { holdingsOf } from "./Holdings.js"
import {
  type Address,
  REPLY_TIMEOUT_MS,
  Connections,
  addressError,
  load,
  namesOf,
  pause,
  subscribers,
  within,
} from "./Redis.js"

export interface Settings extends Address {
  /** How long jobs may wait while no worker serves the run. */
  readonly waitMs: number
}

const POLL_MS = 250
/** How often Redis is asked for the jobs. The event of one that has ended arrives well within this time. */
const AUDIT_MS = 1_500
/** Longer than it takes a dead worker's job to move on. */
const UNTAKEN_MS = 20_000
/** How long the end of a run waits for its workers to stop their tasks. */
const SHUTDOWN_MS = 8_000
/** BullMQ's largest. */
const MAX_PRIORITY = 2 ** 21 - 1

const isOutcome = Schema.is(Outcome)

const declined = (message: string): Effect.Effect<Outcome> => Effect.succeed({ _tag: "Declined", message })

interface Waiter {
  readonly onTaken: (worker: string) => void
  readonly end: (how: Effect.Effect<Outcome, QueueLost>) => void
}

interface Connection {
  readonly connections: Connections
  readonly commands: Redis
  readonly presence: Redis
  readonly queue: Queue
  readonly events: QueueEvents
}

export class Dispatcher implements Dispatch {
  private readonly id = process.getBuiltinModule("node:crypto").randomUUID()
  private readonly waiters = new Map<string, Waiter>()
  /** The jobs that Redis has accepted, and that have not ended. */
  private readonly queued = new Set<string>()
  private connections: Connections | undefined
  private connection: Promise<Connection> | undefined
  private closing: Promise<void> | undefined
  private lost: QueueLost | undefined
  private reachable = true
  private jobs = 0

  constructor(private readonly settings: Settings) {}

  run(job: Job, rank: number, onTaken: (worker: string) => void): Effect.Effect<Outcome, QueueLost> {
    return Effect.async((end) => {
      if (this.lost !== undefined) return end(Effect.fail(this.lost))
      const jobId = `${this.id}-${this.jobs++}`
      const options = { jobId, priority: Math.min(rank + 1, MAX_PRIORITY), removeOnComplete: true, removeOnFail: true }
      this.waiters.set(jobId, { onTaken, end })
      this.connection ??= this.connect()
      const use = (work: (connection: Connection) => Promise<unknown>): void =>
        void this.connection
          ?.then((connection) => this.closing ?? work(connection))
          .catch((thrown) => this.fail(thrown))
      use(({ queue }) => queue.add("task", job, options).then(() => this.waiters.has(jobId) && this.queued.add(jobId)))
      return Effect.sync(() => {
        this.waiters.delete(jobId)
        this.queued.delete(jobId)
        use(
          async ({ queue, commands }) =>
            (await queue.remove(jobId)) === 1 || commands.publish(namesOf(this.settings).news, jobId),
        )
      })
    })
  }

  abandon(error: QueueLost): void {
    this.lost ??= error
    for (const id of [...this.waiters.keys()]) this.end(id, Effect.fail(this.lost))
    void this.close()
  }

  /** Never rejects. Workers that see the run gone stop its tasks, and the last to leave removes its keys. */
  close(): Promise<void> {
    const leave = async ({ commands, presence, queue }: Connection): Promise<void> => {
      const names = namesOf(this.settings)
      await presence.unsubscribe()
      await commands.publish(names.news, "")
      for (
        const until = Date.now() + SHUTDOWN_MS;
        Date.now() < until && (await subscribers(commands, names.workers(this.id))) > 0;
      )
        await pause(20)
      await queue.obliterate({ force: true })
    }
    const close = async (): Promise<void> => {
      if (this.connection !== undefined && this.reachable)
        await within(SHUTDOWN_MS + REPLY_TIMEOUT_MS, this.connection.then(leave)).catch(() => {})
      void this.connection?.then(({ queue, events }) => Promise.all([queue.close(), events.close()])).catch(() => {})
      this.connections?.drop()
    }
    return (this.closing ??= close())
  }

  private end(jobId: string, how: Effect.Effect<Outcome, QueueLost>): void {
    const waiter = this.waiters.get(jobId)
    this.waiters.delete(jobId)
    this.queued.delete(jobId)
    waiter?.end(how)
  }

  private fail(thrown: unknown): void {
    const { connections } = this
    if (this.closing !== undefined) return
    this.reachable = false
    const message = connections
      ? `Redis at ${connections.shown} cannot be reached (${connections.withoutSecrets(thrown)})`
      : messageOf(thrown)
    this.abandon(new QueueLost({ message }))
  }

  private async connect(): Promise<Connection> {
    const problem = addressError(this.settings)
    if (problem !== undefined) throw new Error(problem)
    const libraries = await load()
    if (this.closing !== undefined) throw new Error("The run has ended")
    const names = namesOf(this.settings)
    const connections = (this.connections = new Connections(libraries, this.settings.url, (why) => this.fail(why)))
    const [commands, presence] = [connections.openWatched(), connections.openWatched()]
    await within(REPLY_TIMEOUT_MS, Promise.all([commands.ping(), presence.subscribe(names.main(this.id))]))
    const options = { connection: commands, prefix: names.prefix, skipVersionCheck: true }
    const queue = new libraries.bull.Queue(this.id, options).on("error", (error) => this.fail(error))
    const events = new libraries.bull.QueueEvents(this.id, { ...options, lastEventId: "0-0" })
    events.on("error", (error) => this.fail(error))
    events.on("progress", ({ jobId, data }) => this.waiters.get(jobId)?.onTaken(String(data)))
    events.on("failed", ({ jobId, failedReason }) => this.end(jobId, declined(failedReason)))
    events.on("completed", ({ jobId, returnvalue }) =>
      this.end(
        jobId,
        isOutcome(returnvalue) ? Effect.succeed(returnvalue) : declined("its answer is of another version"),
      ),
    )
    await commands.publish(names.news, "")
    this.watch(commands, connections.shown).catch((thrown) => this.fail(thrown))
    this.audit(commands, queue, connections.shown).catch((thrown) => this.fail(thrown))
    return { connections, commands, presence, queue, events }
  }

  /** Takes back the jobs that Redis has lost, and gives the queue up if the workers that are there take none. */
  private async audit(commands: Redis, queue: Queue, shown: string): Promise<void> {
    const limitMs = this.settings.waitMs + UNTAKEN_MS
    let suspects = new Set<string>()
    let since = Date.now()
    let endedBefore = 0
    for (; this.closing === undefined; await pause(AUDIT_MS, false)) {
      const { missing, leased } =
        this.queued.size === 0 ? { missing: [], leased: true } : await holdingsOf(commands, queue, [...this.queued])
      for (const jobId of missing.filter((id) => suspects.has(id) && this.queued.has(id))) {
        this.end(jobId, declined('Redis has lost the job. Set its maxmemory-policy to "noeviction"'))
        // A worker may be at it, and could not report its end.
        await commands.publish(namesOf(this.settings).news, jobId)
      }
      suspects = new Set(missing)
      const ended = this.jobs - this.waiters.size
      if (leased || ended !== endedBefore) [since, endedBefore] = [Date.now(), ended]
      else if (Date.now() - since >= limitMs)
        this.abandon(
          new QueueLost({ message: `No worker has taken a task from ${shown} for ${limitMs / 1000} seconds` }),
        )
    }
  }

  /** Gives the queue up if jobs wait too long with no worker there. */
  private async watch(commands: Redis, shown: string): Promise<void> {
    const { waitMs } = this.settings
    for (let since = Date.now(); this.closing === undefined; await pause(POLL_MS)) {
      if (this.waiters.size === 0 || (await subscribers(commands, namesOf(this.settings).workers(this.id))) > 0)
        since = Date.now()
      else if (Date.now() - since >= waitMs)
        this.abandon(new QueueLost({ message: `No worker has come to ${shown} for ${waitMs / 1000} seconds` }))
    }
  }
}
