/** Reads an entry's file. Every byte is held to its digest before anything uses it. */
import type { OutputChunk } from "@gantry/core/services/Spawner.js"
import type { EntryFile, StoredEntry, StoreError } from "@gantry/core/services/Store.js"
import * as Effect from "effect/Effect"
import * as fs from "node:fs"
import * as Bytes from "../files/Bytes.js"
import { unlessMissing } from "../files/NodeFiles.js"
import * as Steps from "../files/Steps.js"
import { FRAME_HEAD, hasBytes, type Opened, parseFrameHead, readHeader } from "./EntryFormat.js"
import { damaged, type Layout, toStoreError } from "./Layout.js"
import { Staging } from "./Staging.js"

const openIfThere = unlessMissing(Bytes.openToRead)

/** A store that cannot be written can still be read. */
const markUsed = (fd: number): void => {
  try {
    const now = Date.now() / 1000
    fs.futimesSync(fd, now, now)
  } catch {
    // The entry is then evicted a little sooner.
  }
}

const positionsOf = ({ header, filesAt }: Opened): Map<string, number> => {
  const positions = new Map<string, number>()
  let position = filesAt
  for (const file of header.files.filter(hasBytes)) {
    positions.set(file.path, position)
    position += file.size
  }
  return positions
}

const replayFrom = (
  read: (position: number, length: number) => Uint8Array,
  size: number,
  onChunk: (chunk: OutputChunk) => Effect.Effect<void>,
  position = 0,
): Effect.Effect<void, StoreError> =>
  position >= size
    ? Effect.void
    : Effect.flatMap(
        Effect.try({
          try: (): OutputChunk => {
            const { stream, length } = parseFrameHead(read(position, FRAME_HEAD))
            return { stream, bytes: read(position + FRAME_HEAD, length) }
          },
          catch: toStoreError,
        }),
        (chunk) =>
          Effect.flatMap(onChunk(chunk), () =>
            replayFrom(read, size, onChunk, position + FRAME_HEAD + chunk.bytes.length),
          ),
      )

const toStored = (layout: Layout, path: string, opened: Opened): StoredEntry => {
  const { header, log, logAt } = opened

  /** The file is opened anew for each use, so it may have been replaced; only the same header will do. */
  const reopen = (): number => {
    const fd = Bytes.openToRead(path)
    try {
      if (log === undefined && readHeader(fd, path).header.log.digest !== header.log.digest) throw damaged(path)
      return fd
    } catch (thrown) {
      fs.closeSync(fd)
      throw thrown
    }
  }

  function* unpack(files: ReadonlyArray<EntryFile>, staging: Staging | undefined): Steps.Steps<void> {
    if (files.length === 0) return
    const positions = positionsOf(opened)
    yield* Bytes.using(reopen(), function* (fd) {
      for (const file of files) {
        if (file.kind !== "file") {
          staging?.add(file)
          continue
        }
        const position = positions.get(file.path)
        if (position === undefined) throw damaged(path)
        const copy = (target?: number): Steps.Steps<string | undefined> =>
          Bytes.digestRange(fd, position, file.size, target)
        const digest = yield* staging === undefined ? copy() : Bytes.using(staging.create(file), copy)
        if (digest !== file.content) throw damaged(path)
      }
    })
  }

  const replay: StoredEntry["replay"] = (onChunk) => {
    if (log !== undefined)
      return replayFrom((position, length) => log.subarray(position, position + length), log.length, onChunk)
    const reader =
      (fd: number) =>
      (position: number, length: number): Uint8Array => {
        const bytes = Buffer.allocUnsafe(length)
        if (fs.readSync(fd, bytes, 0, length, logAt + position) !== length) throw damaged(path)
        return bytes
      }
    return Effect.acquireUseRelease(
      Effect.try({ try: reopen, catch: toStoreError }),
      (fd) => replayFrom(reader(fd), header.log.size, onChunk),
      (fd) => Effect.sync(() => fs.closeSync(fd)),
    )
  }

  const stage = (files: ReadonlyArray<EntryFile>, root: string, aside: boolean): ReturnType<StoredEntry["stage"]> =>
    Effect.flatMap(
      Effect.acquireRelease(
        Effect.sync(() => new Staging(layout, root, aside)),
        (staging) => Effect.sync(() => staging.discard()),
      ),
      (staging) =>
        Steps.run(() => unpack(files, staging), toStoreError).pipe(
          Effect.tapError(() => Effect.sync(() => staging.discard())),
          Effect.as(Steps.run(() => staging.commit(), toStoreError)),
        ),
    )

  return {
    key: header.key,
    durationMs: header.durationMs,
    files: header.files,
    ...(header.feedsBack && { feedsBack: true }),
    replay,
    verify: (files) => Steps.run(() => unpack(files, undefined), toStoreError),
    stage: (files, root) =>
      Effect.catchIf(
        stage(files, root, false),
        ({ code }) => code === "ENOSPC" || code === "EDQUOT",
        () => stage(files, root, true),
      ),
  }
}

/** A large log is read through only for a hit, not to look up what the entry lists. */
function* digestLog(path: string, { logAt, header }: Opened): Steps.Steps<string> {
  const hash = Bytes.streamHash()
  yield* Bytes.using(Bytes.openToRead(path), (fd) =>
    Bytes.readRange(fd, logAt, header.log.size, (bytes) => hash.update(bytes)),
  )
  return hash.digest("hex")
}

const open = (path: string, key: string, use: boolean): Opened | undefined => {
  const fd = openIfThere(path)
  if (fd === undefined) return undefined
  try {
    const opened = readHeader(fd, path)
    const { header, log } = opened
    if (header.key !== key || (log !== undefined && Bytes.sha256(log) !== header.log.digest)) throw damaged(path)
    if (use) markUsed(fd)
    return opened
  } finally {
    fs.closeSync(fd)
  }
}

export const get = (
  layout: Layout,
  path: string,
  key: string,
  use: boolean,
): Effect.Effect<StoredEntry | undefined, StoreError> =>
  Effect.flatMap(Effect.try({ try: () => open(path, key, use), catch: toStoreError }), (opened) => {
    const entry = Effect.succeed(opened && toStored(layout, path, opened))
    if (opened === undefined || opened.log !== undefined || !use) return entry
    return Effect.flatMap(
      Steps.run(() => digestLog(path, opened), toStoreError),
      (digest) => (digest === opened.header.log.digest ? entry : Effect.fail(damaged(path))),
    )
  })
