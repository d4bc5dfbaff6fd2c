/**
 * Digests and copies many small files. Each is one read and one hash, far cheaper than a stream. Once a run has had many
 * such batches, a second thread takes its share of them.
 */
import { toError } from "@gantry/core/text/Text.js"
import * as Effect from "effect/Effect"
import type { Worker } from "node:worker_threads"
import { yieldToEventLoop } from "./Steps.js"

/** A range of a file, and where to copy it to, if anywhere: a new file with this mode. */
export type Piece = readonly [source: string, position: number, size: number, target?: string, mode?: number]

export const MAX_PIECE_BYTES = 1 << 20
/** A batch runs to its end without a pause. */
const MAX_BATCH_BYTES = 8 << 20
const MAX_BATCH_PIECES = 500
/** A thread takes tens of milliseconds to start, so a short run does without. */
const BATCHES_BEFORE_THREAD = 150
const MAX_WAITING_BATCHES = 100
/** Waking the thread costs about as much as a small batch does. */
const BATCHES_PER_MESSAGE = 8

/** Gives each piece's blob digest, or nothing for one that ends early. It is sent to the thread as source text. */
function perform(pieces: ReadonlyArray<Piece>, block: Buffer): Array<string | undefined> {
  const fs = process.getBuiltinModule("node:fs")
  const { hash } = process.getBuiltinModule("node:crypto")
  const digests: Array<string | undefined> = []
  for (let at = 0; at < pieces.length;) {
    const source = pieces[at]![0]
    const fd = fs.openSync(source, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0))
    try {
      for (; pieces[at]?.[0] === source; at++) {
        const [, position, size, target, mode] = pieces[at]!
        const start = block.write(`blob ${size}\0`, "latin1")
        let done = 0
        for (let count = 1; done < size && count > 0; done += count)
          count = fs.readSync(fd, block, start + done, size - done, position + done)
        digests.push(done === size ? hash("sha1", block.subarray(0, start + size)) : undefined)
        if (target !== undefined) fs.writeFileSync(target, block.subarray(start, start + done), { flag: "wx", mode })
      }
    } finally {
      fs.closeSync(fd)
    }
  }
  return digests
}

const BLOCK_BYTES = MAX_PIECE_BYTES + 32

const THREAD = `
const { parentPort, workerData: waiting } = require("node:worker_threads")
const block = Buffer.allocUnsafeSlow(${BLOCK_BYTES})
const attempt = (pieces) => {
  try {
    return perform(pieces, block)
  } catch ({ message, code }) {
    return { message, code }
  } finally {
    Atomics.sub(waiting, 0, 1)
  }
}
parentPort.on("message", (batches) => parentPort.postMessage(batches.map(attempt)))`

type Answer = Array<string | undefined> | { readonly message: string; readonly code?: string }

class Thread {
  private readonly waiting = new Int32Array(new SharedArrayBuffer(4))
  private readonly listeners: Array<(answer: Answer) => void> = []
  private readonly unsent: Array<ReadonlyArray<Piece>> = []
  private worker: Worker | undefined

  constructor() {
    if (process.getBuiltinModule("node:os").availableParallelism() < 2) return
    try {
      const { Worker } = process.getBuiltinModule("node:worker_threads")
      const options = { eval: true, workerData: this.waiting, env: {}, execArgv: [], stdout: true, stderr: true }
      const worker = (this.worker = new Worker(`const perform = ${String(perform)};${THREAD}`, options))
      worker.on("message", (answers: Array<Answer>) => {
        if (this.listeners.length === answers.length) worker.unref()
        this.listeners.splice(0, answers.length).forEach((listener, at) => listener(answers[at]!))
      })
      worker.on("error", ({ message }) => {
        this.worker = undefined
        for (const listener of this.listeners.splice(0)) listener({ message })
      })
      worker.unref()
    } catch {
      // The main thread then does it all.
    }
  }

  get free(): boolean {
    return this.worker !== undefined && Atomics.load(this.waiting, 0) < MAX_WAITING_BATCHES
  }

  /** Uninterruptible, so that nothing is written after the caller has cleaned up. */
  perform(pieces: ReadonlyArray<Piece>): Effect.Effect<Array<string | undefined>, Error> {
    return Effect.uninterruptible(
      Effect.async((resume) => {
        const { worker } = this
        if (worker === undefined) return resume(here(pieces))
        this.listeners.push((answer) =>
          resume(Array.isArray(answer) ? Effect.succeed(answer) : Effect.fail(Object.assign(new Error(), answer))),
        )
        Atomics.add(this.waiting, 0, 1)
        worker.ref()
        const count = this.unsent.push(pieces)
        if (count === BATCHES_PER_MESSAGE) this.send()
        else if (count === 1) setImmediate(() => this.send())
      }),
    )
  }

  private send(): void {
    if (this.unsent.length > 0) this.worker?.postMessage(this.unsent.splice(0))
  }
}

let block: Buffer | undefined
let batches = 0
let thread: Thread | undefined

const here = (pieces: ReadonlyArray<Piece>): Effect.Effect<Array<string | undefined>, Error> =>
  Effect.try({ try: () => perform(pieces, (block ??= Buffer.allocUnsafeSlow(BLOCK_BYTES))), catch: toError })

/** Reading a few small files takes less than a message and its answer. */
const isWorthSending = (batch: ReadonlyArray<Piece>): boolean =>
  batch.length > 20 || batch.some(([, , size, target]) => target !== undefined || size > MAX_PIECE_BYTES / 4)

/** No piece may be larger than `MAX_PIECE_BYTES`. */
export const digest = (pieces: ReadonlyArray<Piece>): Effect.Effect<Array<string | undefined>, Error> =>
  Effect.suspend(() => {
    const digests: Array<string | undefined> = []
    const next = (): Effect.Effect<Array<string | undefined>, Error> => {
      let end = digests.length
      for (let bytes = 0; end < pieces.length && bytes < MAX_BATCH_BYTES && end - digests.length < MAX_BATCH_PIECES;)
        bytes += pieces[end++]![2]
      const batch = pieces.slice(digests.length, end)
      const sent = isWorthSending(batch) && ++batches > BATCHES_BEFORE_THREAD && (thread ??= new Thread()).free
      return Effect.flatMap(sent ? thread!.perform(batch) : here(batch), (found) =>
        digests.push(...found) === pieces.length ? Effect.succeed(digests) : Effect.flatMap(yieldToEventLoop, next),
      )
    }
    return pieces.length === 0 ? Effect.succeed([]) : next()
  })
