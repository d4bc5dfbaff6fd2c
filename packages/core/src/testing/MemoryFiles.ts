/** The Files service over a Disk. Its digests are the real ones, so keys match those of a real run. */
import { sha1 } from "@noble/hashes/legacy.js"
import { sha256 } from "@noble/hashes/sha2.js"
import { bytesToHex } from "@noble/hashes/utils.js"
import dotenv from "dotenv"
import * as Effect from "effect/Effect"
import type { FilesService } from "../services/Files.js"
import { encode, messageOf } from "../text/Text.js"
import type { Disk } from "./Disk.js"

export const toBytes = (content: string | Uint8Array): Uint8Array =>
  typeof content === "string" ? encode(content) : content

export const hash = (text: string): string => bytesToHex(sha256(encode(text)))

export const digestOf = (content: string | Uint8Array): string => {
  const bytes = toBytes(content)
  const head = encode(`blob ${bytes.length}\0`)
  return bytesToHex(sha1.create().update(head).update(bytes).digest())
}

/** The first `size` bytes of a file, which must still have that many. */
export const readSized = (disk: Disk, path: string, size: number): Uint8Array => {
  const bytes = disk.read(path)
  if (bytes === undefined) throw Object.assign(new Error(`ENOENT: ${path}`), { code: "ENOENT" })
  if (bytes.length < size) throw new Error(`${path} changed while it was read`)
  return bytes.subarray(0, size)
}

export const make = (disk: Disk): FilesService => ({
  stat: (path) => disk.stat(path, false),
  statTarget: (path) => disk.stat(path, true),
  list: (path) => disk.list(path),
  readLink: (path) => disk.readLink(path),
  read: (path) => disk.read(path),
  digest: (files) =>
    Effect.try({
      try: () => files.map(({ path, size }) => digestOf(readSized(disk, path, size))),
      catch: (thrown) => (thrown instanceof Error ? thrown : new Error(messageOf(thrown))),
    }),
  digestOf,
  hash,
  parseDotenv: dotenv.parse,
  remove: (path) => disk.remove(path, false),
  write: (path, text) => disk.replace(path, { kind: "file", bytes: encode(text) }, 0o644),
  move: (from, to) => disk.move(from, to),
  makeFolder: (path) => disk.makeFolder(path),
  setModified: (path, mtimeMs) => disk.setModified(path, mtimeMs),
  now: () => disk.now(),
})
