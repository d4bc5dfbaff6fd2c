/** Reports the changes to a disk in memory. */
import * as Effect from "effect/Effect"
import type { WatcherService } from "../services/Watcher.js"
import * as Paths from "../text/Paths.js"
import type { Disk } from "./Disk.js"

export const make = (disk: Disk): WatcherService => ({
  subscribe: ({ folder, deep, onChange }) =>
    Effect.suspend(() => {
      const listener = (path: string): void => {
        if (deep ? Paths.contains(folder, path) : Paths.parent(path) === folder) onChange(path)
      }
      disk.listeners.add(listener)
      return Effect.addFinalizer(() => Effect.sync(() => disk.listeners.delete(listener)))
    }).pipe(Effect.uninterruptible),
})
