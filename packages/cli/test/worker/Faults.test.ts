import * as fs from "node:fs"
import { describe, expect, it } from "vitest"
import { gone } from "../../../node/test/support/Liveness.js"
import { repository } from "../support/Bin.js"
import { manifest, monorepo } from "../support/Monorepo.js"
import { project } from "../support/Project.js"
import { freePort, hasRedis, redisServer } from "../support/Redis.js"
import { recorder } from "../support/Remote.js"
import { farm, held } from "./Farm.js"

const HOLD = { files: { hold: "" } }

const finishesItself = async (main, warning) => {
  const { code, stdout, stderr } = await main.ended
  expect(stderr).toMatch(warning)
  expect(stderr.match(/this machine (finishes the run|runs everything) itself/g)).toHaveLength(1)
  expect(stdout + stderr).not.toContain("word-1234")
  expect([code, main.noted(), main.read("packages/app/dist/out")]).toEqual([0, ["lib", "app"], "lib\napp\n"])
}

describe.skipIf(!hasRedis)("faults of a run with workers", () => {
  it.each(["SIGKILL", "SIGTERM"])("moves the task of a worker that gets %s to another", async (signal) => {
    const f = await farm()
    const first = await f.worker("first", HOLD)
    const main = f.main("build")
    const pid = await held(first)
    const second = await f.worker("second")
    first.child.kill(signal)
    const { code, stdout, stderr } = await main.ended
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" })
    expect(stdout).toMatch(/on worker first[^]*on worker second[^]*Ran on: second \(2\)/)
    expect([second.noted(), main.read("packages/app/dist/out")]).toEqual([["lib", "app"], "lib\napp\n"])
    await gone(pid)
    await f.clean()
  })

  it.each([
    ["SIGINT", 130],
    ["SIGKILL", null],
  ])("cancels running and queued tasks when the main job gets %s", async (signal, code) => {
    const f = await farm({ tasks: { build: { outputs: ["dist/**"] }, last: { dependsOn: ["build"] } } })
    const worker = await f.worker("one", { ...HOLD, args: ["--concurrency=1"] })
    const main = f.main("run lib#last app#build --filter=lib")
    const pid = await held(worker)
    const before = worker.noted()
    main.child.kill(signal)
    expect((await main.ended).code).toBe(code)
    await gone(pid)
    await f.clean()
    expect(worker.noted()).toEqual(before)
    fs.rmSync(worker.path("hold"))
    expect((await f.main("lib#build").ended).stdout).toContain("Ran on: one (1)")
  })

  it("runs a job itself once Redis has dropped it", async () => {
    const f = await farm()
    const worker = await f.worker("one", HOLD)
    const main = f.main("lib#build")
    const pid = await held(worker)
    f.redis.ask("flushall")
    const { code, stderr } = await main.ended
    expect([code, main.noted()]).toEqual([0, ["lib"]])
    expect(stderr).toContain("Redis has lost the job")
    await gone(pid)
  })

  it("works with a Redis that closes idle connections and withholds its administration", async () => {
    const f = await farm({ files: manifest("lib", { build: "sleep 3.5 && mkdir -p dist && echo lib > dist/out" }) })
    f.redis.ask("config", "set", "timeout", "1")
    f.redis.ask("acl", "setuser", "default", "-@dangerous", "-client")
    await f.worker("one", { args: ["--concurrency=1"] })
    const { code, stdout, stderr } = await f.main("build").ended
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" })
    expect(stdout).toContain("Ran on: one (2)")
  })

  it("finishes by itself if no worker appears", async () => {
    const f = await farm()
    await finishesItself(
      f.main("build --queue-wait 0.3"),
      /No worker has come to redis:\/\/127\.0\.0\.1:\d+ for 0.3 seconds/,
    )
    expect(f.redis.ask("keys", "*")).toBe("")
  })

  it("meets only the workers of its queue's name", async () => {
    const f = await farm()
    await f.worker("one", { args: ["--queue-name", "other"] })
    await finishesItself(f.main("build --queue-wait 1"), /No worker has come/)
  })

  it("finishes by itself if its only worker dies", async () => {
    const f = await farm()
    const worker = await f.worker("one", HOLD)
    const main = f.main("build --queue-wait 5")
    await held(worker)
    worker.child.kill("SIGKILL")
    await finishesItself(main, /No worker has come/)
    expect((await main.ended).stdout).not.toContain("Ran on")
    await f.clean()
  })

  it("finishes by itself if Redis is lost, and the worker stops the task and comes back", async () => {
    const f = await farm()
    const worker = await f.worker("one", HOLD)
    const main = f.main("build")
    const pid = await held(worker)
    await f.redis.kill()
    await finishesItself(main, /Redis at redis:\/\/127\.0\.0\.1:\d+ cannot be reached/)
    await gone(pid)
    fs.rmSync(worker.path("hold"))
    await redisServer({ port: f.redis.port })
    expect((await f.main("build --force").ended).stdout).toContain("Ran on: one (2)")
  })

  it("finishes by itself if Redis is not there, or refuses the password", async () => {
    const f = await farm()
    await finishesItself(
      f.main(`build --force --queue redis://:word-1234@127.0.0.1:${await freePort()}`),
      /ECONNREFUSED/,
    )
    const env = { GANTRY_QUEUE: `redis://:wrong-word-1234@127.0.0.1:${f.redis.port}` }
    await finishesItself(f.main("build --force", { env }), /WRONGPASS/)
    const { code, stderr } = await f.checkout().run(["worker"], { env: { ...f.env, ...env } })
    expect([code, stderr]).toEqual([1, expect.stringContaining("WRONGPASS")])
    expect(stderr).not.toContain("word-1234")
  })

  it("finishes by itself if the remote cache is down, or if there is none", async () => {
    const f = await farm({ api: (await recorder(502)).api })
    await f.worker("one")
    await finishesItself(f.main("build"), /Workers need the remote cache, which is lost/)
    await finishesItself(f.main("build --cache=local:rw"), /Workers need a remote cache/)
  })

  it("runs a task itself whose result a worker cannot upload", async () => {
    const f = await farm()
    await f.worker("one", { env: { TURBO_API: (await recorder(502)).api } })
    const main = f.main("build")
    expect(await main.ended).toMatchObject({
      code: 0,
      stderr: expect.stringContaining("It runs here: one gave it back"),
    })
    expect(main.read("packages/app/dist/out")).toBe("lib\napp\n")
  })

  it("ends a worker that stays idle", async () => {
    const f = await farm()
    expect(await f.checkout().run(["worker", "--idle-timeout", "0.5"], { env: f.env })).toMatchObject({
      code: 0,
      stderr: "",
    })
  })
})

