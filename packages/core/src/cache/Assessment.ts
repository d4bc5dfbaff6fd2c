/** Gathers the facts about a task's outputs on disk, and has `RestorePlan` decide on them. It changes nothing. */
import * as Effect from "effect/Effect"
import type { AccessLog } from "../files/AccessLog.js"
import { digestOfOutputs } from "../files/Digests.js"
import type { Scanner } from "../files/Scanner.js"
import * as Selector from "../files/Selector.js"
import type { FoundFile } from "../files/Walk.js"
import { type FileKind, kindOf } from "../services/Files.js"
import type { OpenStore, StoredEntry } from "../services/Store.js"
import type { Gen } from "../text/Generators.js"
import * as Paths from "../text/Paths.js"
import { toError } from "../text/Text.js"
import type { CachedTask } from "./CachedTask.js"
import type { CheckoutState } from "./CheckoutState.js"
import * as History from "./History.js"
import { lacksExecutableBits } from "./Modes.js"
import type { OutputClaims } from "./OutputClaims.js"
import * as RestorePlan from "./RestorePlan.js"
import type { FindEntry, SharedOutputs } from "./SharedOutputs.js"
import { spelledAs } from "./Spelling.js"
import * as UndoLog from "./UndoLog.js"
import { wasWritten } from "./WrittenOutputs.js"

/** A plan to restore, with the outputs that it was made for. */
export interface Restorable extends RestorePlan.Restore {
  readonly onDisk: ReadonlyArray<FoundFile>
  /** Whether stats alone show that they are still so. */
  readonly untouched: () => boolean
  /** The files that it removes and that no entry holds. */
  readonly onlyCopies: ReadonlyArray<string>
  /** The access log of outputs that are exactly the entry's. */
  readonly inPlace?: AccessLog | undefined
}

type Assessment = RestorePlan.MustRun | Restorable

type Cleaning = Pick<Restorable, "remove" | "onlyCopies">

export interface Assessor {
  /** `find` gives other tasks' entries, for outputs that they share. */
  readonly assess: (task: CachedTask, entry: StoredEntry, find: FindEntry) => Effect.Effect<Assessment, Error>
  /** What earlier runs wrote and may go, apart from the paths to `keep`. */
  readonly assessClean: (task: CachedTask, keep: ReadonlySet<string>) => Effect.Effect<Cleaning, Error>
  readonly pathFacts: (task: CachedTask) => Pick<RestorePlan.Facts, "gitStatus" | "kindAt" | "isShared">
}

export interface Needs {
  readonly scanner: Scanner
  readonly store: OpenStore
  readonly checkout: CheckoutState
  readonly claims: OutputClaims
  readonly shared: SharedOutputs
  readonly exact: boolean
}

const FROM_WINDOWS: RestorePlan.MustRun = {
  _tag: "MustRun",
  reason: "its entry is from Windows, without executable bits",
}

const onlyCopies = (remove: ReadonlyArray<FoundFile>, origins: ReadonlyMap<string, History.Origin>): Array<string> =>
  remove.flatMap(({ path, kind }) => (kind !== "folder" && origins.get(path) === "noted" ? path : []))

