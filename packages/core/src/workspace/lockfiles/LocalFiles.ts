/** Finds and digests what is installed from the repository itself, where no lockfile has a checksum of it. */
import { isDenied } from "../../files/git/Reading.js"
import { type FilesService, kindOf } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"

const SKIPPED = new Set(["node_modules", ".git", ".gantry", ".turbo"])

/** The files of patch-package, such as `patches/parent++@scope+name+1.0.0.patch`, each with the name that it patches. */
export const patchesIn = (files: FilesService, root: string): Array<[name: string, path: string]> => {
  const folder = Paths.child(root, "patches")
  const stat = files.statTarget(folder)
  const names = stat !== undefined && kindOf(stat) === "folder" ? (files.list(folder) ?? []) : []
  return names.sort().flatMap((file) => {
    const name = /^((?:@[^+]+\+)?[^+]+)\+\d.*\.patch$/.exec(file.split("++").at(-1)!)?.[1]
    return name === undefined ? [] : [[name.replace("+", "/"), `patches/${file}`]]
  })
}

/**
 * The digest of a file, or of all that is in a folder. Links inside a folder are not followed. What is closed to the
 * user is closed to an install and to a task too, so it counts by its name alone.
 */
export const digestOf = (files: FilesService, path: string): string => {
  const lines: Array<string> = []
  const queue = [""]
  const visit = (inner: string): void => {
    const at = Paths.child(path, inner)
    const stat = inner === "" ? files.statTarget(at) : files.stat(at)
    const kind = stat && kindOf(stat)
    if (kind === "file") lines.push(inner, files.digestOf(files.read(at) ?? ""))
    if (kind === "link") lines.push(inner, files.readLink(at))
    if (kind !== "folder") return
    for (const name of files.list(at)?.sort() ?? []) if (!SKIPPED.has(name)) queue.push(Paths.child(inner, name))
  }
  for (const inner of queue) {
    try {
      visit(inner)
    } catch (thrown) {
      if (!isDenied(thrown)) throw thrown
      lines.push(inner, "unreadable")
    }
  }
  return files.hash(lines.join("\0"))
}
