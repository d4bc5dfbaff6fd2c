/** Puts a prefix before each line of a byte stream, and holds back a line until it is whole. */
import { concat } from "../text/Text.js"

const NEWLINE = 0x0a
const LINE_BREAK = Uint8Array.of(NEWLINE)

/** Memory stays bounded only if an endless line is cut somewhere: here, between two characters. */
const MAX_LINE_BYTES = 16 << 20

export class Lines {
  private held: Array<Uint8Array> = []
  private heldBytes = 0

  constructor(private readonly prefix: Uint8Array) {}

  /** The lines that these bytes complete, each with its prefix. */
  push(bytes: Uint8Array): Uint8Array | undefined {
    const end = bytes.lastIndexOf(NEWLINE) + 1
    if (end === 0) {
      const startsCharacter = (byte: number): boolean => (byte & 0xc0) !== 0x80
      const cut = this.heldBytes < MAX_LINE_BYTES ? -1 : Math.max(0, bytes.findIndex(startsCharacter))
      if (cut < 0) return this.hold(bytes)
      this.hold(bytes.subarray(0, cut))
      const line = this.flush()
      this.hold(bytes.subarray(cut))
      return line
    }
    const whole = concat([...this.held, bytes.subarray(0, end)])
    this.held = []
    this.heldBytes = 0
    this.hold(bytes.subarray(end))
    return this.prefixed(whole)
  }

  /** What is held back, as a last line. */
  flush(): Uint8Array | undefined {
    return this.heldBytes === 0 ? undefined : this.push(LINE_BREAK)
  }

  private hold(bytes: Uint8Array): undefined {
    if (bytes.length > 0) this.held.push(bytes)
    this.heldBytes += bytes.length
  }

  private prefixed(whole: Uint8Array): Uint8Array {
    const { prefix } = this
    if (prefix.length === 0) return whole
    let lines = 0
    for (let at = whole.indexOf(NEWLINE); at >= 0; at = whole.indexOf(NEWLINE, at + 1)) lines++
    const result = new Uint8Array(whole.length + lines * prefix.length)
    for (let from = 0, to = 0; from < whole.length;) {
      const end = whole.indexOf(NEWLINE, from) + 1
      result.set(prefix, to)
      result.set(whole.subarray(from, end), to + prefix.length)
      to += prefix.length + end - from
      from = end
    }
    return result
  }
}
