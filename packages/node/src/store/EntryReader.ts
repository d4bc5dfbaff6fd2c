/** Reads an entry's file. Every byte is held to its digest before anything uses it. */
import { onWindows } from "@gantry/core/cache/Modes.js"
import type { OutputChunk } from "@gantry/core/services/Spawner.js"
import type { EntryFile, StoredEntry, StoreError } from "@gantry/core/services/Store.js"
import { hold } from "@gantry/core/text/Resources.js"
import * as Effect from "effect/Effect"
import * as fs from "node:fs"
import * as Bytes from "../files/Bytes.js"
import { service as files, unlessMissing } from "../files/NodeFiles.js"
import * as SmallFiles from "../files/SmallFiles.js"
import * as Steps from "../files/Steps.js"
import { windows } from "../process/System.js"
import { FRAME_HEAD, hasBytes, type Opened, parseFrameHead, readHeader } from "./EntryFormat.js"
import { markUsed } from "./LastUse.js"
import { damaged, type Layout, toStoreError } from "./Layout.js"
import { Staging } from "./Staging.js"

const openIfThere = unlessMissing(Bytes.openToRead)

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

class Stored implements StoredEntry {
  readonly key: string
  readonly durationMs: number
  readonly files: ReadonlyArray<EntryFile>
  declare readonly value?: string
  declare readonly feedsBack?: true
  declare readonly fromWindows?: true
  declare readonly sharedWith?: NonNullable<StoredEntry["sharedWith"]>

  constructor(
    private readonly layout: Layout,
    private readonly path: string,
    private readonly opened: Opened,
  ) {
    const { key, durationMs, files, value, feedsBack, fromWindows, sharedWith } = opened.header
    this.key = key
    this.durationMs = durationMs
    this.files = windows ? files.map(onWindows) : files
    if (fromWindows) this.fromWindows = true
    if (value !== undefined) this.value = value
    if (feedsBack) this.feedsBack = true
    if (sharedWith) this.sharedWith = sharedWith
  }

  replay(onChunk: (chunk: OutputChunk) => Effect.Effect<void>): Effect.Effect<void, StoreError> {
    const { header, log, logAt } = this.opened
    if (log !== undefined)
      return replayFrom((position, length) => log.subarray(position, position + length), log.length, onChunk)
    const reader =
      (fd: number) =>
      (position: number, length: number): Uint8Array => {
        const bytes = Buffer.allocUnsafe(length)
        if (fs.readSync(fd, bytes, 0, length, logAt + position) !== length) throw damaged(this.path)
        return bytes
      }
    // The file is opened anew, so it may have been replaced since its log was verified.
    const same = (fd: number): void => {
      if (readHeader(fd, this.path).header.log.digest !== header.log.digest) throw damaged(this.path)
    }
    return Effect.acquireUseRelease(
      Effect.try({ try: () => Bytes.openToRead(this.path), catch: toStoreError }),
      (fd) =>
        Effect.zipRight(
          Effect.try({ try: () => same(fd), catch: toStoreError }),
          replayFrom(reader(fd), header.log.size, onChunk),
        ),
      (fd) => Effect.sync(() => fs.closeSync(fd)),
    )
  }

  verify(files: ReadonlyArray<EntryFile>): Effect.Effect<void, StoreError> {
    return this.unpack(files, undefined)
  }

  stage(files: ReadonlyArray<EntryFile>, root: string): ReturnType<StoredEntry["stage"]> {
    const attempt = (aside: boolean): ReturnType<StoredEntry["stage"]> =>
      Effect.flatMap(
        hold(
          Effect.sync(() => new Staging(this.layout, root, aside, this.files)),
          (staging) => staging.discard(),
        ),
        (staging) =>
          this.unpack(files, staging).pipe(
            Effect.tapError(() => Effect.sync(() => staging.discard())),
            Effect.as(Steps.run(() => staging.commit(), toStoreError)),
          ),
      )
    return Effect.catchIf(
      attempt(false),
      ({ code }) => code === "ENOSPC" || code === "EDQUOT",
      () => attempt(true),
    )
  }

  private unpack(files: ReadonlyArray<EntryFile>, staging: Staging | undefined): Effect.Effect<void, StoreError> {
    return Effect.flatMap(
      Steps.run(() => this.unpackSingly(files, staging), toStoreError),
      (left) =>
        Effect.matchEffect(SmallFiles.digest(left.map(([, piece]) => piece)), {
          onFailure: (error) => Effect.fail(toStoreError(error)),
          onSuccess: (digests) =>
            left.every(([file], at) => file.content === digests[at]) ? Effect.void : Effect.fail(damaged(this.path)),
        }),
    )
  }

  /** Does all but the files that can go in a batch, which it gives back. */
  private *unpackSingly(
    files: ReadonlyArray<EntryFile>,
    staging: Staging | undefined,
  ): Steps.Steps<Array<readonly [EntryFile, SmallFiles.Piece]>> {
    const { path } = this
    const positions = positionsOf(this.opened)
    const left: Array<readonly [EntryFile, SmallFiles.Piece]> = []
    for (const file of files) {
      const position = positions.get(file.path)
      if (file.kind !== "file") {
        staging?.add(file)
        continue
      }
      if (position === undefined) throw damaged(path)
      const target = staging?.reserve(file)
      if (file.size <= SmallFiles.MAX_PIECE_BYTES && (staging === undefined || target !== undefined)) {
        left.push([
          file,
          target === undefined ? [path, position, file.size] : [path, position, file.size, target, file.mode & 0o777],
        ])
        continue
      }
      const digest = yield* Bytes.using(Bytes.openToRead(path), (fd) => {
        const copy = (into?: number): Steps.Steps<string | undefined> =>
          Bytes.digestRange(fd, position, file.size, into)
        return staging === undefined ? copy() : Bytes.using(staging.create(file), copy)
      })
      if (digest !== file.content) throw damaged(path)
    }
    return left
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
  // Far cheaper than the error of a call that fails.
  const fd = files.stat(path) && openIfThere(path)
  if (fd === undefined) return undefined
  try {
    const opened = readHeader(fd, path)
    const { header, log } = opened
    if (header.key !== key || (log !== undefined && Bytes.sha256(log) !== header.log.digest)) throw damaged(path)
    if (use) markUsed(path)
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
    const entry = Effect.succeed(opened && new Stored(layout, path, opened))
    if (opened === undefined || opened.log !== undefined || !use) return entry
    return Effect.flatMap(
      Steps.run(() => digestLog(path, opened), toStoreError),
      (digest) => (digest === opened.header.log.digest ? entry : Effect.fail(damaged(path))),
    )
  })
