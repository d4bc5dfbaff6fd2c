/** Keeps the end of a task's output, in bounded memory. */
import { concat } from "../text/Text.js"

export const MAX_LOG_BYTES = 128 << 10

export class LogTail {
  private parts: Array<Uint8Array> = []
  private held = 0
  private seen = 0

  get size(): number {
    return Math.min(this.held, MAX_LOG_BYTES)
  }

  append(bytes: Uint8Array): void {
    // A copy, since a chunk may be a view of a larger buffer, or of one that is used again.
    const part = new Uint8Array(bytes.subarray(-MAX_LOG_BYTES))
    this.parts.push(part)
    this.held += part.length
    this.seen += bytes.length
    if (this.held > 2 * MAX_LOG_BYTES || this.parts.length > 4096) this.trim(MAX_LOG_BYTES)
  }

  /** Drops all but the last `limit` bytes, and never keeps half a character. */
  trim(limit: number): Uint8Array {
    const whole = concat(this.parts)
    let from = Math.max(0, whole.length - limit)
    for (let step = 0; from > 0 && step < 3 && (whole[from] ?? 0) >> 6 === 2; step++) from++
    const kept = from === 0 ? whole : new Uint8Array(whole.subarray(from))
    this.parts = [kept]
    this.held = kept.length
    return kept
  }

  read(limit: number): { readonly log: string; readonly cutBytes: number | undefined } {
    const log = new TextDecoder("utf-8", { ignoreBOM: true }).decode(this.trim(limit))
    return { log, cutBytes: this.seen - this.held || undefined }
  }
}
