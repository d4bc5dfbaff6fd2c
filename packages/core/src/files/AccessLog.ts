/**
 * A walk is a function of what it sees of the file system. Its access log is each path that it looked at, with the stat that
 * it saw; while every stat is the same, walking again would find the same, so the access log can be checked in its place.
 */
import { type FilesService, type FileStat, kindOf, MODE_FOLDER } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import { isSettled } from "./StatIndex.js"

/** A path's numbers are how it was looked at, then its size, mtime, ctime and inode; the size of a missing one is -1. */
export const FIELDS = 5
const PLAIN = 0
const BEHIND_LINKS = 1
/** It was passed over, and will be as long as it is missing or of the kind that stands in place of its size. */
const PASSED_OVER = 2

const ANY_FOLDER: FileStat = { mode: MODE_FOLDER, size: 0, mtimeMs: 0, ctimeMs: 0, ino: 0, dev: 0 }

export interface AccessLog {
  /** Before each of the paths. */
  readonly prefix: string
  /** Each ends with NUL. */
  readonly paths: string
  readonly numbers: Float64Array
  /** Folders whose stat does not vouch for their names: each with the names that count, and those that do not. */
  readonly listings: ReadonlyArray<readonly [folder: string, names: string, passedOver: ReadonlyArray<string>]>
}

export const namesOf = (names: ReadonlyArray<string> | undefined, passedOver: ReadonlyArray<string>): string =>
  names
    ?.filter((name) => !passedOver.includes(name))
    .sort()
    .join("/") ?? "/"

/** Also runs on another thread, from its source text, so it must use nothing from outside itself. */
export function statsHold(
  files: Pick<FilesService, "stat" | "statTarget">,
  { prefix, paths, numbers }: Omit<AccessLog, "listings">,
): boolean {
  try {
    for (let at = 0, from = 0; at < numbers.length; at += 5) {
      const end = paths.indexOf("\0", from)
      const path = prefix + paths.slice(from, end)
      const stat = numbers[at] === 1 ? files.statTarget(path) : files.stat(path)
      const size = numbers[at + 1]
      from = end + 1
      const holds =
        numbers[at] === 2
          ? stat === undefined || (stat.mode & 0o170000) === size
          : stat === undefined
            ? size === -1
            : stat.size === size &&
              stat.mtimeMs === numbers[at + 2] &&
              stat.ctimeMs === numbers[at + 3] &&
              stat.ino === numbers[at + 4]
      if (!holds) return false
    }
    return true
  } catch {
    return false
  }
}

/** The part of a log that creating, replacing or removing names in these folders, and these files, may have changed. */
export const affectedBy = ({ prefix, paths, numbers }: AccessLog, inodes: ReadonlySet<number>): AccessLog => {
  const kept: Array<number> = []
  let keptPaths = ""
  for (let at = 0, from = 0; at < numbers.length; at += FIELDS) {
    const end = paths.indexOf("\0", from) + 1
    if (numbers[at] === PASSED_OVER || numbers[at + 1] === -1 || inodes.has(numbers[at + 4]!)) {
      kept.push(...numbers.subarray(at, at + FIELDS))
      keptPaths += paths.slice(from, end)
    }
    from = end
  }
  return { prefix, paths: keptPaths, numbers: Float64Array.from(kept), listings: [] }
}

/** Whether all that the walk found was a tick old by that time. */
export const predates = ({ numbers }: AccessLog, time: number): boolean => {
  for (let at = 0; at < numbers.length; at += FIELDS)
    if (!isSettled({ mtimeMs: numbers[at + 2]!, ctimeMs: numbers[at + 3]! }, time)) return false
  return true
}

/** The paths at which the walk found nothing. */
export const missed = ({ prefix, paths, numbers }: AccessLog): Array<string> =>
  numbers.includes(-1)
    ? paths.split("\0").flatMap((path, at) => (numbers[at * FIELDS + 1] === -1 ? prefix + path : []))
    : []

export const listingsHold = (files: FilesService, { listings }: AccessLog): boolean => {
  try {
    return listings.every(([folder, names, passedOver]) => namesOf(files.list(folder), passedOver) === names)
  } catch {
    return false
  }
}

interface Access {
  readonly path: string
  how: number
  readonly stat: FileStat | undefined
}

interface Listing {
  readonly folder: Access
  readonly names: ReadonlyArray<string> | undefined
  readonly passedOver: Array<string>
}

