/** Hashes and copies the bytes of open files, a block at a time. */
import type { Hash } from "node:crypto"
import * as fs from "node:fs"
import type { Steps } from "./Steps.js"

const BLOCK = 1 << 20

/** Shared by all work: a block is used up before its step yields. */
let block: Buffer | undefined

const crypto = (): typeof import("node:crypto") => process.getBuiltinModule("node:crypto")

export const sha256 = (data: string | Uint8Array): string => crypto().hash("sha256", data)

/** The start of a digest as git computes it for a blob of this size. */
export const blobHash = (size: number): Hash => crypto().createHash("sha1").update(`blob ${size}\0`)

export const streamHash = (): Hash => crypto().createHash("sha256")

/** Does not wait if a FIFO has taken the file's place. */
export const openToRead = (path: string): number =>
  fs.openSync(path, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0))

export const writeAll = (fd: number, bytes: Uint8Array): void => {
  for (let written = 0; written < bytes.length;) written += fs.writeSync(fd, bytes, written)
}

/** Hands `size` bytes from `position` to `use`, which must not keep them. Gives whether there were that many. */
export function* readRange(
  fd: number,
  position: number,
  size: number,
  use: (bytes: Uint8Array) => void,
): Steps<boolean> {
  for (let done = 0; done < size;) {
    block ??= Buffer.allocUnsafeSlow(BLOCK)
    const count = fs.readSync(fd, block, 0, Math.min(BLOCK, size - done), position + done)
    if (count === 0) return false
    use(block.subarray(0, count))
    done += count
    yield
  }
  return true
}

/** The blob digest of a range, which is copied to `target` on the way. A range that ends early has none. */
export function* digestRange(fd: number, position: number, size: number, target?: number): Steps<string | undefined> {
  const hash = blobHash(size)
  const whole = yield* readRange(fd, position, size, (bytes) => {
    hash.update(bytes)
    if (target !== undefined) writeAll(target, bytes)
  })
  return whole ? hash.digest("hex") : undefined
}

/** Copies small files to one target with one write. It uses the shared block, so nothing may yield before `flush`. */
export interface Batch {
  readonly fits: (size: number) => boolean
  /** Gives the blob digest of the file's first `size` bytes, unless it has fewer. */
  readonly add: (source: number, size: number) => string | undefined
  readonly flush: () => void
}

const MAX_BATCH_FILES = 200

export const batchFor = (target: number): Batch => {
  const bytes = (block ??= Buffer.allocUnsafeSlow(BLOCK))
  let [used, count] = [0, 0]
  return {
    fits: (size) => used + size <= BLOCK && count < MAX_BATCH_FILES,
    add: (source, size) => {
      const start = used
      for (let read = 1; used < start + size && read > 0; used += read)
        read = fs.readSync(source, bytes, used, start + size - used, used - start)
      count++
      return used === start + size ? blobHash(size).update(bytes.subarray(start, used)).digest("hex") : undefined
    },
    flush: () => {
      writeAll(target, bytes.subarray(0, used))
      used = count = 0
    },
  }
}

/** Runs steps on a file descriptor, and closes it however they end. */
export function* using<A>(fd: number, steps: (fd: number) => Steps<A>): Steps<A> {
  try {
    return yield* steps(fd)
  } finally {
    fs.closeSync(fd)
  }
}
