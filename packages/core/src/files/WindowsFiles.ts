/** Makes what a walk has found on Windows look as it would on a POSIX system, so that both have the same keys and entries. */
import * as Paths from "../text/Paths.js"
import type { FoundFile } from "./Walk.js"

/** Windows has no executable bit, but git's index has the one that a checkout elsewhere gets. */
export const withExecutableBit = (file: FoundFile, isExecutable: (absolute: string) => boolean): FoundFile =>
  file.kind === "file" && isExecutable(Paths.child(file.folder, file.name))
    ? { ...file, stat: { ...file.stat, mode: file.stat.mode | 0o111 } }
    : file

/** A junction holds an absolute path. One that leads into the project counts as a relative link, which holds anywhere. */
export const withRelativeLink = (file: FoundFile, root: string): FoundFile => {
  if (file.kind !== "link" || !Paths.isAbsolute(file.content)) return file
  const target = Paths.normalize(file.content)
  if (!Paths.contains(root.toLowerCase(), target.toLowerCase())) return { ...file, content: target }
  return { ...file, content: Paths.relative(file.folder, root + target.slice(root.length)) || "." }
}
