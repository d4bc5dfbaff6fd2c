/** Composes the layers and runs the release, against a registry that it starts for the purpose. */
import { NodeContext, NodeRuntime } from "@effect/platform-node"
import { ConfigProvider, Console, Effect, Layer } from "effect"
import { Pipeline } from "gantry/core"
import { NodeGantry } from "gantry/node"
import { LocalRegistry } from "./LocalRegistry.js"
import { release } from "./pipeline.js"

const defaults = ConfigProvider.fromJson({ REGISTRY_URL: "http://127.0.0.1:4310", REGISTRY_TOKEN: "local-token" })

release.pipe(
  Pipeline.run({ command: "release", cwd: import.meta.dirname, output: "prefixed", maxConcurrency: 4 }),
  Effect.flatMap(({ summary }) => Console.log(`Released, with ${summary.cache.hits} builds from the cache.`)),
  Effect.provide(Layer.provideMerge(LocalRegistry, Layer.merge(NodeGantry.layer, NodeContext.layer))),
  Effect.withConfigProvider(ConfigProvider.orElse(ConfigProvider.fromEnv(), () => defaults)),
  // On Ctrl-C this interrupts the run, which stops its processes and rolls back.
  NodeRuntime.runMain,
)
