/** A temporary file in a store's folder, which holds an artifact or an entry on its way. */
import { RemoteError } from "@gantry/core/services/RemoteCache.js"
import { messageOf } from "@gantry/core/text/Text.js"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import * as fs from "node:fs"
import { writeAll } from "../files/Bytes.js"
import { type Layout, removeQuietly } from "../store/Layout.js"

const CHUNK = 64 << 10

export const onDisk = <A>(work: () => A): A => {
  try {
    return work()
  } catch (thrown) {
    const message = `The remote cache's entries cannot be kept on this machine: ${messageOf(thrown)}`
    throw new RemoteError({ reason: "disk", message })
  }
}

/** Reads are synchronous, so none is under way when the file is closed. */
export function* range(fd: number, position: number, size: number): Generator<Buffer> {
  for (let done = 0; done < size;) {
    const chunk = Buffer.allocUnsafe(Math.min(CHUNK, size - done))
    const count = fs.readSync(fd, chunk, 0, chunk.length, position + done)
    if (count === 0) return
    done += count
    yield chunk.subarray(0, count)
  }
}

export class Spool {
  size = 0
  private file: { readonly path: string; readonly fd: number } | undefined
  private discarded = false

  /** The file is made by the first write, so a miss touches no disk. */
  constructor(private readonly layout: Layout) {}

  write(bytes: Uint8Array): void {
    if (this.discarded) return
    onDisk(() => writeAll((this.file ??= this.layout.createTemporary()).fd, bytes))
    this.size += bytes.length
  }

  /** The event loop gets a turn after each megabyte. */
  async *read(signal?: AbortSignal): AsyncGenerator<Buffer> {
    for (let at = 0; this.file !== undefined && at < this.size; at += CHUNK) {
      signal?.throwIfAborted()
      yield* [...range(this.file.fd, at, Math.min(CHUNK, this.size - at))]
      if (at > 0 && at % (1 << 20) === 0) await new Promise(setImmediate)
    }
  }

  publish(target: string): void {
    const { file } = this
    if (file !== undefined) onDisk(() => this.layout.publish(file.path, target))
  }

  discard(): void {
    const { file } = this
    this.discarded = true
    this.file = undefined
    if (file === undefined) return
    fs.closeSync(file.fd)
    removeQuietly(file.path)
  }
}

export const make = (layout: Layout): Effect.Effect<Spool, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.sync(() => new Spool(layout)),
    (spool) => Effect.sync(() => spool.discard()),
  )
