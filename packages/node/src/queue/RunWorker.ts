/** A worker's service to one run: a BullMQ worker on that run's queue, until the run is gone. */
import { Job, type Outcome } from "@gantry/core/services/Job.js"
import type { Job as BullJob, Queue, Worker } from "bullmq"
import * as Schema from "effect/Schema"
import { type Address, REPLY_TIMEOUT_MS, Connections, type Libraries, namesOf, subscribers, within } from "./Redis.js"

export interface WorkerOptions extends Address {
  /** What the main job calls this worker. */
  readonly worker: string
  readonly concurrency: number
  /** Calls `onStart` once it has room. It never rejects, and ends soon after the signal aborts. */
  readonly perform: (job: Job, signal: AbortSignal, onStart: () => void) => Promise<Outcome>
  readonly say: (message: string) => void
}

/** A dead worker's job moves on after at most the lease and two checks for stalled jobs. */
const LEASE_MS = 6_000
const STALLED_CHECK_MS = 1_000
/** A worker that can reproduce none of a run's keys has another checkout, and leaves the run to the others. */
const MAX_DECLINED_JOBS = 3

const isJob = Schema.is(Job)

export class RunWorker {
  private readonly connections: Connections
  private readonly running = new Map<string, { readonly stop: AbortController; readonly ended: Promise<unknown> }>()
  private readonly ready: Promise<{
    readonly worker: Worker
    readonly queue: Queue
    readonly leave: () => Promise<boolean>
  }>
  private closing: Promise<void> | undefined
  private declined = 0

  constructor(
    libraries: Libraries,
    private readonly options: WorkerOptions,
    run: string,
    onLost: (why: string) => void,
  ) {
    const names = namesOf(options)
    const connections = (this.connections = new Connections(libraries, options.url, onLost))
    const [commands, presence] = [connections.openWatched(), connections.openWatched()]
    const shared = { connection: commands, prefix: names.prefix, skipVersionCheck: true }
    const report = (error: Error): void =>
      void (this.closing ?? options.say(`warning: ${connections.withoutSecrets(error)}.`))
    this.ready = within(REPLY_TIMEOUT_MS, presence.subscribe(names.workers(run))).then(() => {
      const lease = { lockDuration: LEASE_MS, stalledInterval: STALLED_CHECK_MS, maxStalledCount: 2 }
      const take = (job: BullJob): Promise<Outcome> =>
        this.take(job.id ?? "", job.data, () => void job.updateProgress(options.worker).catch(report))
      return {
        worker: new libraries.bull.Worker(run, take, { ...shared, ...lease, concurrency: options.concurrency }).on(
          "error",
          report,
        ),
        queue: new libraries.bull.Queue(run, { ...shared, skipMetasUpdate: true }).on("error", report),
        // Gives whether nobody is left who uses the run's keys.
        leave: async () => {
          await presence.unsubscribe()
          return (
            (await subscribers(commands, names.main(run))) + (await subscribers(commands, names.workers(run))) === 0
          )
        },
      }
    })
    this.ready.catch((thrown) => onLost(connections.withoutSecrets(thrown)))
  }

  get busy(): boolean {
    return this.running.size > 0
  }

  cancel(jobId: string): void {
    this.running.get(jobId)?.stop.abort()
  }

  /** Stops the run's tasks, whose jobs then move to other workers. Without Redis, nothing is tidied there. Never rejects. */
  close(reachable: boolean): Promise<void> {
    const stopTasks = (): Promise<unknown> =>
      Promise.all(Array.from(this.running.values(), ({ stop, ended }) => (stop.abort(), ended)))
    const tidy = async (): Promise<void> => {
      const { worker, queue, leave } = await this.ready
      const closed = worker.close(true)
      await stopTasks()
      if (!reachable) return void closed.catch(() => {})
      await within(REPLY_TIMEOUT_MS, closed)
      // A main job that was killed could not remove its keys.
      if (await leave()) await within(REPLY_TIMEOUT_MS, queue.obliterate({ force: true }))
      await queue.close()
    }
    return (this.closing ??= tidy()
      .catch(stopTasks)
      .then(() => this.connections.drop()))
  }

  private async take(id: string, data: unknown, onStart: () => void): Promise<Outcome> {
    if (!isJob(data)) return { _tag: "Declined", message: "the job is of another version of Gantry" }
    const stop = new AbortController()
    if (this.closing !== undefined) stop.abort()
    const ended = this.options.perform(data, stop.signal, onStart)
    const entry = { stop, ended }
    this.running.set(id, entry)
    const outcome = await ended
    if (this.running.get(id) === entry) this.running.delete(id)
    // The lease is no longer renewed, so BullMQ hands the job on, as it does a dead worker's.
    if (this.closing !== undefined) return new Promise(() => {})
    if (outcome._tag === "Done" || outcome._tag === "Failed") this.declined = -Infinity
    else if (++this.declined === MAX_DECLINED_JOBS) this.leaveToOthers()
    return outcome
  }

  private leaveToOthers(): void {
    this.options.say(
      "None of a run's tasks can be done from this checkout, so its other tasks are left to other workers.",
    )
    void this.ready
      .then(({ worker }) => worker.pause())
      .then(
        () => this.close(true),
        () => {},
      )
  }
}
