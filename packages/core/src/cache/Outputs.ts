/** Changes a task's outputs on disk: restores an entry, takes hits back before the command runs, and cleans. */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { FoundFile } from "../files/Walk.js"
import type { FilesService } from "../services/Files.js"
import type { StoredEntry } from "../services/Store.js"
import type { Gen } from "../text/Generators.js"
import * as Paths from "../text/Paths.js"
import { toError } from "../text/Text.js"
import * as Assessment from "./Assessment.js"
import type { CachedTask } from "./CachedTask.js"
import * as RestorePlan from "./RestorePlan.js"
import * as UndoLog from "./UndoLog.js"

/** The paths that an undo has changed. */
export interface Undone {
  readonly removed: ReadonlyArray<string>
  readonly returned: ReadonlyArray<string>
}

export interface Outputs extends Pick<Assessment.Assessor, "assess"> {
  /**
   * Nothing changes on disk until all that is to be written has been unpacked and verified. Gives how many files went.
   * `inputsChangedAt` is when the task's inputs, and those upstream, took their present form.
   */
  readonly restore: (
    task: CachedTask,
    entry: StoredEntry,
    plan: Assessment.Restorable,
    inputsChangedAt: Effect.Effect<number>,
  ) => Effect.Effect<number, Error, Scope.Scope>
  /** Leaves the outputs as the command last did, apart from those among `inputs`. */
  readonly undoHits: (
    task: CachedTask,
    saved: UndoLog.Saved,
    inputs: ReadonlyArray<FoundFile>,
  ) => Effect.Effect<Undone, Error>
  /** Restores these paths from the key's entry once more, if the store still has it and nothing stands in the way. */
  readonly redoHit: (task: CachedTask, key: string, paths: ReadonlySet<string>) => Effect.Effect<void, Error>
  /** Removes what earlier runs wrote, apart from the paths to `keep`. */
  readonly clean: (task: CachedTask, keep: ReadonlySet<string>) => Effect.Effect<void, Error>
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

export const make = (needs: Assessment.Needs): Outputs => {
  const { scanner, store, checkout } = needs
  const assessor = Assessment.make(needs)
  const { assess, pathFacts } = assessor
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
    const { isShared } = pathFacts(task)
    const { log, setAside } = UndoLog.afterHit(saved, {
      key: entry.key,
      onDisk,
      wanted: entry.files,
      write,
      remove,
      left,
      ownState: lastRun?.ownState,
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

  function* undoHits(task: CachedTask, saved: UndoLog.Saved, inputs: ReadonlyArray<FoundFile>): Gen<Undone, Error> {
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
        return { removed: steps.remove.map(({ path }) => path), returned: [...paths] }
      })
    }).pipe(Effect.uninterruptible)
  }

  const redoHit: Outputs["redoHit"] = Effect.fnUntraced(function* (task, key, paths) {
    const entry = yield* lastEntry(task, key)
    const plan = entry && (yield* assess(task, entry, () => Effect.succeed(undefined)))
    if (entry === undefined || plan?._tag !== "Restore") return
    const isUndone = ({ path }: { readonly path: string }): boolean => paths.has(path)
    const part = { ...plan, write: plan.write.filter(isUndone), remove: plan.remove.filter(isUndone) }
    yield* Effect.scoped(restore(task, entry, part, Effect.succeed(Infinity)))
  })

  const clean: Outputs["clean"] = Effect.fnUntraced(function* (task, keep) {
    const { remove, onlyCopies } = yield* assessor.assessClean(task, keep)
    yield* clear(task, onlyCopies, remove)
  })

  return {
    assess,
    restore,
    undoHits: (task, saved, inputs) => Effect.gen(() => undoHits(task, saved, inputs)),
    redoHit,
    clean,
  }
}
