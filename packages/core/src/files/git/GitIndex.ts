/**
 * Reads which paths git tracks straight from its index (versions 2 to 4), which is faster than asking git and works
 * where it is not installed. Names stay bytes, and are found by binary search.
 */
import { type FileStat, MODE_FILE } from "../../services/Files.js"

const SIGNATURE = 0x44495243
const LINK_EXTENSION = 0x6c696e6b
const TREE_EXTENSION = 0x54524545
const STAT_BYTES = 40
const EXTENDED = 0x4000
const NAME_MASK = 0xfff
const SLASH = 0x2f
const MINUS = 0x2d
const HEX = Array.from("0123456789abcdef", (digit) => digit.charCodeAt(0))

/** The rest of a split index: its file, and which of that file's entries are deleted. */
export interface Shared {
  readonly name: string
  readonly deleted: ReadonlySet<number>
}

/** The bits that are set in an EWAH bitmap: runs of equal words, each followed by some words as they are. */
const bitsAt = (view: DataView, start: number): Set<number> => {
  const bits = new Set<number>()
  const length = view.getUint32(start)
  const end = start + 8 + view.getUint32(start + 4) * 8
  for (let at = start + 8, bit = 0; at < end;) {
    const [high, low] = [view.getUint32(at), view.getUint32(at + 4)]
    const runEnd = Math.min(length, bit + (low >>> 1) * 64)
    if (low & 1) while (bit < runEnd) bits.add(bit++)
    bit = runEnd
    at += 8
    for (let words = high >>> 1; words > 0; words--, at += 8)
      for (let place = 0; place < 64; place++, bit++)
        if ((view.getUint8(at + 7 - (place >> 3)) >> (place & 7)) & 1) bits.add(bit)
  }
  return bits
}

export class GitIndex {
  readonly shared: Shared | undefined
  /** Nothing has been staged since git last made the index from a tree, or a tree from it. */
  readonly matchesTree: boolean = false
  private readonly view: DataView
  private readonly offsets: Uint32Array
  private readonly digits: Array<number> = []
  private next = 0
  private readonly names: Uint8Array
  private readonly starts: Uint32Array
  private readonly ends: Uint32Array

  /** Throws if the bytes are no index. `hashBytes` is 20, or 32 in a SHA-256 repository. */
  constructor(
    bytes: Uint8Array,
    private readonly hashBytes: number,
    deleted?: ReadonlySet<number>,
  ) {
    const view = (this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length))
    const version = view.getUint32(4)
    const count = view.getUint32(8)
    if (view.getUint32(0) !== SIGNATURE || version < 2 || version > 4 || count > bytes.length)
      throw new RangeError("unknown format")
    const starts = new Uint32Array(count)
    const ends = new Uint32Array(count)
    const offsets = new Uint32Array(count)
    let names = version === 4 ? new Uint8Array(bytes.length * 2) : bytes
    let at = 12
    for (let entry = 0; entry < count; entry++) {
      offsets[entry] = at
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
    const kept = (all: Uint32Array): Uint32Array => (deleted ? all.filter((_, entry) => !deleted.has(entry)) : all)
    this.names = names
    this.starts = kept(starts)
    this.ends = kept(ends)
    this.offsets = kept(offsets)
    for (; at + 8 <= bytes.length - hashBytes; at += 8 + view.getUint32(at + 4)) {
      // The top folder comes first, with an empty name and a count of entries that is -1 once it is outdated.
      if (view.getUint32(at) === TREE_EXTENSION) this.matchesTree = bytes[at + 8] === 0 && bytes[at + 9] !== MINUS
      if (view.getUint32(at) !== LINK_EXTENSION || !/[^0]/.test(this.hashAt(at + 8))) continue
      this.shared = {
        name: `sharedindex.${this.hashAt(at + 8)}`,
        deleted: view.getUint32(at + 4) > hashBytes ? bitsAt(view, at + 8 + hashBytes) : new Set(),
      }
    }
  }

