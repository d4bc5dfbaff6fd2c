/**
 * Measures, cleans and prunes a store. All of it is safe beside other runs: an entry is one file, so a reader either
 * has it whole or misses.
 */
import type { Bounds, Owner, Removed, Usage } from "@gantry/core/services/Store.js"
import * as fs from "node:fs"
import * as Bytes from "../files/Bytes.js"
import { service as files } from "../files/NodeFiles.js"
import type { Steps } from "../files/Steps.js"
import { send } from "../process/System.js"
import { readHeader } from "./EntryFormat.js"
import { ENTRY_SUFFIX, type Layout, removeQuietly } from "./Layout.js"

const HOUR_MS = 3_600_000
/** The running total is an estimate, so the entries are counted again this often. */
const RECOUNT_MS = 24 * HOUR_MS

export interface Stored {
  readonly path: string
  readonly key: string
  readonly bytes: number
  readonly lastUsed: number
}

/** Most recently used first. */
export const entriesIn = (folder: string): Array<Stored> =>
  (files.list(folder) ?? [])
    .flatMap((name) => {
      const path = `${folder}/${name}`
      const stat = name.endsWith(ENTRY_SUFFIX) ? files.stat(path) : undefined
      return stat ? [{ path, key: name.slice(0, -ENTRY_SUFFIX.length), bytes: stat.size, lastUsed: stat.mtimeMs }] : []
    })
    .sort((a, b) => b.lastUsed - a.lastUsed)

const foldersOf = (layout: Layout): Array<string> =>
  (files.list(layout.tasks) ?? []).sort().map((name) => `${layout.tasks}/${name}`)

const total = (entries: ReadonlyArray<Stored>): Removed => ({
  entries: entries.length,
  bytes: entries.reduce((sum, entry) => sum + entry.bytes, 0),
})

/** Any whole entry or record in a folder says whose it is. */
const ownerOf = (folder: string): Owner => {
  for (const name of files.list(folder) ?? []) {
    const path = `${folder}/${name}`
    let fd: number | undefined
    try {
      fd = Bytes.openToRead(path)
      const owner = name.endsWith(ENTRY_SUFFIX)
        ? readHeader(fd, path).header.owner
        : JSON.parse(fs.readFileSync(fd, "utf8")).task
      if (typeof owner.name === "string") return owner
    } catch {
      // The next file may be whole.
    } finally {
      if (fd !== undefined) fs.closeSync(fd)
    }
  }
  return { name: folder.slice(folder.lastIndexOf("/") + 1), mode: "", cwd: "" }
}

export function* usage(layout: Layout): Steps<Array<Usage>> {
  const all: Array<Usage> = []
  for (const folder of foldersOf(layout)) {
    const entries = entriesIn(folder)
    if (entries[0] !== undefined) all.push({ owner: ownerOf(folder), ...total(entries), lastUsed: entries[0].lastUsed })
    yield
  }
  return all
}

/** Takes what crashed runs left half-written. The process may be another machine's, so age counts too. */
const sweep = (layout: Layout): void => {
  for (const name of files.list(layout.temporaries) ?? []) {
    const path = `${layout.temporaries}/${name}`
    const age = Date.now() - (files.stat(path)?.mtimeMs ?? Date.now())
    if (age > (send(Number.parseInt(name) || process.pid, 0) ? 7 * RECOUNT_MS : HOUR_MS)) removeQuietly(path)
  }
}

export function* clean(layout: Layout, select: ((owner: Owner) => boolean) | undefined): Steps<Removed> {
  const removed: Array<ReadonlyArray<Stored>> = []
  for (const folder of foldersOf(layout)) {
    if (select !== undefined && !select(ownerOf(folder))) continue
    removed.push(entriesIn(folder))
    removeQuietly(layout.records + folder.slice(layout.tasks.length))
    fs.rmSync(folder, { recursive: true, force: true, maxRetries: 3, retryDelay: 10 })
    yield
  }
  for (const folder of (files.list(layout.records) ?? []).map((name) => `${layout.records}/${name}`))
    if (select?.(ownerOf(folder)) ?? true) removeQuietly(folder)
  if (select === undefined) removeQuietly(layout.memos)
  removeQuietly(usageFileOf(layout))
  sweep(layout)
  return total(removed.flat())
}

/** The first line is when the entries were last counted, and each later line a number of bytes to add up. */
const usageFileOf = (layout: Layout): string => `${layout.root}/usage`

export function* prune(layout: Layout, { maxBytes = Infinity, maxAgeMs = Infinity }: Bounds): Steps<Removed> {
  const all: Array<Stored> = []
  for (const folder of foldersOf(layout)) {
    for (const entry of entriesIn(folder)) all.push(entry)
    yield
  }
  const now = Date.now()
  const removed: Array<Stored> = []
  let { bytes } = total(all)
  // An entry that could never fit goes first, or all the others would go for it in vain.
  const fits = (entry: Stored): number => Number(entry.bytes <= maxBytes)
  for (const entry of all.sort((a, b) => fits(a) - fits(b) || a.lastUsed - b.lastUsed)) {
    if (bytes <= maxBytes && now - entry.lastUsed <= maxAgeMs) break
    fs.rmSync(entry.path, { force: true, recursive: true })
    removed.push(entry)
    bytes -= entry.bytes
    yield
  }
  sweep(layout)
  try {
    if (files.stat(layout.root) !== undefined) layout.writeAtomically(usageFileOf(layout), `${now}\n${bytes}\n`)
  } catch {
    // A full disk is when pruning is wanted most. Without a running total, the next run counts again.
    removeQuietly(usageFileOf(layout))
  }
  return total(removed)
}

export function* evict(layout: Layout, bounds: Bounds, added: number): Steps<void> {
  const usageFile = usageFileOf(layout)
  layout.within(layout.root, () => fs.appendFileSync(usageFile, `${added}\n`))
  const [countedAt = 0, ...sizes] = fs.readFileSync(usageFile, "latin1").trimEnd().split("\n").map(Number)
  const estimate = sizes.reduce((sum, size) => sum + size, 0)
  const fresh = Math.abs(Date.now() - countedAt) < Math.min(RECOUNT_MS, bounds.maxAgeMs ?? Infinity)
  if (!(fresh && estimate <= (bounds.maxBytes ?? Infinity))) yield* prune(layout, bounds)
}
