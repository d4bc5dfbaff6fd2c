/** Where replay records lie: a run's in its workspace, and a dry run's, which leaves that as it is, in the user's cache. */
import { userCacheFolder } from "@gantry/core/text/UserFolders.js"
import { rename } from "../files/Rename.js"
import { isWhole } from "./Format.js"

const fs = process.getBuiltinModule("node:fs")
const path = process.getBuiltinModule("node:path")

/** One for each command line that is in use. */
const MAX_RECORDS = 16

export const workspaceFolder = (root: string): string => path.join(root, ".gantry", "replay")

export const userFolder = (): string | undefined => {
  const own = userCacheFolder(process.env)
  return own && path.join(own, "replay")
}

/** Into memory that a second thread can share. Another user's record is not believed. */
export const read = (file: string): SharedArrayBuffer | undefined => {
  const fd = fs.openSync(file, fs.constants.O_RDONLY | (fs.constants.O_NONBLOCK ?? 0))
  try {
    const { size, uid } = fs.fstatSync(fd)
    if (uid !== (process.geteuid?.() ?? uid)) return undefined
    const memory = new SharedArrayBuffer(size)
    const bytes = Buffer.from(memory)
    return fs.readSync(fd, bytes, 0, size, 0) === size && isWhole(bytes) ? memory : undefined
  } finally {
    fs.closeSync(fd)
  }
}

/** The workspace's root is not known yet, so each folder from `cwd` upward is tried. May throw the system's error. */
export const find = (cwd: string, name: string): { file: string; memory: SharedArrayBuffer } | undefined => {
  const folders: Array<string | undefined> = []
  for (let folder = cwd, last = ""; folder !== last; last = folder, folder = path.dirname(folder))
    folders.push(workspaceFolder(folder))
  for (const folder of [...folders, userFolder()]) {
    const file = folder && path.join(folder, name)
    const memory = file && fs.existsSync(file) ? read(file) : undefined
    if (file && memory) return { file, memory }
  }
  return undefined
}

const dropOldest = (folder: string): void => {
  const files = fs.readdirSync(folder).flatMap((name) => (name === ".gitignore" ? [] : path.join(folder, name)))
  if (files.length <= MAX_RECORDS) return
  const times = new Map(files.map((file) => [file, fs.statSync(file, { throwIfNoEntry: false })?.mtimeMs ?? 0]))
  for (const file of files.sort((a, b) => times.get(b)! - times.get(a)!).slice(MAX_RECORDS)) remove(file)
}

export const remove = (file: string): void => {
  try {
    fs.unlinkSync(file)
  } catch {
    // A record that stays is checked like any other.
  }
}

/** Whole or not at all. A record that cannot be written costs only time. */
export const write = (folder: string, name: string, bytes: Uint8Array): void => {
  const file = path.join(folder, name)
  const temporary = `${file}-${process.pid}`
  try {
    const ignore = path.join(folder, ".gitignore")
    if (fs.statSync(ignore, { throwIfNoEntry: false })?.size !== 2) {
      fs.mkdirSync(folder, { recursive: true })
      fs.writeFileSync(ignore, "*\n")
    }
    fs.writeFileSync(temporary, bytes, { mode: 0o600 })
    // A rename over a file makes ext4 write the new one out first.
    remove(file)
    rename(temporary, file)
    dropOldest(folder)
  } catch {
    remove(temporary)
  }
}
