/** Compiled by types.test.ts, and never run. */
import * as Effect from "effect/Effect"
import type * as Schedule from "effect/Schedule"
import type * as Scope from "effect/Scope"
import type * as Stream from "effect/Stream"
import {
  Pipeline,
  type PipelineError,
  type PipelineStats,
  type Platform,
  type RunEvent,
  type RunResult,
  Task,
} from "gantry/core"
import { Script, TestGantry } from "gantry/testing"
import { is } from "./is.js"

declare const seed: Effect.Effect<void, "seed", "Db" | Scope.Scope>
declare const lint: Effect.Effect<void, "lint", "Rules">
declare const cleanUp: Effect.Effect<void, "cleanUp", "Broom">
declare const retry: Schedule.Schedule<number, PipelineError<unknown>, "Dice">

const plain = Task.make({
  name: "plain",
  commands: { a: "tsc", b: ["tsc"], c: { run: "x", readyWhen: (out) => out.includes("up") } },
})
is<Task.Task<never, never>>()(plain)
is<Task.Task<Error, never>>()(Task.make({ name: "f", commands: { a: async ({ log }) => log("x") } }))

const a = Task.make({ name: "a", commands: { build: { run: seed, cache: { outputs: ["out"], version: "1" } } } })
const b = Task.make({ name: "b", commands: { build: lint, dev: "x" } })
is<Task.Task<"seed", "Db">>()(a)
is<Task.Task<never, "Broom" | "Dice">>()(
  Task.make({ name: "t", commands: { a: { run: "x", teardown: cleanUp, retry } } }),
)

type Both = Task.Task<"seed" | "lint", "Db" | "Rules">
is<Both>()(Task.make({ name: "t", dependencies: [a, plain, b.command("build")], commands: {} }))
is<Both>()(
  Task.make({ name: "t", commands: { x: { run: "x", dependencies: [a] }, y: { run: "y", dependencies: [b] } } }),
)
is<Both>()(Task.make({ name: "t", commands: { x: { run: lint, cache: { inputs: ["src", a.artifact("build")] } } } }))
is<Both>()(Pipeline.make([a]).toTask({ name: "g", dependencies: [b] }))

const both = a.andThen({ name: "t", commands: { x: "x" } }).andThen({ name: "u", commands: { x: lint } })
is<Pipeline.Pipeline<"seed" | "lint", "Db" | "Rules">>()(both)
is<Pipeline.Pipeline<never, never>>()(Pipeline.make([]))

const pipeline = Pipeline.make([
  plain,
  Task.make({ name: "far", dependencies: [Pipeline.make([a]).toTask({ name: "g" })], commands: {} }),
])
is<Effect.Effect<PipelineStats, PipelineError<"seed">, "Db" | Platform>>()(Pipeline.run(pipeline))
is<Effect.Effect<RunResult<"seed">, never, "Db" | Platform>>()(Pipeline.result(pipeline))
is<Stream.Stream<RunEvent<"seed">, never, "Db" | Platform>>()(Pipeline.stream(pipeline))
is<Effect.Effect<Pipeline.Handle<"seed">, PipelineError<"seed">, "Db" | Platform | Scope.Scope>>()(
  Pipeline.start(pipeline),
)

const layer = TestGantry.layer({ commands: { tsc: [Effect.sleep(1), Script.print("x"), Script.exit(1)] } })
void Effect.runPromise(Effect.provide(Pipeline.run(Pipeline.make([plain])), layer))
// @ts-expect-error A requirement that nobody provides.
void Effect.runPromise(Effect.provide(Pipeline.run(pipeline), layer))
// @ts-expect-error The check itself can fail.
is<Task.Task<never, never>>()(a)
// @ts-expect-error A script is given no service of the application.
TestGantry.layer({ commands: { tsc: lint } })
