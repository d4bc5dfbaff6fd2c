/** Reads a child's two streams with back-pressure, and knows when they have nothing more to give. */
import type { OutputStream } from "@gantry/core/events/RunEvent.js"
import type { OutputChunk } from "@gantry/core/services/Spawner.js"
import * as Effect from "effect/Effect"

/** As much of a stream as a child from a custom `spawn` must have, and the rest of what a real one has. */
export interface Source {
  on(event: string, listener: (data: Uint8Array | string) => void): unknown
  pause?(): unknown
  resume?(): unknown
  destroy?(): unknown
  unref?(): unknown
}

const HIGH_WATER = 256 << 10

/**
 * A grandchild may hold the streams open after the child has exited. What the child wrote is in the system's buffers
 * by then, so reading ends after this much waiting, or this many bytes, which is more than those buffers hold.
 */
const DRAIN_MS = 200
const DRAIN_BYTES = 16 << 20

export class ChildOutput {
  private readonly chunks: Array<OutputChunk> = []
  private readonly open = new Set<Source>()
  private buffered = 0
  private wake: (() => void) | undefined
  private allowance: { millis: number; bytes: number } | undefined
  private over = false
  private released = false

  /** `afterPoll` calls back once the streams have been read again. */
  constructor(private readonly afterPoll: (callback: () => void) => unknown = setImmediate) {}

  add(stream: OutputStream, source: Source | null | undefined): void {
    if (!source) return
    this.open.add(source)
    source.on("data", (data) => {
      if (this.over) return
      const bytes = typeof data === "string" ? Buffer.from(data) : data
      this.chunks.push({ stream, bytes })
      if ((this.buffered += bytes.length) > HIGH_WATER) source.pause?.()
      if (this.allowance !== undefined && (this.allowance.bytes -= bytes.length) < 0) this.end()
      this.wake?.()
    })
    const closed = (): void => {
      this.open.delete(source)
      this.wake?.()
    }
    for (const event of ["end", "close", "error"]) source.on(event, closed)
  }

  /** The child has exited. */
  drain(): void {
    this.allowance ??= { millis: DRAIN_MS, bytes: DRAIN_BYTES }
    this.wake?.()
  }

  /** Later output is dropped, but still read, so that it does not block or kill whoever writes it. */
  end(): void {
    this.over = true
    for (const source of this.open) source.resume?.()
    if (this.released) this.release()
    this.wake?.()
  }

  /**
   * Lets go of streams that a process beyond our reach still holds, once they have been drained. If nobody drains them,
   * they must not keep this process alive.
   */
  release(): void {
    this.released = true
    for (const source of this.open) {
      if (this.over) source.destroy?.()
      else source.unref?.()
    }
  }

  readonly read: Effect.Effect<OutputChunk | undefined> = Effect.suspend(() => {
    const chunk = this.chunks.shift()
    if (chunk !== undefined) {
      this.buffered -= chunk.bytes.length
      return Effect.succeed(chunk)
    }
    if (this.over || (this.allowance !== undefined && this.open.size === 0)) return Effect.succeed(undefined)
    for (const source of this.open) source.resume?.()
    return Effect.zipRight(this.change, this.read)
  })

  private readonly change: Effect.Effect<void> = Effect.async((resume) => {
    const { allowance } = this
    const since = Date.now()
    // After a timer, the streams are polled once more, in case this process was too busy to read them.
    const timer =
      allowance &&
      setTimeout(() => this.afterPoll(() => this.wake === wake && this.end()), Math.max(1, allowance.millis))
    const wake = (): void => {
      this.wake = undefined
      clearTimeout(timer)
      if (allowance) allowance.millis -= Date.now() - since
      resume(Effect.void)
    }
    this.wake = wake
    if (this.chunks.length > 0 || this.over || (allowance !== undefined && this.open.size === 0)) wake()
    return Effect.sync(wake)
  })
}
