/** A worker's life: it serves every run that is there, comes back after losing Redis, and ends when told or idle. */
import { ANSWER_MS, Connections, type Libraries, load, namesOf, within } from "./Redis.js"
import { type Duty, Shift } from "./Shift.js"

export interface Terms extends Duty {
  /** End after this long without a task. */
  readonly idleMs: number
  readonly signal: AbortSignal
}

const LOOK_MS = 500

/** What will not get better by trying again. */
const REFUSED = /WRONGPASS|NOAUTH|NOPERM|invalid password|certificate/i

class Service {
  private lastBusy = Date.now()
  private wake = (): void => {}
  private stale = false

  constructor(
    private readonly libraries: Libraries,
    private readonly terms: Terms,
  ) {
    terms.signal.addEventListener("abort", () => this.wake())
  }

  private get over(): boolean {
    return this.terms.signal.aborted || Date.now() - this.lastBusy >= this.terms.idleMs
  }

  /** Gives what was wrong with Redis at the end, if anything was. */
  async serve(): Promise<string | undefined> {
    let trouble: string | undefined
    while (!this.over) {
      const earlier = trouble
      let connected = false
      trouble = await this.whileConnected(() => (connected = true))
      if (trouble === undefined || REFUSED.test(trouble)) break
      if (connected || earlier === undefined) this.terms.say(`warning: ${trouble}. Trying again.`)
      this.stale = false
      await this.nap()
    }
    return trouble
  }

  private async nap(): Promise<void> {
    if (!this.stale && !this.over) {
      await new Promise<void>((resolve) => {
        const timer = setTimeout(resolve, LOOK_MS)
        this.wake = (): void => resolve(clearTimeout(timer))
      })
    }
    this.stale = false
  }

  private async whileConnected(onConnected: () => void): Promise<string | undefined> {
    const { libraries, terms } = this
    const names = namesOf(terms)
    const shifts = new Map<string, Shift>()
    const leaving = new Set<Promise<void>>()
    let lost: string | undefined
    const look = (): void => {
      this.stale = true
      this.wake()
    }
    const onLost = (why: string): void => {
      lost ??= why
      look()
    }
    const connections = new Connections(libraries, terms.url, onLost)
    const perform: Duty["perform"] = (...args) => terms.perform(...args).finally(() => (this.lastBusy = Date.now()))
    try {
      const [commands, news] = [connections.openWatched(), connections.openWatched()]
      news.on("message", (_: string, jobId: string) =>
        jobId === "" ? look() : shifts.forEach((shift) => shift.cancel(jobId)),
      )
      await within(ANSWER_MS, news.subscribe(names.news))
      onConnected()
      terms.say(`Waiting for tasks from ${connections.shown} as ${terms.worker}.`)
      for (; lost === undefined; await this.nap()) {
        if ([...shifts.values()].some((shift) => shift.busy)) this.lastBusy = Date.now()
        if (this.over) break
        const channels = await within(ANSWER_MS, commands.pubsub("CHANNELS", names.main("*")))
        const runs = new Set(
          channels.map((channel) => String(channel).slice(names.main("").length)).filter((run) => /^[\w-]+$/.test(run)),
        )
        for (const run of runs)
          if (!shifts.has(run)) shifts.set(run, new Shift(libraries, { ...terms, perform }, run, onLost))
        for (const [run, shift] of shifts) {
          if (runs.has(run)) continue
          const left = shift.close(true).finally(() => leaving.delete(left))
          leaving.add(left)
          shifts.delete(run)
        }
      }
    } catch (thrown) {
      lost ??= connections.withoutSecrets(thrown)
    }
    const why = lost
    await Promise.all([...leaving, ...Array.from(shifts.values(), (shift) => shift.close(why === undefined))])
    connections.drop()
    return why && `Redis at ${connections.shown} cannot be reached (${why})`
  }
}

/** Rejects if BullMQ is missing. Gives what was wrong with Redis when it ended, if anything was. */
export const serve = async (terms: Terms): Promise<string | undefined> => new Service(await load(), terms).serve()
