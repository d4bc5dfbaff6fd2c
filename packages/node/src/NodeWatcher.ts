/** The `Watcher` for Node: @parcel/watcher, or `fs.watch` where that has no binary for the machine. */
import { type Subscription, UNWATCHED, Watcher, type WatcherService } from "@gantry/core/services/Watcher.js"
import { messageOf } from "@gantry/core/text/Text.js"
import type * as Parcel from "@parcel/watcher"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { importBeside } from "./Engines.js"
import { watchFolders } from "./files/FolderWatch.js"
import { fromNative } from "./process/System.js"

type Stop = () => void | Promise<void>

/** Left to choose, it first starts a shell to look for Watchman. */
const BACKENDS: Partial<Record<NodeJS.Platform, Parcel.BackendType>> = {
  linux: "inotify",
  darwin: "fs-events",
  win32: "windows",
}

const native = async ({ folder, onChange }: Subscription): Promise<Stop> => {
  const parcel = (await importBeside<{ default: typeof Parcel }>("@parcel/watcher")).default
  const real = fromNative(process.getBuiltinModule("node:fs").realpathSync(folder))
  const backend = BACKENDS[process.platform]
  const subscription = await parcel.subscribe(
    real,
    (error, events) => {
      if (error) return onChange(folder)
      for (const { path } of events) onChange(folder + fromNative(path).slice(real.length))
    },
    { ignore: UNWATCHED.flatMap((name) => [name, `**/${name}/**`]), ...(backend && { backend }) },
  )
  return () => subscription.unsubscribe()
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
