/** Gathers what is seen of the file system, as a section that can be checked later. */
import { type AccessLog, FIELDS, namesOf } from "@gantry/core/files/AccessLog.js"
import { isSettled } from "@gantry/core/files/StatIndex.js"
import { type FilesService, type FileStat, kindOf } from "@gantry/core/services/Files.js"
import { orElse } from "@gantry/core/text/Text.js"
import { How } from "./Section.js"

type Numbers = readonly [how: number, size: number, mtimeMs: number, ctimeMs: number, ino: number]

const numbersOf = (how: number, stat: FileStat | undefined): Numbers =>
  stat === undefined ? [how, -1, 0, 0, 0] : [how, stat.size, stat.mtimeMs, stat.ctimeMs, stat.ino]

/** Of two looks at one path the first is kept, so a section that has seen a change never holds. */
export class Observations {
  /** By one digit for how the path was looked at, and the path. */
  readonly #stats = new Map<string, ArrayLike<number>>()
  readonly #listings = new Map<string, string>()
  #doubtful = false

  constructor(private readonly files: FilesService) {}

  /** Something was seen that no later stat can vouch for, such as a file that had only just changed. */
  get doubtful(): boolean {
    return this.#doubtful
  }

  /** A folder counts only as a folder, since what it holds is seen by listing it. */
  stat(path: string, behindLinks: boolean): FileStat | undefined {
    const seenAt = this.files.now()
    const stat = this.watch(behindLinks ? this.files.statTarget : this.files.stat, path)
    if (stat === undefined || kindOf(stat) !== "folder")
      this.note(behindLinks ? How.behindLinks : How.plain, path, stat, seenAt)
    else this.add(path, [behindLinks ? How.folderBehindLinks : How.folder, 0, 0, 0, 0])
    return stat
  }

  /** For just before the file is read. */
  content(path: string): void {
    if (!this.#stats.has(How.behindLinks + path)) orElse(() => this.stat(path, true), undefined)
  }

  list(path: string): Array<string> | undefined {
    const seenAt = this.files.now()
    const stat = this.watch(this.files.statTarget, path)
    const names = this.watch(this.files.list, path)
    if (stat === undefined || (isSettled(stat, seenAt) && this.files.stampsFolders?.(path, stat)))
      this.note(How.behindLinks, path, stat, seenAt)
    else if (!this.#listings.has(path)) this.#listings.set(path, namesOf(names, []))
    return names
  }

  /** For just before a store's entry is read. Gives whether there is one. */
  entry(path: string): boolean {
    const stat = this.watch(this.files.stat, path)
    this.add(path, numbersOf(How.entry, stat && { ...stat, ctimeMs: stat.birthtimeMs ?? 0 }))
    return stat !== undefined
  }

  /** A call that fails may not fail next time. */
  watch<A>(call: (path: string) => A, path: string): A {
    try {
      return call(path)
    } catch (thrown) {
      this.#doubtful = true
      throw thrown
    }
  }

  /** Takes over a section that `toLogs` once gave. Where it saw a path otherwise, that has changed under the run. */
  include({ paths, numbers, listings }: AccessLog): void {
    const names = paths.split("\0")
    for (let at = 0; at < numbers.length; at += FIELDS) {
      const theirs = numbers.subarray(at, at + FIELDS)
      const ours = this.add(names[at / FIELDS]!, theirs)
      if (ours !== theirs && theirs.some((value, field) => value !== ours[field])) this.#doubtful = true
    }
    for (const [folder, seen] of listings) {
      if ((this.#listings.get(folder) ?? seen) !== seen) this.#doubtful = true
      this.#listings.set(folder, seen)
    }
  }

  /** At least one, each with at most `size` paths, so that two threads can share them. */
  toLogs(size = Infinity): Array<AccessLog> {
    const all = [...this.#stats]
    const logs: Array<AccessLog> = []
    for (let from = 0; from === 0 || from < all.length; from += size) {
      const some = all.slice(from, from + size)
      const numbers = new Float64Array(some.length * FIELDS)
      let paths = ""
      some.forEach(([key, own], at) => {
        paths += `${key.slice(1)}\0`
        numbers.set(own, at * FIELDS)
      })
      const listings = from > 0 ? [] : Array.from(this.#listings, ([folder, names]) => [folder, names, []] as const)
      logs.push({ prefix: "", paths, numbers, listings })
    }
    return logs
  }

  private note(how: number, path: string, stat: FileStat | undefined, seenAt: number): void {
    if (stat !== undefined && !isSettled(stat, seenAt)) this.#doubtful = true
    this.add(path, numbersOf(how, stat))
  }

  /** Gives the look that is kept. */
  private add(path: string, numbers: ArrayLike<number>): ArrayLike<number> {
    const key = numbers[0] + path
    const first = this.#stats.get(key)
    if (first === undefined) this.#stats.set(key, numbers)
    return first ?? numbers
  }
}
