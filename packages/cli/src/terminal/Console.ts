/** Catches what code in a config prints through `console` or the process's streams. The `Terminal` writes past it. */
import type { OutputStream } from "@gantry/core/events/RunEvent.js"

type Callback = (error?: Error | null) => void

/** Gives the function that ends it. */
export const divert = (take: (stream: OutputStream, data: Uint8Array | string) => void): (() => void) => {
  const undo = (["stdout", "stderr"] as const).map((stream) => {
    const { write } = process[stream]
    process[stream].write = (data: Uint8Array | string, second?: BufferEncoding | Callback, third?: Callback) => {
      take(stream, typeof data === "string" && typeof second === "string" ? Buffer.from(data, second) : data)
      const callback = typeof second === "function" ? second : third
      if (callback !== undefined) process.nextTick(callback)
      return true
    }
    return () => (process[stream].write = write)
  })
  return () => undo.forEach((restore) => restore())
}
