import { readdirSync } from "node:fs"
import { describe, expect, it } from "vitest"
import { json, manifest, noting } from "../support/Monorepo.js"
import { config, project } from "../support/Project.js"
import { hasRedis, PASSWORD } from "../support/Redis.js"
import { eventually, farm } from "./Farm.js"

if (!hasRedis) process.stderr.write("Skipped the tests of workers: redis-server is not installed.\n")

describe.skipIf(!hasRedis)("a run with workers", () => {
  it("ends with all outputs, logs and stats, sends no command or value, and leaves Redis clean", async () => {
    const f = await farm()
    const env = { FLAVOUR: "secret-flavour" }
    const commands = await f.redis.monitor()
    const worker = await f.worker("one", { env })
    const main = f.main(`run build --summarize --queue ${f.redis.url}`, { env: { ...env, GANTRY_QUEUE: "" } })
    const { code, stdout, stderr } = await main.ended
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" })
    expect([main.noted(), worker.noted(), main.read("packages/app/dist/out")]).toEqual([
      [],
      ["lib", "app"],
      "lib\napp\n",
    ])
    for (const text of [
      "lib:build: cache miss: no earlier run",
      "lib:build: on worker one",
      "app:build: built app",
      "2 succeeded",
      "Ran on: one (2)",
    ]) {
      expect(stdout).toContain(text)
    }
    const summary = main.read(`.turbo/runs/${readdirSync(main.path(".turbo/runs"))[0]}`)
    expect(JSON.parse(summary).tasks[0]).toMatchObject({
      expandedOutputs: expect.arrayContaining(["packages/app/dist/out"]),
      execution: { worker: "one", exitCode: 0 },
    })
    expect(stdout + summary).not.toContain("word-1234")
    expect(f.redis.ask("keys", "*")).toBe("")
    expect(commands()).toContain("packages/lib")
    for (const text of ["secret-flavour", "mkdir", "built lib"]) expect(commands()).not.toContain(text)
    expect((await f.main("build", { in: main, env }).ended).stdout).toContain("2 cached")
  })

  it("uploads a dependency that it had only locally, which the worker then restores", async () => {
    const f = await farm()
    const made = f.checkout()
    await made.ran("lib#build")
    const worker = await f.worker("one")
    expect(await f.main("build", { in: made }).ended).toMatchObject({ code: 0, stderr: "" })
    expect([worker.noted(), made.read("packages/app/dist/out")]).toEqual([["app"], "lib\napp\n"])
  })

  it.each(["the worker", "the main job"])(
    "builds nothing from a stray file among a worker's outputs of a dependency that %s ran",
    async (who) => {
      const files = manifest("app", { build: "mkdir -p dist && ls ../lib/dist > dist/out" })
      const f = await farm({ files })
      const made = f.checkout()
      if (who === "the main job") await made.ran("lib#build")
      const worker = await f.worker("one", { files: { "packages/lib/dist/stray": "old" } })
      const { code, stderr } = await f.main("build", { in: made }).ended
      expect([code, made.read("packages/app/dist/out")]).toEqual([0, "out\n"])
      expect(stderr).toContain("lib#build cannot be restored there: no run wrote the output packages/lib/dist/stray")
      expect(worker.read("packages/lib/dist/stray")).toBe("old")
    },
  )

  it("brings back a failure's log and exit code, which a rerun does not inherit", async () => {
    const f = await farm()
    const worker = await f.worker("one")
    for (const round of [1, 2]) {
      const { code, stdout, stderr } = await f.main("test").ended
      expect([code, worker.noted().filter((word) => word === "test").length]).toEqual([7, round])
      expect(stderr).toContain("app:test: broken")
      expect(stdout).toMatch(/app:test: checking[^]*failed: exit code 7[^]*\| broken/)
    }
    await f.clean()
  })

  it("runs again under --force", async () => {
    const f = await farm()
    const worker = await f.worker("one")
    for (const line of ["build", "build --force"])
      expect(await f.main(line).ended).toMatchObject({ code: 0, stderr: "" })
    expect(worker.noted()).toEqual(["lib", "app", "lib", "app"])
  })

  it("keeps uncached tasks, services, what needs them, and takers of a pool on the main machine", async () => {
    const names = ["plain", "uncached", "afterUncached", "pooled", "afterPooled", "afterService"]
    const scripts = { ...Object.fromEntries(names.map((name) => [name, noting(name)])), serve: "echo up && sleep 600" }
    const f = await farm({
      tasks: {
        plain: {},
        uncached: { cache: false },
        afterUncached: { dependsOn: ["uncached"] },
        pooled: {},
        afterPooled: { dependsOn: ["pooled"] },
        serve: { persistent: true },
        afterService: { dependsOn: ["serve"] },
      },
      files: {
        ...manifest("lib", scripts),
        "gantry.json": json({ tasks: { pooled: { resources: { db: 1 } }, serve: { readyWhen: { log: "up" } } } }),
      },
    })
    const worker = await f.worker("one")
    const main = f.main(`run ${names.join(" ")} --filter=lib`)
    expect(await main.ended).toMatchObject({ code: 0, stderr: "" })
    expect([worker.noted().sort(), main.noted().sort()]).toEqual([
      ["afterPooled", "plain"],
      ["afterService", "afterUncached", "pooled", "uncached"],
    ])
  })

  it("queues the longest path first", async () => {
    const alone = Object.assign(
      {},
      ...["a1", "a2"].map((name) => ({ ...manifest(name), [`packages/${name}/src/a`]: "" })),
    )
    const f = await farm({ files: alone })
    const main = f.main("build")
    await expect
      .poll(
        () =>
          f.redis.ask(
            "eval",
            "local k = redis.call('keys', '*:prioritized')[1] return k and redis.call('zcard', k) or 0",
            "0",
          ),
        { timeout: 60_000 },
      )
      .toBe("3")
    const worker = await f.worker("one", { args: ["--concurrency=1"] })
    expect((await main.ended).code).toBe(0)
    expect(worker.noted()[0]).toBe("lib")
  })

  it.each([
    ["packages/lib/src/a.txt changed", { files: { "packages/lib/src/a.txt": "other" } }],
    ["env FLAVOUR changed", { env: { FLAVOUR: "secret-flavour" } }],
    ["command changed and 1 more", { files: manifest("lib") }],
  ])("has a worker refuse a key that it cannot reproduce: %s", async (difference, own) => {
    const f = await farm()
    const worker = await f.worker("odd", own)
    const main = f.main("build")
    const { code, stderr } = await main.ended
    expect(stderr).toContain(
      `lib:build: warning: It runs here: odd refused it, since its key differs there: ${difference}`,
    )
    expect(stderr).toContain(
      `app:build: warning: It runs here: odd refused it, since the key of lib#build differs there: ${difference}`,
    )
    expect([code, worker.noted(), main.read("packages/app/dist/out")]).toEqual([0, [], "lib\napp\n"])
  })

  it("does not mix two runs on one Redis", async () => {
    const f = await farm()
    const state = (text) => ({ files: { "packages/lib/src/a.txt": text } })
    await f.worker("one", state("one\n"))
    await f.worker("two", state("two\n"))
    const mains = ["one\n", "two\n"].map((text) => f.main("build", state(text)))
    for (const main of mains) expect((await main.ended).code).toBe(0)
    expect(mains.map((main) => main.read("packages/app/dist/out"))).toEqual(["one\napp\n", "two\napp\n"])
    await f.clean()
  })

  it("serves a config in code, with Effects and several modes", async () => {
    const f = await farm()
    const text = config(`import * as Effect from "effect/Effect"
      import { appendFileSync } from "node:fs"
      const build = { run: Effect.sync(() => { appendFileSync("ran", "lib "); appendFileSync("out", "made") }), cache: { version: "1", outputs: ["out"] } }
      const test = { run: "cp out tested", cache: { outputs: ["tested"] } }
      export default pipeline([pipeline([task({ name: "lib", commands: { build, test } })]).toTask({ name: "all" })])`)
    const [here, there] = [0, 1].map(() => project({ "gantry.config.mjs": text }))
    for (const made of [here, there]) made.link("gantry", "effect")
    await f.worker("one", { in: there })
    const { code, stdout, stderr } = await f.main("build test", { in: here }).ended
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" })
    expect(stdout).toContain("Ran on: one (2)")
    expect([here.has("ran"), there.read("ran"), here.read("tested")]).toEqual([false, "lib ", "made"])
  })

  it("in watch mode, runs here what an edit has changed and the worker's checkout lacks", async () => {
    const f = await farm()
    const worker = await f.worker("one")
    const main = f.main("watch build")
    await main.printed("Watching for changes")
    main.write({ "packages/app/src/a.txt": "edited\n" })
    // The worker's outputs are taken back before the command runs here.
    await eventually(() => main.has("packages/app/dist/out") && main.read("packages/app/dist/out").includes("edited"))
    main.child.kill("SIGINT")
    const { code, stdout, stderr } = await main.ended
    expect([code, main.noted(), worker.noted()]).toEqual([130, ["app"], ["lib", "app"]])
    expect(stdout + stderr).toContain("its key differs there: packages/app/src/a.txt changed")
    await f.clean()
  })

  it("works over TLS", async () => {
    const f = await farm({ redis: { tls: true } })
    const env = { NODE_EXTRA_CA_CERTS: f.redis.certificate }
    await f.worker("one", { env })
    expect((await f.main("build", { env }).ended).stdout).toContain("Ran on: one (2)")
    const { code, stderr } = await f.checkout().run(["worker"], { env: f.env })
    expect([code, stderr]).toEqual([1, expect.stringMatching(/certificate/)])
    expect(stderr).not.toContain(PASSWORD)
  })
})
