/** The remote cache as a Layer. The client is loaded when a run first connects. */
import { RemoteCache, type RemoteCacheService } from "@gantry/core/services/RemoteCache.js"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import type { AnyOptions, Options } from "./Settings.js"

export const service = (options: AnyOptions): RemoteCacheService => ({
  connect: (warn) =>
    Effect.flatMap(
      Effect.promise(() => import("./Client.js")),
      (client) => client.connect(options, warn),
    ),
})

/** Every run that is given this shares its results through the server. Options that cannot be used give a warning. */
export const layer = (options: Options): Layer.Layer<RemoteCache> => Layer.succeed(RemoteCache, service(options))
