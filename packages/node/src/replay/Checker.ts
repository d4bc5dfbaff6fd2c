/** Checks a record's sections, each once. A second thread may work through them from the last one back. */
import * as Format from "./Format.js"
import * as Section from "./Section.js"

const UNCHECKED = 0
const HOLDS = 1
const FAILS = 2

/** What both threads see. */
export interface Job {
  readonly record: SharedArrayBuffer
  readonly sections: number
  readonly shared: number
  /** One for each section, then a flag that some section has failed, then one that tells the thread to stop. */
  readonly verdicts: Uint8Array
}

export interface Checker {
  readonly holds: (section: number) => boolean
  /** Checks again, whatever was found before. */
  readonly holdsNow: (section: number) => boolean
  /** Gives up at the first section that either thread finds changed. */
  readonly allHold: () => boolean
  /** Only the first call counts. Without the thread, each section is checked when it is asked for. */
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

/** The second thread's work. Nothing counts without the shared sections, so those come first. */
export const work = (job: Job): void => {
  const parts = Format.partsOf(job.record)
  for (let section = job.shared - 1; section >= 0; section--) if (!verdictOn(job, parts, section)) return
  for (let section = job.sections - 1; section >= job.shared; section--) {
    if (Atomics.load(job.verdicts, job.sections + 1) === 1) return
    verdictOn(job, parts, section)
  }
}

/** `threadFile` is the build of Thread.ts. */
export const make = (record: SharedArrayBuffer, { sections, shared }: Format.Header, threadFile: string): Checker => {
  const job: Job = { record, sections, shared, verdicts: new Uint8Array(new SharedArrayBuffer(sections + 2)) }
  const parts = Format.partsOf(record)
  let started = false
  return {
    holds: (section) => verdictOn(job, parts, section),
    holdsNow: (section) => Section.holds(parts.at(section)),
    allHold: () => {
      for (let section = 0; section < sections; section++)
        if (Atomics.load(job.verdicts, sections) === 1 || !verdictOn(job, parts, section)) return false
      return true
    },
    startThread: () => {
      if (started || process.getBuiltinModule("node:os").availableParallelism() < 2) return
      started = true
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
