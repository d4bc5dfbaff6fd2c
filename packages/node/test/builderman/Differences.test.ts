import * as builderman from "builderman"
import * as gantry from "gantry"
import * as fs from "node:fs"
import { beforeEach, describe, expect, it } from "vitest"
import { writeFiles } from "../support/Folder.js"
import { puppets } from "../support/Puppets.js"
import { start } from "../support/Runs.js"
import { enter, type World, worldOf } from "./Harness.js"

// The shell, PATH, stdin, SIGHUP and the end of the process tree have their tests in ../process.
let w: World
beforeEach(() => {
  enter()
  const world = worldOf(gantry)
  w = { ...world, run: (tasks, config) => world.run(tasks, { output: "none", ...config }) }
})

const service = { run: "serve up", readyWhen: (text: string) => text.includes("up") }
const group = (name: string, ...members: Array<gantry.Task>) => w.pipeline(members).toTask({ name })
const statuses = ({ stats }: gantry.RunResult) => stats.tasks.map(({ status }) => status)

describe("unlike builderman, a run", () => {
  it("stops the siblings of a failure, and calls nothing after its result", async () => {
    const result = await w.run([w.dev("server", "serve"), w.dev("bad", "fail 1")])
    expect([statuses(result), w.killed]).toEqual([["aborted", "failed"], ["serve SIGTERM"]])
    await new Promise((done) => w.endServers(0) && setImmediate(done))
    expect(w.calls).toEqual(["Begin server", "Begin bad"])
  })

  it("reports an abort as an abort, after the teardown has ended", async () => {
    const controller = new AbortController()
    w.after("Begin a", () => controller.abort())
    const { error, stats } = await w.run([w.dev("a", { run: "serve", teardown: "ok" })], { signal: controller.signal })
    expect([error?.code, stats.tasks[0]?.teardown]).toEqual(["aborted", { status: "completed" }])
  })

  it("counts a task that gets ready and then exits as one dependency", async () => {
    const quick = w.dev("quick", { ...service, run: "say up" })
    w.after("Complete quick", () => w.endServers(0))
    await w.run([w.dev("last", "ok", quick, w.dev("slow", "serve"))])
    expect(w.calls.slice(-3)).toEqual(["Complete slow", "Begin last", "Complete last"])
  })

  it("frees a ready server's slot, and holds members of groups to its limit", async () => {
    w.after("Complete g", () => w.endServers(0))
    await w.run([w.dev("api", service), group("g", w.dev("a", "ok"), w.dev("b", "ok"))], { maxConcurrency: 1 })
    expect(w.calls.filter((call) => !call.endsWith(" g")).join()).toBe(
      "Begin api,Ready api,Begin g:a,Complete g:a,Begin g:b,Complete g:b,Complete api",
    )
  })

  it("keeps edges into and out of groups, and runs a shared member once", async () => {
    const member = w.dev("member", "ok member", w.dev("before", "ok before"))
    await w.run([w.dev("after", "ok after", member), group("g", member), group("h", member)])
    expect(w.spawned.map(({ argv }) => argv[1])).toEqual(["before", "member", "after"])
  })

  it("tears down in order across a task without a teardown, members included, with env and a deadline", async () => {
    const db = w.dev("db", { run: "ok", teardown: "serve", teardownTimeout: 5, env: { X: "1" } })
    await w.run([w.dev("app", { run: "ok", teardown: "ok" }, w.dev("between", "ok", group("g", db)))])
    expect(w.calls.slice(-4)).toEqual([
      "Complete app",
      "Teardown app",
      "Teardown g:db",
      "TeardownError g:db Error: [db] Teardown did not complete within 5ms",
    ])
    expect(w.spawned.at(-1)?.options.env?.["X"]).toBe("1")
  })

  it("gives a result for a cycle, an empty command, a throwing callback and a limit of 0", async () => {
    const dependencies: Array<gantry.Task> = []
    dependencies.push(w.dev("b", "ok", w.dev("a", { run: "ok", dependencies })))
    const { error } = await w.run(dependencies)
    expect([error?.code, error?.message]).toEqual(["invalid-graph", expect.stringContaining("b -> a -> b")])
    const ok = [w.dev("a", "ok")]
    const results = [
      await w.run([w.dev("a", " ")]),
      await w.run(ok, { onTaskBegin: () => JSON.parse("") }),
      await w.run(ok, { maxConcurrency: 0 }),
    ]
    expect(results.map(({ error }) => error?.code)).toEqual(Array(3).fill("invalid-task"))
  })

  it("gives a result for a spawn that throws, and tears nothing down", async () => {
    const { error } = await w.run([w.dev("a", { run: "throw", teardown: "ok" })])
    expect([error?.message, w.calls]).toEqual(["[a] Failed to start: refused", []])
  })

  it("lists the members of a group that never started, with their edges to tasks outside", async () => {
    const lib = w.dev("lib", "fail 1")
    const { tasks } = (
      await w.run([lib, w.pipeline([w.dev("a", "ok", lib)]).toTask({ name: "g", dependencies: [lib] })])
    ).stats
    expect(tasks[1]).toMatchObject({
      status: "pending",
      subtasks: [{ status: "pending", dependencies: [tasks[0]?.id] }],
    })
  })

  it("hands a shell line to a custom spawn as a program and its arguments", async () => {
    await w.run([w.dev("a", "a && b")])
    expect(w.spawned).toMatchObject([{ argv: ["/bin/sh", "-c", "a && b"], options: { shell: false } }])
  })

  it("decodes stdout as a stream", async () => {
    const stage = await puppets()
    const seen: Array<string> = []
    const run = start([w.dev("a", { run: stage.argv("a"), readyWhen: (text) => seen.push(text) && text === "é" })])
    const child = await stage.next("a")
    await child.write(Uint8Array.of(0xc3))
    await run.sees("TaskOutput", "a")
    await child.write(Uint8Array.of(0xa9))
    await child.write("")
    child.exit()
    await run.result
    expect(seen).toEqual(["", "é"])
  })

  it("counts members, aborted and pending tasks in its summary", async () => {
    const bad = w.dev("bad", "fail 1")
    const { summary } = (await w.run([group("g", bad), w.dev("server", "serve"), w.dev("later", "ok", bad)])).stats
    expect(summary).toMatchObject({ total: 3, failed: 1, aborted: 1, pending: 1, subtasks: { total: 1, failed: 1 } })
  })

  it("has andThen, the pipeline callbacks and InvalidSignal", async () => {
    const seen: Array<unknown> = []
    const chain = w.dev("a", () => seen.push("a")).andThen({ name: "b", commands: { dev: () => seen.push("b") } })
    await chain.run({ onPipelineComplete: ({ status }) => seen.push(status) })
    await chain.run({ signal: {} as never, onPipelineError: ({ code }) => seen.push(code) })
    expect(seen).toEqual(["a", "b", "success", gantry.PipelineError.InvalidSignal])
  })

  it("warns of an unknown field", async () => {
    const run = start([w.dev("a", { run: "true", teardwon: "x" } as never)])
    expect([(await run.result).ok, run.warnings()]).toEqual([true, [expect.stringMatching(/teardwon.*teardown/)]])
  })
})

