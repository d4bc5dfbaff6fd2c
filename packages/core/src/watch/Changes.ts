/** Finds what has happened to a node's inputs between two snapshots, and when. */
import type { Scanner } from "../files/Scanner.js"
import * as Paths from "../text/Paths.js"
import { orElse } from "../text/Text.js"
import { type Snapshot, differences, holds, pathsOf } from "./Snapshot.js"
import type { ChangeTime } from "./Turns.js"
import { isFolder } from "./WatchedFiles.js"

export interface Change extends ChangeTime {
  /** From the root. */
  readonly path: string
}

export interface Edit extends Change {
  /** The path, or for a file that came or went its folder and a slash: a tool may give its files ever new names. */
  readonly place: string
}

export interface Changes {
  /** What came, went or has other content. */
  readonly edits: ReadonlyArray<Edit>
  /** What has been written, but is as it was. */
  readonly rewrites: ReadonlyArray<Change>
}

export const isFolderPlace = (place: string): boolean => place.endsWith("/")

/** The folder may have a new name too, so this gives the nearest that holds an input in both snapshots. */
const lastingFolders = (before: Snapshot, after: Snapshot): ((path: string) => string) => {
  const foldersOf = (snapshot: Snapshot): Set<string> =>
    new Set([...new Set(pathsOf(snapshot).map(Paths.parent))].flatMap(Paths.ancestors))
  let folders: ReadonlyArray<Set<string>> | undefined
  return (path) => {
    const both = (folders ??= [before, after].map(foldersOf))
    return Paths.ancestors(Paths.parent(path)).find((folder) => both.every((each) => each.has(folder))) ?? ""
  }
}

/** For one burst of changes, whose paths are absolute. A rewrite counts only at a time when a command `ran`. */
export const finder = (
  root: string,
  scanner: Scanner,
  burst: ReadonlyArray<string>,
  ran: (at: number) => boolean,
): ((before: Snapshot, after: Snapshot) => Changes) => {
  const { files } = scanner.walkContext
  const ctimeOf = (path: string): number | undefined =>
    orElse(() => files.stat(Paths.resolve(root, path))?.ctimeMs, undefined)
  const rewriteOf = (path: string, at: number | undefined = ctimeOf(path)): Array<Change> =>
    at !== undefined && ran(at) ? [{ path, at, gone: false }] : []
  const named = burst.map((path) => Paths.relative(root, path))
  // One event may stand for all in a folder.
  const folders = new Set(named.filter((_, at) => isFolder(files, burst[at]!)))
  const isBelow = (path: string): boolean => Paths.ancestors(Paths.parent(path)).some((above) => folders.has(above))
  const written = named.flatMap((path) => (folders.has(path) || isBelow(path) ? [] : rewriteOf(path)))
  // A stash brings a deleted file back for a moment. Any other file that comes and goes is taken for a temporary one.
  const deleted = named
    .flatMap((path) => (ctimeOf(path) === undefined ? rewriteOf(path, ctimeOf(Paths.parent(path))) : []))
    .filter(({ path }) => scanner.gitStatus(path) === "tracked")

  return (before, after) => {
    const differing = new Set(differences(before, after))
    const folderOf = lastingFolders(before, after)
    const edits = [...differing].map((path): Edit => {
      const at = ctimeOf(path)
      const place = holds(before, path) && holds(after, path) ? path : `${folderOf(path)}/`
      return { path, place, at: at ?? files.now(), gone: at === undefined }
    })
    const rewrites = [
      ...written.filter(({ path }) => holds(after, path)),
      ...(folders.size === 0 ? [] : pathsOf(after).flatMap((path) => (isBelow(path) ? rewriteOf(path) : []))),
      ...deleted.filter(({ path }) => folderOf(path) === Paths.parent(path)),
    ]
    return { edits, rewrites: rewrites.filter(({ path }) => !differing.has(path)) }
  }
}
