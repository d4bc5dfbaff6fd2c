import * as fs from "node:fs"
import { basename, dirname } from "node:path"
import { expect, it } from "vitest"
import { cached, COPY, project } from "./project.js"
import { expectedDist, runApart } from "./runner.js"

const eight = (start) => Promise.all(Array.from({ length: 8 }, start))

it("lets eight processes share one checkout: each task runs once, and all get whole outputs", async () => {
  const p = project(Object.fromEntries(Array.from({ length: 40 }, (_, at) => [`src/f${at}`, `${at}`.repeat(20_000)])))
  for (const prepare of [() => {}, () => p.remove("dist")]) {
    prepare()
    for (const result of await eight(() => runApart(p, { COUNT: "1" }))) expect(result).toMatchObject({ ok: true })
    expect(p.read("ran")).toBe("lib\napp\n")
    expect(p.tree("dist")).toEqual(expectedDist(p))
  }
  expect(fs.readdirSync(p.at(".gantry/cache/v1/locks"))).toEqual([])
})

it("lets eight checkouts with two states of the sources share one cache", async () => {
  const CACHE_DIR = project().root
  const checkouts = Array.from({ length: 8 }, (_, at) => project({ "src/a": `state ${at % 2}` }))
  const results = await eight((_, at) => runApart(checkouts[at], { CACHE_DIR }))
  expect(results.reduce((sum, result) => sum + result.hits, 0)).toBe(12)
  for (const p of checkouts) expect(p.tree("dist")).toEqual(expectedDist(p))
})

it.each([
  ["that is empty", ""],
  ["of another machine that went silent", JSON.stringify({ place: "elsewhere", pid: 1 })],
])("takes over a lock %s", async (_, text) => {
  const p = project({ "src/a": "one" })
  const { cache } = await p.run(cached(COPY))
  const lock = `.gantry/cache/v1/locks/${basename(dirname(cache.cacheFile))}`
  p.write(lock, text)
  fs.utimesSync(p.at(lock), 1000, 1000)
  p.write("src/a", "two")
  expect([(await p.run(cached(COPY))).ok, p.read("dist/a"), p.exists(lock)]).toEqual([true, "two", false])
})

it("holds no slot while it waits for another run's lock", async () => {
  const p = project()
  let entered, leave
  const inside = new Promise((resolve) => (entered = resolve))
  const released = new Promise((resolve) => (leave = resolve))
  const slow = cached(() => (entered(), released), { outputs: [] }, { name: "slow" })
  const first = p.run(slow)
  await inside
  const second = await p.run([slow, cached(() => leave(), { outputs: [] }, { name: "other" })], { maxConcurrency: 1 })
  expect(second.outcomes).toEqual({ slow: "hit", other: "no earlier run" })
  expect((await first).ok).toBe(true)
})
