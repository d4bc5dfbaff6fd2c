/** The real file system. */
import { type FilesService, type FileStat } from "@gantry/core/services/Files.js"
import { codeOf, toError } from "@gantry/core/text/Text.js"
import * as Effect from "effect/Effect"
import * as fs from "node:fs"
import { windows } from "../process/System.js"
import * as Bytes from "./Bytes.js"
import * as Links from "./Links.js"
import { lookAhead } from "./Lookahead.js"
import * as SmallFiles from "./SmallFiles.js"
import * as Steps from "./Steps.js"
import * as Writes from "./Writes.js"

const NO_THROW = { throwIfNoEntry: false } as const

export const isMissing = (thrown: unknown): boolean => codeOf(thrown) === "ENOENT" || codeOf(thrown) === "ENOTDIR"

export const unlessMissing =
  <A>(call: (path: string) => A) =>
  (path: string): A | undefined => {
    try {
      return call(path)
    } catch (thrown) {
      if (isMissing(thrown)) return undefined
      throw thrown
    }
  }

const digestLarge = (path: string, size: number): Effect.Effect<string | undefined, Error> =>
  Steps.run(() => Bytes.using(Bytes.openToRead(path), (fd) => Bytes.digestRange(fd, 0, size)), toError)

const digest: FilesService["digest"] = Effect.fnUntraced(function* (files) {
  const isSmall = (size: number): boolean => size <= SmallFiles.MAX_PIECE_BYTES
  const small = yield* SmallFiles.digest(
    files.filter(({ size }) => isSmall(size)).map(({ path, size }) => [path, 0, size]),
  )
  const digests: Array<string> = []
  let next = 0
  for (const { path, size } of files) {
    const found = isSmall(size) ? small[next++] : yield* digestLarge(path, size)
    if (found === undefined) return yield* Effect.fail(new Error(`${path} changed while it was read`))
    digests.push(found)
  }
  return digests
})

const read = (path: string): Uint8Array => {
  const fd = Bytes.openToRead(path)
  try {
    return fs.readFileSync(fd)
  } finally {
    fs.closeSync(fd)
  }
}

/** Linux's numbers for ext2 to ext4, XFS, Btrfs, tmpfs, ZFS and F2FS. Network, FUSE and overlay mounts are not trusted. */
const STAMPING = new Set([0xef53, 0x58465342, 0x9123683e, 0x01021994, 0x2fc12fc1, 0xf2f52010])
const devices = new Map<number, boolean>()

const stampsFolders: FilesService["stampsFolders"] = (path, { dev }) => {
  if (process.platform !== "linux") return false
  if (!devices.has(dev)) devices.set(dev, STAMPING.has(unlessMissing((at) => fs.statfsSync(at))(path)?.type ?? 0))
  return devices.get(dev)!
}

const canRead = (path: string): boolean => {
  try {
    fs.accessSync(path, fs.constants.R_OK)
    return true
  } catch {
    return false
  }
}

/** Windows hands a file the creation time of the one that it replaces, and a file system that keeps none gives 0. */
const createdAt = (path: string): number | undefined =>
  (!windows && fs.statSync(path, NO_THROW)?.birthtimeMs) || undefined

/** A walk keeps every stat, and Node's have four dates and a dozen more fields for the collector to copy. */
const slim = (stats: fs.Stats | undefined): FileStat | undefined =>
  stats && {
    mode: stats.mode,
    size: stats.size,
    mtimeMs: stats.mtimeMs,
    ctimeMs: stats.ctimeMs,
    birthtimeMs: stats.birthtimeMs,
    ino: stats.ino,
    dev: stats.dev,
  }

export const service: FilesService = {
  windows,
  stat: unlessMissing((path) => slim(fs.lstatSync(path, NO_THROW))),
  statTarget: unlessMissing((path) => slim(fs.statSync(path, NO_THROW))),
  list: unlessMissing((path) => fs.readdirSync(path)),
  readLink: Links.read,
  read: unlessMissing(read),
  digest,
  digestOf: (content) => Bytes.blobHash(Buffer.byteLength(content)).update(content).digest("hex"),
  hash: Bytes.sha256,
  remove: unlessMissing((path) => (fs.lstatSync(path).isDirectory() ? fs.rmdirSync(path) : fs.unlinkSync(path))),
  write: Writes.write,
  move: Writes.move,
  makeFolder: Writes.makeFolder,
  setModified: Writes.setModified,
  overwrite: Writes.overwrite,
  now: () => Date.now(),
  stampsFolders,
  canRead,
  createdAt,
  lookAhead,
}
