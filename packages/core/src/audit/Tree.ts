/** Looks at the checkout's own files: to finish a trace, and to tell what was written where there is none. */
import { type FilesService, type FileStat, kindOf } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import { orElse } from "../text/Text.js"
import { isInstalled } from "./Noise.js"
import type { Trace } from "./Trace.js"

/** A name that is not UTF-8 can be listed but not asked about, so it is taken for a file. */
const isUnnameable = (path: string): boolean => path.includes("\ufffd")

/** The file at this path from the root, or those below it. Links are not followed. */
export function* filesAt(
  files: FilesService,
  root: string,
  start: string,
): Generator<readonly [path: string, stat: FileStat | undefined]> {
  const pending = [start]
  for (let path = pending.pop(); path !== undefined; path = pending.pop()) {
    const absolute = Paths.resolve(root, path)
    const stat = orElse(() => (path === "" ? files.statTarget(absolute) : files.stat(absolute)), undefined)
    if (stat === undefined ? isUnnameable(path) : kindOf(stat) === "file" || kindOf(stat) === "link") yield [path, stat]
    if (stat === undefined || kindOf(stat) !== "folder") continue
    for (const name of orElse(() => files.list(absolute) ?? [], []))
      if (!isInstalled(name)) pending.push(Paths.child(path, name))
  }
}

/** Keeps of a trace the files that are still there. `since` is when the run began. */
export const settle = (files: FilesService, root: string, trace: Trace, since: number): Trace => {
  const statOf = (path: string): FileStat | undefined => orElse(() => files.stat(Paths.resolve(root, path)), undefined)
  const [reads, listed, writes] = [new Set<string>(), new Set(trace.listed), new Set<string>()]
  for (const path of trace.reads) {
    const kind = kindOf(statOf(path) ?? { mode: 0 })
    // Go opens a folder as it does a file.
    if (kind === "folder") listed.add(path)
    else if (kind === "file" || isUnnameable(path)) reads.add(path)
  }
  const updated = [...trace.updates].filter((path) => (statOf(path)?.mtimeMs ?? 0) >= since)
  for (const written of [...trace.writes, ...updated])
    for (const [path] of filesAt(files, root, written)) writes.add(path)
  return { ...trace, reads, listed, writes }
}

/** Gives a function that gives the files written since its last call, or since now. */
export const watchWrites = (files: FilesService, root: string): (() => Array<string>) => {
  const look = (): Map<string, string> =>
    new Map(
      Array.from(filesAt(files, root, ""), ([path, stat]) => [
        path,
        `${stat?.ctimeMs} ${stat?.mtimeMs} ${stat?.size} ${stat?.ino}`,
      ]),
    )
  let last = look()
  return () => {
    const before = last
    last = look()
    return [...last].flatMap(([path, stamp]) => (before.get(path) === stamp ? [] : path))
  }
}
