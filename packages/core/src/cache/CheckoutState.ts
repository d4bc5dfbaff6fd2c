/**
 * What one checkout knows of its tasks. It lies beside the outputs that it speaks of, and not in the store, which may be
 * shared, cleaned or carried to another machine. No file in it has an extension, so no formatter takes one for its own.
 */
import type { FilesService } from "../services/Files.js"
import type { Owner } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import { orElse } from "../text/Text.js"
import { idOf } from "./CachedTask.js"
import type { UndoLog } from "./UndoLog.js"

const FOLDER = ".gantry/state/v1"

/** The last time that a task's command passed here. */
export interface LastRun {
  /** Its entry holds the outputs as the command left them. */
  readonly key: string | undefined
  readonly endedAt: number
  /** The outputs that it wrote, or that the last stored run did. */
  readonly wrote: ReadonlyArray<string>
  /** The files among its outputs in which it keeps its state, once that is known. */
  readonly ownState?: ReadonlyArray<string> | undefined
  /** Inputs that were written again, with the same content, while it ran. */
  readonly rewritten: ReadonlyArray<string>
  /** Inputs that were created while it ran, then or earlier, and that it left there. */
  readonly added: ReadonlyArray<string>
}

/** Which outputs a task's commands have written, by their stamps. */
export type Written =
  | { readonly only: ReadonlyArray<string> }
  /** While a command runs, and so after a kill. */
  | { readonly allBut: ReadonlyArray<string> }

/** An output that came back for the command from before a hit. */
export interface ReturnedFile {
  readonly path: string
  readonly mtimeMs: number
  /** As the command had left it. */
  readonly oldMtimeMs: number
  /** Someone had deleted it with all outputs, and the hit lacked it. */
  readonly deleted: boolean
}

/** What writes throws the system's error. What cannot be read is not there. */
export interface CheckoutState {
  /** Whether the checkout has a folder of Gantry's at all. */
  readonly exists: () => boolean
  readonly lastRun: (owner: Owner) => LastRun | undefined
  readonly saveLastRun: (owner: Owner, run: LastRun) => void
  readonly written: (owner: Owner) => Written | undefined
  readonly saveWritten: (owner: Owner, written: Written) => void
  /** `savedAt` is by the file system's own clock. */
  readonly undoLog: (owner: Owner) => { readonly log: UndoLog; readonly savedAt: number } | undefined
  readonly saveUndoLog: (owner: Owner, log: UndoLog) => void
  /** Drops the log, and the files that it has set aside. */
  readonly dropUndoLog: (owner: Owner) => void
  /** They came back for a command that then failed. Taking them drops the record. */
  readonly saveReturned: (owner: Owner, returned: ReadonlyArray<ReturnedFile>) => void
  readonly takeReturned: (owner: Owner) => ReadonlyArray<ReturnedFile>
  /** Where an output is kept while a hit has taken its place; absolute. */
  readonly asidePath: (owner: Owner, path: string) => string
}

/** `byFolder` is for a workspace, where a folder has one task of each mode, which keeps its outputs through a new name. */
export const make = (files: FilesService, root: string, byFolder: boolean): CheckoutState => {
  const folder = Paths.child(root, FOLDER)
  const names = new WeakMap<Owner, string>()
  const nameOf = (owner: Owner): string => files.hash(idOf(byFolder ? { ...owner, name: "" } : owner)).slice(0, 20)
  const pathOf = (owner: Owner, what: "run" | "written" | "undo" | "aside" | "returned"): string =>
    `${folder}/${names.get(owner) ?? names.set(owner, nameOf(owner)).get(owner)}-${what}`
  let prepared = false

  /** A file starts with the digest of the rest, so what is read is what was written. */
  const read = <A>(path: string): A | undefined =>
    orElse(() => {
      if (files.stat(path) === undefined) return undefined
      const text = new TextDecoder().decode(files.read(path)).trimEnd()
      return text.slice(0, 64) === files.hash(text.slice(64)) ? JSON.parse(text.slice(64)) : undefined
    }, undefined)

  const write = (path: string, value: unknown): void => {
    if (!prepared || files.stat(folder) === undefined) {
      // A task may have removed the project, which must not come back for this.
      if (files.statTarget(root) === undefined) return
      if (files.stat(`${folder}/.gitignore`)?.size !== 2) files.write(`${folder}/.gitignore`, "*\n")
      prepared = true
    }
    const json = JSON.stringify(value)
    const text = files.hash(json) + json
    if (!files.overwrite?.(path, text)) files.write(path, text)
  }

  return {
    exists: () => orElse(() => files.stat(Paths.child(root, ".gantry")) !== undefined, false),
    lastRun: (owner) => read(pathOf(owner, "run")),
    saveLastRun: (owner, run) => write(pathOf(owner, "run"), run),
    written: (owner) => read(pathOf(owner, "written")),
    saveWritten: (owner, written) => write(pathOf(owner, "written"), written),
    undoLog: (owner) => {
      const path = pathOf(owner, "undo")
      const log = read<UndoLog>(path)
      return log && { log, savedAt: orElse(() => files.stat(path)!.mtimeMs, 0) }
    },
    saveUndoLog: (owner, log) => write(pathOf(owner, "undo"), log),
    dropUndoLog: (owner) => {
      const aside = pathOf(owner, "aside")
      files.remove(pathOf(owner, "undo"))
      for (const name of files.list(aside) ?? []) files.remove(`${aside}/${name}`)
      files.remove(aside)
    },
    saveReturned: (owner, returned) => write(pathOf(owner, "returned"), returned),
    takeReturned: (owner) => {
      const path = pathOf(owner, "returned")
      const returned = read<ReadonlyArray<ReturnedFile>>(path)
      if (returned !== undefined) orElse(() => files.remove(path), undefined)
      return returned ?? []
    },
    asidePath: (owner, path) => `${pathOf(owner, "aside")}/${files.hash(path).slice(0, 32)}`,
  }
}