  /**
   * Whether this path, in bytes and relative to the repository, is tracked, or anything below it. A sparse index does
   * not say what is in the folders that it leaves out, so all that lies there counts as tracked.
   */
  tracks(path: string, ignoreCase: boolean): boolean {
    // The entries from `low` to `high` start with the first `at` bytes of the path.
    const search = (low: number, high: number, at: number): boolean => {
      if (low === high) return false
      if (this.byteAt(low, at) < 0 && (at === path.length || path[at - 1] === "/")) return true
      if (at > path.length) return true
      const narrow = (byte: number): boolean =>
        search(this.lowerBound(low, high, at, byte), this.lowerBound(low, high, at, byte + 1), at + 1)
      const byte = at === path.length ? SLASH : path.charCodeAt(at)
      return narrow(byte) || (ignoreCase && (byte | 0x20) >= 0x61 && (byte | 0x20) <= 0x7a && narrow(byte ^ 0x20))
    }
    return search(0, this.starts.length, 0)
  }

  /** The entry of exactly this name, or -1. A walk asks in order, so the one after the last is nearly always right. */
  find(path: string): number {
    const count = this.starts.length
    let low = this.next
    if (low >= count || this.compare(low, path) !== 0) {
      low = 0
      for (let high = count; low < high;) {
        const middle = (low + high) >>> 1
        if (this.compare(middle, path) < 0) low = middle + 1
        else high = middle
      }
      if (low === count || this.compare(low, path) !== 0) return -1
    }
    this.next = low + 1
    return low
  }

  /** Whether the entry is a regular file with this stat, and has no conflict and no flag, such as intent to add. */
  describes(entry: number, { size, mtimeMs, ctimeMs, ino }: FileStat): boolean {
    const { view } = this
    const at = this.offsets[entry]!
    return (
      view.getUint32(at) * 1e3 + view.getUint32(at + 4) / 1e6 === ctimeMs &&
      view.getUint32(at + 8) * 1e3 + view.getUint32(at + 12) / 1e6 === mtimeMs &&
      view.getUint32(at + 20) === ino % 2 ** 32 &&
      (view.getUint32(at + 24) & 0o170000) === MODE_FILE &&
      view.getUint32(at + 36) === size &&
      view.getUint16(at + STAT_BYTES + this.hashBytes) <= NAME_MASK
    )
  }

  isExecutable(entry: number): boolean {
    return this.view.getUint32(this.offsets[entry]! + 24) === (MODE_FILE | 0o755)
  }

  digestOf(entry: number): string {
    return this.hashAt(this.offsets[entry]! + STAT_BYTES)
  }

  private hashAt(start: number): string {
    const { digits, view, hashBytes } = this
    for (let at = 0; at < hashBytes; at++) {
      const byte = view.getUint8(start + at)
      digits[2 * at] = HEX[byte >> 4]!
      digits[2 * at + 1] = HEX[byte & 15]!
    }
    return String.fromCharCode.apply(undefined, digits)
  }

  /** -1 past the end of the name. */
  private byteAt(entry: number, at: number): number {
    const place = this.starts[entry]! + at
    return place < this.ends[entry]! ? this.names[place]! : -1
  }

  private compare(entry: number, path: string): number {
    const { names } = this
    const start = this.starts[entry]!
    const length = this.ends[entry]! - start
    for (let at = 0, end = Math.min(length, path.length); at < end; at++) {
      const difference = names[start + at]! - path.charCodeAt(at)
      if (difference !== 0) return difference
    }
    return length - path.length
  }

  private lowerBound(from: number, to: number, at: number, byte: number): number {
    if (this.byteAt(from, at) >= byte) return from
    if (this.byteAt(to - 1, at) < byte) return to
    let low = from
    for (let high = to; low < high;) {
      const middle = (low + high) >>> 1
      if (this.byteAt(middle, at) < byte) low = middle + 1
      else high = middle
    }
    return low
  }
}
