/** Decides how a folder is brought to hold a new prune. Only what an earlier prune wrote, and is still as written, may go. */
import * as Paths from "../../text/Paths.js"

/** For each path, the digests that count as ours: two while a file is being replaced. */
export type Written = ReadonlyMap<string, ReadonlyArray<unknown>>

export const FOLDER = "folder"

export interface Folder {
  /** A path's digest, `FOLDER`, or nothing where it is absent. */
  readonly stateOf: (path: string) => string | undefined
  readonly list: (folder: string) => ReadonlyArray<string>
}

export interface Update {
  /** Written earlier, and no longer wanted. */
  readonly stale: ReadonlyArray<string>
  /** Somebody else's, and in the way. With any, nothing may be changed. */
  readonly obstacles: ReadonlySet<string>
}

/** `wanted` has the digest for each path. */
export const planUpdate = (
  { stateOf, list }: Folder,
  written: Written,
  wanted: ReadonlyMap<string, string>,
): Update => {
  const isOurs = (path: string): boolean => stateOf(path) !== FOLDER && !!written.get(path)?.includes(stateOf(path))
  const empties = (folder: string): boolean => {
    const inside = list(folder).map((name) => `${folder}/${name}`)
    return inside.length > 0 && inside.every((path) => (stateOf(path) === FOLDER ? empties(path) : isOurs(path)))
  }

  const stale = [...written.keys()].filter((path) => !wanted.has(path) && (stateOf(path) ?? FOLDER) !== FOLDER)
  const obstacles = new Set(stale.filter((path) => !isOurs(path)))
  for (const [path, digest] of wanted) {
    const state = stateOf(path)
    const isFree =
      state === undefined ||
      (state === FOLDER ? empties(path) : isOurs(path) || (state === digest && written.has(path)))
    if (!isFree) obstacles.add(path)
    for (const above of Paths.ancestors(Paths.parent(path)))
      if ((stateOf(above) ?? FOLDER) !== FOLDER && !isOurs(above)) obstacles.add(above)
  }
  return { stale, obstacles }
}
