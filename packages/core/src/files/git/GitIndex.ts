/**
 * Reads which paths git tracks straight from its index (versions 2 to 4), which is faster than asking git and works
 * where it is not installed. Names stay bytes, and are found by binary search.
 */
import { encode } from "../../text/Text.js"

const SIGNATURE = 0x44495243
const LINK_EXTENSION = 0x6c696e6b
const STAT_BYTES = 40
const EXTENDED = 0x4000
const NAME_MASK = 0xfff

export class GitIndex {
  /** The file that holds the rest of a split index. */
  readonly shared: string | undefined
  private readonly names: Uint8Array
  private readonly starts: Uint32Array
  private readonly ends: Uint32Array

  /** Throws if the bytes are no index. `hashBytes` is 20, or 32 in a SHA-256 repository. */
  constructor(bytes: Uint8Array, hashBytes: number) {
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length)
    const version = view.getUint32(4)
    const count = view.getUint32(8)
    if (view.getUint32(0) !== SIGNATURE || version < 2 || version > 4 || count > bytes.length)
      throw new RangeError("unknown format")
    const starts = (this.starts = new Uint32Array(count))
    const ends = (this.ends = new Uint32Array(count))
    let names = version === 4 ? new Uint8Array(bytes.length * 2) : bytes
    let at = 12
    for (let entry = 0; entry < count; entry++) {
      const flags = view.getUint16(at + STAT_BYTES + hashBytes)
      let name = at + STAT_BYTES + hashBytes + (flags & EXTENDED ? 4 : 2)
      if (version < 4) {
        starts[entry] = name
        ends[entry] = (flags & NAME_MASK) < NAME_MASK ? name + (flags & NAME_MASK) : bytes.indexOf(0, name)
        at += (ends[entry]! - at + 8) & ~7
        continue
      }
      // A name is the one before it, less some bytes, and then its own ending.
      let dropped = view.getUint8(name) & 0x7f
      while (view.getUint8(name++) & 0x80) dropped = ((dropped + 1) << 7) | (view.getUint8(name) & 0x7f)
      const start = ends[entry - 1] ?? 0
      const kept = Math.max(0, start - (starts[entry - 1] ?? 0) - dropped)
      at = bytes.indexOf(0, name) + 1
      starts[entry] = start
      ends[entry] = start + kept + at - 1 - name
      if (ends[entry]! > names.length) {
        const larger = new Uint8Array(ends[entry]! * 2)
        larger.set(names)
        names = larger
      }
      names.copyWithin(start, starts[entry - 1] ?? 0, (starts[entry - 1] ?? 0) + kept)
      names.set(bytes.subarray(name, at - 1), start + kept)
    }
    this.names = names
    for (; at + 8 <= bytes.length - hashBytes; at += 8 + view.getUint32(at + 4)) {
      if (view.getUint32(at) !== LINK_EXTENSION) continue
      const hash = Array.from(bytes.subarray(at + 8, at + 8 + hashBytes), (byte) =>
        byte.toString(16).padStart(2, "0"),
      ).join("")
      if (/[^0]/.test(hash)) this.shared = `sharedindex.${hash}`
    }
  }

  /** Whether this path, relative to the repository, is tracked, or anything below it. */
  tracks(path: string): boolean {
    const below = encode(`${path}/`)
    const exact = below.subarray(0, -1)
    const at = this.lowerBound(exact)
    if (at === this.starts.length || this.compare(at, exact) !== 0) return false
    if (this.ends[at]! - this.starts[at]! === exact.length) return true
    const inside = this.lowerBound(below)
    return inside < this.starts.length && this.compare(inside, below) === 0
  }

  /** Zero if the entry's name starts with the prefix. */
  private compare(entry: number, prefix: Uint8Array): number {
    const start = this.starts[entry]!
    const length = this.ends[entry]! - start
    for (let at = 0; at < prefix.length; at++) {
      const difference = at < length ? this.names[start + at]! - prefix[at]! : -1
      if (difference !== 0) return difference
    }
    return 0
  }

  private lowerBound(prefix: Uint8Array): number {
    let low = 0
    for (let high = this.starts.length; low < high;) {
      const middle = (low + high) >>> 1
      if (this.compare(middle, prefix) < 0) low = middle + 1
      else high = middle
    }
    return low
  }
}
