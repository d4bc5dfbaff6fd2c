/**
 * Decides how to take back what hits have done to a task's outputs. An incremental tool keeps its state elsewhere, and
 * trusts that its outputs are as it left them, so they must be before its command runs again.
 */
import type { FoundFile } from "../files/Walk.js"
import type { EntryFile } from "../services/Store.js"
import * as Paths from "../text/Paths.js"

type Output = Pick<EntryFile, "path" | "kind" | "content">

export interface Item {
  readonly path: string
  /**
   * What the command had left at the path. `aside` is a file or link that has been set aside. `stored` is one that was
   * gone before the hit, and that the entry of the command's last run holds.
   */
  readonly was: "nothing" | "folder" | "aside" | "stored"
  /** What the last two hits put there, since the later one may have been cut short. */
  readonly placed: ReadonlyArray<string>
}

export interface UndoLog {
  /** Of the last hit's entry. */
  readonly key: string
  /** The files among that entry's in which a tool keeps its state, unless the command had left them so. */
  readonly stateFiles?: ReadonlyArray<string> | undefined
  readonly items: ReadonlyArray<Item>
  /** Whether the last hit left any file, so that finding none means that someone has removed them all. */
  readonly leftFiles: boolean
  /** Whether a hit has found no file, so that the tool's state may have been removed too. */
  readonly emptied: boolean
}

export interface Saved {
  readonly log: UndoLog
  readonly savedAt: number
}

const signatureOf = ({ kind, content }: Output): string => `${kind} ${content}`

/** Whether a hit has put this very content there. */
export const placedByHits = (saved: Saved | undefined): ((file: Output) => boolean) => {
  const placed = new Map(saved?.log.items.map((item) => [item.path, item.placed]))
  return (file) => placed.get(file.path)?.includes(signatureOf(file)) === true
}

const hasFiles = (outputs: ReadonlyArray<Output>): boolean => outputs.some(({ kind }) => kind !== "folder")

/** Nothing but its name tells a tool's state from its outputs. This is TypeScript's, which never checks those. */
export const isState = ({ path, kind }: Pick<Output, "path" | "kind">): boolean =>
  kind === "file" && /(?:ts|\.)buildinfo[^/]*$/.test(path)

/**
 * An output that has been written since, as by a build by hand, belongs to the tool's present state. If that state came
 * with the hit, it vouches for the hit's other files too, so they go back with it or not at all.
 */
const stillApplying = ({ log, savedAt }: Saved, onDisk: ReadonlyMap<string, FoundFile>): Array<Item> => {
  const items = log.items.filter(({ path, placed }) => {
    const file = onDisk.get(path)
    if (file === undefined) return true
    return placed.includes(signatureOf(file)) && (file.kind === "folder" || file.stat.mtimeMs <= savedAt)
  })
  const goesBack = (state: string): boolean => onDisk.has(state) && items.some(({ path }) => path === state)
  // Where hits have only added, any file may be that state, and to keep them all costs at most a stale one.
  const mayBeState = items.length < log.items.length && log.items.every(({ was }) => was === "nothing")
  return mayBeState || log.stateFiles?.every(goesBack) === false ? [] : items
}

/**
 * Whether someone has removed all outputs since the last hit, and perhaps built them anew. In a copy of the checkout
 * they are all new too, but have their old times.
 */
const startedOver = ({ log, savedAt }: Saved, outputs: ReadonlyArray<FoundFile>): boolean =>
  hasFiles(outputs)
    ? outputs.some(({ kind }) => kind === "folder") &&
      outputs.some(({ kind, stat }) => kind !== "folder" && stat.mtimeMs > savedAt) &&
      outputs.every(({ stat }) => (stat.birthtimeMs ?? 0) > savedAt)
    : log.leftFiles

const byPath = <A extends Output>(outputs: ReadonlyArray<A>): Map<string, A> =>
  new Map(outputs.map((output) => [output.path, output]))

export interface Hit {
  readonly key: string
  readonly onDisk: ReadonlyArray<FoundFile>
  /** All that the entry lists, and what of it is to be written and removed. */
  readonly wanted: ReadonlyArray<Output>
  readonly write: ReadonlyArray<Output>
  readonly remove: ReadonlyArray<Output>
  /** What the command last left here: nothing if it never ran, and `unknown` if no entry tells. */
  readonly left: ReadonlyArray<Output> | "unknown"
  /** As `ownState` gives it. Any other state file is another tool's. */
  readonly ownState: ReadonlyArray<string> | undefined
  /** Whether a file on disk is damaged, and no work of the tool's. It is repaired for good. */
  readonly isDamaged: (file: FoundFile) => boolean
  /** Another command may rely on such a path, so it is never taken back. */
  readonly isShared: (path: string) => boolean
}

