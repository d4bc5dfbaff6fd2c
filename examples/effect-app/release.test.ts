/** The release with real processes, against a real server that is an `it.layer` fixture. */
import { FileSystem } from "@effect/platform"
import { NodeContext } from "@effect/platform-node"
import { expect, it } from "@effect/vitest"
import { ConfigProvider, Effect, Layer } from "effect"
import { Pipeline } from "gantry/core"
import { NodeGantry } from "gantry/node"
import { once } from "node:events"
import { createServer } from "node:net"
import { LocalRegistry } from "./LocalRegistry.js"
import { release } from "./pipeline.js"
import { Registry } from "./Registry.js"

const probe = createServer().listen(0, "127.0.0.1")
await once(probe, "listening")
const settings = { REGISTRY_URL: `http://127.0.0.1:${probe.address().port}`, REGISTRY_TOKEN: "test-token" }
await once(probe.close(), "close")

const fixture = LocalRegistry.pipe(
  Layer.provideMerge(Layer.merge(NodeGantry.layer, NodeContext.layer)),
  Layer.provide(Layer.setConfigProvider(ConfigProvider.fromJson(settings))),
)

/** Releases a copy of the example, with this source for one of its packages. */
const releaseWith = Effect.fn(
  function* (source: string) {
    const fs = yield* FileSystem.FileSystem
    const cwd = yield* fs.makeTempDirectoryScoped()
    for (const name of ["packages", "build.js", "verify.js"])
      yield* fs.copy(`${import.meta.dirname}/${name}`, `${cwd}/${name}`)
    yield* fs.writeFileString(`${cwd}/package.json`, '{ "type": "module" }')
    yield* fs.writeFileString(`${cwd}/packages/shout/src/index.js`, source)
    return yield* Pipeline.result(release, { command: "release", cwd, output: "none" })
  },
  Effect.withConfigProvider(ConfigProvider.fromJson(settings)),
)

it.layer(fixture, { timeout: "1 minute" })("against a real registry", (it) => {
  it.scoped("publishes every package", () =>
    Effect.gen(function* () {
      const { list } = yield* Registry
      const before = (yield* list).length
      expect((yield* releaseWith("export default 1\n")).error).toBeNull()
      expect((yield* list).slice(before).toSorted()).toEqual(["greet/1.0.0", "shout/1.0.0"])
    }),
  )

  it.scoped("leaves the registry as it was when a package is broken", () =>
    Effect.gen(function* () {
      const { list } = yield* Registry
      const before = yield* list
      const { error } = yield* releaseWith('throw new Error("broken")\n')
      expect(error?.message).toBe("[verify] Task failed: node verify.js shout failed with exit code 1")
      expect(yield* list).toEqual(before)
    }),
  )
})
