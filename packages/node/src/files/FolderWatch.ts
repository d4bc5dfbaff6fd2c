/** Watches a tree with one `fs.watch` for each folder. Node's own recursive mode would enter node_modules. */
import { type Subscription, UNWATCHED } from "@gantry/core/services/Watcher.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { codeOf } from "@gantry/core/text/Text.js"
import type { FSWatcher } from "node:fs"

const fs = process.getBuiltinModule("node:fs")

/** Gives what ends the watching. Throws if the system has too few watches to give. */
export const watchFolders = ({ folder: top, deep, onChange }: Subscription): (() => void) => {
  const watchers = new Map<string, FSWatcher>()
  const leave = (folder: string): void => {
    for (const [path, watcher] of watchers) if (Paths.contains(folder, path) && watchers.delete(path)) watcher.close()
  }
  const heard = (folder: string, kind: string, name: string | null): void => {
    const path = Paths.child(folder, name ?? "")
    if (name !== null && UNWATCHED.includes(name)) return
    if (deep && kind === "rename" && name !== null) {
      // It may be another folder under the old name.
      if (watchers.has(path)) leave(path)
      try {
        if (fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory()) enter(path)
      } catch {
        return onChange(top)
      }
    }
    onChange(path)
  }
  const enter = (folder: string): void => {
    try {
      const watcher = fs.watch(folder, (kind, name) => heard(folder, kind, name))
      watchers.set(
        folder,
        watcher.on("error", () => onChange(folder)),
      )
      for (const entry of deep ? fs.readdirSync(folder, { withFileTypes: true }) : [])
        if (entry.isDirectory() && !UNWATCHED.includes(entry.name)) enter(Paths.child(folder, entry.name))
    } catch (thrown) {
      if (folder === top || !["ENOENT", "ENOTDIR", "EACCES", "EPERM"].includes(codeOf(thrown) ?? "")) throw thrown
    }
  }
  try {
    enter(top)
  } catch (thrown) {
    leave(top)
    throw codeOf(thrown) === "ENOSPC"
      ? new Error("the system has no watches left. Raise fs.inotify.max_user_watches.")
      : thrown
  }
  return () => leave(top)
}
