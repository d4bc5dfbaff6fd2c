/**
 * One entry is one file: a first line, a header in JSON, the log, then the bytes of each file in the header's order.
 * The first line is `gantry-entry 1 <length of the header> <its SHA-256>`. The header holds the digests of the rest.
 */
import type { OutputStream } from "@gantry/core/events/RunEvent.js"
import type { Entry, EntryFile, Owner } from "@gantry/core/services/Store.js"
import * as fs from "node:fs"
import { sha256 } from "../files/Bytes.js"
import { damaged } from "./Layout.js"

const FIRST_LINE = /^gantry-entry 1 (\d{1,10}) ([0-9a-f]{64})\n/

/** Most entries' header and log fit in this, so that a hit costs one read. */
const FIRST_READ = 16 << 10

export interface Header extends Entry {
  readonly owner: Owner
  readonly log: { readonly size: number; readonly digest: string }
}

export interface Opened {
  readonly header: Header
  readonly logAt: number
  readonly filesAt: number
  /** The log, if the first read took all of it in. */
  readonly log: Uint8Array | undefined
}

export const hasBytes = (file: EntryFile): boolean => file.kind === "file" && !file.hollow

export const encodeHeader = (header: Header): Uint8Array => {
  const json = JSON.stringify(header)
  return Buffer.from(`gantry-entry 1 ${Buffer.byteLength(json)} ${sha256(json)}\n${json}`)
}

let first: Buffer | undefined

/** Verifies the header, and that the file is as long as the header says. */
export const readHeader = (fd: number, path: string): Opened => {
  const { size } = fs.fstatSync(fd)
  first ??= Buffer.allocUnsafeSlow(FIRST_READ)
  const count = fs.readSync(fd, first, 0, FIRST_READ, 0)
  const [line, length, digest] = FIRST_LINE.exec(first.toString("latin1", 0, Math.min(count, 100))) ?? []
  const logAt = (line?.length ?? 0) + Number(length)
  if (line === undefined || logAt > size) throw damaged(path)
  let json = first.subarray(line.length, logAt)
  if (logAt > count) fs.readSync(fd, (json = Buffer.alloc(Number(length))), 0, json.length, line.length)
  if (sha256(json) !== digest) throw damaged(path)
  const header: Header = JSON.parse(json.toString())
  const filesAt = logAt + header.log.size
  if (header.files.reduce((end, file) => end + (hasBytes(file) ? file.size : 0), filesAt) !== size) throw damaged(path)
  return { header, logAt, filesAt, log: filesAt <= count ? Buffer.from(first.subarray(logAt, filesAt)) : undefined }
}

/** The log is a row of frames: a byte for the stream (1 or 2), four for the length (big-endian), then the bytes. */
export const FRAME_HEAD = 5

export const frameHead = (stream: OutputStream, length: number): Uint8Array => {
  const head = Buffer.allocUnsafe(FRAME_HEAD)
  head[0] = stream === "stdout" ? 1 : 2
  head.writeUInt32BE(length, 1)
  return head
}

export const parseFrameHead = (head: Uint8Array): { readonly stream: OutputStream; readonly length: number } => ({
  stream: head[0] === 1 ? "stdout" : "stderr",
  length: new DataView(head.buffer, head.byteOffset).getUint32(1),
})
