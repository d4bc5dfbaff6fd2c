import * as fs from "node:fs"
import { describe, expect, it } from "vitest"
import { cached, COPY, project } from "./project.js"

describe("what is not stored", () => {
  it("work whose input was edited while it ran", async () => {
    const p = project({ "src/a": "one" })
    let edit = true
    const build = cached(() => {
      if (edit) p.write("src/a", "two")
      p.write("dist/a", p.read("src/a"))
    })
    expect((await p.run(build)).warnings).toEqual(["The result is not stored: src/a changed while it ran."])
    edit = false
    p.write("src/a", "one")
    expect((await p.run(build)).outcome).toBe("the last run was not stored: src/a changed while it ran")
    expect(p.read("dist/a")).toBe("one")
  })

  it("work that saw an edit which was undone before it ended", async () => {
    const p = project({ "src/a": "one" })
    await p.run(cached("true"))
    fs.utimesSync(p.at("src/a"), 1000, 1000)
    let edit = true
    const build = cached(() => {
      if (edit) p.write("src/a", "two")
      p.write("dist/a", p.read("src/a"))
      if (edit) p.write("src/a", "one")
    })
    expect((await p.run(build)).warnings).toEqual(["The result is not stored: src/a was rewritten while it ran."])
    edit = false
    await p.run(build)
    expect(p.read("dist/a")).toBe("one")
  })

  it("a result whose input was moved aside, and back with its old time", async () => {
    const p = project({ "src/a": "one" })
    await p.run(cached("true"))
    const build = cached(`sleep 0.05 && mv src/a aside && echo two > src/a && ${COPY} && mv aside src/a`)
    expect((await p.run(build)).warnings).toEqual(["The result is not stored: src/a was rewritten while it ran."])
  })

  it.each([
    ["failed", "mkdir -p dist && exit 3", {}],
    ["killed", "mkdir -p dist && kill -KILL $$", {}],
    ["timed-out", "mkdir -p dist && sleep 60", { completedTimeout: 20 }],
    ["stopped", "mkdir -p dist && echo up && sleep 60", { readyWhen: /up/, stopWhenUnused: true }],
    ["persistent", "mkdir -p dist", { persistent: true }],
  ])("%s work", async (_, run, command) => {
    const p = project({ "src/a": "a" })
    await p.run(cached(run, {}, command))
    expect((await p.run(cached(run, {}, command))).outcome).not.toBe("hit")
  })

  it("a function without a version, which is refused", async () => {
    const { error } = await project().run(cached(() => {}, { version: undefined }))
    expect(error).toMatchObject({ code: "invalid-task", message: expect.stringContaining("cache.version") })
  })
})

describe("a command that writes among its own inputs", () => {
  it("hits at once if it only makes its outputs there", async () => {
    const p = project({ "src/a": "one" })
    const build = cached(COPY, { inputs: ["."] })
    const outcomes = [await p.run(build), await p.run(build)]
    p.write("src/a", "two")
    outcomes.push(await p.run(build), await p.run(build))
    expect(outcomes.map((run) => run.outcome)).toEqual(["no earlier run", "hit", "src/a changed", "hit"])
    expect(outcomes.flatMap((run) => run.warnings)).toEqual([])
  })

  it("runs each time if it changes a source each time", async () => {
    const p = project({ "src/count": "" })
    const build = cached("echo x >> src/count", { outputs: ["src"], clean: true })
    for (let round = 0; round < 3; round++) await p.run(build)
    expect(p.read("src/count")).toBe("x\nx\nx\n")
  })

  it("never undoes an edit to a file that it formats", async () => {
    const p = project({ "src/a": "one" })
    const build = cached(() => p.write("src/a", p.read("src/a").toUpperCase()), { outputs: ["src"] })
    for (const text of ["two", "three", "two"]) {
      await p.run(build)
      p.write("src/a", text)
      await p.run(build)
      expect(p.read("src/a")).toBe(text.toUpperCase())
    }
  })
})

