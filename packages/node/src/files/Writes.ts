/** Changes to files that a crash leaves either done or not done. */
import { TEMPORARY_PREFIX } from "@gantry/core/files/Walk.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { codeOf, orElse } from "@gantry/core/text/Text.js"
import * as fs from "node:fs"
import { sha256 } from "./Bytes.js"
import * as Links from "./Links.js"
import { rename } from "./Rename.js"

export const makeFolder = (path: string): void => void fs.mkdirSync(path, { recursive: true })

export const setModified = (path: string, mtimeMs: number): void =>
  fs.lutimesSync(path, Date.now() / 1000, mtimeMs / 1000)

/** One write within one page is never cut short by a signal. */
const PAGE_BYTES = 4096

const { O_CREAT, O_NOFOLLOW = 0, O_NONBLOCK = 0, O_WRONLY } = fs.constants

export const overwrite = (path: string, text: string): boolean => {
  const length = Buffer.byteLength(text)
  const open = (): number => fs.openSync(path, O_WRONLY | O_CREAT | O_NOFOLLOW | O_NONBLOCK)
  const fd = length > PAGE_BYTES ? undefined : orElse(open, undefined)
  if (fd === undefined) return false
  try {
    const { size, nlink } = fs.fstatSync(fd)
    if (size > PAGE_BYTES || nlink !== 1) return false
    return fs.writeSync(fd, text + " ".repeat(Math.max(0, size - length)), 0) >= length
  } finally {
    fs.closeSync(fd)
  }
}

const withFolder = (path: string, create: () => void): void => {
  try {
    create()
  } catch (thrown) {
    if (codeOf(thrown) !== "ENOENT") throw thrown
    makeFolder(Paths.parent(path))
    create()
  }
}

/** `create` makes the file under another name in the same folder, which no walk lists. */
const replace = (path: string, tag: string, create: (temporary: string) => void): void => {
  const temporary = Paths.child(Paths.parent(path), TEMPORARY_PREFIX + tag)
  try {
    withFolder(path, () => create(temporary))
    rename(temporary, path)
  } catch (thrown) {
    orElse(() => fs.rmSync(temporary, { force: true }), undefined)
    throw thrown
  }
}

export const write = (path: string, text: string): void =>
  replace(path, String(process.pid), (temporary) => fs.writeFileSync(temporary, text))

/** Of a file or a link, with its mtime. The next try takes over what a crash has left of this one. */
export const copy = (from: string, to: string): void =>
  replace(to, sha256(to).slice(0, 12), (temporary) => {
    const stat = fs.lstatSync(from)
    fs.rmSync(temporary, { force: true })
    if (stat.isSymbolicLink()) Links.create(temporary, { text: Links.read(from), destination: to })
    else fs.copyFileSync(from, temporary, fs.constants.COPYFILE_EXCL)
    setModified(temporary, stat.mtimeMs)
  })

export const move = (from: string, to: string): void => {
  try {
    withFolder(to, () => rename(from, to))
  } catch (thrown) {
    if (codeOf(thrown) !== "EXDEV") throw thrown
    copy(from, to)
    fs.unlinkSync(from)
  }
}
