/** The platform for Node: real processes, files and sockets, and the store on disk. */
import { guardLayer } from "@gantry/core/api/Effect4.js"
import { Files } from "@gantry/core/services/Files.js"
import { Host } from "@gantry/core/services/Host.js"
import { Network } from "@gantry/core/services/Network.js"
import type { Platform } from "@gantry/core/services/Platform.js"
import { Store } from "@gantry/core/services/Store.js"
import * as Context from "effect/Context"
import * as Layer from "effect/Layer"
import * as NodeFiles from "./files/NodeFiles.js"
import * as NodeHost from "./NodeHost.js"
import * as NodeNetwork from "./NodeNetwork.js"
import * as NodeSpawner from "./process/NodeSpawner.js"
import * as LocalStore from "./store/LocalStore.js"

/** What `layerWith` takes. */
export interface Options {
  /** Stands in for `child_process.spawn`. */
  readonly spawn?: NodeSpawner.SpawnFunction | undefined
}

/** The same platform as `layer`, with some of its parts replaced. */
export const layerWith = ({ spawn }: Options): Layer.Layer<Platform> =>
  Layer.map(NodeSpawner.layer(spawn), (spawner) =>
    spawner.pipe(
      Context.add(Host, NodeHost.service),
      Context.add(Files, NodeFiles.service),
      Context.add(Network, NodeNetwork.service),
      Context.add(Store, LocalStore.service),
    ),
  )

/**
 * All that a run needs from the machine. Its waits on processes and sockets take real time, also under a TestClock.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Pipeline, Task } from "gantry/core"
 * import { NodeGantry } from "gantry/node"
 *
 * const version = Task.make({ name: "version", commands: { dev: "node --version" } })
 *
 * await Effect.runPromise(Effect.provide(Pipeline.run(version), NodeGantry.layer))
 * ```
 */
export const layer: Layer.Layer<Platform> = /* @__PURE__ */ guardLayer(layerWith({}))