export const make = ({ scanner, store, checkout, claims, shared, exact }: Needs): Assessor => {
  const { files, root } = scanner.walkContext
  const absolute = (path: string): string => Paths.child(root, path)

  const sharedOf = (task: CachedTask): RestorePlan.Facts["isShared"] => {
    let othersAt: ReturnType<OutputClaims["othersOf"]> | undefined
    return (path) => (othersAt ??= claims.othersOf(task))(path).length > 0
  }

  const pathFacts: Assessor["pathFacts"] = (task) => {
    const kinds = new Map<string, FileKind | undefined>()
    return {
      gitStatus: (path) => scanner.gitStatus(path),
      isShared: sharedOf(task),
      kindAt: (path) => {
        if (kinds.has(path)) return kinds.get(path)
        const stat = files.stat(absolute(path))
        return kinds.set(path, stat && kindOf(stat)).get(path)
      },
    }
  }

  const pathsWrittenHere = ({ owner }: CachedTask): Set<string> => {
    const byHits = checkout.undoLog(owner)?.log.items.map(({ path }) => path) ?? []
    return new Set([...(checkout.lastRun(owner)?.wrote ?? []), ...byHits])
  }

  /** Only `leftovers` may be deleted, so only of them it matters whether they can come back. */
  function* originsOf(
    { owner }: CachedTask,
    leftovers: ReadonlyArray<FoundFile>,
    others: ReadonlyArray<FoundFile> = [],
  ): Gen<ReadonlyMap<string, History.Origin>> {
    const paths = new Set(leftovers.map(({ path }) => path))
    const origins = yield* History.originsOf(store, owner, [...leftovers, ...others], (path) => paths.has(path))
    const unknown = [...leftovers, ...others].filter(({ path }) => !origins.has(path))
    if (unknown.length === 0) return origins
    const written = checkout.written(owner)
    const [byCommand, byHit] = [wasWritten(written), UndoLog.placedByHits(checkout.undoLog(owner))]
    // After a kill a person's edit looks like the command's, which will do only for a leftover, since that is kept.
    const killed = written !== undefined && "allBut" in written
    const left = unknown.filter((file) => byHit(file) || (byCommand(file) && (!killed || paths.has(file.path))))
    return new Map([...origins, ...left.map(({ path }) => [path, "noted"] as const)])
  }

  function* assess(task: CachedTask, entry: StoredEntry, find: FindEntry): Gen<Assessment, Error> {
    const { spec } = task
    if (!files.windows && lacksExecutableBits(entry)) return FROM_WINDOWS
    const seen = yield* scanner.digest(spec.outputs, "outputs")
    const untouched = (): boolean => scanner.untouched([seen.accessLog])
    if (!exact && seen.count === entry.files.length && seen.digest === digestOfOutputs(files, entry.files))
      return { ...RestorePlan.NOTHING, onDisk: [], onlyCopies: [], inPlace: seen.accessLog, untouched }
    const listed = seen.count === 0 ? [] : (yield* scanner.list(spec.outputs, "outputs", seen)).files
    const onDisk = spelledAs(entry.files, listed, (path) => files.stat(absolute(path)) !== undefined)
    const difference = RestorePlan.compare(entry.files, onDisk)
    const extra = new Set(difference.extra.map(({ path }) => path))
    const doubtful = difference.wrong.flatMap(([{ path }, actual]) =>
      actual === undefined || extra.has(path) || scanner.gitStatus(path) !== "untracked" ? [] : actual,
    )
    const origins = yield* originsOf(task, difference.extra, doubtful)
    // In a repository, a file that is not ignored is on its way to a commit, and an edit to it is a person's work.
    const writtenHere = doubtful.length === 0 || scanner.inRepository() ? undefined : pathsWrittenHere(task)
    const sharers = difference.wrong.some(([file]) => file.shared) ? yield* shared.entriesOfSharers(entry, find) : []
    const listings = sharers.map((other) => new Map(other?.files.map((file) => [file.path, file])))
    const selector = Selector.make(files, spec.outputs)
    const facts: RestorePlan.Facts = {
      ...pathFacts(task),
      isDeclared: (path) => Selector.selects(selector, absolute(path)),
      originOf: (path) => origins.get(path),
      writtenHere: (path) => writtenHere?.has(path) ?? false,
      listedBySharer: (sharer, path) => listings[sharer]?.get(path),
    }
    const plan = yield* Effect.try({
      try: () => RestorePlan.plan(difference, facts, { ...spec, exact }),
      catch: toError,
    })
    if (plan._tag === "MustRun") return plan
    return { ...plan, onDisk, onlyCopies: onlyCopies(plan.remove, origins), untouched }
  }

  function* assessClean(task: CachedTask, keep: ReadonlySet<string>): Gen<Cleaning, Error> {
    const { files: onDisk } = yield* scanner.scan(task.spec.outputs, "outputs")
    const candidates = onDisk.filter(({ path }) => !keep.has(path))
    const origins = yield* originsOf(task, candidates)
    const facts = { ...pathFacts(task), originOf: (path: string) => origins.get(path) }
    const remove = yield* Effect.try({ try: () => RestorePlan.removable(candidates, onDisk, facts), catch: toError })
    return { remove, onlyCopies: onlyCopies(remove, origins) }
  }

  return {
    assess: (task, entry, find) => Effect.gen(() => assess(task, entry, find)),
    assessClean: (task, keep) => Effect.gen(() => assessClean(task, keep)),
    pathFacts,
  }
}