describe("bad settings", () => {
  it.each([
    [["worker"], "Name the queue"],
    [["worker", "--queue", "http://:word-1234@127.0.0.1"], "must be a URL such as redis://"],
    [["build", "--queue", ":word-1234@127.0.0.1"], "must be a URL such as redis://"],
    [["worker", "redis://:word-1234@127.0.0.1"], "takes only flags"],
    [["worker", "--queue", "redis://127.0.0.1:9"], "A worker needs the remote cache"],
  ])("%j", async (args, message) => {
    const { code, stderr } = await monorepo().run(args, { env: { HOME: project().root } })
    expect([code, stderr]).toEqual([1, expect.stringContaining(message)])
    expect(stderr).not.toContain("word-1234")
  })

  it("says what to install where BullMQ is missing", async () => {
    const made = monorepo()
    for (const name of ["bin.cjs", "cli.bundle.cjs"]) fs.cpSync(`${repository}/dist/${name}`, made.path(`copy/${name}`))
    const shell = `shift 2; exec "${process.execPath}" copy/bin.cjs "$@"`
    for (const first of ["build", "worker"]) {
      const ended = await made.run([first, "--queue", "redis://127.0.0.1:9"], { shell })
      expect(ended).toMatchObject({
        code: 1,
        stderr: expect.stringContaining("npm install --save-dev bullmq@6 ioredis"),
      })
    }
  })
})
