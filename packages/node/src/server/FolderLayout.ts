/** Where things lie in a server's folder, and the sweep that removes what is old, surplus or abandoned. */
import { codeOf } from "@gantry/core/text/Text.js"
import { createHash, randomUUID } from "node:crypto"
import * as fs from "node:fs/promises"
import { hostname } from "node:os"
import { join } from "node:path"
import type { Key } from "./Storage.js"

export interface Bounds {
  readonly maxBytes?: number | undefined
  /** Milliseconds since the last use. */
  readonly maxAge?: number | undefined
}

export interface Layout {
  readonly root: string
  readonly teams: string
  readonly incoming: string
}

/** An upload that nothing has written to for this long is abandoned, whichever machine began it. */
const ABANDONED_MS = 3_600_000

/** A full folder is trimmed to this share of its bound, so that not every upload needs a sweep. */
const TRIMMED_SHARE = 0.9

const FILES_AT_ONCE = 64

const digest = (text: string): string => createHash("sha256").update(text).digest("hex").slice(0, 16)

const HOST = digest(hostname())

/** Tells this process from an earlier one with the same id, as in a restarted container. */
const RUN = randomUUID().slice(0, 8)

let uploads = 0

export const layoutOf = (directory: string): Layout => {
  const root = join(directory, "artifacts-v1")
  return { root, teams: join(root, "teams"), incoming: join(root, "incoming") }
}

/** Names that differ only in case stay apart on a file system that ignores it. */
const fileName = (name: string): string => (/[A-Z]/.test(name) ? `${name}~${digest(name)}` : name)

export const entryPath = ({ teams }: Layout, { team, hash }: Key): string =>
  join(teams, fileName(team), `${fileName(hash)}.entry`)

export const uploadPath = ({ incoming }: Layout): string =>
  join(incoming, `${HOST}-${process.pid}-${RUN}-${uploads++}.upload`)

export const unlessMissing = <A>(work: Promise<A>): Promise<A | undefined> =>
  work.catch((thrown: unknown) => {
    if (codeOf(thrown) === "ENOENT") return undefined
    throw thrown
  })

interface StoredFile {
  readonly name: string
  readonly path: string
  readonly bytes: number
  readonly used: number
}

const list = async (folder: string, ending: string): Promise<Array<StoredFile>> => {
  const names = ((await unlessMissing(fs.readdir(folder))) ?? []).filter((name) => name.endsWith(ending))
  const found: Array<StoredFile> = []
  const add = async (name: string): Promise<void> => {
    const path = join(folder, name)
    const stats = await unlessMissing(fs.lstat(path))
    if (stats?.isFile()) found.push({ name, path, bytes: stats.size, used: stats.mtimeMs })
  }
  for (let at = 0; at < names.length; at += FILES_AT_ONCE) {
    await Promise.all(names.slice(at, at + FILES_AT_ONCE).map(add))
  }
  return found
}

const writerIsGone = (name: string): boolean => {
  const [host, pid, run] = name.split("-")
  if (host !== HOST) return false
  if (Number(pid) === process.pid) return run !== RUN
  try {
    return !process.kill(Number(pid), 0)
  } catch (thrown) {
    return codeOf(thrown) === "ESRCH"
  }
}

export const sweepUploads = async ({ incoming }: Layout, now: number): Promise<void> => {
  for (const { name, path, used } of await list(incoming, ".upload")) {
    if (writerIsGone(name) || now - used > ABANDONED_MS) await unlessMissing(fs.unlink(path))
  }
}

/** Gives the bytes that remain. */
export const sweepEntries = async ({ teams }: Layout, bounds: Bounds, now: number): Promise<number> => {
  const { maxBytes = Infinity, maxAge = Infinity } = bounds
  const lists: Array<Array<StoredFile>> = []
  for (const team of (await unlessMissing(fs.readdir(teams, { withFileTypes: true }))) ?? []) {
    if (team.isDirectory()) lists.push(await list(join(teams, team.name), ".entry"))
  }
  const entries = lists.flat().sort((a, b) => a.used - b.used)
  let total = entries.reduce((sum, { bytes }) => sum + bytes, 0)
  const target = total > maxBytes ? maxBytes * TRIMMED_SHARE : maxBytes
  const isDue = (entry: StoredFile): boolean =>
    total > (entry === entries.at(-1) ? maxBytes : target) || now - entry.used > maxAge
  const remove = async ({ path, bytes, used }: StoredFile): Promise<void> => {
    total -= bytes
    // Listing a large folder takes seconds, in which the entry may have been used or uploaded again.
    const current = await unlessMissing(fs.lstat(path))
    if (current?.mtimeMs === used) await unlessMissing(fs.unlink(path))
    else if (current !== undefined) total += bytes
  }
  // Many clients at once would upload faster than entries could go one by one.
  for (let at = 0; ;) {
    const batch: Array<Promise<void>> = []
    while (batch.length < FILES_AT_ONCE && at < entries.length && isDue(entries[at]!))
      batch.push(remove(entries[at++]!))
    if (batch.length === 0) return total
    await Promise.all(batch)
  }
}
