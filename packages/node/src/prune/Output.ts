/** Brings a folder to hold some files. It replaces and removes only what it wrote itself, and what is still as written. */
import * as Paths from "@gantry/core/text/Paths.js"
import { messageOf } from "@gantry/core/text/Text.js"
import { WorkspaceError } from "@gantry/core/workspace/Model.js"
import type { Item } from "@gantry/core/workspace/prune/Item.js"
import { FOLDER, planUpdate, type Written } from "@gantry/core/workspace/prune/Update.js"
import { isRecord, parsePlain } from "@gantry/core/workspace/Json.js"
import * as Links from "../files/Links.js"
import { rename } from "../files/Rename.js"
import { windows } from "../process/System.js"

const fs = process.getBuiltinModule("node:fs")
const { createHash, randomUUID } = process.getBuiltinModule("node:crypto")

/** Lists what was written. It lies beside `json` and `full`, where no layer of an image sees it. */
export const RECORD = ".gantry-prune.json"

const SHOWN = 10

/** Modes do not count, since an install makes a package's bins executable. */
const digestOf = (item: Item): string => {
  if (item._tag === "Link") return `link ${item.target}`
  const hash = createHash("sha256")
  if (item._tag === "Text") return hash.update(item.text).digest("hex")
  const file = fs.openSync(item.from, "r")
  try {
    const chunk = Buffer.allocUnsafe(1 << 16)
    for (let size; (size = fs.readSync(file, chunk)) > 0;) hash.update(chunk.subarray(0, size))
  } finally {
    fs.closeSync(file)
  }
  return hash.digest("hex")
}

const readRecord = (path: string): Written => {
  const stat = fs.lstatSync(path, { throwIfNoEntry: false })
  if (stat === undefined) return new Map()
  const files = stat.isFile() ? parsePlain(fs.readFileSync(path, "utf8"))?.["files"] : undefined
  const isInside = (file: string): boolean =>
    file !== "" && Paths.normalize(Paths.toSlashes(file, windows)) === file && !Paths.escapes(file)
  if (!isRecord(files) || !Object.keys(files).every(isInside))
    throw new WorkspaceError({
      message: `${path} is not a record that Gantry wrote. Remove its folder, or choose another --out-dir.`,
    })
  return new Map(Object.entries(files).map(([file, digests]) => [file, [digests].flat()]))
}

/** By a rename, so that nothing is left half written, and nothing is written through a hard link. */
const put = (path: string, item: Item): void => {
  fs.mkdirSync(Paths.parent(path), { recursive: true })
  const temporary = Paths.child(Paths.parent(path), `.gantry-tmp-${randomUUID()}`)
  try {
    if (item._tag === "Link") Links.create(temporary, { text: item.target, destination: path })
    else {
      if (item._tag === "Text") fs.writeFileSync(temporary, item.text, { mode: item.mode })
      else fs.copyFileSync(item.from, temporary, fs.constants.COPYFILE_FICLONE)
      fs.chmodSync(temporary, item.mode)
    }
    rename(temporary, path)
  } finally {
    fs.rmSync(temporary, { force: true })
  }
}

const update = (out: string, items: ReadonlyMap<string, Item>): void => {
  const at = (path: string): string => Paths.child(out, path)
  const written = readRecord(at(RECORD))
  const states = new Map<string, string | undefined>([["", FOLDER]])
  const look = (path: string): string | undefined => {
    // What lies behind a link is not in this folder.
    const stat = stateOf(Paths.parent(path)) === FOLDER ? fs.lstatSync(at(path), { throwIfNoEntry: false }) : undefined
    if (stat === undefined) return undefined
    if (stat.isSymbolicLink()) return digestOf({ _tag: "Link", target: Links.read(at(path)) })
    return stat.isFile() ? digestOf({ _tag: "Copy", from: at(path), mode: 0 }) : stat.isDirectory() ? FOLDER : "other"
  }
  const stateOf = (path: string): string | undefined =>
    (states.has(path) ? states : states.set(path, look(path))).get(path)

  const wanted = new Map(Array.from(items, ([path, item]) => [path, digestOf(item)]))
  const { stale, obstacles } = planUpdate({ stateOf, list: (folder) => fs.readdirSync(at(folder)) }, written, wanted)
  if (obstacles.size > 0) {
    const lines = [...obstacles]
      .slice(0, SHOWN)
      .map((path) => `  ${path} (${written.has(path) ? "changed since the last prune" : "not written by Gantry"})\n`)
    const more = obstacles.size > SHOWN ? `  and ${obstacles.size - SHOWN} more\n` : ""
    throw new WorkspaceError({
      message: `Pruning would replace or remove these in ${out}:\n${lines.join("")}${more}Nothing was changed. Move or delete them, or choose another --out-dir.`,
    })
  }

  const record = (files: Iterable<readonly [string, unknown]>): void =>
    put(at(RECORD), { _tag: "Text", text: `${JSON.stringify({ files: Object.fromEntries(files) })}\n`, mode: 0o644 })
  // First with the old and the new, so that a prune which is cut short can be repeated.
  record([...stale, ...wanted.keys()].map((path) => [path, [stateOf(path), wanted.get(path)].filter(Boolean)]))
  for (const path of stale) {
    fs.unlinkSync(at(path))
    for (let above = Paths.parent(path); above !== "" && fs.readdirSync(at(above)).length === 0;) {
      fs.rmdirSync(at(above))
      above = Paths.parent(above)
    }
  }
  for (const [path, item] of items) {
    const isCurrent =
      stateOf(path) === wanted.get(path) &&
      (item._tag === "Link" || (fs.lstatSync(at(path)).mode & 0o777) === item.mode)
    if (!isCurrent) put(at(path), item)
  }
  record(wanted)
}

/** Throws a `WorkspaceError` before any change if something else is in the way. `out` is absolute. */
export const write = (out: string, items: ReadonlyMap<string, Item>): void => {
  try {
    update(out, items)
  } catch (thrown) {
    if (!(thrown instanceof Error && "syscall" in thrown)) throw thrown
    throw new WorkspaceError({
      message: `Cannot prune into ${out}: ${messageOf(thrown)}. Correct that, or choose another --out-dir.`,
    })
  }
}
