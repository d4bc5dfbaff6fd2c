/** One entry of the store in memory: how it is taken from a Disk, and how it is put back. */
import * as Effect from "effect/Effect"
import type { OutputChunk } from "../services/Spawner.js"
import { type Entry, type EntryFile, type StoredEntry, StoreError } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import { codeOf, messageOf } from "../text/Text.js"
import type { Disk } from "./Disk.js"
import { digestOf, readSized } from "./MemoryFiles.js"

export interface MemoryEntry {
  readonly entry: Entry
  readonly log: ReadonlyArray<OutputChunk>
  readonly contents: ReadonlyMap<string, Uint8Array>
  readonly bytes: number
  lastUsed: number
}

export const attempt = <A>(work: () => A): Effect.Effect<A, StoreError> =>
  Effect.try({
    try: work,
    catch: (thrown) =>
      thrown instanceof StoreError
        ? thrown
        : new StoreError({ reason: "system", message: messageOf(thrown), code: codeOf(thrown) }),
  })

const copyIn = (disk: Disk, root: string, file: EntryFile): Uint8Array => {
  try {
    const bytes = readSized(disk, Paths.child(root, file.path), file.size)
    if (digestOf(bytes) !== file.content) throw new Error(`${file.path} changed while it was stored`)
    return bytes
  } catch (thrown) {
    throw new StoreError({ reason: "changed", message: messageOf(thrown) })
  }
}

/** Throws if a file is not what the entry says. */
export const pack = (disk: Disk, entry: Entry, log: ReadonlyArray<OutputChunk>, root: string): MemoryEntry => {
  const whole = entry.files.filter((file) => file.kind === "file" && !file.hollow)
  const contents = new Map(whole.map((file) => [file.path, copyIn(disk, root, file)]))
  const parts = [...contents.values(), ...log.map((chunk) => chunk.bytes)]
  const bytes = parts.reduce((sum, part) => sum + part.length, JSON.stringify(entry).length)
  return { entry: structuredClone(entry), log: [...log], contents, bytes, lastUsed: disk.now() }
}

export const unpack = (disk: Disk, { entry, log, contents }: MemoryEntry): StoredEntry => {
  /** Verifies a file, and gives what puts it in a place. */
  const prepare = (file: EntryFile): ((path: string) => void) => {
    const mode = file.mode & 0o777
    if (file.kind === "folder") return (path) => disk.makeFolder(path, mode | 0o700)
    if (file.kind === "link") return (path) => disk.replace(path, { kind: "link", target: file.content }, 0o777)
    const bytes = contents.get(file.path)
    if (bytes === undefined || digestOf(bytes) !== file.content)
      throw new StoreError({ reason: "damaged", message: `The entry ${entry.key} is damaged` })
    return (path) => disk.replace(path, { kind: "file", bytes: bytes.slice() }, mode)
  }
  return {
    ...structuredClone(entry),
    replay: (onChunk) =>
      Effect.forEach(log, ({ stream, bytes }) => onChunk({ stream, bytes: bytes.slice() }), { discard: true }),
    verify: (files) => attempt(() => files.forEach(prepare)),
    stage: (files, root) =>
      Effect.map(
        attempt(() => files.map((file) => ({ put: prepare(file), path: Paths.child(root, file.path) }))),
        (staged) => attempt(() => staged.forEach(({ put, path }) => put(path))),
      ),
  }
}
