/** Decides, from a task's inputs before and after its command, whether the result may be stored, and under which keys. */
import type { FoundFile } from "../files/Walk.js"
import type { Hashing } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import * as Fingerprint from "./Fingerprint.js"
import * as Manifest from "./Manifest.js"

/** What has happened to inputs, the task's own or those upstream. Paths are relative to the root. */
export interface Changes {
  /** What has other content, or is gone, in words. */
  readonly changed?: string | undefined
  /** Files that have their old content under a new time: edited and reverted, or written again by a tool. */
  readonly rewritten: ReadonlyArray<string>
  readonly added: ReadonlyArray<string>
  /** New files for which a result upstream is being held back. */
  readonly suspected: ReadonlyArray<string>
}

export const NONE: Changes = { rewritten: [], added: [], suspected: [] }

export const merge = (all: ReadonlyArray<Changes>): Changes => ({
  changed: all.find(({ changed }) => changed !== undefined)?.changed,
  rewritten: [...new Set(all.flatMap(({ rewritten }) => rewritten))],
  added: [...new Set(all.flatMap(({ added }) => added))],
  suspected: [...new Set(all.flatMap(({ suspected }) => suspected))],
})

export interface Comparison extends Changes {
  /** What the command did to inputs that are also its outputs. */
  readonly selfWritten: ReadonlyArray<Manifest.Difference>
  /** Both fingerprints, without the files that were never inputs. */
  readonly before: Fingerprint.Fingerprint
  readonly after: Fingerprint.Fingerprint
}

export interface Knowledge {
  /** Whether the task declares this path among its outputs. */
  readonly isOwnOutput: (path: string) => boolean
  readonly cameDuringRun: (file: FoundFile) => boolean
}

const allFiles = ({ parts }: Fingerprint.Fingerprint): Array<FoundFile> => parts.sets.flatMap(({ seen }) => seen.files)

/** Only the ctime tells of a file that was moved aside and back, or put back with its times. */
const wasTouched = ({ stat: a }: FoundFile, { stat: b }: FoundFile): boolean =>
  a.ctimeMs !== b.ctimeMs || a.mtimeMs !== b.mtimeMs || a.ino !== b.ino

export const compare = (
  hashing: Hashing,
  first: Fingerprint.Fingerprint,
  second: Fingerprint.Fingerprint,
  { isOwnOutput, cameDuringRun }: Knowledge,
): Comparison => {
  if (first === second) return { ...NONE, selfWritten: [], before: first, after: second }
  const earlier = new Map(allFiles(first).map((file) => [file.path, file]))
  const later = new Map(allFiles(second).map((file) => [file.path, file]))
  const pathsOf = (files: Array<FoundFile>): Array<string> =>
    [...new Set(files.map(({ path }) => path))].filter((path) => !isOwnOutput(path))
  const added = pathsOf(Fingerprint.sourcesOf(second).filter(({ path }) => !earlier.has(path)))
  const gone = pathsOf(Fingerprint.sourcesOf(first).filter((file) => !later.has(file.path) && cameDuringRun(file)))
  const rewritten = pathsOf(
    [...later.values()].filter((file) => {
      const old = earlier.get(file.path)
      return file.kind !== "folder" && old?.content === file.content && wasTouched(old, file)
    }),
  )
  const before = Fingerprint.without(hashing, first, gone)
  const after = Fingerprint.without(hashing, second, added)
  const differences = before.key === after.key ? [] : Manifest.differences(before.manifest, after.manifest)
  // An empty folder is an input only until something comes into it, and again once that has gone.
  const written = differences.filter(({ kind, name }) => kind === "file" && isOwnOutput(name))
  const aboveOutputs = new Set(written.flatMap(({ name }) => Paths.ancestors(name)))
  const aboveStrays = new Set([...added, ...gone].flatMap((path) => Paths.ancestors(path)))
  const selfWritten = differences.filter(({ kind, name }) => kind === "file" && aboveOutputs.has(name))
  const [change, ...more] = differences.filter(
    ({ kind, name }) => kind !== "file" || !(aboveOutputs.has(name) || aboveStrays.has(name)),
  )
  return {
    ...NONE,
    changed: change && Manifest.summarize([change, ...more]),
    rewritten,
    added,
    selfWritten,
    before,
    after,
  }
}

export type Verdict =
  | { readonly _tag: "Store" }
  | { readonly _tag: "Discard"; readonly change: string; readonly reason: string }
  /** They may be temporary files. If one is still there when the run ends, the result is discarded. */
  | { readonly _tag: "StoreIfGone"; readonly paths: ReadonlyArray<string>; readonly reason: string }

export interface Circumstances {
  /** `CI` is unset, and the task has run in this checkout before. */
  readonly personMayEdit: boolean
  /** `CI` is unset, and no command can have made this new file. */
  readonly personAdded: (path: string) => boolean
  /** Whether a command is known to write this file. */
  readonly isToolWrite: (path: string) => boolean
}

const discard = (change: string): Verdict => ({ _tag: "Discard", change, reason: `${change} while it ran` })

export const judge = (changes: Changes, { personMayEdit, personAdded, isToolWrite }: Circumstances): Verdict => {
  if (changes.changed !== undefined) return discard(changes.changed)
  const rewritten = changes.rewritten.find((path) => personMayEdit && !isToolWrite(path))
  if (rewritten !== undefined) return discard(`${rewritten} was rewritten`)
  const added = changes.added.filter((path) => personAdded(path) || (personMayEdit && !isToolWrite(path)))
  const paths = [...new Set([...added, ...changes.suspected])]
  const [first, ...rest] = paths.map((name): Manifest.Difference => ({ kind: "file", name, change: "added" }))
  if (first === undefined) return { _tag: "Store" }
  return { _tag: "StoreIfGone", paths, reason: `${Manifest.summarize([first, ...rest])} while it ran` }
}

export interface Keys {
  /** What the inputs are to be compared with next time, and what dependents hold. */
  readonly settled: Fingerprint.Fingerprint
  /** The result is stored under each. */
  readonly keys: ReadonlyArray<string>
  /** Inputs that did not exist until a run of the task wrote them as outputs. */
  readonly created: ReadonlyArray<string>
}

/** If the command only made its own files, running it again would change nothing, so the key that it leaves is good too. */
export const keysOf = ({ before, after, selfWritten }: Comparison, createdEarlier: ReadonlyArray<string>): Keys => {
  const created = new Set([
    ...createdEarlier,
    ...selfWritten.filter(({ change }) => change === "added").map(({ name }) => name),
  ])
  const settled = selfWritten.length > 0 && selfWritten.every(({ name }) => created.has(name)) ? after : before
  const present = new Set(created.size === 0 ? [] : after.files.map((file) => file.path))
  return {
    settled,
    keys: [...new Set([before.key, settled.key])],
    created: [...created].filter((path) => present.has(path)),
  }
}