describe("unlike builderman, the cache", () => {
  const copy = { run: "cp in.txt out.txt", cache: { inputs: ["in.*"], outputs: ["out.txt"] } }
  const real = (task: gantry.Task) => w.run([task], { spawn: undefined })
  const cacheOf = async (task: gantry.Task) => (await real(task)).stats.tasks[0]?.cache

  it("goes by content, globs and the command, and restores outputs", async () => {
    writeFiles(".", { "in.txt": "a" })
    const first = await cacheOf(w.dev("lib", copy))
    expect(first?.cacheFile).toMatch(/\.gantry\/cache\/v1\/.*lib-dev\.json$/)
    fs.rmSync("out.txt")
    fs.utimesSync("in.txt", 1, 1)
    expect(await cacheOf(w.dev("lib", copy))).toMatchObject({ hit: true, source: "local", key: first?.key })
    expect(fs.readFileSync("out.txt", "utf8")).toBe("a")
    const changed = await cacheOf(w.dev("lib", { ...copy, run: "cp -f in.txt out.txt" }))
    expect(changed).toMatchObject({ hit: false, missReason: expect.stringContaining("command") })
  })

  it("builds an artifact of another mode", async () => {
    writeFiles(".", { "in.txt": "a" })
    const lib = gantry.task({ name: "lib", commands: { build: copy } })
    expect((await real(w.dev("app", { run: "cat out.txt", cache: { inputs: [lib.artifact("build")] } }))).ok).toBe(true)
  })

  it("takes builderman's resolvers and async ones, and warns when one fails", async () => {
    const theirs = builderman.createInputResolver({ name: "theirs", resolve: () => [] })
    const broken = gantry.createInputResolver({ name: "broken", resolve: () => Promise.reject(new Error("offline")) })
    const run = start([w.dev("a", { run: "true", cache: { inputs: [theirs, broken] } })])
    expect([statuses(await run.result), run.warnings()]).toEqual([["completed"], [expect.stringContaining("offline")]])
  })
})
