/** Turns a stored entry into an artifact, holding every byte to its digest on the way. */
import type { Transfer } from "@gantry/core/services/RemoteCache.js"
import type { EntryFile } from "@gantry/core/services/Store.js"
import type { Hash } from "node:crypto"
import * as fs from "node:fs"
import { Readable } from "node:stream"
import { pipeline } from "node:stream/promises"
import { createGzip, deflateRawSync } from "node:zlib"
import * as tar from "tar-stream"
import * as Bytes from "../files/Bytes.js"
import { hasBytes, type Header, readHeader } from "../store/EntryFormat.js"
import * as Artifact from "./Artifact.js"
import { checkedLog } from "./LogCheck.js"
import { range, type Spool } from "./Spool.js"

type Member = Parameters<tar.Pack["entry"]>[0]

const EPOCH = new Date(0)
const SMALL_FILE = 64 << 10
const LARGE_ENTRY = 8 << 20

/**
 * The run's end waits for packing, so the level is the quickest. Images and archives gain nothing from even that, and
 * take the longest, so a large entry whose samples do not shrink is only wrapped.
 */
const levelFor = (fd: number): number => {
  const { size } = fs.fstatSync(fd)
  if (size < LARGE_ENTRY) return 1
  const samples = Array.from({ length: 64 }, (_, at) => [...range(fd, Math.floor((size / 64) * at), 4096)])
  const sample = Buffer.concat(samples.flat())
  return deflateRawSync(sample, { level: 1 }).length > sample.length * 0.9 ? 0 : 1
}

/**
 * No run wrote a found file, so it may be private or stale. Only its digest travels: another machine has a hit if it
 * holds that same file, as it does when the file is committed, and otherwise runs the task.
 */
const withheld = (file: EntryFile): EntryFile =>
  file.found && file.kind !== "folder" ? { ...file, hollow: true } : file

/** Gives the header that the artifact has. */
export const pack = async (
  path: string,
  into: Spool,
  transfer: Transfer,
  limits: Artifact.Limits,
  signal: AbortSignal,
): Promise<Header> => {
  const fd = Bytes.openToRead(path)
  let open = true
  try {
    const { header: stored, logAt, filesAt } = readHeader(fd, path)
    const header = { ...stored, files: stored.files.map(withheld) }
    Artifact.admit(header, transfer, limits)
    const json = Artifact.encodeHeader(header)
    if (json.length > Artifact.maxHeaderBytes(limits)) throw Artifact.refused("its list of files is too long")

    function* verified(at: number, size: number, hash: Hash, digest: string): Generator<Uint8Array> {
      for (const chunk of open ? range(fd, at, size) : []) {
        hash.update(chunk)
        yield chunk
        if (!open) return
      }
      if (hash.digest("hex") !== digest) throw Artifact.refused(`${path} is damaged`)
    }
    const archive = tar.pack()
    const add = (member: Member, content: AsyncIterable<Uint8Array> | Iterable<Uint8Array>): Promise<void> =>
      pipeline(Readable.from(content, { objectMode: false }), archive.entry({ mode: 0o644, ...member, mtime: EPOCH }))
    /** Far cheaper than a stream, for a member that fits in memory. */
    const addWhole = (member: Member, bytes: Uint8Array = Buffer.alloc(0)): Promise<void> =>
      new Promise((resolve, reject) => {
        const done = (error?: Error | null): void => (error ? reject(error) : resolve())
        archive.entry({ ...member, mtime: EPOCH }, bytes, done).on("error", reject)
      })
    const fill = async (): Promise<void> => {
      await add({ name: Artifact.HEADER_NAME, size: json.length }, [json])
      const { log } = header
      await add(
        { name: Artifact.LOG_NAME, size: log.size },
        checkedLog(verified(logAt, log.size, Bytes.streamHash(), log.digest)),
      )
      let position = filesAt
      for (const file of stored.files) {
        const { path: name, kind, mode, size, content } = file
        const at = position
        if (hasBytes(file)) position += size
        if (withheld(file).hollow) continue
        if (kind !== "file") {
          await addWhole({ name, mode, type: Artifact.TYPES[kind], ...(kind === "link" && { linkname: content }) })
          continue
        }
        const chunks = verified(at, size, Bytes.blobHash(size), content)
        await (size > SMALL_FILE
          ? add({ name, mode, size }, chunks)
          : addWhole({ name, mode }, Buffer.concat([...chunks])))
      }
      archive.finalize()
    }
    const drain = async (chunks: AsyncIterable<Uint8Array>): Promise<void> => {
      for await (const chunk of chunks) into.write(chunk)
    }
    const gzip = createGzip({ level: levelFor(fd), chunkSize: 64 << 10 })
    await Promise.all([fill(), pipeline(archive, gzip, drain, { signal })]).finally(() => archive.destroy())
    return header
  } finally {
    open = false
    fs.closeSync(fd)
  }
}
