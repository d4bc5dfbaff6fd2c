import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as TestClock from "effect/TestClock"
import { Pipeline } from "gantry/core"
import { Script, TestGantry } from "gantry/testing"
import { Catalog, CatalogError } from "./Catalog.js"
import { smokeTest } from "./pipeline.js"

const url = "http://127.0.0.1:4310/products"

const machine = TestGantry.layer({
  commands: {
    "node shop.js": [Effect.sleep("450 millis"), Script.serve(url), Script.untilStopped],
    "node check.js": Effect.sleep("20 seconds"),
  },
})

const play = (add: Catalog["Type"]["add"]) =>
  Effect.gen(function* () {
    const run = Pipeline.result(smokeTest(url), { command: "test" })
    const fiber = yield* Effect.fork(Effect.provideService(run, Catalog, { add }))
    yield* TestClock.adjust("1 minute")
    return yield* Fiber.join(fiber)
  })

it.effect("seeds the shop once it answers, and stops it after the check", () =>
  Effect.gen(function* () {
    const added: Array<string> = []
    const { stats } = yield* play((product) => Effect.sync(() => void added.push(product)))
    expect(added).toEqual(["tea", "coffee"])
    expect(stats.tasks).toMatchObject([
      { name: "shop", readyAt: 500, finishedAt: 20_500, stopped: true },
      { name: "seed", startedAt: 500 },
      { name: "check", status: "completed" },
    ])
  }).pipe(Effect.provide(machine)),
)

it.effect("gives up on a full catalog after three tries, and still stops the shop", () =>
  Effect.gen(function* () {
    const full = new CatalogError({ message: "full" })
    const { error, stats } = yield* play(() => Effect.fail(full))
    const { processes } = yield* TestGantry.Machine
    expect(error?.cause).toEqual(full)
    expect(stats.tasks[1]).toMatchObject({ attempts: 3, durationMs: 3000 })
    expect(processes).toMatchObject([{ command: "node shop.js", signals: ["SIGTERM"] }])
  }).pipe(Effect.provide(machine)),
)
