/**
 * A walk is a function of what it sees of the file system. Its trail is each path that it looked at, with the stat that
 * it saw; while every stat is the same, walking again would find the same, so the trail can be checked in its place.
 */
import { type FilesService, type FileStat, kindOf } from "../services/Files.js"
import { isSettled } from "./StatIndex.js"

/** A path's numbers are how it was looked at, then its size, mtime, ctime and inode; the size of a missing one is -1. */
export const FIELDS = 5
const PLAIN = 0
const BEHIND_LINKS = 1

export interface Trail {
  /** Before each of the paths. */
  readonly prefix: string
  /** Joined by NUL. */
  readonly paths: string
  readonly numbers: Float64Array
  /** Folders whose stat does not vouch for their names, each with those names. */
  readonly listings: ReadonlyArray<readonly [folder: string, names: string]>
}

const namesOf = (names: ReadonlyArray<string> | undefined): string => names?.toSorted().join("/") ?? ""

/** Also runs on another thread, from its source text, so it must use nothing from outside itself. */
export function statsHold(
  files: Pick<FilesService, "stat" | "statTarget">,
  { prefix, paths, numbers }: Omit<Trail, "listings">,
): boolean {
  try {
    for (let at = 0, from = 0; at < numbers.length; at += 5) {
      const end = paths.indexOf("\0", from)
      const path = prefix + paths.slice(from, end)
      const stat = numbers[at] === 0 ? files.stat(path) : files.statTarget(path)
      from = end + 1
      if (
        stat === undefined
          ? numbers[at + 1] !== -1
          : stat.size !== numbers[at + 1] ||
            stat.mtimeMs !== numbers[at + 2] ||
            stat.ctimeMs !== numbers[at + 3] ||
            stat.ino !== numbers[at + 4]
      )
        return false
    }
    return true
  } catch {
    return false
  }
}

export const listingsHold = (files: FilesService, { listings }: Trail): boolean => {
  try {
    return listings.every(([folder, names]) => namesOf(files.list(folder)) === names)
  } catch {
    return false
  }
}

/** The file system as walks see it, noting what the current one looks at. */
export class Tracker {
  readonly files: FilesService
  private current:
    | {
        paths: Array<string>
        numbers: Array<number>
        listings: Array<[string, string]>
        last?: FileStat | undefined
        readonly seenAt: number
      }
    | undefined

  constructor(private readonly real: FilesService) {
    this.files = {
      ...real,
      stat: (path) => this.look(path, PLAIN),
      statTarget: (path) => this.look(path, BEHIND_LINKS),
      read: (path) => {
        if (this.current !== undefined) this.look(path, BEHIND_LINKS)
        return this.watch(real.read, path)
      },
      list: (path) => {
        const { current } = this
        if (current === undefined) return real.list(path)
        const { last } = current
        const folder =
          current.paths.at(-1) === path && last && kindOf(last) === "folder" ? last : this.look(path, BEHIND_LINKS)
        const names = this.watch(real.list, path)
        if (folder !== undefined && real.stampsFolders?.(path, folder) !== true)
          current.listings.push([path, namesOf(names)])
        return names
      },
    }
  }

  /** Gives no trail if the walk saw something that had only just changed, or that a stat does not vouch for. */
  follow<A>(folder: string, seenAt: number, walk: () => A): readonly [A, Trail | undefined] {
    const mine = (this.current = { paths: new Array<string>(), numbers: [], listings: [], seenAt })
    try {
      const result = walk()
      if (this.current === undefined) return [result, undefined]
      const prefix = mine.paths.every((path) => path.startsWith(folder)) ? folder : ""
      const paths = mine.paths.map((path) => `${path.slice(prefix.length)}\0`).join("")
      return [result, { prefix, paths, numbers: Float64Array.from(mine.numbers), listings: mine.listings }]
    } finally {
      this.current = undefined
    }
  }

  /** The current walk depends on something that its trail would not show. */
  lose(): void {
    this.current = undefined
  }

  private watch<A>(call: (path: string) => A, path: string): A {
    try {
      return call(path)
    } catch (thrown) {
      this.lose()
      throw thrown
    }
  }

  private look(path: string, how: number): FileStat | undefined {
    const stat = this.watch(how === PLAIN ? this.real.stat : this.real.statTarget, path)
    const { current } = this
    if (current === undefined) return stat
    if (stat !== undefined && !isSettled(stat, current.seenAt)) this.lose()
    current.last = stat
    current.paths.push(path)
    current.numbers.push(how, stat?.size ?? -1, stat?.mtimeMs ?? 0, stat?.ctimeMs ?? 0, stat?.ino ?? 0)
    return stat
  }
}
