/**
 * Turns an untrusted artifact into the bytes of a stored entry. No name in the tar reaches the file system: each member
 * must be the very one that the admitted header lists next.
 */
import type { Transfer } from "@gantry/core/services/RemoteCache.js"
import type { Hash } from "node:crypto"
import { pipeline } from "node:stream/promises"
import { createGunzip } from "node:zlib"
import * as tar from "tar-stream"
import * as Bytes from "../files/Bytes.js"
import { encodeHeader, type Header } from "../store/EntryFormat.js"
import * as Artifact from "./Artifact.js"
import { checkedLog } from "./LogCheck.js"
import type { Spool } from "./Spool.js"

/** For the end of the tar, and for what is inflated ahead of the reader. */
const SLACK = 1 << 20

/** The most that a tar of this header's members takes, with extended headers and padding. */
const tarBytes = (header: Header): number =>
  header.files.reduce(
    (sum, file) => sum + 3072 + Buffer.byteLength(file.path) + Buffer.byteLength(file.content),
    Artifact.unpackedBytes(header),
  )

async function* bytesOf(member: AsyncIterable<unknown>): AsyncGenerator<Uint8Array> {
  for await (const chunk of member) if (chunk instanceof Uint8Array) yield chunk
}

export const unpack = async (
  artifact: Spool,
  into: Spool,
  transfer: Transfer,
  limits: Artifact.Limits,
  signal: AbortSignal,
): Promise<void> => {
  const archive = tar.extract()
  const members = archive[Symbol.asyncIterator]()
  let allowed = SLACK

  async function* metered(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
    for await (const chunk of chunks) {
      if ((allowed -= chunk.length) < 0) throw Artifact.refused("it unpacks to more than its header lists")
      yield chunk
    }
  }
  const next = async (
    name: string,
    type: string,
    size: number,
    linkname?: string,
  ): Promise<AsyncIterable<Uint8Array>> => {
    const { done, value: member } = await members.next()
    if (done) throw Artifact.refused("it lacks a file that its header lists")
    const { header } = member
    const sameName = header.name === name || (type === "directory" && header.name === `${name}/`)
    if (!sameName || header.type !== type || header.size !== size || (header.linkname ?? undefined) !== linkname)
      throw Artifact.refused("its members are not those that its header lists")
    return bytesOf(member)
  }
  const copy = async (chunks: AsyncIterable<Uint8Array>, hash: Hash, digest: string): Promise<void> => {
    for await (const chunk of chunks) {
      hash.update(chunk)
      into.write(chunk)
    }
    if (hash.digest("hex") !== digest) throw Artifact.refused("its content does not match its digests")
  }
  const readHeader = async (): Promise<Header> => {
    const { done, value: member } = await members.next()
    if (done || member.header.name !== Artifact.HEADER_NAME || member.header.type !== "file")
      throw Artifact.refused("it is not one of Gantry's")
    const { size = 0 } = member.header
    if (size > Artifact.maxHeaderBytes(limits)) throw Artifact.refused("its list of files is too long")
    allowed += size
    const chunks: Array<Uint8Array> = []
    for await (const chunk of bytesOf(member)) chunks.push(chunk)
    return Artifact.decodeHeader(Buffer.concat(chunks))
  }
  const read = async (): Promise<void> => {
    const header = await readHeader()
    Artifact.admit(header, transfer, limits)
    allowed += tarBytes(header)
    into.write(encodeHeader(header))
    const log = await next(Artifact.LOG_NAME, "file", header.log.size)
    await copy(checkedLog(log), Bytes.streamHash(), header.log.digest)
    for (const { path, kind, size, content } of Artifact.membersOf(header)) {
      const member = await next(
        path,
        Artifact.TYPES[kind],
        kind === "file" ? size : 0,
        kind === "link" ? content : undefined,
      )
      if (kind === "file") await copy(member, Bytes.blobHash(size), content)
      else for await (const chunk of member) void chunk
    }
    if (!(await members.next()).done) throw Artifact.refused("its members are not those that its header lists")
  }
  const inflate = pipeline(artifact.read(signal), createGunzip({ chunkSize: 64 << 10 }), metered, archive, { signal })
  await Promise.all([inflate, read()]).finally(() => archive.destroy())
}
