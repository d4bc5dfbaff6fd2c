/** What an entry's file modes are worth between Windows, which has no executable bit, and the systems that have one. */
import type { Entry, EntryFile } from "../services/Store.js"
import * as Paths from "../text/Paths.js"

/** Format 1 allows an entry from Windows without the mark. It shows in a folder that not even its owner may enter. */
const isFromWindows = ({ fromWindows, files }: Entry): boolean =>
  fromWindows ?? files.some(({ kind, mode }) => kind === "folder" && (mode === 0o666 || mode === 0o444))

/** Any file that the command wrote may be one that it makes executable where it can. */
export const lacksExecutableBits = (entry: Entry): boolean =>
  isFromWindows(entry) && entry.files.some(({ kind, found }) => kind !== "folder" && !found)

/** The file as Windows will show it once it is restored. */
export const onWindows = (file: EntryFile): EntryFile =>
  file.kind === "link"
    ? { ...file, content: Paths.normalize(Paths.toSlashes(file.content, true)) || "." }
    : { ...file, mode: file.mode & 0o666 }
