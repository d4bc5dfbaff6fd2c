/** Checks a record's sections. A second thread may work through them from the last one back. */
import * as Format from "./Format.js"
import * as Section from "./Section.js"

const UNCHECKED = 0
const HOLDS = 1
const FAILS = 2
/** Only for a second look. */
const WANTED = 3
const BUSY = 4

/** What both threads see. */
export interface Job {
  readonly record: SharedArrayBuffer
  readonly sections: number
  readonly shared: number
  /** One for each section, then a flag that some section has failed, then one that tells the thread to check no more of them. */
  readonly verdicts: Uint8Array
  /** For each section, the state of a second look at it. */
  readonly again: Uint8Array
  /** How many second looks have been asked for. The thread sleeps on it. */
  readonly asked: Int32Array
}

export interface Checker {
  readonly holds: (section: number) => boolean
  /** `holdsNow` is about to be asked, so the thread may begin. */
  readonly lookAgain: (section: number) => void
  /** Whether it has held at some moment since the last `lookAgain`, which must come first. */
  readonly holdsNow: (section: number) => boolean
  /** Gives up at the first section that either thread finds changed. */
  readonly allHold: () => boolean
  /** Without the thread, each section is checked when it is asked for. */
  readonly startThread: () => void
  readonly stopThread: () => void
}

const verdictOn = ({ verdicts, sections }: Job, parts: Format.Parts, section: number): boolean => {
  const known = Atomics.load(verdicts, section)
  if (known !== UNCHECKED) return known === HOLDS
  const holds = Section.holds(parts.at(section))
  Atomics.store(verdicts, section, holds ? HOLDS : FAILS)
  if (!holds) Atomics.store(verdicts, sections, 1)
  return holds
}

/** The second thread's work, which lasts as long as the process. Nothing counts without the shared sections. */
export const work = (job: Job): void => {
  const { sections, shared, verdicts, again, asked } = job
  const parts = Format.partsOf(job.record)
  for (let section = shared - 1; section >= 0; section--) if (!verdictOn(job, parts, section)) return
  for (let section = sections - 1; section >= shared && Atomics.load(verdicts, sections + 1) === 0; section--)
    verdictOn(job, parts, section)
  for (let served = 0; ;) {
    Atomics.wait(asked, 0, served)
    served = Atomics.load(asked, 0)
    for (let section = sections - 1; section >= shared; section--) {
      if (Atomics.compareExchange(again, section, WANTED, BUSY) !== WANTED) continue
      // If the other thread has taken it back or asked anew meanwhile, this verdict is dropped.
      Atomics.compareExchange(again, section, BUSY, Section.holds(parts.at(section)) ? HOLDS : FAILS)
    }
  }
}

/** `threadFile` is the build of Thread.ts. */
export const make = (record: SharedArrayBuffer, { sections, shared }: Format.Header, threadFile: string): Checker => {
  const job: Job = {
    record,
    sections,
    shared,
    verdicts: new Uint8Array(new SharedArrayBuffer(sections + 2)),
    again: new Uint8Array(new SharedArrayBuffer(sections)),
    asked: new Int32Array(new SharedArrayBuffer(4)),
  }
  const parts = Format.partsOf(record)
  return {
    holds: (section) => verdictOn(job, parts, section),
    lookAgain: (section) => {
      Atomics.store(job.again, section, WANTED)
      Atomics.add(job.asked, 0, 1)
      Atomics.notify(job.asked, 0)
    },
    holdsNow: (section) => {
      const state = Atomics.exchange(job.again, section, UNCHECKED)
      return state === HOLDS || (state !== FAILS && Section.holds(parts.at(section)))
    },
    allHold: () => {
      for (let section = 0; section < sections; section++)
        if (Atomics.load(job.verdicts, sections) === 1 || !verdictOn(job, parts, section)) return false
      return true
    },
    startThread: () => {
      if (process.getBuiltinModule("node:os").availableParallelism() < 2) return
      try {
        const { Worker } = process.getBuiltinModule("node:worker_threads")
        const options = { workerData: job, env: {}, execArgv: [], stdout: true, stderr: true }
        new Worker(threadFile, options).on("error", () => {}).unref()
      } catch {
        // This thread then does it all.
      }
    },
    stopThread: () => void Atomics.store(job.verdicts, sections + 1, 1),
  }
}
