/** The Store service in memory. Stores that are opened on one folder share their entries and locks. */
import * as Effect from "effect/Effect"
import type { OutputChunk } from "../services/Spawner.js"
import type { Bounds, Lock, Log, OpenStore, Owner, Removed, StoreService } from "../services/Store.js"
import type { Disk } from "./Disk.js"
import { attempt, type MemoryEntry, pack, unpack } from "./MemoryEntry.js"
import { hash } from "./MemoryFiles.js"

/** All that is kept of one task. */
interface Shelf {
  readonly owner: Owner
  readonly entries: Map<string, MemoryEntry>
  record: string | undefined
}

const idOf = ({ name, mode, cwd }: Owner): string => `${name}\0${mode}\0${cwd}`

const total = (entries: ReadonlyArray<MemoryEntry>): Removed => ({
  entries: entries.length,
  bytes: entries.reduce((sum, entry) => sum + entry.bytes, 0),
})

const newestFirst = (shelf: Shelf | undefined): Array<MemoryEntry> =>
  [...(shelf?.entries.values() ?? [])].sort((a, b) => b.lastUsed - a.lastUsed)

const open = (disk: Disk, directory: string): OpenStore => {
  const shelves = new Map<string, Shelf>()
  const memos = new Map<string, Uint8Array>()
  /** For each lock that is held, what opens at its release. */
  const locks = new Map<string, Effect.Latch>()

  const shelfOf = (owner: Owner): Shelf => {
    const shelf = shelves.get(idOf(owner)) ?? { owner, entries: new Map(), record: undefined }
    shelves.set(idOf(owner), shelf)
    return shelf
  }

  const openLog = (): Log => {
    let chunks: Array<OutputChunk> | undefined = []
    return {
      append: (stream, bytes) => void (bytes.length > 0 && chunks?.push({ stream, bytes: Uint8Array.from(bytes) })),
      put: (owner, entry, root) =>
        attempt(() => {
          if (chunks === undefined) throw new Error("the log was discarded")
          const packed = pack(disk, entry, chunks, root)
          shelfOf(owner).entries.set(entry.key, packed)
        }),
      discard: () => (chunks = undefined),
    }
  }

  const tryLock = (id: string): Lock | undefined => {
    if (locks.has(id)) return undefined
    const released = Effect.unsafeMakeLatch(false)
    locks.set(id, released)
    return {
      release: () => {
        if (locks.get(id) === released) locks.delete(id)
        released.unsafeOpen()
      },
    }
  }

  const clean = (select: ((owner: Owner) => boolean) | undefined): Removed => {
    const chosen = [...shelves.values()].filter((shelf) => select?.(shelf.owner) ?? true)
    for (const { owner } of chosen) shelves.delete(idOf(owner))
    if (select === undefined) memos.clear()
    return total(chosen.flatMap(newestFirst))
  }

  const prune = ({ maxBytes = Infinity, maxAgeMs = Infinity }: Bounds): Removed => {
    const all = [...shelves.values()].flatMap((shelf) => newestFirst(shelf).map((stored) => ({ shelf, stored })))
    const now = disk.now()
    const removed: Array<MemoryEntry> = []
    let { bytes } = total(all.map(({ stored }) => stored))
    for (const { shelf, stored } of all.sort((a, b) => a.stored.lastUsed - b.stored.lastUsed)) {
      if (bytes <= maxBytes && now - stored.lastUsed <= maxAgeMs) break
      shelf.entries.delete(stored.entry.key)
      removed.push(stored)
      bytes -= stored.bytes
    }
    return total(removed)
  }

  return {
    directory,
    recordPath: (owner) => {
      const name = `${owner.name}-${owner.mode}`.replace(/[^\w.-]/g, "_")
      return `${directory}/tasks/${name}-${hash(idOf(owner)).slice(0, 12)}/${name}.json`
    },
    readRecord: (owner) => Effect.sync(() => shelves.get(idOf(owner))?.record),
    writeRecord: (owner, text) => Effect.sync(() => void (shelfOf(owner).record = text)),
    get: (owner, key, use) =>
      Effect.sync(() => {
        const stored = shelves.get(idOf(owner))?.entries.get(key)
        if (stored !== undefined && use) stored.lastUsed = disk.now()
        return stored && unpack(disk, stored)
      }),
    keys: (owner) => Effect.sync(() => newestFirst(shelves.get(idOf(owner))).map(({ entry }) => entry.key)),
    remove: (owner, key) => Effect.sync(() => void shelves.get(idOf(owner))?.entries.delete(key)),
    openLog,
    tryLock: (owner) => Effect.sync(() => tryLock(idOf(owner))),
    awaitLock: (owner) => Effect.suspend(() => locks.get(idOf(owner))?.await ?? Effect.void),
    readMemo: (name) => memos.get(name)?.slice(),
    writeMemo: (name, bytes) => void memos.set(name, Uint8Array.from(bytes)),
    usage: Effect.sync(() =>
      [...shelves.values()].flatMap((shelf) => {
        const entries = newestFirst(shelf)
        return entries[0] ? [{ owner: shelf.owner, ...total(entries), lastUsed: entries[0].lastUsed }] : []
      }),
    ),
    clean: (select) => Effect.sync(() => clean(select)),
    prune: (bounds) => Effect.sync(() => prune(bounds)),
    evict: (bounds) => Effect.sync(() => void prune(bounds)),
  }
}

export const make = (disk: Disk): StoreService => {
  const stores = new Map<string, OpenStore>()
  return {
    open: (directory) => stores.get(directory) ?? stores.set(directory, open(disk, `${directory}/v1`)).get(directory)!,
  }
}
