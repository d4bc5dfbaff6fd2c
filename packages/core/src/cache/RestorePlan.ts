/** Decides what a hit writes and removes, or why only running the task can make its outputs right. */
import type { GitStatus } from "../files/Sources.js"
import type { FoundFile } from "../files/Walk.js"
import type { FileKind } from "../services/Files.js"
import type { EntryFile } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import type { Origin } from "./History.js"
import { fold } from "./Spelling.js"

export interface Restore {
  readonly _tag: "Restore"
  readonly write: ReadonlyArray<EntryFile>
  /** Deepest first. */
  readonly remove: ReadonlyArray<FoundFile>
}

export interface MustRun {
  readonly _tag: "MustRun"
  readonly reason: string
}

export const NOTHING: Restore = { _tag: "Restore", write: [], remove: [] }

/** How the outputs on disk differ from an entry. */
export interface Difference {
  readonly wanted: ReadonlyArray<EntryFile>
  readonly onDisk: ReadonlyArray<FoundFile>
  /** What is missing or differs, each with what lies in its place. */
  readonly wrong: ReadonlyArray<readonly [wanted: EntryFile, actual: FoundFile | undefined]>
  /** What the entry lacks. A folder in a file's place is one, and so is the reverse. */
  readonly extra: ReadonlyArray<FoundFile>
}

/** What is known of the paths, which are relative to the root. */
export interface Facts {
  readonly gitStatus: (path: string) => GitStatus
  /** What is there, without following a link. */
  readonly kindAt: (path: string) => FileKind | undefined
  readonly isDeclared: (path: string) => boolean
  /** Whether another command declares it too. */
  readonly isShared: (path: string) => boolean
  /** Of the content that it has on disk. */
  readonly originOf: (path: string) => Origin | undefined
  /** Whether a run or a hit in this checkout has written to it, and there is no repository to say whose it is. */
  readonly writtenHere: (path: string) => boolean
  /** What the entry of one of the entry's `sharedWith` lists at a path, if that command's key is as it was. */
  readonly listedBySharer: (sharer: number, path: string) => EntryFile | undefined
}

/** The task's settings of these names, and the run's `exactOutputs`. */
export interface Policy {
  readonly restore: boolean
  readonly clean: boolean
  readonly exact: boolean
}

const isFolder = ({ kind }: { readonly kind: string }): boolean => kind === "folder"

/** As `digestOfOutputs` sees it. */
const agrees = (wanted: EntryFile, actual: FoundFile | undefined): boolean =>
  wanted.kind === actual?.kind &&
  wanted.content === actual.content &&
  (wanted.kind !== "file" || (wanted.mode & 0o700) === (actual.stat.mode & 0o700))

export const compare = (wanted: ReadonlyArray<EntryFile>, onDisk: ReadonlyArray<FoundFile>): Difference => {
  const actual = new Map(onDisk.map((file) => [file.path, file]))
  const folders = new Map(wanted.map((file) => [file.path, isFolder(file)]))
  return {
    wanted,
    onDisk,
    wrong: wanted.filter((file) => !agrees(file, actual.get(file.path))).map((file) => [file, actual.get(file.path)]),
    extra: onDisk.filter((file) => folders.get(file.path) !== isFolder(file)),
  }
}

const SHARED = ", and another command claims it too"

const whyNotOverwrite = (file: EntryFile, facts: Facts): string | undefined => {
  const { path } = file
  const changed = `output ${path} changed`
  if (file.hollow) return changed
  if (facts.isShared(path)) return changed + SHARED
  const status = facts.gitStatus(path)
  const runWroteIt = (): boolean => !file.found && (facts.writtenHere(path) || facts.originOf(path) !== undefined)
  return status === "ignored" || (status === "untracked" && runWroteIt()) ? undefined : changed
}

/** A file that others may have written is right if one of them has it for its own, or if all of them saw it so. */
const isConfirmed = (file: EntryFile, sharers: ReadonlyArray<number>, facts: Facts): boolean => {
  const agreeing = sharers
    .flatMap((sharer) => facts.listedBySharer(sharer, file.path) ?? [])
    .filter(({ content }) => content === file.content)
  return agreeing.length === sharers.length || agreeing.some(({ shared }) => shared === undefined)
}

/** `fromNothing` says that no output is left, so that nobody has singled this one out. */
const whyNotCreate = (file: EntryFile, facts: Facts, fromNothing: boolean): string | undefined => {
  const missing = `output ${file.path} is missing`
  if (file.hollow) return missing
  if (file.shared && !isConfirmed(file, file.shared, facts)) return missing + SHARED
  const mayBeAPersons = file.found && !isFolder(file) && facts.gitStatus(file.path) !== "ignored"
  return mayBeAPersons && !fromNothing ? missing : undefined
}

const linkAbove = (path: string, { kindAt }: Pick<Facts, "kindAt">): boolean =>
  Paths.ancestors(Paths.parent(path)).some((folder) => folder !== "" && kindAt(folder) === "link")

/** Whether nothing is at the path, and nothing but folders above it. */
export const isFree = (path: string, { kindAt }: Pick<Facts, "kindAt">): boolean =>
  Paths.ancestors(Paths.parent(path)).every((folder) => folder === "" || (kindAt(folder) ?? "folder") === "folder") &&
  kindAt(path) === undefined

