/**
 * One entry as a file: a header of fixed length with the size, a checksum and the labels, then the client's bytes.
 * The checksum stands in for `fsync`: what a power cut or a bad disk has damaged is noticed when it is read.
 */
import type { FileHandle } from "node:fs/promises"
import { crc32 } from "node:zlib"
import { type Description, LABELS, type Labels, labelsOf } from "./Storage.js"

export const HEADER_BYTES = 2048

/** How much is read or written at a time. */
const BLOCK_BYTES = 256 << 10

/** An entry up to this size is read whole. */
export const SMALL_BYTES = 1 << 20

const MAGIC = "gantry-artifact-1"

export interface Header extends Description {
  readonly checksum: number
}

export class Damaged extends Error {}

/** Lines of text: the header's own checksum, the format, the size, the body's checksum, then each label. */
const encode = ({ size, checksum, labels }: Header): Buffer => {
  const text = ["", MAGIC, size, checksum, ...LABELS.map((name) => labels[name] ?? ""), ""].join("\n")
  const rest = text.padEnd(HEADER_BYTES - 8)
  return Buffer.from(crc32(rest).toString(16).padStart(8, "0") + rest, "latin1")
}

const decode = (bytes: Buffer): Header => {
  const [own = "", magic, size, checksum, ...values] = bytes.toString("latin1", 0, HEADER_BYTES).split("\n")
  if (magic !== MAGIC || parseInt(own, 16) !== crc32(bytes.subarray(8, HEADER_BYTES))) {
    throw new Damaged("its header is unreadable")
  }
  const labels = labelsOf(Object.fromEntries(LABELS.map((name, index) => [name, values[index]])))
  return { size: Number(size), checksum: Number(checksum), labels }
}

const readAt = async (file: FileHandle, position: number, length: number): Promise<Buffer> => {
  const bytes = Buffer.allocUnsafe(length)
  for (let done = 0; done < length;) {
    const { bytesRead } = await file.read(bytes, done, length - done, position + done)
    if (bytesRead === 0) throw new Damaged("it is cut off")
    done += bytesRead
  }
  return bytes
}

const writeAt = async (file: FileHandle, position: number, parts: ReadonlyArray<Uint8Array>): Promise<void> => {
  const bytes = Buffer.concat(parts)
  for (let done = 0; done < bytes.length;) {
    done += (await file.write(bytes, done, bytes.length - done, position + done)).bytesWritten
  }
}

/** Gives the length of the file. */
export const write = async (file: FileHandle, labels: Labels, body: AsyncIterable<Uint8Array>): Promise<number> => {
  let [size, written, checksum] = [0, 0, 0]
  let waiting: Array<Uint8Array> = []
  for await (const chunk of body) {
    if (chunk.length === 0) continue
    waiting.push(chunk)
    size += chunk.length
    checksum = crc32(chunk, checksum)
    if (size - written < BLOCK_BYTES) continue
    await writeAt(file, HEADER_BYTES + written, waiting)
    written = size
    waiting = []
  }
  const header = encode({ size, checksum, labels })
  if (written > 0) await writeAt(file, HEADER_BYTES + written, waiting)
  await writeAt(file, 0, written > 0 ? [header] : [header, ...waiting])
  return HEADER_BYTES + size
}

const headerOf = (bytes: Buffer, length: number): Header => {
  const header = decode(bytes)
  if (HEADER_BYTES + header.size !== length) throw new Damaged("it has the wrong length")
  return header
}

const verify = (checksum: number, header: Header): void => {
  if (checksum !== header.checksum) throw new Damaged("its checksum differs")
}

/** `length` is that of the file. These readers throw `Damaged`. */
export const readHeader = async (file: FileHandle, length: number): Promise<Header> =>
  headerOf(await readAt(file, 0, HEADER_BYTES), length)

export const decodeWhole = (bytes: Buffer): Header & { readonly body: Buffer } => {
  const header = headerOf(bytes, bytes.length)
  const body = bytes.subarray(HEADER_BYTES)
  verify(body.length === 0 ? 0 : crc32(body), header)
  return { ...header, body }
}

/** The last block is held back until the checksum has been compared, so a damaged entry never arrives whole. */
export async function* readBlocks(file: FileHandle, header: Header): AsyncGenerator<Uint8Array> {
  let checksum = 0
  for (let done = 0; done < header.size;) {
    const block = await readAt(file, HEADER_BYTES + done, Math.min(BLOCK_BYTES, header.size - done))
    checksum = crc32(block, checksum)
    done += block.length
    if (done === header.size) verify(checksum, header)
    yield block
  }
}
