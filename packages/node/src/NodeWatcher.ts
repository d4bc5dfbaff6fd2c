/** The `Watcher` for Node: `fs.watch` for each folder on Linux, and @parcel/watcher where a system watches whole trees. */
import { Watcher, type WatcherService } from "@gantry/core/services/Watcher.js"
import { messageOf } from "@gantry/core/text/Text.js"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { importBeside } from "./Engines.js"
import { watchFolders } from "./files/FolderWatch.js"
import { type Library, watchTree } from "./files/TreeWatch.js"

/** On Linux the library takes a watch for every folder, and hides that events were lost. */
const hasTreeWatches = process.platform !== "linux" && process.platform !== "android"

interface Open {
  readonly refresh?: () => void
  readonly close: () => void | Promise<void>
}

const service: WatcherService = {
  subscribe: (subscription) => {
    const open = async (): Promise<Open> =>
      subscription.deep && hasTreeWatches
        ? importBeside<{ default: Library }>("#watcher")
            .then((library) => watchTree(library.default, subscription))
            .catch(() => watchFolders(subscription))
        : watchFolders(subscription)
    return Effect.acquireRelease(
      Effect.tryPromise({ try: open, catch: (thrown) => new Error(messageOf(thrown)) }),
      ({ close }) => Effect.ignore(Effect.tryPromise(async () => close())),
    )
  },
}

/** Watches real folders, for `Pipeline.watch`. */
export const layer: Layer.Layer<Watcher> = Layer.succeed(Watcher, service)