/** The log after a hit, and the files that the hit must set aside first. */
export const afterHit = (
  saved: Saved | undefined,
  hit: Hit,
): { readonly log: UndoLog; readonly setAside: ReadonlyArray<string> } => {
  const onDisk = byPath(hit.onDisk)
  const left = byPath(hit.left === "unknown" ? [] : hit.left)
  const written = byPath(hit.write)
  const damaged = new Set(hit.onDisk.filter(hit.isDamaged).map(({ path }) => path))
  for (const path of damaged) onDisk.delete(path)
  const rebuilt = saved !== undefined && hasFiles(hit.onDisk) && startedOver(saved, hit.onDisk)
  const items = new Map((saved && !rebuilt ? stillApplying(saved, onDisk) : []).map((item) => [item.path, item]))
  const setAside: Array<string> = []
  const firstItem = (path: string): Item["was"] | undefined => {
    const [found, old, next] = [onDisk.get(path), left.get(path), written.get(path)]
    if (found !== undefined) return found.kind === "folder" ? "folder" : "aside"
    if (old === undefined) return hit.left === "unknown" ? undefined : "nothing"
    return next !== undefined && signatureOf(old) === signatureOf(next) ? undefined : "stored"
  }
  // Whoever removes all outputs leaves the tool's state as it was, so the tool expects even those that the hit lacks.
  const wiped = hasFiles(hit.onDisk) ? [] : [...left.keys()].filter((path) => !onDisk.has(path))
  for (const path of new Set([...hit.remove.map(({ path }) => path), ...written.keys(), ...wiped])) {
    const known = items.get(path)
    const was = known?.was ?? (damaged.has(path) ? undefined : firstItem(path))
    if (was === undefined || (known === undefined && hit.isShared(path))) continue
    if (known === undefined && was === "aside") setAside.push(path)
    const outputs = [known && onDisk.get(path), written.get(path)]
    items.set(path, { path, was, placed: outputs.flatMap((output) => (output ? signatureOf(output) : [])) })
  }
  const emptied = !hasFiles(hit.onDisk) || (!rebuilt && saved?.log.emptied === true)
  const stateFiles = hit.wanted
    .filter((file) => isState(file) && hit.ownState?.includes(file.path) !== false)
    .flatMap(({ path, content }) => (items.has(path) || left.get(path)?.content !== content ? path : []))
  const log = { key: hit.key, stateFiles, items: [...items.values()], leftFiles: hasFiles(hit.wanted), emptied }
  return { log, setAside }
}

/**
 * The outputs that a hit replaces, and that neither the command's last run nor a hit has left. Each is either the work
 * of a build by hand, which the tool's state goes with, or has been edited.
 */
export const unexplained = (
  saved: Saved | undefined,
  { onDisk, write, left }: Pick<Hit, "onDisk" | "write" | "left">,
): Array<FoundFile> => {
  const replaced = byPath(write)
  const earlier = byPath(left === "unknown" ? [] : left)
  const isPlaced = placedByHits(saved)
  const isKnown = (file: FoundFile): boolean => earlier.get(file.path)?.content === file.content || isPlaced(file)
  // One that has the entry's content differs in its mode alone.
  return onDisk.filter((file) => {
    const next = replaced.get(file.path)
    return next !== undefined && file.kind !== "folder" && (next.content === file.content || !isKnown(file))
  })
}

/** The state files that a command is known to write, given what it has just written. One that wrote no file does not tell. */
export const ownState = (
  earlier: ReadonlyArray<string> | undefined,
  written: ReadonlyArray<Output>,
): ReadonlyArray<string> | undefined =>
  hasFiles(written) ? [...new Set([...(earlier ?? []), ...written.filter(isState).map(({ path }) => path)])] : earlier

export interface Steps {
  /** What hits have placed, deepest first. */
  readonly remove: ReadonlyArray<FoundFile>
  /** In the order of their paths. */
  readonly putBack: ReadonlyArray<Item>
}

/** `isInput` names the outputs that the task's key has just read, which therefore stay. */
export const undo = (saved: Saved, outputs: ReadonlyArray<FoundFile>, isInput: (path: string) => boolean): Steps => {
  if (startedOver(saved, outputs)) return { remove: [], putBack: [] }
  const onDisk = byPath(outputs)
  const items = stillApplying(saved, onDisk)
    .filter(({ path }) => !isInput(path))
    .sort((a, b) => Paths.compare(a.path, b.path))
  return {
    remove: items.flatMap(({ path }) => onDisk.get(path) ?? []).reverse(),
    putBack: items.filter(({ was }) => was !== "nothing"),
  }
}