/**
 * Those of `candidates` that may be deleted, deepest first. Nothing is restored outside the root or behind a link, so
 * nothing there could be brought back. A folder goes only with all that `onDisk` shows in it.
 */
export const removable = (
  candidates: ReadonlyArray<FoundFile>,
  onDisk: ReadonlyArray<FoundFile>,
  facts: Pick<Facts, "originOf" | "isShared" | "gitStatus" | "kindAt">,
): Array<FoundFile> => {
  const isTheTasks = (path: string): boolean =>
    facts.originOf(path) === "recoverable" || (facts.originOf(path) === "noted" && facts.gitStatus(path) === "ignored")
  const safe = new Set(
    candidates.filter(
      ({ path }) =>
        isTheTasks(path) &&
        !Paths.escapes(path) &&
        !facts.isShared(path) &&
        !linkAbove(path, facts) &&
        facts.gitStatus(path) !== "tracked",
    ),
  )
  const occupied = new Set<string>()
  return (safe.size === 0 ? [] : onDisk.toReversed()).filter((file) => {
    const goes = safe.has(file) && !occupied.has(file.path)
    if (!goes) for (const folder of Paths.ancestors(Paths.parent(file.path))) occupied.add(folder)
    return goes
  })
}

/** The first thing that keeps one of these files from being written in its place, if any does. */
const obstacleTo = ({ write, remove }: Restore, { wanted, onDisk }: Difference, facts: Facts): string | undefined => {
  const going = new Set(remove.map((file) => file.path))
  const noFolders = new Set(wanted.filter((file) => !isFolder(file)).map((file) => file.path))
  /** Folders that are known to be real, or that will be made anew. */
  const ways = new Map<string, "real" | "new">([["", "real"]])
  const listed = new Set(onDisk.map((file) => file.path))
  let folded: ReadonlyMap<string, string> | undefined
  /** For a path at which something is. The disk may list that in another letter case. */
  const nameOnDisk = (path: string): string =>
    listed.has(path)
      ? path
      : ((folded ??= new Map([...listed].map((each) => [fold(each), each]))).get(fold(path)) ?? path)
  const kindOnceCleared = (path: string): FileKind | undefined => {
    const kind = ways.get(Paths.parent(path)) === "new" || going.has(path) ? undefined : facts.kindAt(path)
    return kind !== undefined && going.size > 0 && going.has(nameOnDisk(path)) ? undefined : kind
  }
  for (const { path, kind } of write) {
    if (path !== Paths.normalize(path) || Paths.escapes(path) || !facts.isDeclared(path))
      return `${path} is not among the outputs`
    const unknown: Array<string> = []
    for (let folder = kind === "folder" ? path : Paths.parent(path); !ways.has(folder); folder = Paths.parent(folder))
      unknown.unshift(folder)
    for (const folder of unknown) {
      const there = kindOnceCleared(folder)
      if (noFolders.has(folder) || there === "link") return `output ${path} lies behind the link ${folder}`
      if (there !== undefined && there !== "folder") return `${folder} is in the way of an output`
      ways.set(folder, there ? "real" : "new")
    }
    const there = kind === "folder" ? undefined : kindOnceCleared(path)
    if (there === "folder") return `the folder ${path} is in the way of an output`
    if (there !== undefined && nameOnDisk(path) !== path)
      return `${nameOnDisk(path)} is in the way of the output ${path}`
  }
  return undefined
}

export const plan = (difference: Difference, facts: Facts, policy: Policy): Restore | MustRun => {
  const { wanted, onDisk, wrong, extra } = difference
  const mustRun = (reason: string): MustRun => ({ _tag: "MustRun", reason })
  const unwritten = policy.exact ? wanted.find((file) => file.found && !isFolder(file)) : undefined
  if (unwritten !== undefined) return mustRun(`no run wrote the output ${unwritten.path}`)

  // A command that cleans has no incremental outputs, so what it found is no part of a run from nothing.
  const fromNothing = !policy.clean && onDisk.every(isFolder)
  for (const [file, actual] of wrong) {
    const replaces = actual !== undefined && !isFolder(actual) && !isFolder(file)
    const reason = replaces ? whyNotOverwrite(file, facts) : whyNotCreate(file, facts, fromNothing)
    if (reason !== undefined) return mustRun(reason)
  }

  const remove = policy.restore ? removable(extra, onDisk, facts) : []
  const going = new Set(remove)
  for (const { path } of extra.filter((file) => !going.has(file) && !(policy.restore && isFolder(file)))) {
    // What an earlier run wrote and a hit may not delete is for the command to deal with.
    if (facts.originOf(path) !== undefined) return mustRun(`output ${path} is left over from another run`)
    if (policy.exact && !facts.isShared(path)) return mustRun(`no run wrote the output ${path}`)
  }

  const restore: Restore = { _tag: "Restore", write: wrong.map(([file]) => file), remove }
  const obstacle = obstacleTo(restore, difference, facts)
  return obstacle === undefined ? restore : mustRun(obstacle)
}
