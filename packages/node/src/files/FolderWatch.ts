/** Watches a tree with one `fs.watch` for each folder. Node's own recursive mode would enter node_modules. */
import { type Subscription, UNWATCHED } from "@gantry/core/services/Watcher.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { codeOf, messageOf, orElse } from "@gantry/core/text/Text.js"
import type { FSWatcher } from "node:fs"

const fs = process.getBuiltinModule("node:fs")

export interface FolderWatch {
  /** Enters the folders that were left out and are needed now. */
  readonly refresh: () => void
  readonly close: () => void
}

interface Folder {
  readonly watcher: FSWatcher
  /** By name. One that is left out has no value. */
  readonly children: Map<string, Folder | undefined>
}

const LIMITS: Readonly<Record<string, string>> = {
  ENOSPC: "fs.inotify.max_user_watches=1048576",
  EMFILE: "fs.inotify.max_user_instances=1024",
}

const explain = (thrown: unknown): Error => {
  const setting = process.platform === "linux" ? LIMITS[codeOf(thrown) ?? ""] : undefined
  if (setting === undefined) return new Error(messageOf(thrown))
  return new Error(
    `the system's limit on watches is reached. Raise it with "sudo sysctl ${setting}", or add large folders that no task reads to .gitignore.`,
  )
}

/**
 * Linux drops events once its queue is full, and Node does not pass that on. But Node empties the queue, which all
 * watches of a process share, in one turn of its loop. So a turn with many events may have lost some.
 */
const MANY_EVENTS = 1000
const overflowListeners = new Set<() => void>()
let eventsThisTurn = 0
let manyEvents: number | undefined

const countEvent = (): void => {
  if (eventsThisTurn++ > 0) return
  const queueSize = (): number => Number(fs.readFileSync("/proc/sys/fs/inotify/max_queued_events", "latin1"))
  const many = (manyEvents ??= Math.min(MANY_EVENTS, orElse(queueSize, Infinity) / 2))
  setImmediate(() => {
    const overflowed = eventsThisTurn >= many
    eventsThisTurn = 0
    if (overflowed) for (const listener of overflowListeners) listener()
  })
}

const leave = (folder: Folder | undefined): void => {
  folder?.watcher.close()
  folder?.children.forEach(leave)
}

/** Throws if the folder cannot be watched, or the system has too few watches to give. */
export const watchFolders = ({ folder: top, deep, needs, onChange, onError }: Subscription): FolderWatch => {
  let report = (error: Error): void => {
    throw error
  }

  const enter = (path: string, siblings: Folder["children"], name: string): void => {
    siblings.set(name, undefined)
    if (path !== top && needs?.(path) === false) return
    const children: Folder["children"] = new Map()
    let names: Array<string>
    try {
      const watcher = fs.watch(path, (kind, child) => heard(path, children, kind, child))
      siblings.set(name, { watcher: watcher.on("error", () => onChange(path)), children })
      const entries = deep ? fs.readdirSync(path, { withFileTypes: true }) : []
      names = entries.flatMap((entry) => (entry.isDirectory() && !UNWATCHED.includes(entry.name) ? entry.name : []))
    } catch (thrown) {
      const isClosed = path !== top && ["ENOENT", "ENOTDIR", "EACCES", "EPERM"].includes(codeOf(thrown) ?? "")
      return isClosed ? undefined : report(explain(thrown))
    }
    for (const child of names) enter(Paths.child(path, child), children, child)
  }

  const heard = (folder: string, children: Folder["children"], kind: string, name: string | null): void => {
    countEvent()
    if (name === null) return onChange(folder)
    if (UNWATCHED.includes(name)) return
    const path = Paths.child(folder, name)
    if (deep && kind === "rename") {
      // It may be another folder under the old name.
      leave(children.get(name))
      children.delete(name)
      if (orElse(() => fs.lstatSync(path, { throwIfNoEntry: false })?.isDirectory(), false)) enter(path, children, name)
    }
    onChange(path)
  }

  const refresh = (path: string, siblings: Folder["children"], name: string): void => {
    const children = siblings.get(name)?.children
    if (children !== undefined) for (const child of children.keys()) refresh(Paths.child(path, child), children, child)
    else {
      enter(path, siblings, name)
      if (siblings.get(name) !== undefined) onChange(path)
    }
  }

  const roots: Folder["children"] = new Map()
  /** Folders may have come, gone or been replaced unheard. */
  const startOver = (): void => {
    roots.forEach(leave)
    enter(top, roots, top)
    onChange(top)
  }
  const close = (): void => {
    overflowListeners.delete(startOver)
    roots.forEach(leave)
    roots.clear()
  }
  try {
    enter(top, roots, top)
  } catch (thrown) {
    close()
    throw thrown
  }
  report = (error) => onError?.(error)
  overflowListeners.add(startOver)
  return { refresh: () => roots.forEach((_, name) => refresh(top, roots, name)), close }
}
