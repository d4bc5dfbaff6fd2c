/** Finds where a checkout keeps its repository and its index, also inside a hook, where git names them in variables. */
import { type FilesService, kindOf } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"
import { type Env, fromBytes, ifOpen, locate, readBytes, realPath } from "./Reading.js"

export interface Location {
  /** The top of the work tree. */
  readonly top: string
  /** The work tree's own part of the repository, and the part that linked work trees share. */
  readonly own: string
  readonly common: string
  readonly index: string
}

const lineOf = (bytes: string | undefined): string => fromBytes(bytes ?? "").replace(/[\r\n]+$/, "")

export const locationOf = (files: FilesService, top: string, own: string): Location => ({
  top,
  own,
  common: locate(files, own, lineOf(readBytes(files, `${own}/commondir`))),
  index: `${own}/index`,
})

export const isRepository = (files: FilesService, own: string): boolean =>
  ifOpen(files.stat, `${own}/HEAD`) !== undefined

/** By the `.git` in this folder, which is the repository or a file that points to it. */
export const locationAt = (files: FilesService, top: string): Location => {
  const marker = Paths.child(top, ".git")
  const pointer = /^gitdir: ([^]+)/.exec(lineOf(readBytes(files, marker)))?.[1]
  return locationOf(files, top, pointer === undefined ? marker : locate(files, top, pointer))
}

/**
 * The workspace's repository, if variables bear on it. A hook's variables outlive a change of folder, where git would
 * apply them to the wrong files. So a `.git` wins over a `GIT_DIR` that comes without a `GIT_WORK_TREE`, and the index
 * of another repository is not used.
 */
export const locationInVariables = (files: FilesService, root: string, env: Env): Location | undefined => {
  const { GIT_DIR, GIT_WORK_TREE, GIT_INDEX_FILE, GIT_COMMON_DIR } = env
  if (!GIT_DIR && !GIT_INDEX_FILE) return undefined
  const hasMarker = (folder: string): boolean => {
    const stat = ifOpen(files.statTarget, Paths.child(folder, ".git"))
    return stat !== undefined && (kindOf(stat) === "file" || isRepository(files, Paths.child(folder, ".git")))
  }
  const nearest = Paths.ancestors(root).find(hasMarker)
  let found = nearest === undefined ? undefined : locationAt(files, nearest)
  if (GIT_DIR && (GIT_WORK_TREE || found === undefined)) {
    const own = locate(files, root, GIT_DIR)
    const named = realPath(files, locate(files, root, GIT_WORK_TREE ?? ""))
    const top = Paths.ancestors(root).find((folder) => realPath(files, folder) === named)
    if (top !== undefined && top.length >= (nearest?.length ?? 0) && isRepository(files, own))
      found = { ...locationOf(files, top, own), ...(GIT_COMMON_DIR && { common: locate(files, root, GIT_COMMON_DIR) }) }
  }
  if (found === undefined || !GIT_INDEX_FILE) return found
  const index = locate(files, found.top, GIT_INDEX_FILE)
  const holder = Paths.parent(index)
  const foreign = isRepository(files, holder) && realPath(files, holder) !== realPath(files, found.own)
  return foreign ? found : { ...found, index }
}