interface Steps {
  readonly accesses: Array<Access>
  readonly listings: Map<string, Listing>
}

/** The file system as walks see it, noting what the current one looks at. */
export class Tracker {
  readonly files: FilesService
  private current: Steps | undefined

  /** `real` is for what is read once for many walks. */
  constructor(
    private readonly walked: FilesService,
    readonly real: FilesService = walked,
  ) {
    this.files = {
      ...walked,
      stat: (path) => this.access(path, PLAIN),
      statTarget: (path) => this.access(path, BEHIND_LINKS),
      read: (path) => {
        if (this.current !== undefined) this.access(path, BEHIND_LINKS)
        return this.watch(walked.read, path)
      },
      list: (path) => {
        const { current } = this
        if (current === undefined) return walked.list(path)
        const last = current.accesses.at(-1)
        if (last?.path !== path || last.stat === undefined || kindOf(last.stat) !== "folder")
          this.access(path, BEHIND_LINKS)
        const names = this.watch(walked.list, path)
        // Two walks of one folder may differ in what they pass over.
        const key = current.listings.has(path) ? `${path}\0${current.listings.size}` : path
        if (key !== path) current.listings.set(key, current.listings.get(path)!)
        current.listings.set(path, { folder: current.accesses.at(-1)!, names, passedOver: [] })
        return names
      },
    }
  }

  /** Gives no access log if the walk saw something that had only just changed, or that a stat does not vouch for. */
  follow<A>(folder: string, seenAt: number, walk: () => A): readonly [A, AccessLog | undefined] {
    this.current = { accesses: [], listings: new Map() }
    try {
      const result = walk()
      return [result, this.current && this.toLog(this.current, folder, seenAt)]
    } finally {
      this.current = undefined
    }
  }

  /** The current walk depends on something that its access log would not show. */
  lose(): void {
    this.current = undefined
  }

  /** The name that was just looked at is left out by a rule, so its coming, changing and going spoil no access log. */
  passOver(folder: string, name: string): void {
    const last = this.current?.accesses.at(-1)
    if (last === undefined) return
    last.how = PASSED_OVER
    this.current?.listings.get(folder)?.passedOver.push(name)
  }

  /** The same for a name that the folder lacks, and that a rule would leave out if it came as a folder. */
  expectFolder(folder: string, name: string): void {
    this.current?.accesses.push({ path: Paths.child(folder, name), how: PASSED_OVER, stat: ANY_FOLDER })
    this.passOver(folder, name)
  }

  private toLog({ accesses, listings: listed }: Steps, cwd: string, seenAt: number): AccessLog | undefined {
    const listings: Array<AccessLog["listings"][number]> = []
    for (const { folder, names, passedOver } of listed.values()) {
      if (passedOver.length === 0 && (!folder.stat || this.real.stampsFolders?.(folder.path, folder.stat))) continue
      listings.push([folder.path, namesOf(names, passedOver), passedOver])
      // The listing now speaks for it, except that it must not become a link.
      folder.how = folder.how === PLAIN ? PASSED_OVER : -1
    }
    if (accesses.some(({ how, stat }) => stat && how >= 0 && how !== PASSED_OVER && !isSettled(stat, seenAt)))
      return undefined
    const looks = new Map<string, number>()
    const kept = accesses.filter(({ how, path }) => how >= 0 && looks.get(path) !== how && looks.set(path, how))
    const prefix = kept.every(({ path }) => path.startsWith(cwd)) ? cwd : ""
    const numbers = new Float64Array(kept.length * FIELDS)
    let at = 0
    for (const { how, stat } of kept) {
      numbers[at++] = how
      numbers[at++] = stat === undefined ? -1 : how === PASSED_OVER ? stat.mode & 0o170000 : stat.size
      numbers[at++] = stat?.mtimeMs ?? 0
      numbers[at++] = stat?.ctimeMs ?? 0
      numbers[at++] = stat?.ino ?? 0
    }
    return { prefix, paths: [...kept.map(({ path }) => path.slice(prefix.length)), ""].join("\0"), numbers, listings }
  }

  private watch<A>(call: (path: string) => A, path: string): A {
    try {
      return call(path)
    } catch (thrown) {
      this.lose()
      throw thrown
    }
  }

  private access(path: string, how: number): FileStat | undefined {
    const stat = this.watch(how === PLAIN ? this.walked.stat : this.walked.statTarget, path)
    this.current?.accesses.push({ path, how, stat })
    return stat
  }
}
