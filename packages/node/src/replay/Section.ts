/**
 * A section is some of what a run saw of the file system: paths with their stats, and folders with their names. It holds
 * while all of that is still so. The bin loads this before anything else, so it imports nothing.
 */
import type { AccessLog } from "@gantry/core/files/AccessLog.js"

const fs = process.getBuiltinModule("node:fs")

/** How a path was looked at. The first three are those of an access log, which is therefore a section as it stands. */
export const How = {
  plain: 0,
  behindLinks: 1,
  /** It is missing, or of the kind that stands in place of its size. */
  passedOver: 2,
  /** It is a folder, whatever that holds. */
  folder: 3,
  folderBehindLinks: 4,
  /** A store's entry, whose times move with each use. Its birth stands in place of its ctime. */
  entry: 5,
} as const

const FIELDS = 5
const KIND = 0o170000
const FOLDER = 0o040000
const MISSING = -1
const NO_THROW = { throwIfNoEntry: false } as const

/** The count of the numbers, those numbers, then the prefix, the listings and the paths as text. */
export const encode = ({ prefix, paths, numbers, listings }: AccessLog): Buffer =>
  Buffer.concat([
    new Uint8Array(Float64Array.of(numbers.length).buffer),
    new Uint8Array(numbers.buffer, numbers.byteOffset, numbers.byteLength),
    Buffer.from(`${prefix}\0${JSON.stringify(listings)}\0${paths}`),
  ])

export const pathsIn = (bytes: Uint8Array): number =>
  new DataView(bytes.buffer, bytes.byteOffset).getFloat64(0, true) / FIELDS

/** `bytes` must start at a multiple of eight. */
export const decode = (bytes: Buffer): AccessLog => {
  const count = new Float64Array(bytes.buffer, bytes.byteOffset, 1)[0]!
  const text = bytes.toString("utf8", 8 + count * 8)
  const first = text.indexOf("\0")
  const second = text.indexOf("\0", first + 1)
  return {
    prefix: text.slice(0, first),
    listings: second === first + 3 ? [] : JSON.parse(text.slice(first + 1, second)),
    paths: text.slice(second + 1),
    numbers: new Float64Array(bytes.buffer, bytes.byteOffset + 8, count),
  }
}

const orMissing = (thrown: unknown): undefined => {
  if (thrown instanceof Error && "code" in thrown && (thrown.code === "ENOTDIR" || thrown.code === "ENOENT")) return
  throw thrown
}

const statHolds = (path: string, numbers: Float64Array, at: number): boolean => {
  const how = numbers[at]
  const size = numbers[at + 1]
  let stat: import("node:fs").Stats | undefined
  try {
    stat =
      how === How.behindLinks || how === How.folderBehindLinks
        ? fs.statSync(path, NO_THROW)
        : fs.lstatSync(path, NO_THROW)
  } catch (thrown) {
    orMissing(thrown)
  }
  if (stat === undefined) return size === MISSING || how === How.passedOver
  if (how === How.passedOver) return (stat.mode & KIND) === size
  if (how === How.folder || how === How.folderBehindLinks) return (stat.mode & KIND) === FOLDER
  if (stat.size !== size || stat.ino !== numbers[at + 4]) return false
  if (how !== How.entry) return stat.mtimeMs === numbers[at + 2] && stat.ctimeMs === numbers[at + 3]
  // A write gives both times one value, and a mark of use does not.
  return stat.birthtimeMs === numbers[at + 3] && (stat.mtimeMs === numbers[at + 2] || stat.mtimeMs !== stat.ctimeMs)
}

const listingHolds = ([folder, names, passedOver]: AccessLog["listings"][number]): boolean => {
  let now: Array<string> | undefined
  try {
    now = fs.readdirSync(folder)
  } catch (thrown) {
    orMissing(thrown)
  }
  const counted = now?.filter((name) => !passedOver.includes(name))
  return (counted?.sort().join("/") ?? "/") === names
}

export const holds = (bytes: Buffer): boolean => {
  const { prefix, paths, numbers, listings } = decode(bytes)
  try {
    for (let at = 0, from = 0; at < numbers.length; at += FIELDS) {
      const end = paths.indexOf("\0", from)
      if (!statHolds(prefix + paths.slice(from, end), numbers, at)) return false
      from = end + 1
    }
    return listings.every(listingHolds)
  } catch {
    return false
  }
}
