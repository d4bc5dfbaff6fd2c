/** The files in memory, as a test and a scripted process see them. */
import { kindOf } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import type { Disk } from "./Disk.js"
import { toBytes } from "./MemoryFiles.js"

/** Paths are absolute or relative. Whatever creates something makes the folders above it. */
export interface TestFiles {
  /** The file's text, or nothing if it is missing. */
  readonly read: (path: string) => string | undefined
  readonly write: (path: string, content: string | Uint8Array) => void
  readonly makeFolder: (path: string) => void
  readonly link: (path: string, target: string) => void
  /** The permission bits, or nothing if the path is missing. */
  readonly mode: (path: string) => number | undefined
  readonly chmod: (path: string, mode: number) => void
  /** Removes a folder with all that it holds. */
  readonly remove: (path: string) => void
  /** The files and links at any depth below a folder, relative to it and sorted. */
  readonly list: (folder?: string) => Array<string>
}

export const make = (disk: Disk, cwd: string): TestFiles => {
  const at = (path: string): string => Paths.resolve(cwd, path)
  const below = (folder: string): Array<string> =>
    (disk.list(folder) ?? []).flatMap((name) => {
      const path = Paths.child(folder, name)
      return kindOf(disk.stat(path, false)!) === "folder" ? below(path).map((rest) => `${name}/${rest}`) : [name]
    })
  return {
    read: (path) => {
      const bytes = disk.read(at(path))
      return bytes && new TextDecoder().decode(bytes)
    },
    write: (path, content) => disk.write(at(path), toBytes(content)),
    makeFolder: (path) => disk.makeFolder(at(path)),
    link: (path, target) => disk.replace(at(path), { kind: "link", target }, 0o777),
    mode: (path) => {
      const stat = disk.stat(at(path), true)
      return stat && stat.mode & 0o7777
    },
    chmod: (path, mode) => disk.chmod(at(path), mode),
    remove: (path) => disk.remove(at(path), true),
    list: (folder = "") => below(at(folder)).sort(Paths.compare),
  }
}
