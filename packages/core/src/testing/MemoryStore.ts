/** The Store service in memory. Stores that are opened on one folder share their entries and locks. */
import * as Effect from "effect/Effect"
import { idOf } from "../cache/CachedTask.js"
import type { OutputChunk } from "../services/Spawner.js"
import type { Bounds, Lock, Log, OpenStore, Owner, Removed, StoreService } from "../services/Store.js"
import type { Disk } from "./Disk.js"
import { attempt, type MemoryEntry, pack, unpack } from "./MemoryEntry.js"
import { hash } from "./MemoryFiles.js"

/** All that is kept of one task. */
interface TaskFolder {
  readonly owner: Owner
  readonly entries: Map<string, MemoryEntry>
  record: string | undefined
}

const total = (entries: ReadonlyArray<MemoryEntry>): Removed => ({
  entries: entries.length,
  bytes: entries.reduce((sum, entry) => sum + entry.bytes, 0),
})

const newestFirst = (folder: TaskFolder | undefined): Array<MemoryEntry> =>
  [...(folder?.entries.values() ?? [])].sort((a, b) => b.lastUsed - a.lastUsed)

const open = (disk: Disk, directory: string): OpenStore => {
  const folders = new Map<string, TaskFolder>()
  const memos = new Map<string, Uint8Array>()
  /** For each lock that is held, what opens at its release. */
  const locks = new Map<string, Effect.Latch>()

  let grown = false

  const folderOf = (owner: Owner): TaskFolder => {
    const folder = folders.get(idOf(owner)) ?? { owner, entries: new Map(), record: undefined }
    folders.set(idOf(owner), folder)
    return folder
  }

  const openLog = (): Log => {
    let chunks: Array<OutputChunk> | undefined = []
    return {
      append: (stream, bytes) => void (bytes.length > 0 && chunks?.push({ stream, bytes: Uint8Array.from(bytes) })),
      prepare: (owner, entry, root) =>
        attempt(() => {
          if (chunks === undefined) throw new Error("the log was discarded")
          const packed = pack(disk, entry, chunks, root)
          return Effect.sync(() => {
            folderOf(owner).entries.set(entry.key, packed)
            grown = true
          })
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
    const chosen = [...folders.values()].filter((folder) => select?.(folder.owner) ?? true)
    for (const { owner } of chosen) folders.delete(idOf(owner))
    if (select === undefined) memos.clear()
    return total(chosen.flatMap(newestFirst))
  }

  const prune = ({ maxBytes = Infinity, maxAgeMs = Infinity }: Bounds): Removed => {
    const all = [...folders.values()].flatMap((folder) => newestFirst(folder).map((stored) => ({ folder, stored })))
    const now = disk.now()
    const removed: Array<MemoryEntry> = []
    let { bytes } = total(all.map(({ stored }) => stored))
    for (const { folder, stored } of all.sort((a, b) => a.stored.lastUsed - b.stored.lastUsed)) {
      if (bytes <= maxBytes && now - stored.lastUsed <= maxAgeMs) break
      folder.entries.delete(stored.entry.key)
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
    readRecord: (owner) => Effect.sync(() => folders.get(idOf(owner))?.record),
    writeRecord: (owner, text) => Effect.sync(() => void (folderOf(owner).record = text)),
    get: (owner, key, use) =>
      Effect.sync(() => {
        const stored = folders.get(idOf(owner))?.entries.get(key)
        if (stored !== undefined && use) stored.lastUsed = disk.now()
        return stored && unpack(disk, stored)
      }),
    keys: (owner) => Effect.sync(() => newestFirst(folders.get(idOf(owner))).map(({ entry }) => entry.key)),
    hasGrown: () => grown,
    openLog,
    tryLock: (owner) => Effect.sync(() => tryLock(idOf(owner))),
    awaitLock: (owner) => Effect.suspend(() => locks.get(idOf(owner))?.await ?? Effect.void),
    readMemo: (name) => memos.get(name)?.slice(),
    writeMemo: (name, bytes) => void memos.set(name, Uint8Array.from(bytes)),
    usage: Effect.sync(() =>
      [...folders.values()].flatMap((folder) => {
        const entries = newestFirst(folder)
        return entries[0] ? [{ owner: folder.owner, ...total(entries), lastUsed: entries[0].lastUsed }] : []
      }),
    ),
    clean: (select) => Effect.sync(() => clean(select)),
    prune: (bounds) => Effect.sync(() => prune(bounds)),
    evict: (bounds) =>
      Effect.sync(() => {
        grown = false
        prune(bounds)
      }),
  }
}

export const make = (disk: Disk): StoreService => {
  const stores = new Map<string, OpenStore>()
  return {
    open: (directory) => stores.get(directory) ?? stores.set(directory, open(disk, `${directory}/v1`)).get(directory)!,
  }
}
