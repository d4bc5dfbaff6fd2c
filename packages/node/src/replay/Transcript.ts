/** Keeps what a run prints, for a repeat to print again. */
import type { OutputStream } from "@gantry/core/events/RunEvent.js"
import type { Frame } from "./Format.js"

const MAX_BYTES = 32 << 20

export interface Transcript {
  readonly add: (stream: OutputStream, data: Uint8Array | string) => void
  /** Gives nothing if there was too much output. */
  readonly frames: () => Array<Frame> | undefined
  /**
   * `text` is the run's duration or id, where it last stands in the standard output. A repeat prints its own
   * in that place. Gives nothing if it is not there.
   */
  readonly finish: (varying: "duration" | "id", text: string) => Array<Frame> | undefined
}

export const make = (): Transcript => {
  let runs: Array<{ readonly stream: OutputStream; readonly parts: Array<Uint8Array> }> = []
  let room = MAX_BYTES
  const joined = (): Array<{ stream: OutputStream; bytes: Buffer }> =>
    runs.map(({ stream, parts }) => ({ stream, bytes: Buffer.concat(parts) }))
  return {
    frames: () => (room < 0 ? undefined : joined()),
    add: (stream, data) => {
      if ((room -= data.length) < 0) return void (runs = [])
      if (runs.at(-1)?.stream !== stream) runs.push({ stream, parts: [] })
      runs.at(-1)!.parts.push(Buffer.from(data))
    },
    finish: (varying, text) => {
      const frames = joined()
      const place = frames.findLastIndex(({ stream }) => stream === "stdout")
      const bytes = frames[place]?.bytes
      const at = bytes?.lastIndexOf(text) ?? -1
      if (bytes === undefined || at < 0) return undefined
      return [
        ...frames.slice(0, place),
        { stream: "stdout", bytes: bytes.subarray(0, at) },
        { stream: varying, bytes: new Uint8Array(0) },
        { stream: "stdout", bytes: bytes.subarray(at + text.length) },
        ...frames.slice(place + 1),
      ]
    },
  }
}
