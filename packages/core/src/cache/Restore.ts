/** Compares an entry with the outputs on disk, and makes the disk agree with it where the rules allow. */
import * as Effect from "effect/Effect"
import { digestOfOutputs } from "../files/Digests.js"
import { isScanned } from "../files/Scanner.js"
import { toError } from "../text/Text.js"
import * as Selector from "../files/Selector.js"
import type { FoundFile } from "../files/Walk.js"
import { kindOf } from "../services/Files.js"
import type { Gen } from "../text/Generators.js"
import type { EntryFile, StoredEntry } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import * as History from "./History.js"
import type { Session, Subject } from "./Session.js"

export interface Repair {
  readonly _tag: "Repair"
  readonly write: ReadonlyArray<EntryFile>
  readonly remove: ReadonlyArray<FoundFile>
}

/** Only running the task can make the outputs right. */
export interface Refusal {
  readonly _tag: "Refusal"
  readonly reason: string
}

const NOTHING: Repair = { _tag: "Repair", write: [], remove: [] }

export const isNothing = (repair: Repair): boolean => repair.write.length === 0 && repair.remove.length === 0

const refuse = (reason: string): Refusal => ({ _tag: "Refusal", reason })

/** As `digestOfOutputs` sees it. */
const agrees = (wanted: EntryFile, actual: FoundFile): boolean =>
  wanted.kind === actual.kind &&
  wanted.content === actual.content &&
  (wanted.kind !== "file" || (wanted.mode & 0o700) === (actual.stat.mode & 0o700))

/** The first thing that keeps one of these files from being written in its place, if any does. */
const obstacle = (
  session: Session,
  { spec }: Subject,
  { write, remove }: Repair,
  entry: StoredEntry,
): string | undefined => {
  const { files, plan } = session
  const outputs = Selector.make(files, spec.outputs)
  const going = new Set(remove.map((file) => file.path))
  const links = new Set(entry.files.filter((file) => file.kind !== "folder").map((file) => file.path))
  /** Folders that are known to be real, or that will be made anew. */
  const ways = new Map<string, "real" | "new">([["", "real"]])
  for (const { path, kind } of write) {
    if (
      path !== Paths.normalize(path) ||
      Paths.escapes(path) ||
      !Selector.selects(outputs, Paths.child(plan.root, path))
    ) {
      return `${path} is not among the outputs`
    }
    const unknown: Array<string> = []
    for (let folder = kind === "folder" ? path : Paths.parent(path); !ways.has(folder); folder = Paths.parent(folder))
      unknown.unshift(folder)
    for (const folder of unknown) {
      const stat =
        ways.get(Paths.parent(folder)) === "new" || going.has(folder)
          ? undefined
          : files.stat(Paths.child(plan.root, folder))
      if (links.has(folder) || (stat && kindOf(stat) === "link")) return `output ${path} lies behind the link ${folder}`
      if (stat && kindOf(stat) !== "folder") return `${folder} is in the way of an output`
      ways.set(folder, stat ? "real" : "new")
    }
    if (kind === "folder" || ways.get(Paths.parent(path)) === "new" || going.has(path)) continue
    const stat = files.stat(Paths.child(plan.root, path))
    if (stat && kindOf(stat) === "folder") return `the folder ${path} is in the way of an output`
  }
  return undefined
}

/** Changes nothing. */
export const assess = (
  session: Session,
  subject: Subject,
  entry: StoredEntry,
): Effect.Effect<Repair | Refusal, Error> =>
  Effect.flatMap(session.scanner.outline(subject.spec.outputs, "outputs"), (seen) => {
    // A worker cannot know that the main job has a found file too, and what it builds from one is everybody's result.
    const found = session.options.errand && entry.files.find((file) => file.found && file.kind !== "folder")
    if (found) return Effect.succeed(refuse(`no run wrote the output ${found.path}`))
    if (seen.count === entry.files.length && seen.digest === digestOfOutputs(session.files, entry.files))
      return Effect.succeed(NOTHING)
    const scanned = isScanned(seen) ? Effect.succeed(seen) : session.scanner.scan(subject.spec.outputs, "outputs")
    return Effect.flatMap(scanned, ({ files }) => assessDifference(session, subject, entry, files))
  })

const assessDifference = Effect.fnUntraced(function* (
  session: Session,
  subject: Subject,
  entry: StoredEntry,
  onDisk: ReadonlyArray<FoundFile>,
): Gen<Repair | Refusal, Error> {
  const { spec } = subject
  const actual = new Map(onDisk.map((file) => [file.path, file]))
  const wanted = new Map(entry.files.map((file) => [file.path, file]))
  const write = entry.files.filter((file) => !actual.has(file.path) || !agrees(file, actual.get(file.path)!))
  // Where no output is left at all, as in a fresh checkout, a found file cannot have been singled out by anyone.
  // A command that cleans has no incremental outputs, so what it found is no part of a run from nothing.
  const bare = !spec.clean && onDisk.every((file) => file.kind === "folder")
  for (const file of write) {
    const difference = `output ${file.path} ${actual.has(file.path) ? "changed" : "is missing"}`
    if (file.hollow || (file.found && file.kind !== "folder" && !bare)) return refuse(difference)
    if (spec.contested === "run" && file.kind !== "folder" && session.contested(subject, file.path)) {
      return refuse(`${difference}, and another command claims it too`)
    }
  }
  const leftovers = onDisk.filter((file) => {
    const kind = wanted.get(file.path)?.kind
    return kind === undefined || (kind === "folder") !== (file.kind === "folder")
  })
  if (!spec.restore) {
    const [stale] = yield* History.written(session, subject, leftovers)
    return stale === undefined ? NOTHING : refuse(`output ${stale} is left over from another run`)
  }
  const repair: Repair = {
    _tag: "Repair",
    write,
    remove: leftovers.length === 0 ? [] : yield* History.removable(session, subject, leftovers, onDisk),
  }
  // What an earlier run wrote and a hit may not delete is for the command to deal with.
  const going = new Set(repair.remove)
  const staying = leftovers.filter(
    (file) =>
      file.kind !== "folder" &&
      !going.has(file) &&
      (spec.contested === "run" || !session.contested(subject, file.path)),
  )
  const [stuck] = yield* History.written(session, subject, staying)
  if (stuck !== undefined) return refuse(`output ${stuck} is left over from another run`)
  const stray = session.options.errand && staying.find((file) => !session.contested(subject, file.path))
  if (stray) return refuse(`no run wrote the output ${stray.path}`)
  const reason = yield* Effect.try({ try: () => obstacle(session, subject, repair, entry), catch: toError })
  return reason === undefined ? repair : refuse(reason)
})

/** Nothing changes on disk until all that is to be written has been unpacked and verified. Gives how many files went. */
export const apply = (session: Session, entry: StoredEntry, { write, remove }: Repair): Effect.Effect<number, Error> =>
  Effect.scoped(
    Effect.flatMap(entry.stage(write, session.plan.root), (commit) =>
      Effect.try({ try: () => History.remove(session, remove), catch: toError }).pipe(
        Effect.zipLeft(commit),
        Effect.ensuring(Effect.sync(() => session.scanner.changed([...write, ...remove]))),
        Effect.uninterruptible,
      ),
    ),
  )
