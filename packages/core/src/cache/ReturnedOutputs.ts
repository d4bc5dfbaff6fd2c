/** Takes hits back before a command runs, and looks after the outputs that return until the command has passed. */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Scanner } from "../files/Scanner.js"
import type { FoundFile } from "../files/Walk.js"
import { kindOf } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import { orElse, toError } from "../text/Text.js"
import type { CachedTask } from "./CachedTask.js"
import type { CheckoutState, ReturnedFile } from "./CheckoutState.js"
import * as EntryFiles from "./EntryFiles.js"
import * as Manifest from "./Manifest.js"
import type { Outputs } from "./Outputs.js"
import { isState } from "./UndoLog.js"
import * as UnusedOutputs from "./UnusedOutputs.js"
import { stampOf } from "./WrittenOutputs.js"

export interface Returned {
  /** Removes what came back in vain for a command that has passed. It is given the hit's manifest, and its own. */
  readonly removeUnused: (ofHit: Manifest.Manifest | undefined, own: Manifest.Manifest) => Effect.Effect<void, Error>
  /** The command has passed, and its entry is written. */
  readonly finish: () => void
}

export const NONE: Returned = { removeUnused: () => Effect.void, finish: () => {} }

/** Outputs that are among `inputs` stay as they are. Closing the Scope before `finish` means that the command failed. */
export type ReturnOutputs = (
  task: CachedTask,
  inputs: ReadonlyArray<FoundFile>,
) => Effect.Effect<Returned, Error, Scope.Scope>

export interface Needs {
  readonly scanner: Scanner
  readonly checkout: CheckoutState
  readonly outputs: Outputs
}

/** A command may make its folders, and note its failure in its state, before it writes any output. */
const stampsOf = (outputs: ReadonlyArray<FoundFile>): string =>
  outputs.flatMap((file) => (file.kind === "folder" || isState(file) ? [] : stampOf(file))).join("\0")

export const make = ({ scanner, checkout, outputs }: Needs): ReturnOutputs => {
  const { files, root } = scanner.walkContext
  const absolute = (path: string): string => Paths.child(root, path)
  const timeOf = (path: string): number | undefined => {
    const stat = orElse(() => files.stat(absolute(path)), undefined)
    return stat && kindOf(stat) === "file" ? stat.mtimeMs : undefined
  }

  /** Gives the files that still had the time on record, each now with the time that `to` gives. */
  const retime = (all: ReadonlyArray<ReturnedFile>, to: (file: ReturnedFile) => number): Array<ReturnedFile> =>
    all.flatMap((file) => {
      if (timeOf(file.path) !== file.mtimeMs) return []
      orElse(() => files.setModified(absolute(file.path), to(file)), undefined)
      return { ...file, mtimeMs: timeOf(file.path) ?? 0 }
    })

  /** Gives the files that have come back, now or for an earlier command that failed, and what repeats the last hit. */
  const undoHits = Effect.fnUntraced(function* (task: CachedTask, inputs: ReadonlyArray<FoundFile>) {
    const saved = checkout.undoLog(task.owner)
    const lacking = new Set(saved?.log.emptied ? saved.log.items.flatMap(({ path }) => (timeOf(path) ? [] : path)) : [])
    const undone = saved ? yield* outputs.undoHits(task, saved, inputs) : { removed: [], returned: [] }
    const fromFailure = retime(checkout.takeReturned(task.owner), ({ oldMtimeMs }) => oldMtimeMs)
    const fromHits = undone.returned.flatMap((path) => {
      const mtimeMs = timeOf(path)
      return mtimeMs === undefined ? [] : { path, mtimeMs, oldMtimeMs: mtimeMs, deleted: lacking.has(path) }
    })
    const changed = new Set([...undone.removed, ...undone.returned])
    return {
      returned: [...new Map([...fromHits, ...fromFailure].map((file) => [file.path, file])).values()],
      redo: saved && changed.size > 0 ? outputs.redoHit(task, saved.log.key, changed) : undefined,
    }
  })

  const removeUnused = Effect.fnUntraced(function* (
    { spec }: CachedTask,
    before: ReadonlyArray<FoundFile>,
    facts: Pick<UnusedOutputs.Facts, "deleted" | "inputs" | "sinceHit">,
  ) {
    const { files: after } = yield* scanner.scan(spec.outputs, "outputs")
    const unused = UnusedOutputs.unused({ ...facts, outputs: after, untouched: EntryFiles.untouched(before, after) })
    const remove = ({ path, kind }: FoundFile): void => {
      if (kind !== "folder" || files.list(absolute(path))?.length === 0) files.remove(absolute(path))
    }
    yield* Effect.try({ try: () => unused.forEach(remove), catch: toError })
  })

  return Effect.fnUntraced(function* (task, inputs) {
    const { returned, redo } = yield* undoHits(task, inputs)
    if (returned.length === 0 && redo === undefined) return NONE
    const before = yield* scanner.scan(task.spec.outputs, "outputs")
    // The command must see the old times. A dependent's tool last saw a hit's files, and must find these new.
    const touch = (): Array<ReturnedFile> => retime(returned, files.now)
    const afterFailure = Effect.gen(function* () {
      const wroteNothing = orElse(
        () => stampsOf(before.files) === stampsOf(scanner.listOutputs(task.spec.outputs)),
        false,
      )
      yield* Effect.try(() => checkout.saveReturned(task.owner, touch()))
      // Without the cache, the last good build would still be there.
      if (redo && wroteNothing) yield* redo
    })
    let passed = false
    yield* Effect.addFinalizer(() => (passed ? Effect.void : Effect.ignore(afterFailure)))
    const deleted = new Set(returned.filter((file) => file.deleted).map(({ path }) => path))
    return {
      removeUnused: (ofHit, own) =>
        deleted.size > 0 && ofHit
          ? removeUnused(task, before.files, {
              deleted,
              inputs: inputs.map(({ path }) => path),
              sinceHit: Manifest.differences(ofHit, own),
            })
          : Effect.void,
      finish: () => {
        passed = true
        touch()
      },
    } satisfies Returned
  })
}
