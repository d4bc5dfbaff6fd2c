/** The release under TestClock: its processes follow scripts, and its files and its registry are in memory. */
import { FileSystem } from "@effect/platform"
import { expect, it } from "@effect/vitest"
import { Effect, Fiber, Layer, TestClock } from "effect"
import { Pipeline } from "gantry/core"
import { Script, TestGantry } from "gantry/testing"
import { release } from "./pipeline.js"
import { Registry, RegistryError } from "./Registry.js"

const machine = TestGantry.layer({
  env: { REGISTRY_URL: "http://127.0.0.1:4310" },
  files: { "build.js": "", "packages/a/src/index.js": "a", "packages/b/src/index.js": "b" },
  commands: {
    "node ../../build.js": [
      Effect.sleep("20 seconds"),
      Effect.flatMap(Script.self, ({ env }) => Script.writeFile("dist/index.js", `built ${env["VERSION"]}`)),
    ],
    "node verify.js *": Effect.sleep("1 second"),
  },
})

/** The pipeline's Effects read the same files that the scripts write. */
const fileSystem = Layer.unwrapEffect(
  Effect.map(TestGantry.Machine, ({ files }) =>
    FileSystem.layerNoop({
      readDirectory: (path) => Effect.sync(() => [...new Set(files.list(path).map((file) => file.split("/")[0]))]),
      readFileString: (path) => Effect.sync(() => files.read(path)),
    }),
  ),
)
const platform = Layer.provideMerge(fileSystem, machine)

/** `refusals` are what the first uploads fail with. */
const play = (published: Map<string, string>, refusals: Array<RegistryError> = []) =>
  Effect.gen(function* () {
    const run = Effect.provideService(Pipeline.result(release, { command: "release" }), Registry, {
      list: Effect.sync(() => [...published.keys()]),
      publish: (id, code) => Effect.suspend(() => refusals.shift() ?? Effect.sync(() => void published.set(id, code))),
      unpublish: (id) => Effect.sync(() => void published.delete(id)),
    })
    const fiber = yield* Effect.fork(run)
    yield* TestClock.adjust("1 hour")
    return yield* Fiber.join(fiber)
  })

it.effect("builds the packages side by side, and publishes them under the next version", () =>
  Effect.gen(function* () {
    const published = new Map([["a/1.4.2", "old"]])
    const { stats } = yield* play(published)
    expect(Object.fromEntries(published)).toEqual({
      "a/1.4.2": "old",
      "a/1.5.0": "built 1.5.0",
      "b/1.5.0": "built 1.5.0",
    })
    expect(stats.durationMs).toBe(22_000)
  }).pipe(Effect.provide(platform)),
)

it.effect("takes every package back when the check fails, and builds nothing on the next try", () =>
  Effect.gen(function* () {
    const { script } = yield* TestGantry.Machine
    const published = new Map()
    script("node verify.js b", Script.exit(1))
    const { error } = yield* play(published)
    expect(error).toMatchObject({ taskName: "verify", exitCode: 1 })
    expect(published.size).toBe(0)

    script("node verify.js b", [])
    const { stats } = yield* play(published)
    expect([stats.summary.cache.hits, published.size]).toEqual([2, 2])
  }).pipe(Effect.provide(platform)),
)

it.effect("tries an upload again only if that may help", () =>
  Effect.gen(function* () {
    const refusal = (transient: boolean) => new RegistryError({ message: "no", transient })
    expect((yield* play(new Map(), [refusal(true)])).stats.durationMs).toBe(23_000)
    expect((yield* play(new Map(), [refusal(false)])).error?.cause).toEqual(refusal(false))
  }).pipe(Effect.provide(platform)),
)
