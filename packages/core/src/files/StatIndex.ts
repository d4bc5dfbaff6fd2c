/**
 * Remembers each file's digest under its size, mtime, ctime and inode, so that an unchanged file is not read again.
 * It is kept by folder, and a folder is decoded only when it is asked for.
 */
import type { FileStat } from "../services/Files.js"
import { pack, unpack } from "./Packed.js"

const DIGEST_LENGTH = 40
const FIELDS = 4

/**
 * A file changed twice within one tick of the file system's clock shows the same stat both times, so a file is trusted
 * only if it was a tick old when it was looked at. A round time betrays a file system whose tick is up to two seconds.
 */
export const isSettled = ({ mtimeMs, ctimeMs }: Pick<FileStat, "mtimeMs" | "ctimeMs">, seenAt: number): boolean =>
  Math.max(mtimeMs, ctimeMs) < seenAt - (ctimeMs % 10 === 0 ? 2100 : 25)

/** Differs whenever a settled file has changed, come or gone. */
export const stampOf = (stat: FileStat | undefined): string =>
  `${stat?.ino} ${stat?.size} ${stat?.mtimeMs} ${stat?.ctimeMs}`

interface Known extends Pick<FileStat, "size" | "mtimeMs" | "ctimeMs" | "ino"> {
  readonly digest: string
}

/** The folder, its names joined by `/`, their digests joined, and where their numbers start. */
type Row = readonly [folder: string, names: string, digests: string, offset: number]

const byName = (a: readonly [string, Known], b: readonly [string, Known]): number => (a[0] < b[0] ? -1 : 1)

export class FolderIndex {
  private names: ReadonlyArray<string> | undefined
  private cursor = 0
  /** What was learnt since loading. */
  private fresh: Map<string, Known> | undefined

  constructor(
    private readonly row: Row | undefined,
    private readonly numbers: Float64Array,
    private readonly onChange: () => void,
  ) {}

  get changed(): boolean {
    return this.fresh !== undefined
  }

  get(name: string, stat: FileStat): string | undefined {
    const known = this.fresh?.get(name)
    if (known !== undefined) {
      const same =
        known.size === stat.size &&
        known.mtimeMs === stat.mtimeMs &&
        known.ctimeMs === stat.ctimeMs &&
        known.ino === stat.ino
      return same ? known.digest : undefined
    }
    const at = this.find(name)
    if (at < 0) return undefined
    const { numbers } = this
    const from = this.row![3] + at * FIELDS
    const same =
      numbers[from] === stat.size &&
      numbers[from + 1] === stat.mtimeMs &&
      numbers[from + 2] === stat.ctimeMs &&
      numbers[from + 3] === stat.ino
    return same ? this.row![2].slice(at * DIGEST_LENGTH, (at + 1) * DIGEST_LENGTH) : undefined
  }

  /** Of the file that was last seen under this name. */
  inodeOf(name: string): number | undefined {
    const at = this.find(name)
    return this.fresh?.get(name)?.ino ?? (at < 0 ? undefined : this.numbers[this.row![3] + at * FIELDS + 3])
  }

  /** `seenAt` is a moment before the stat was taken. */
  set(name: string, stat: FileStat, digest: string, seenAt: number): void {
    if (!isSettled(stat, seenAt)) return
    const { size, mtimeMs, ctimeMs, ino } = stat
    ;(this.fresh ??= new Map()).set(name, { size, mtimeMs, ctimeMs, ino, digest })
    this.onChange()
  }

  /** Everything known of the files that are still there, in the order of their names. */
  entries(present: ReadonlySet<string>): Array<readonly [string, Known]> {
    if (this.row === undefined) return [...(this.fresh ?? [])].sort(byName)
    const all = new Map<string, Known>()
    this.row[1].split("/").forEach((name, at) => {
      const [size = 0, mtimeMs = 0, ctimeMs = 0, ino = 0] = this.numbers.subarray(this.row![3] + at * FIELDS)
      all.set(name, {
        size,
        mtimeMs,
        ctimeMs,
        ino,
        digest: this.row![2].slice(at * DIGEST_LENGTH, (at + 1) * DIGEST_LENGTH),
      })
    })
    for (const [name, known] of this.fresh ?? []) all.set(name, known)
    return [...all].filter(([name]) => this.fresh?.has(name) || present.has(name)).sort(byName)
  }

  /** A walk asks in the order of names, so the next one is nearly always right. */
  private find(name: string): number {
    if (this.row === undefined) return -1
    const names = (this.names ??= this.row[1].split("/"))
    if (names[this.cursor] === name) return this.cursor++
    for (let low = 0, high = names.length - 1; low <= high;) {
      const middle = (low + high) >> 1
      if (names[middle] === name) return (this.cursor = middle + 1) - 1
      if (names[middle]! < name) low = middle + 1
      else high = middle - 1
    }
    return -1
  }
}

export class StatIndex {
  changed = false
  private readonly rows = new Map<string, Row>()
  private readonly folders = new Map<string, FolderIndex>()
  private readonly numbers: Float64Array

  constructor(bytes: Uint8Array | undefined) {
    const { numbers, rows } = unpack<Row>(bytes)
    this.numbers = numbers
    for (const row of rows) this.rows.set(row[0], row)
  }

  folder(path: string): FolderIndex {
    let index = this.folders.get(path)
    if (index === undefined)
      this.folders.set(path, (index = new FolderIndex(this.rows.get(path), this.numbers, this.onChange)))
    return index
  }

  /** `list` gives a folder's present names, so that what is gone is forgotten. */
  encode(list: (folder: string) => ReadonlyArray<string>, exists: (folder: string) => boolean): Uint8Array {
    const rows: Array<Row> = []
    const parts: Array<ArrayLike<number>> = []
    let count = 0
    const add = (folder: string, names: string, digests: string, numbers: ArrayLike<number>): void => {
      rows.push([folder, names, digests, count])
      parts.push(numbers)
      count += numbers.length
    }
    for (const [folder, [, names, digests, offset]] of this.rows) {
      const used = this.folders.get(folder)
      if (used ? used.changed : !exists(folder)) continue
      add(folder, names, digests, this.numbers.subarray(offset, offset + (digests.length / DIGEST_LENGTH) * FIELDS))
    }
    for (const [folder, index] of this.folders) {
      if (!index.changed) continue
      const entries = index.entries(new Set(this.rows.has(folder) ? list(folder) : []))
      const numbers: Array<number> = []
      let digests = ""
      for (const { 1: known } of entries) {
        numbers.push(known.size, known.mtimeMs, known.ctimeMs, known.ino)
        digests += known.digest
      }
      add(folder, entries.map((entry) => entry[0]).join("/"), digests, numbers)
    }
    return pack(parts, rows)
  }

  private readonly onChange = (): void => {
    this.changed = true
  }
}
