/** The file systems of macOS and Windows take several spellings for one name, and HFS+ even stores another than it was given. */
import type { FoundFile } from "../files/Walk.js"
import type { EntryFile } from "../services/Store.js"

/** Names that some file system takes for one fold to the same text. */
export const fold = (path: string): string =>
  path
    .replace(/\p{Default_Ignorable_Code_Point}/gu, "")
    .normalize("NFD")
    .toUpperCase()
    .toLowerCase()

/** Gives a file the entry's spelling of its accents, where the disk answers to that name but lists another. */
export const spelledAs = (
  wanted: ReadonlyArray<EntryFile>,
  onDisk: ReadonlyArray<FoundFile>,
  exists: (path: string) => boolean,
): ReadonlyArray<FoundFile> => {
  const accented = wanted.filter(({ path }) => /[^ -~]/.test(path))
  if (accented.length === 0) return onDisk
  const listed = new Set(onDisk.map(({ path }) => path))
  const unlisted = new Map(accented.flatMap(({ path }) => (listed.has(path) ? [] : [[path.normalize(), path]])))
  return onDisk.map((file) => {
    const path = unlisted.get(file.path.normalize())
    return path !== undefined && exists(path) ? { ...file, path } : file
  })
}
