/** Composes the layers and runs the pipeline. */
import * as Config from "effect/Config"
import * as Console from "effect/Console"
import * as Effect from "effect/Effect"
import { Pipeline } from "gantry/core"
import { NodeGantry } from "gantry/node"
import { dirname } from "node:path"
import { fileURLToPath } from "node:url"
import * as Catalog from "./Catalog.js"
import { smokeTest } from "./pipeline.js"

const cwd = dirname(fileURLToPath(import.meta.url))

const program = Effect.gen(function* () {
  const port = yield* Config.withDefault(Config.port("PORT"), 4310)
  const url = `http://127.0.0.1:${port}/products`
  const stats = yield* Pipeline.run(smokeTest(url), { command: "test", cwd, output: "prefixed" }).pipe(
    Effect.provide([Catalog.layerHttp(url), NodeGantry.layer]),
  )
  yield* Console.log(`${stats.summary.completed} tasks passed`)
})

// The Effect API installs no signal handler: interrupting the fiber stops and tears down the run.
const stop = new AbortController()
for (const signal of ["SIGINT", "SIGTERM"]) process.once(signal, () => stop.abort())

const reported = Effect.tapError(program, (error) => Console.error(error.message))
const exit = await Effect.runPromiseExit(Effect.tapDefect(reported, Effect.logError), { signal: stop.signal })
if (exit._tag === "Failure") process.exitCode = 1
