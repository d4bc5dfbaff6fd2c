/** Lists and reads the source files of a package. */
import { isIgnored, type Scope, type Scopes } from "../files/git/Scopes.js"
import { isOurs } from "../files/Walk.js"
import { type FilesService, kindOf } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import { decodeFile } from "../text/Text.js"

export const MAX_SOURCE_BYTES = 10 * 1024 * 1024

const SOURCE = /\.(?:[cm]?js|jsx|tsx?)$/

export interface SourceFile {
  /** Absolute. */
  readonly path: string
  readonly size: number
}

/** Leaves out what git's rules ignore, links, what is installed, and the folders that are packages of their own. */
export const sourcesIn = (files: FilesService, scopes: Scopes, top: string): Array<SourceFile> => {
  const found: Array<SourceFile> = []
  const folders = new Map<string, Scope>([[top, scopes.around(top)]])
  for (const [folder, around] of folders) {
    const names = files.list(folder) ?? []
    if (folder !== top && names.includes("package.json")) continue
    const scope = scopes.enter(folder, around, names)
    for (const name of names) {
      const path = Paths.child(folder, name)
      const stat = name === "node_modules" || isOurs(name) ? undefined : files.stat(path)
      if (stat === undefined || isIgnored(scope, path, name, kindOf(stat) === "folder")) continue
      if (kindOf(stat) === "folder") folders.set(path, scope)
      else if (kindOf(stat) === "file" && SOURCE.test(name)) found.push({ path, size: stat.size })
    }
  }
  return found.sort((a, b) => Paths.compare(a.path, b.path))
}

/** UTF-8 keeps its byte-order mark and line endings, so that offsets are those of the file. */
export const textOf = (bytes: Uint8Array): string =>
  bytes[0] === 0xff || bytes[0] === 0xfe || bytes[0] === 0 || bytes[1] === 0
    ? decodeFile(bytes)
    : new TextDecoder("utf-8", { ignoreBOM: true }).decode(bytes)
