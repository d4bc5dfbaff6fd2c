/** Changes a task's outputs on disk: restores an entry, takes hits back before the command runs, and cleans. */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { AccessLog } from "../files/AccessLog.js"
import { digestOfOutputs } from "../files/Digests.js"
import type { Scanner } from "../files/Scanner.js"
import * as Selector from "../files/Selector.js"
import type { FoundFile } from "../files/Walk.js"
import { type FileKind, type FilesService, kindOf } from "../services/Files.js"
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

export interface Outputs {
  /** Changes nothing. `find` gives other tasks' entries, for outputs that they share. */
  readonly assess: (task: CachedTask, entry: StoredEntry, find: FindEntry) => Effect.Effect<Assessment, Error>
  /**
   * Nothing changes on disk until all that is to be written has been unpacked and verified. Gives how many files went.
   * `inputsChangedAt` is when the task's inputs, and those upstream, took their present form.
   */
  readonly restore: (
    task: CachedTask,
    entry: StoredEntry,
    plan: Restorable,
    inputsChangedAt: Effect.Effect<number>,
  ) => Effect.Effect<number, Error, Scope.Scope>
  /** Leaves the outputs as the command last did, apart from those among `inputs`. Gives the paths that came back. */
  readonly undoHits: (task: CachedTask, inputs: ReadonlyArray<FoundFile>) => Effect.Effect<ReadonlyArray<string>, Error>
  /** Removes what earlier runs wrote, apart from the paths to `keep`. */
  readonly clean: (task: CachedTask, keep: ReadonlySet<string>) => Effect.Effect<void, Error>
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

const attempt = <A>(work: () => A): Effect.Effect<A, Error> => Effect.try({ try: work, catch: toError })

/** A folder that turns out to hold something stays, and so does a file that has just changed. Gives how many files went. */
const removeAll = (files: FilesService, outputs: ReadonlyArray<FoundFile>): number =>
  outputs.filter(({ folder, name, kind, stat }) => {
    const path = Paths.child(folder, name)
    const now = files.stat(path)
    const same = now?.ctimeMs === stat.ctimeMs && now.mtimeMs === stat.mtimeMs && now.size === stat.size
    if (kind === "folder" ? files.list(path)?.length === 0 : same) files.remove(path)
    return kind !== "folder" && (same || now === undefined)
  }).length

const onlyCopies = (remove: ReadonlyArray<FoundFile>, origins: ReadonlyMap<string, History.Origin>): Array<string> =>
  remove.flatMap(({ path, kind }) => (kind !== "folder" && origins.get(path) === "noted" ? path : []))

export const make = ({ scanner, store, checkout, claims, shared, exact }: Needs): Outputs => {
  const { files, root } = scanner.walkContext
  const absolute = (path: string): string => Paths.child(root, path)

  /** Gives how many of the files to `remove` went, in either way. */
  const clear = (
    { owner }: CachedTask,
    setAside: ReadonlyArray<string>,
    remove: ReadonlyArray<FoundFile>,
  ): Effect.Effect<number, Error> =>
    attempt(() => {
      for (const path of setAside) files.move(absolute(path), checkout.asidePath(owner, path))
      return removeAll(files, remove)
    })

  const lastEntry = ({ owner }: CachedTask, key: string | undefined): Effect.Effect<StoredEntry | undefined> =>
    key === undefined ? Effect.succeed(undefined) : Effect.orElseSucceed(store.get(owner, key, false), () => undefined)

  const sharedOf = (task: CachedTask): RestorePlan.Facts["isShared"] => {
    let othersAt: ReturnType<OutputClaims["othersOf"]> | undefined
    return (path) => (othersAt ??= claims.othersOf(task))(path).length > 0
  }

  const pathFacts = (task: CachedTask): Pick<RestorePlan.Facts, "gitStatus" | "kindAt" | "isShared"> => {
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
    const unknown = leftovers.filter(({ path }) => !origins.has(path))
    if (unknown.length === 0) return origins
    const [byCommand, byHit] = [wasWritten(checkout.written(owner)), UndoLog.placedByHits(checkout.undoLog(owner))]
    const left = unknown.filter((file) => byCommand(file) || byHit(file))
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
    const writtenHere = doubtful.length === 0 ? undefined : pathsWrittenHere(task)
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
    const plan = yield* attempt(() => RestorePlan.plan(difference, facts, { ...spec, exact }))
    if (plan._tag === "MustRun") return plan
    return { ...plan, onDisk, onlyCopies: onlyCopies(plan.remove, origins), untouched }
  }

  /** Notes how to take the hit back, before it changes anything. Gives the files that it must set aside. */
  const logHit = Effect.fnUntraced(function* (
    ...[task, entry, { write, remove, onDisk }, inputsChangedAt]: Parameters<Outputs["restore"]>
  ) {
    const { owner, spec } = task
    const lastRun = checkout.lastRun(owner)
    const last = lastRun?.key === entry.key ? entry : yield* lastEntry(task, lastRun?.key)
    const left =
      lastRun === undefined ? [] : (last?.files.filter((file) => !file.found && !file.hollow) ?? ("unknown" as const))
    const saved = checkout.undoLog(owner)
    // A build of the present inputs would have given the entry's files, so what was written since is damage.
    const unexplained = new Set(UndoLog.unexplained(saved, { onDisk, write, left }))
    const since = unexplained.size === 0 ? Infinity : yield* inputsChangedAt
    const isDamaged = (file: FoundFile): boolean => unexplained.has(file) && file.stat.ctimeMs > since
    const isShared = sharedOf(task)
    const { log, setAside } = UndoLog.afterHit(saved, {
      onDisk,
      wanted: entry.files,
      write,
      remove,
      left,
      isDamaged,
      isShared,
    })
    const save = attempt(() => checkout.saveUndoLog(owner, log))
    if (saved !== undefined || setAside.length > 0) yield* save
    // A hit that only adds goes on without a log where none can be kept, or where a script keeps its cache elsewhere.
    else if (log.items.length > 0 && (spec.chained || checkout.exists())) yield* Effect.ignore(save)
    return setAside
  })

  const restore: Outputs["restore"] = Effect.fnUntraced(function* (task, entry, plan, inputsChangedAt) {
    const { spec } = task
    const { write, remove } = plan
    const commit = yield* entry.stage(write, root)
    // A command that cleans expects nothing back.
    const setAside = spec.clean ? plan.onlyCopies : yield* logHit(task, entry, plan, inputsChangedAt)
    return yield* clear(task, setAside, remove).pipe(
      Effect.zipLeft(commit),
      Effect.ensuring(Effect.sync(() => scanner.changed([...write, ...remove], plan.onDisk))),
      Effect.uninterruptible,
    )
  })

  function* undoHits(
    task: CachedTask,
    saved: UndoLog.Saved,
    inputs: ReadonlyArray<FoundFile>,
  ): Gen<Array<string>, Error> {
    const { owner, spec } = task
    const read = new Set(inputs.map(({ path }) => path))
    const { files: onDisk } = yield* scanner.scan(spec.outputs, "outputs")
    const steps = UndoLog.undo(saved, onDisk, (path) => read.has(path))
    const fromEntry = new Set(steps.putBack.flatMap(({ path, was }) => (was === "stored" ? path : [])))
    const lastRun = fromEntry.size === 0 ? undefined : checkout.lastRun(owner)
    const last = yield* lastEntry(task, lastRun?.key)
    const facts = pathFacts(task)
    return yield* Effect.gen(function* () {
      // What cannot come back any more leaves the hit's file in its place.
      const comesBack = ({ path, was }: UndoLog.Item): boolean =>
        was === "stored"
          ? last !== undefined
          : was !== "aside" || files.stat(checkout.asidePath(owner, path)) !== undefined
      const back = yield* attempt(() => {
        const lost = new Set(steps.putBack.filter((item) => !comesBack(item)).map(({ path }) => path))
        removeAll(
          files,
          steps.remove.filter(({ path }) => !lost.has(path) && facts.gitStatus(path) !== "tracked"),
        )
        return steps.putBack.filter(({ path }) => !lost.has(path) && RestorePlan.isFree(path, facts))
      })
      const paths = new Set(back.map(({ path }) => path))
      const stored = last?.files.filter(({ path }) => fromEntry.has(path) && paths.has(path)) ?? []
      if (stored.length > 0) yield* Effect.scoped(Effect.flatten(last!.stage(stored, root)))
      return yield* attempt(() => {
        // A tool that goes by times must not take these for newer than their sources.
        for (const { path, kind } of stored) if (kind === "file") files.setModified(absolute(path), lastRun!.endedAt)
        for (const { path, was } of back) {
          if (was === "folder") files.makeFolder(absolute(path))
          if (was === "aside") files.move(checkout.asidePath(owner, path), absolute(path))
        }
        checkout.dropUndoLog(owner)
        return [...paths]
      })
    }).pipe(Effect.uninterruptible)
  }

  const clean: Outputs["clean"] = Effect.fnUntraced(function* (task, keep) {
    const { files: onDisk } = yield* scanner.scan(task.spec.outputs, "outputs")
    const candidates = onDisk.filter(({ path }) => !keep.has(path))
    const origins = yield* Effect.gen(() => originsOf(task, candidates))
    const facts = { ...pathFacts(task), originOf: (path: string) => origins.get(path) }
    const remove = yield* attempt(() => RestorePlan.removable(candidates, onDisk, facts))
    yield* clear(task, onlyCopies(remove, origins), remove)
  })

  return {
    assess: (task, entry, find) => Effect.gen(() => assess(task, entry, find)),
    restore,
    undoHits: (task, inputs) =>
      Effect.suspend(() => {
        const saved = checkout.undoLog(task.owner)
        return saved ? Effect.gen(() => undoHits(task, saved, inputs)) : Effect.succeed([])
      }),
    clean,
  }
}
