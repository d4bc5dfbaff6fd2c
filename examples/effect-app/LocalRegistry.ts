/** A real registry on this machine, for as long as the Layer lives. */
import { FetchHttpClient } from "@effect/platform"
import { Config, Effect, Layer } from "effect"
import { Pipeline, Task } from "gantry/core"
import { RegistryHttp } from "./Registry.js"

const server = (url: URL) =>
  Task.make({
    name: "registry",
    cwd: import.meta.dirname,
    env: { PORT: url.port, REGISTRY_TOKEN: Config.redacted("REGISTRY_TOKEN") },
    commands: { serve: { run: "node server.js", readyWhen: { port: Number(url.port) }, readyTimeout: "1 minute" } },
  })

const Server = Layer.unwrapEffect(
  Effect.map(Config.url("REGISTRY_URL"), (url) => Pipeline.layer(server(url), { command: "serve" })),
)

export const LocalRegistry = RegistryHttp.pipe(Layer.provide([FetchHttpClient.layer, Server]))
