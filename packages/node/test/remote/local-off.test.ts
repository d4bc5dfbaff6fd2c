// The Promise API cannot turn the local store off or ask for a forecast, so these go through the engine's own modules.
import * as Forecast from "@gantry/core/cache/Forecast.js"
import * as Launch from "@gantry/core/api/Launch.js"
import * as Run from "@gantry/core/run/Run.js"
import { Effect, Either, Redacted } from "effect"
import { pipeline } from "gantry"
import { expect, it } from "vitest"
import { NodeGantry, RemoteCache } from "../../src/index.js"
import * as NodeHost from "../../src/NodeHost.js"
import { cached, COPY } from "../cache/project.js"
import { checkout, mock, TOKEN } from "./mock.js"

const planOf = ({ root }) =>
  Either.getOrThrow(Launch.plan(pipeline([cached(COPY)]), { command: "build", cwd: root }, NodeHost.service))

const against = ({ api }, effect) =>
  Effect.scoped(effect).pipe(
    Effect.provide([NodeGantry.layer, RemoteCache.layer({ api, token: Redacted.make(TOKEN) })]),
    Effect.runPromise,
  )

const remoteOnly = async (server, here) => {
  const start = Run.start(planOf(here), { observers: [], cache: { read: false, write: false } })
  const { stats } = await against(
    server,
    Effect.flatMap(start, (run) => run.result),
  )
  return stats.tasks[0].cache
}

it("shares with the local store turned off, and keeps no entry there", async () => {
  const [server, one, two] = [await mock(), checkout(), checkout()]
  expect((await remoteOnly(server, one)).hit).toBe(false)
  expect(await remoteOnly(server, two)).toMatchObject({ hit: true, source: "remote" })
  expect(two.read("dist/a.txt")).toBe("one")
  expect([...one.stored(".entry"), ...two.stored(".entry")]).toEqual([])
})

it("forecasts whether the remote cache has a key, without downloading it", async () => {
  const server = await mock()
  const forecast = () => against(server, Forecast.forecast(planOf(checkout({ ".gantry/cache/v1/a": "" })), {}))
  expect(await forecast()).toMatchObject([{ verdict: "miss", remote: false }])
  await remoteOnly(server, checkout())
  server.requests.length = 0
  expect(await forecast()).toMatchObject([{ verdict: "miss", remote: true }])
  expect([server.seen("HEAD").length, server.seen("GET").length]).toEqual([1, 0])
})
