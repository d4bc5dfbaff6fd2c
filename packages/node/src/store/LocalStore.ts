/** The store in a folder on disk. docs/internals/cache.md describes its format. */
import { type OpenStore, type Owner, Store, type StoreService } from "@gantry/core/services/Store.js"
import { orElse } from "@gantry/core/text/Text.js"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as fs from "node:fs"
import { sha256 } from "../files/Bytes.js"
import * as Steps from "../files/Steps.js"
import * as EntryReader from "./EntryReader.js"
import { EntryWriter } from "./EntryWriter.js"
import { Layout, toStoreError } from "./Layout.js"
import * as Locks from "./Locks.js"
import * as Upkeep from "./Upkeep.js"

/** A memo starts with the SHA-256 of the rest, in hex. */
const MEMO_HEAD = 64

const orNothing = <A>(attempt: () => A): A | undefined => orElse(attempt, undefined)

const textOf = (path: string): string | undefined =>
  orNothing(() => (fs.existsSync(path) ? fs.readFileSync(path, "utf8") : undefined))

const readRecord = (layout: Layout, owner: Owner): string | undefined => {
  const current = textOf(layout.recordOf(owner))
  const earlier = current === undefined ? textOf(layout.recordOf(owner, layout.tasks)) : undefined
  if (earlier !== undefined)
    orNothing(() => layout.publish(layout.recordOf(owner, layout.tasks), layout.recordOf(owner)))
  return current ?? earlier
}

const open = (directory: string): OpenStore => {
  const layout = new Layout(directory)
  const lockOf = (owner: Owner): string => `${layout.locks}/${layout.nameOf(owner)}`
  let added = 0
  return {
    directory: layout.root,
    recordPath: (owner) => layout.recordOf(owner),
    readRecord: (owner) => Effect.sync(() => readRecord(layout, owner)),
    writeRecord: (owner, text) =>
      Effect.try({ try: () => layout.writeAtomically(layout.recordOf(owner), text), catch: toStoreError }),
    get: (owner, key, use) => EntryReader.get(layout, layout.entryOf(owner, key), key, use),
    keys: (owner) =>
      Effect.sync(() => orNothing(() => Upkeep.entriesIn(layout.folderOf(owner)).map((entry) => entry.key)) ?? []),
    openLog: () => new EntryWriter(layout, (bytes) => (added += bytes)),
    noteAdded: (bytes) => void (added += bytes),
    hasGrown: () => added > 0,
    tryLock: (owner) => Effect.try({ try: () => Locks.tryLock(layout, lockOf(owner)), catch: toStoreError }),
    awaitLock: (owner) => Locks.awaitLock(lockOf(owner)),
    readMemo: (name) => {
      const path = `${layout.memos}/${name}`
      const bytes = orNothing(() => (fs.existsSync(path) ? fs.readFileSync(path) : undefined))
      const body = bytes?.subarray(MEMO_HEAD)
      return body && bytes?.toString("latin1", 0, MEMO_HEAD) === sha256(body) ? body : undefined
    },
    writeMemo: (name, bytes) =>
      orNothing(() => layout.writeAtomically(`${layout.memos}/${name}`, sha256(bytes), bytes)),
    usage: Steps.run(() => Upkeep.usage(layout), toStoreError),
    clean: (select) => Steps.run(() => Upkeep.clean(layout, select), toStoreError),
    prune: (bounds) => Steps.run(() => Upkeep.prune(layout, bounds), toStoreError),
    evict: (bounds) =>
      Steps.run(() => {
        const steps = Upkeep.evict(layout, bounds, added)
        added = 0
        return steps
      }, toStoreError),
  }
}

export const service: StoreService = { open }

export const layer: Layer.Layer<Store> = Layer.succeed(Store, service)
