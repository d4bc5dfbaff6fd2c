/** Gathers a running command's log, in memory while it is small, and writes the entry when the command has passed. */
import type { OutputStream } from "@gantry/core/events/RunEvent.js"
import { type Entry, type EntryFile, type Log, type Owner, StoreError } from "@gantry/core/services/Store.js"
import { hold } from "@gantry/core/text/Resources.js"
import { messageOf } from "@gantry/core/text/Text.js"
import * as Effect from "effect/Effect"
import * as fs from "node:fs"
import * as Bytes from "../files/Bytes.js"
import * as Steps from "../files/Steps.js"
import { encodeHeader, frameHead, hasBytes } from "./EntryFormat.js"
import { damaged, type Layout, removeQuietly, toStoreError } from "./Layout.js"

const MAX_IN_MEMORY = 256 << 10

const changed = (message: string): StoreError => new StoreError({ reason: "changed", message })

const openOutput = (root: string, { path }: EntryFile): number => {
  try {
    return Bytes.openToRead(`${root}/${path}`)
  } catch (thrown) {
    throw changed(messageOf(thrown))
  }
}

const check = (file: EntryFile, digest: string | undefined): void => {
  if (digest !== file.content) throw changed(`${file.path} changed while it was stored`)
}

/** Digests are taken again from the very bytes that are stored. Small files are gathered, since each write is dear. */
function* copyIn(root: string, files: ReadonlyArray<EntryFile>, target: number): Steps.Steps<void> {
  const batch = Bytes.batchFor(target)
  for (const file of files) {
    if (!batch.fits(file.size)) {
      batch.flush()
      yield
    }
    const source = openOutput(root, file)
    try {
      check(
        file,
        batch.fits(file.size) ? batch.add(source, file.size) : yield* Bytes.digestRange(source, 0, file.size, target),
      )
    } finally {
      fs.closeSync(source)
    }
  }
  batch.flush()
}

export class EntryWriter implements Log {
  private readonly hash = Bytes.streamHash()
  private held: Array<Uint8Array> = []
  private size = 0
  private spilled = 0
  private spool: { readonly path: string; readonly fd: number } | undefined
  private fault: unknown

  constructor(
    private readonly layout: Layout,
    private readonly onPublished: (bytes: number) => void,
  ) {}

  append(stream: OutputStream, bytes: Uint8Array): void {
    if (this.fault !== undefined || bytes.length === 0) return
    for (const part of [frameHead(stream, bytes.length), bytes]) {
      this.hash.update(part)
      this.held.push(part)
      this.size += part.length
    }
    if (this.size - this.spilled < MAX_IN_MEMORY) return
    try {
      this.spool ??= this.layout.createTemporary()
      Bytes.writeAll(this.spool.fd, Buffer.concat(this.held))
      this.spilled = this.size
      this.held = []
    } catch (thrown) {
      this.fault = thrown
      this.discard()
    }
  }

  prepare(owner: Owner, entry: Entry, root: string): ReturnType<Log["prepare"]> {
    const { layout } = this
    let published = false
    const temporary = hold(
      Effect.try({ try: () => layout.createTemporary(), catch: toStoreError }),
      ({ path }) => published || removeQuietly(path),
    )
    const publish = (path: string, bytes: number): void => {
      layout.publish(path, layout.entryOf(owner, entry.key))
      published = true
      this.onPublished(bytes)
    }
    return Effect.uninterruptibleMask((restore) =>
      Effect.flatMap(temporary, ({ path, fd }) =>
        restore(Steps.run(() => this.write(fd, owner, entry, root), toStoreError)).pipe(
          Effect.ensuring(Effect.sync(() => fs.closeSync(fd))),
          Effect.map((bytes) => Effect.try({ try: () => publish(path, bytes), catch: toStoreError })),
        ),
      ),
    )
  }

  discard(): void {
    const { spool } = this
    this.held = []
    this.spool = undefined
    this.fault ??= new Error("the log was discarded")
    if (spool === undefined) return
    fs.closeSync(spool.fd)
    removeQuietly(spool.path)
  }

  /** Gives the entry's size. */
  private *write(fd: number, owner: Owner, entry: Entry, root: string): Steps.Steps<number> {
    if (this.fault !== undefined) throw this.fault
    const { spool, spilled, held } = this
    const header = encodeHeader({ ...entry, owner, log: { size: this.size, digest: this.hash.copy().digest("hex") } })
    const files = entry.files.filter(hasBytes)
    if (spool === undefined) Bytes.writeAll(fd, Buffer.concat([header, ...held]))
    else {
      Bytes.writeAll(fd, header)
      if (!(yield* Bytes.readRange(spool.fd, 0, spilled, (bytes) => Bytes.writeAll(fd, bytes))))
        throw damaged(spool.path)
      Bytes.writeAll(fd, Buffer.concat(held))
    }
    yield* copyIn(root, files, fd)
    return files.reduce((sum, file) => sum + file.size, header.length + this.size)
  }
}
