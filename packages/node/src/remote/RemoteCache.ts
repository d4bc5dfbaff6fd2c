/** The remote cache as a Layer. The client is loaded when a run first connects. */
import * as RemoteLayer from "@gantry/core/remote/RemoteLayer.js"
import type { RemoteCache, RemoteCacheService } from "@gantry/core/services/RemoteCache.js"
import type * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type { AnyOptions, Options } from "./Settings.js"

const service = (options: AnyOptions): RemoteCacheService => ({
  connect: (warn) =>
    Effect.flatMap(
      Effect.promise(() => import("./Client.js")),
      (client) => client.connect(options, warn),
    ),
})

export const context = (options: AnyOptions): Context.Context<RemoteCache> => RemoteLayer.context(service(options))

/** Every run that is given this shares its results through the server. Options that cannot be used give a warning. */
export const layer = (options: Options): Layer.Layer<RemoteCache> => Layer.succeedContext(context(options))
