/** A worker's life: it serves every run that is there, comes back after losing Redis, and ends when told or idle. */
import { REPLY_TIMEOUT_MS, Connections, type Libraries, load, namesOf, within } from "./Redis.js"
import { type WorkerOptions, RunWorker } from "./RunWorker.js"

export interface ServeOptions extends WorkerOptions {
  /** End after this long without a task. */
  readonly idleMs: number
  readonly signal: AbortSignal
}

const POLL_MS = 500

/** What will not get better by trying again. */
const REFUSED = /WRONGPASS|NOAUTH|NOPERM|invalid password|certificate/i

class WorkerLoop {
  private lastBusy = Date.now()
  private wake = (): void => {}
  private stale = false

  constructor(
    private readonly libraries: Libraries,
    private readonly options: ServeOptions,
  ) {
    options.signal.addEventListener("abort", () => this.wake())
  }

  private get over(): boolean {
    return this.options.signal.aborted || Date.now() - this.lastBusy >= this.options.idleMs
  }

  /** Gives what was wrong with Redis at the end, if anything was. */
  async serve(): Promise<string | undefined> {
    let trouble: string | undefined
    while (!this.over) {
      const earlier = trouble
      let connected = false
      trouble = await this.whileConnected(() => (connected = true))
      if (trouble === undefined || REFUSED.test(trouble)) break
      if (connected || earlier === undefined) this.options.say(`warning: ${trouble}. Trying again.`)
      this.stale = false
      await this.sleep()
    }
    return trouble
  }

  private async sleep(): Promise<void> {
    if (!this.stale && !this.over) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, POLL_MS)
        this.wake = (): void => resolve(clearTimeout(timer))
      })
    }
    this.stale = false
  }

  private async whileConnected(onConnected: () => void): Promise<string | undefined> {
    const { libraries, options } = this
    const names = namesOf(options)
    const runWorkers = new Map<string, RunWorker>()
    const leaving = new Set<Promise<void>>()
    let lost: string | undefined
    const refresh = (): void => {
      this.stale = true
      this.wake()
    }
    const onLost = (why: string): void => {
      lost ??= why
      refresh()
    }
    const connections = new Connections(libraries, options.url, onLost)
    const perform: WorkerOptions["perform"] = (...args) =>
      options.perform(...args).finally(() => (this.lastBusy = Date.now()))
    try {
      const [commands, news] = [connections.openWatched(), connections.openWatched()]
      news.on("message", (_: string, jobId: string) =>
        jobId === "" ? refresh() : runWorkers.forEach((runWorker) => runWorker.cancel(jobId)),
      )
      await within(REPLY_TIMEOUT_MS, news.subscribe(names.news))
      onConnected()
      options.say(`Waiting for tasks from ${connections.shown} as ${options.worker}.`)
      for (; lost === undefined; await this.sleep()) {
        if ([...runWorkers.values()].some((runWorker) => runWorker.busy)) this.lastBusy = Date.now()
        if (this.over) break
        const channels = await within(REPLY_TIMEOUT_MS, commands.pubsub("CHANNELS", names.main("*")))
        const runs = new Set(
          channels.map((channel) => String(channel).slice(names.main("").length)).filter((run) => /^[\w-]+$/.test(run)),
        )
        for (const run of runs)
          if (!runWorkers.has(run)) runWorkers.set(run, new RunWorker(libraries, { ...options, perform }, run, onLost))
        for (const [run, runWorker] of runWorkers) {
          if (runs.has(run)) continue
          const left = runWorker.close(true).finally(() => leaving.delete(left))
          leaving.add(left)
          runWorkers.delete(run)
        }
      }
    } catch (thrown) {
      lost ??= connections.withoutSecrets(thrown)
    }
    const why = lost
    await Promise.all([
      ...leaving,
      ...Array.from(runWorkers.values(), (runWorker) => runWorker.close(why === undefined)),
    ])
    connections.drop()
    return why && `Redis at ${connections.shown} cannot be reached (${why})`
  }
}

/** Rejects if BullMQ is missing. Gives what was wrong with Redis when it ended, if anything was. */
export const serve = async (options: ServeOptions): Promise<string | undefined> =>
  new WorkerLoop(await load(), options).serve()
