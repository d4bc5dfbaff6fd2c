/** Runs a comparison of an install with its lockfile, and again only when a file that it has read has changed. */
import { isSettled, stampOf } from "../../files/StatIndex.js"
import type { FilesService } from "../../services/Files.js"
import { decodeFile } from "../../text/Text.js"
import { MAX_LOCKFILE_BYTES } from "../lockfiles/Lockfile.js"

/** Paths are absolute. A change at any path that was given to these has the comparison made again. */
export interface TrackedFiles {
  readonly exists: (path: string) => boolean
  readonly read: (path: string) => string | undefined
}

/** Gives a sentence on the difference, if there is one. */
export type Comparison = (tracked: TrackedFiles) => Promise<string | undefined>

export const staleMessage = (name: string, lockfile: string, program: string): string =>
  `the installed packages differ from ${lockfile} (${name}). Run "${program} install".`

/** The result never rejects: what cannot be read shows no difference. */
export const memoizeOnStats = (files: FilesService, compare: Comparison): (() => Promise<string | undefined>) => {
  let last: { stamps: Map<string, string | undefined>; result: Promise<string | undefined> } | undefined
  const statOf = (path: string): ReturnType<FilesService["stat"]> => {
    try {
      return files.statTarget(path)
    } catch {
      return undefined
    }
  }
  return () => {
    if (last !== undefined && [...last.stamps].every(([path, stamp]) => stamp === stampOf(statOf(path))))
      return last.result
    const stamps = new Map<string, string | undefined>()
    const sizeOf = (path: string): number | undefined => {
      const seenAt = files.now()
      const stat = statOf(path)
      if (!stamps.has(path)) stamps.set(path, stat && !isSettled(stat, seenAt) ? undefined : stampOf(stat))
      return stat?.size
    }
    const result = compare({
      exists: (path) => sizeOf(path) !== undefined,
      read: (path) => {
        const bytes = (sizeOf(path) ?? Infinity) <= MAX_LOCKFILE_BYTES ? files.read(path) : undefined
        return bytes && decodeFile(bytes)
      },
    }).catch(() => undefined)
    last = { stamps, result }
    return result
  }
}
