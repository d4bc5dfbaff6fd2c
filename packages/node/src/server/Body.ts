/** Reads a request's body, within a size and at a pace. */
import { size } from "@gantry/core/text/Quantities.js"
import type { IncomingMessage } from "node:http"
import { HttpError } from "./Errors.js"

export interface Limits {
  readonly maxBytes: number
  /** How long, in milliseconds, a client may take over each `PACE_BYTES`. Time spent on storage does not count. */
  readonly timeout: number
}

const PACE_BYTES = 16 << 10

/** Resolves with whether anything happened in time. */
const activity = (request: IncomingMessage, timeout: number): Promise<boolean> =>
  new Promise((resolve) => {
    const settle = (inTime: boolean): void => {
      clearTimeout(timer)
      request.off("readable", wake).off("close", wake)
      resolve(inTime)
    }
    const wake = (): void => settle(true)
    const timer = setTimeout(settle, timeout, false)
    request.on("readable", wake).on("close", wake)
  })

export const tooLarge = (maxBytes: number): HttpError =>
  new HttpError(413, `The body is larger than ${size(maxBytes)}, the most that this server takes.`)

/** Throws an `HttpError`. Unlike the stream's own iterator, it leaves the connection open for the answer. */
export async function* chunks(
  request: IncomingMessage,
  { maxBytes, timeout }: Limits,
  tally: { received: number },
): AsyncGenerator<Uint8Array> {
  let [waited, paceFrom] = [0, 0]
  for (;;) {
    // A destroyed stream drops what it had buffered, even of a complete request.
    if (request.destroyed && !request.readableEnded) throw new HttpError(400, "The body was cut off.")
    const chunk: Buffer | null = request.read()
    if (chunk !== null) {
      tally.received += chunk.length
      if (tally.received > maxBytes) throw tooLarge(maxBytes)
      if (tally.received - paceFrom >= PACE_BYTES) [waited, paceFrom] = [0, tally.received]
      yield chunk
    } else if (request.complete) {
      return
    } else {
      const since = performance.now()
      if (!(await activity(request, Math.max(1, timeout - waited)))) {
        throw new HttpError(408, "The body arrived too slowly.", { connection: "close" })
      }
      waited += performance.now() - since
    }
  }
}
