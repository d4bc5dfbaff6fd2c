/** The `Watcher` for Node: @parcel/watcher, or `fs.watch` where that has no binary for the machine. */
import { type Subscription, UNWATCHED, Watcher, type WatcherService } from "@gantry/core/services/Watcher.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { messageOf } from "@gantry/core/text/Text.js"
import type * as Parcel from "@parcel/watcher"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { importBeside } from "./Engines.js"
import { watchFolders } from "./files/FolderWatch.js"
import { fromNative } from "./process/System.js"

const fs = process.getBuiltinModule("node:fs")

type Stop = () => void | Promise<void>

/** Left to choose, it first starts a shell to look for Watchman. */
const BACKENDS: Partial<Record<NodeJS.Platform, Parcel.BackendType>> = {
  linux: "inotify",
  darwin: "fs-events",
  win32: "windows",
}

/**
 * On Linux the library watches a new folder, but not those that are in it by then, as after a checkout or a move.
 * So each new tree gets watches of our own.
 */
class NewTrees {
  private readonly stops = new Map<string, () => void>()

  constructor(private readonly subscription: Subscription) {}

  notice(path: string, type: Parcel.EventType): void {
    const known = this.stops.get(path)
    if (known === undefined && type !== "create") return
    known?.()
    this.stops.delete(path)
    try {
      if (!fs.lstatSync(path).isDirectory() || Paths.ancestors(path).some((above) => this.stops.has(above))) return
      this.stops.set(path, watchFolders({ ...this.subscription, folder: path }))
    } catch {
      // It is gone again, or the system has no watches left.
    }
  }

  close(): void {
    for (const stop of this.stops.values()) stop()
  }
}

const native = async ({ folder, onChange }: Subscription): Promise<Stop> => {
  const parcel = (await importBeside<{ default: typeof Parcel }>("#watcher")).default
  const real = fromNative(fs.realpathSync(folder))
  const backend = BACKENDS[process.platform]
  const trees = backend === "inotify" ? new NewTrees({ folder, deep: true, onChange }) : undefined
  const subscription = await parcel.subscribe(
    real,
    (error, events) => {
      if (error) return onChange(folder)
      for (const event of events) {
        const path = folder + fromNative(event.path).slice(real.length)
        trees?.notice(path, event.type)
        onChange(path)
      }
    },
    { ignore: UNWATCHED.flatMap((name) => [name, `**/${name}/**`]), ...(backend && { backend }) },
  )
  return () => subscription.unsubscribe().finally(() => trees?.close())
}

const subscribe = async (subscription: Subscription): Promise<Stop> =>
  subscription.deep ? native(subscription).catch(() => watchFolders(subscription)) : watchFolders(subscription)

const service: WatcherService = {
  subscribe: (subscription) =>
    Effect.acquireRelease(
      Effect.tryPromise({ try: () => subscribe(subscription), catch: (thrown) => new Error(messageOf(thrown)) }),
      (stop) => Effect.ignore(Effect.tryPromise(async () => stop())),
    ),
}

export const layer: Layer.Layer<Watcher> = Layer.succeed(Watcher, service)
