/** Reads git's files as git does: as bytes in no encoding, which are held here in strings of one character a byte. */
import { type FilesService, type FileStat, kindOf } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"
import { size } from "../../text/Quantities.js"
import { codeOf, encode } from "../../text/Text.js"

export type Env = Readonly<Record<string, string>>

const MAX_FILE_BYTES = 10 * 1024 * 1024
const MAX_LINKS = 40
const NOT_ASCII = /[\u0080-\uffff]/
const decoder = new TextDecoder("utf-8", { ignoreBOM: true })

const spell = (bytes: Uint8Array): string => {
  const ascii = decoder.decode(bytes)
  if (!NOT_ASCII.test(ascii)) return ascii
  let text = ""
  for (let at = 0; at < bytes.length; at += 4096) text += String.fromCharCode(...bytes.subarray(at, at + 4096))
  return text
}

export const toBytes = (text: string): string => (NOT_ASCII.test(text) ? spell(encode(text)) : text)

export const fromBytes = (bytes: string): string =>
  NOT_ASCII.test(bytes) ? decoder.decode(Uint8Array.from(bytes, (byte) => byte.charCodeAt(0))) : bytes

/** Git knows the case of ASCII letters only. */
export const foldCase = (bytes: string): string =>
  NOT_ASCII.test(bytes) ? bytes.replace(/[A-Z]+/g, (run) => run.toLowerCase()) : bytes.toLowerCase()

export const isDenied = (thrown: unknown): boolean => codeOf(thrown) === "EACCES" || codeOf(thrown) === "EPERM"

/** Git passes over what is closed to the user, as if it were missing. */
export const ifOpen = <A>(call: (path: string) => A, path: string): A | undefined => {
  try {
    return call(path)
  } catch (thrown) {
    if (isDenied(thrown) || codeOf(thrown) === "ELOOP") return undefined
    throw thrown
  }
}

/** The bytes of a regular file, less a UTF-8 byte-order mark. Pass the stat of the path itself to follow no link. */
export const readBytes = (
  files: FilesService,
  path: string,
  stat: FileStat | null = ifOpen(files.statTarget, path) ?? null,
): string | undefined => {
  if (stat === null || kindOf(stat) !== "file") return undefined
  if (stat.size > MAX_FILE_BYTES)
    throw new Error(`${path} has ${size(stat.size)}, and a file of git's rules may have ${size(MAX_FILE_BYTES)}`)
  const bytes = ifOpen(files.read, path)
  return bytes && spell(bytes).replace(/^\xef\xbb\xbf/, "")
}

/** An absolute path without links, `.` or `..`. */
export const realPath = (files: FilesService, path: string): string => {
  let links = 0
  const follow = (from: string, way: string): string => {
    const [root, parts] = Paths.split(way)
    return parts.reduce((at, part) => {
      if (part === "" || part === ".") return at
      if (part === "..") return Paths.parent(at)
      const next = Paths.child(at, part)
      const stat = ifOpen(files.stat, next)
      return stat && kindOf(stat) === "link" && links++ < MAX_LINKS ? follow(at, files.readLink(next)) : next
    }, root || from)
  }
  return follow("", path)
}

/** A path as a setting or a variable gives it, where `..` may follow a link and Windows writes backslashes. */
export const locate = (files: FilesService, from: string, written: string): string => {
  const path = Paths.toSlashes(written, Paths.isOfWindows(from))
  if (!path.includes("..")) return Paths.resolve(from, path)
  return realPath(files, Paths.isAbsolute(path) ? path : Paths.child(from, path))
}
