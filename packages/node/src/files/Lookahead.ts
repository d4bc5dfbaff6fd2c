/** Checks trails on a second thread, from the last one back, while the run works its way forward through them. */
import type { FilesService } from "@gantry/core/services/Files.js"

const UNCHECKED = 0
const HOLDS = 1
const TAKEN = 3

/** It passes over the trails that the run has taken. The byte after the verdicts tells it to stop. */
const SOURCE = `
const fs = require("node:fs")
const { trails, verdicts } = require("node:worker_threads").workerData
const options = { throwIfNoEntry: false }
const files = { stat: (path) => fs.lstatSync(path, options), statTarget: (path) => fs.statSync(path, options) }
for (let at = trails.length - 1; at >= 0 && Atomics.load(verdicts, trails.length) === 0; at--) {
  if (Atomics.load(verdicts, at) === 0) Atomics.compareExchange(verdicts, at, 0, holds(files, trails[at]) ? 1 : 2)
}`

export const lookAhead: NonNullable<FilesService["lookAhead"]> = (trails, holds) => {
  if (process.getBuiltinModule("node:os").availableParallelism() < 2) return undefined
  const verdicts = new Uint8Array(new SharedArrayBuffer(trails.length + 1))
  try {
    const { Worker } = process.getBuiltinModule("node:worker_threads")
    const options = { eval: true, workerData: { trails, verdicts }, env: {}, execArgv: [], stdout: true, stderr: true }
    // Without the thread, the run checks every trail itself.
    new Worker(`const holds = ${String(holds)};${SOURCE}`, options).on("error", () => {}).unref()
  } catch {
    return undefined
  }
  return {
    take: (place) => {
      const verdict = Atomics.exchange(verdicts, place, TAKEN)
      return verdict === UNCHECKED || verdict === TAKEN ? undefined : verdict === HOLDS
    },
    stop: () => void Atomics.store(verdicts, trails.length, 1),
  }
}