describe("the log", () => {
  const bytesOf = (run, stream) => Buffer.concat(run.output.filter((e) => e.stream === stream).map((e) => e.bytes))

  it.each([10, 3_000_000])("replays %i bytes of any kind, each on its stream", async (size) => {
    const p = project()
    const build = cached(`head -c ${size} /dev/urandom; echo problem >&2`, { outputs: [] })
    const [first, second] = [await p.run(build), await p.run(build)]
    expect(new Set(second.output.map((event) => event.source))).toEqual(new Set(["cache"]))
    expect(bytesOf(second, "stdout").length).toBe(size)
    expect(bytesOf(second, "stdout").equals(bytesOf(first, "stdout"))).toBe(true)
    expect(bytesOf(second, "stderr").toString()).toBe("problem\n")
    expect(fs.readdirSync(p.at(".gantry/cache/v1/tmp"))).toEqual([])
  })

  it("is that of the attempt that passed", async () => {
    const p = project()
    const build = cached(
      "test -e tried && echo second || { touch tried; echo first; exit 1; }",
      { outputs: [] },
      { retry: 1 },
    )
    await p.run(build)
    expect(bytesOf(await p.run(build), "stdout").toString()).toBe("second\n")
  })
})

describe("a hit", () => {
  it("is a skip with the time saved, and has no teardown", async () => {
    const p = project({ "src/a": "a" })
    const build = cached(`sleep 0.02; ${COPY}`, {}, { teardown: "echo down >> torn" })
    const first = await p.run(build)
    const calls = []
    const on =
      (name) =>
      (label, _id, ...rest) =>
        calls.push([name, label, ...rest])
    const { stats, cache } = await p.run(build, {
      onTaskBegin: on("begin"),
      onTaskSkipped: on("skipped"),
      onTaskComplete: on("complete"),
    })
    expect(calls).toEqual([["skipped", "build", "build", "cache-hit"]])
    expect(stats.tasks[0]).toMatchObject({ status: "skipped", durationMs: 0 })
    expect(cache).toMatchObject({ hit: true, source: "local", key: first.cache.key, restored: 0 })
    expect(cache.timeSavedMs).toBeGreaterThan(0)
    expect(stats.summary).toMatchObject({ skipped: 1, cache: { hits: 1, misses: 0, timeSavedMs: cache.timeSavedMs } })
    expect(p.read("torn")).toBe("down\n")
  })
})

describe("the store's bound", () => {
  it("drops an entry that is larger than the bound, and keeps the others", async () => {
    const p = project()
    const outcomes = []
    for (const content of ["small", "x".repeat(300_000), "small"]) {
      p.write("src/a", content)
      outcomes.push((await p.run(cached(COPY), { cacheMaxSize: 250_000 })).outcome)
    }
    expect([outcomes.at(-1), p.stored(".entry").length]).toEqual(["hit", 1])
  })

  it("evicts the least recently used entries", async () => {
    const p = project()
    const build = cached(COPY)
    const state = async (letter) => {
      p.write("src/a", letter.repeat(100_000))
      const { outcome } = await p.run(build, { cacheMaxSize: 250_000 })
      // Moves every entry into the past, so that the order of use does not hang on the clock's tick.
      for (const entry of p.stored(".entry")) fs.utimesSync(entry, 0, fs.statSync(entry).mtimeMs / 1000 - 60)
      return outcome === "hit"
    }
    const hits = []
    for (const letter of "abacacb") hits.push(await state(letter))
    expect(hits).toEqual([false, false, true, false, true, true, false])
    expect(p.stored(".entry")).toHaveLength(2)
  })
})

it("stores outputs of all sizes, in any order", async () => {
  const sizes = [0, 700_000, 700_000, 1 << 20, (1 << 20) + 1, 5, 0, ...Array.from({ length: 450 }, (_, at) => at)]
  const p = project({ "src/a": "" })
  const build = cached(() =>
    sizes.forEach((size, at) => p.write(`dist/${String(at).padStart(3, "0")}`, `${at},`.repeat(size).slice(0, size))),
  )
  await p.run(build)
  const built = JSON.stringify(p.tree("dist"))
  p.remove("dist")
  expect([(await p.run(build)).outcome, JSON.stringify(p.tree("dist")) === built]).toEqual(["hit", true])
})
