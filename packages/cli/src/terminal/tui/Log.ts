/** The end of one task's output, as bytes. All logs together stay within one budget. */

const MAX_BYTES = 2 << 20
const BUDGET_BYTES = 128 << 20
/** What a log may keep while the budget is spent. */
const MIN_BYTES = 32 << 10

export interface Budget {
  used: number
}

export class Log {
  /** How many bytes were ever added. */
  total = 0
  private buffer: Buffer = Buffer.alloc(0)
  private length = 0

  constructor(private readonly budget: Budget) {}

  /** How many bytes are no longer kept. */
  get dropped(): number {
    return this.total - this.length
  }

  get atLineStart(): boolean {
    return this.length === 0 || this.buffer[this.length - 1] === 0x0a
  }

  add(data: Uint8Array | string): void {
    const bytes = typeof data === "string" ? Buffer.from(data) : data
    this.total += bytes.length
    if (this.length + bytes.length <= this.buffer.length) {
      this.buffer.set(bytes, this.length)
      this.length += bytes.length
      return
    }
    const all = Buffer.concat([this.since(0), bytes])
    const limit = this.budget.used < BUDGET_BYTES ? MAX_BYTES : MIN_BYTES
    const cut = Math.max(0, all.length - limit)
    const lineStart = cut === 0 ? 0 : all.indexOf(0x0a, cut) + 1
    const kept = all.subarray(lineStart > 0 && lineStart - cut < limit / 2 ? lineStart : cut)
    this.budget.used += 2 * kept.length - this.buffer.length
    // A new buffer each time, so that what `since` has given stays as it is.
    this.buffer = Buffer.alloc(2 * kept.length)
    this.length = kept.copy(this.buffer)
  }

  /** What is kept from this position on, counted as `total` is. */
  since(position: number): Buffer {
    return this.buffer.subarray(Math.max(0, position - this.dropped), this.length)
  }
}
