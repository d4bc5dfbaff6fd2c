/**
 * The file of a replay record. It is a row of parts, of which the last is a header in JSON that names the others by their
 * places. Its name holds Gantry's build, so no other build reads it, and the format may change freely.
 */
import type { OutputStream } from "@gantry/core/events/RunEvent.js"

/** A task's turn that changed nothing. */
export interface KeptHit {
  readonly node: number
  readonly key: string
  readonly contribution: string
  /** Absent for a task without a command, like the next two. */
  readonly savedMs?: number | undefined
  readonly entry?: string | undefined
  /** The part that holds its log, as frames. */
  readonly log?: number | undefined
  /** The sections of its inputs, and those of all else that it looked at. */
  readonly inputs: ReadonlyArray<number>
  readonly others: ReadonlyArray<number>
}

export interface Header {
  /** The variables that were read, and a digest of their values and of the names of all. */
  readonly variables: ReadonlyArray<string>
  readonly environment: string
  readonly root: string
  /** The first parts are sections. Of those, the first are shared: the plan and every hit rest on them. */
  readonly sections: number
  readonly shared: number
  /** How many paths the sections hold. */
  readonly paths: number
  /** What reading the workspace gave: by name, the parts with its values as JSON. */
  readonly kept: Readonly<Record<string, number>>
  readonly hits: ReadonlyArray<KeptHit>
  /** Present if the whole run can be repeated: the part with what it prints, and the one with its `RunRecord`, if any. */
  readonly repeat?: { readonly output: number; readonly runRecord?: number | undefined } | undefined
}

export interface Parts {
  readonly count: number
  readonly at: (place: number) => Buffer
}

/** The SHA-256 of the rest, in hex. */
const DIGEST_BYTES = 64

export const sha256 = (data: string | Uint8Array): string =>
  process.getBuiltinModule("node:crypto").hash("sha256", data)

/** After the digest come the count of the parts, where each starts and ends, and the parts, each at a multiple of eight. */
export const encode = (header: Header, others: ReadonlyArray<Uint8Array>): Buffer => {
  const parts = [...others, Buffer.from(JSON.stringify(header))]
  const table = new Uint32Array(2 + parts.length * 2)
  let end = DIGEST_BYTES + table.byteLength
  table[0] = parts.length
  parts.forEach(({ length }, place) => {
    const start = Math.ceil(end / 8) * 8
    table.set([start, (end = start + length)], 2 + place * 2)
  })
  const bytes = Buffer.alloc(end)
  bytes.set(new Uint8Array(table.buffer), DIGEST_BYTES)
  parts.forEach((part, place) => bytes.set(part, table[2 + place * 2]))
  bytes.write(sha256(bytes.subarray(DIGEST_BYTES)), "latin1")
  return bytes
}

export const isWhole = (bytes: Buffer): boolean =>
  bytes.toString("latin1", 0, DIGEST_BYTES) === sha256(bytes.subarray(DIGEST_BYTES))

export const partsOf = (memory: SharedArrayBuffer): Parts => {
  const count = new Uint32Array(memory, DIGEST_BYTES, 1)[0]!
  const table = new Uint32Array(memory, DIGEST_BYTES + 8, count * 2)
  return { count, at: (place) => Buffer.from(memory, table[place * 2], table[place * 2 + 1]! - table[place * 2]!) }
}

export const headerOf = (parts: Parts): Header => JSON.parse(parts.at(parts.count - 1).toString())

/** Of the process's own variables. No value is kept. */
export const digestOfVariables = (read: ReadonlyArray<string>): string =>
  sha256(JSON.stringify([Object.keys(process.env).sort(), read.map((name) => process.env[name])]))

/** Output, or a place in the standard output for what differs in every run. */
export type Frame = { readonly stream: OutputStream | "duration" | "id"; readonly bytes: Uint8Array }

const STREAMS: ReadonlyArray<Frame["stream"]> = ["stdout", "stderr", "duration", "id"]
const FRAME_HEAD = 5

export const encodeFrames = (frames: ReadonlyArray<Frame>): Buffer => {
  const all = Buffer.allocUnsafe(frames.reduce((size, { bytes }) => size + FRAME_HEAD + bytes.length, 0))
  let at = 0
  for (const { stream, bytes } of frames) {
    all[at] = STREAMS.indexOf(stream)
    all.writeUInt32LE(bytes.length, at + 1)
    all.set(bytes, at + FRAME_HEAD)
    at += FRAME_HEAD + bytes.length
  }
  return all
}

export const decodeFrames = (all: Buffer): Array<Frame> => {
  const frames: Array<Frame> = []
  for (let at = 0; at < all.length;) {
    const end = at + FRAME_HEAD + all.readUInt32LE(at + 1)
    frames.push({ stream: STREAMS[all[at]!]!, bytes: all.subarray(at + FRAME_HEAD, end) })
    at = end
  }
  return frames
}
