/** Keeps one task's output for later, in order: a little in memory, the rest in a temporary file. */
import type { OutputStream } from "@gantry/core/events/RunEvent.js"

const fs = process.getBuiltinModule("node:fs")

export type Chunk = readonly [stream: OutputStream, bytes: Uint8Array]

const MAX_MEMORY_BYTES = 256 << 10
/** Before each chunk in the file: its stream, then its length. */
const HEADER_BYTES = 5

/** The file has no name once it is open, so nothing is left behind however the process ends. */
const openNameless = (): number => {
  const path = `${process.getBuiltinModule("node:os").tmpdir()}/gantry-log-${crypto.randomUUID()}`
  const file = fs.openSync(path, "wx+", 0o600)
  fs.unlinkSync(path)
  return file
}

export class Spool {
  private chunks: Array<Chunk> = []
  private inMemory = 0
  private file: number | undefined
  private inFile = 0

  /** Gives false once it is full and has no file to go on in. Nothing is lost even then. */
  add(chunk: Chunk): boolean {
    this.chunks.push(chunk)
    this.inMemory += chunk[1].length
    if (this.inMemory < MAX_MEMORY_BYTES) return true
    const framed = Buffer.concat(
      this.chunks.flatMap(([stream, bytes]) => {
        const header = Buffer.alloc(HEADER_BYTES, stream === "stderr" ? 1 : 0)
        header.writeUInt32LE(bytes.length, 1)
        return [header, bytes]
      }),
    )
    try {
      fs.writeFileSync((this.file ??= openNameless()), framed)
    } catch {
      return false
    }
    this.inFile += framed.length
    this.chunks = []
    this.inMemory = 0
    return true
  }

  *drain(): Generator<Chunk> {
    for (let at = 0; at < this.inFile;) {
      const header = this.read(at, HEADER_BYTES)
      const bytes = this.read(at + HEADER_BYTES, header.readUInt32LE(1))
      at += HEADER_BYTES + bytes.length
      yield [header[0] === 1 ? "stderr" : "stdout", bytes]
    }
    this.discard()
    yield* this.chunks
  }

  discard(): void {
    if (this.file !== undefined) fs.closeSync(this.file)
    this.file = undefined
  }

  private read(at: number, length: number): Buffer {
    const bytes = Buffer.alloc(length)
    fs.readSync(this.file!, bytes, 0, length, at)
    return bytes
  }
}
