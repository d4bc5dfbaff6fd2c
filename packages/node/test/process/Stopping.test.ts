import { describe, expect, it } from "vitest"
import { alive, eventually, suspended } from "../support/Liveness.js"
import { puppets } from "../support/Puppets.js"
import { dev, start } from "../support/Runs.js"

const linux = process.platform === "linux"
const NEVER = "1 hours"

describe("a task's end", () => {
  it("names the signal that killed it, and stores nothing", async () => {
    const stage = await puppets()
    const run = start([dev("build", { run: stage.argv("build"), cache: {} })])
    process.kill((await stage.next("build")).pid, "SIGKILL")
    const { error, stats } = await run.result
    expect(error?.message).toBe("[build] Task failed with non-zero exit code: SIGKILL")
    expect(stats.tasks[0]).toMatchObject({ status: "failed", signal: "SIGKILL", exitCode: undefined })
    expect([run.has("CacheChecked", "build"), run.has("CacheStored", "build")]).toEqual([true, false])
  })

  it("comes though a grandchild holds its stdout, and takes the grandchild along", async () => {
    const stage = await puppets()
    const run = start([dev("build", stage.argv("parent"))])
    const parent = await stage.next("parent")
    await parent.fork("holder")
    const holder = await stage.next("holder")
    await parent.write("last words")
    parent.exit()
    expect((await run.result).ok).toBe(true)
    expect(run.output()).toBe("last words")
    expect(alive(holder.pid)).toBe(false)
  })

  it("comes though a daemon beyond reach holds its stdout", async () => {
    const stage = await puppets()
    const run = start([dev("build", stage.argv("parent"))])
    const parent = await stage.next("parent")
    await parent.fork("daemon", { detached: true })
    await stage.next("daemon")
    parent.exit()
    expect((await run.result).ok).toBe(true)
  })

  it("fails the run at once if a service dies before it is ready, with its last lines", async () => {
    const stage = await puppets()
    const api = dev("api", { run: stage.argv("api"), readyWhen: /listening/, readyTimeout: NEVER })
    const run = start([api, dev("e2e", stage.argv("e2e"), api)])
    const server = await stage.next("api")
    await server.write("\x1b[31mno database\x1b[0m\n", "stderr")
    server.exit(3)
    expect((await run.result).stats.tasks).toMatchObject([
      { status: "failed", exitCode: 3, lastLines: ["no database"] },
      { status: "pending" },
    ])
  })
})

describe("stopping", () => {
  it("kills a child that ignores SIGTERM after the grace period", async () => {
    const stage = await puppets()
    const run = start([dev("stubborn", { run: stage.argv("stubborn"), stopTimeout: 50 })])
    const child = await stage.next("stubborn")
    await child.trap("SIGTERM")
    expect((await run.abort()).stats.tasks[0]?.status).toBe("aborted")
    expect(alive(child.pid)).toBe(false)
  })

  it("passes a service that exits non-zero on its stopSignal, and keeps what it says last", async () => {
    const stage = await puppets()
    const service = { persistent: true, stopWhenUnused: true, stopSignal: "SIGINT", stopTimeout: NEVER } as const
    const db = dev("db", { run: stage.argv("db"), ...service })
    const run = start([db, dev("test", stage.argv("test"), db)])
    const [server, test] = [await stage.next("db"), await stage.next("test")]
    await server.trap("SIGINT")
    const heard = server.hears("SIGINT")
    test.exit()
    await heard
    await server.write("flushed")
    expect(await server.heard()).toEqual(["SIGINT"])
    server.exit(130)
    expect(await run.result).toMatchObject({ ok: true, stats: { tasks: [{ status: "completed", stopped: true }, {}] } })
    expect(run.output()).toBe("flushed")
  })

  it.runIf(linux)("wakes a suspended child, so that it hears the signal", async () => {
    const stage = await puppets()
    const run = start([dev("paused", { run: stage.argv("paused"), stopTimeout: NEVER })])
    const child = await stage.next("paused")
    await child.trap("SIGTERM")
    process.kill(child.pid, "SIGSTOP")
    await eventually(() => suspended(child.pid))
    await Promise.all([child.hears("SIGTERM").then(() => child.exit()), run.abort()])
    expect(alive(child.pid)).toBe(false)
  })

  it.each([false, true])("reaches descendants in groups of their own (stubborn: %s)", async (stubborn) => {
    const stage = await puppets()
    const run = start([dev("tree", { run: stage.argv("0"), stopTimeout: stubborn ? 50 : NEVER })])
    const family = [await stage.next("0")]
    for (const name of ["1", "2"]) {
      await family.at(-1)!.fork(name, { detached: true })
      family.push(await stage.next(name))
    }
    if (stubborn) for (const member of family) await member.trap("SIGTERM")
    await run.abort()
    expect(family.filter(({ pid }) => alive(pid))).toEqual([])
  })

  it.runIf(linux)("wakes a suspended descendant in a group of its own", async () => {
    const stage = await puppets()
    const run = start([dev("tree", { run: stage.argv("parent"), stopTimeout: NEVER })])
    await (await stage.next("parent")).fork("child", { detached: true })
    const child = await stage.next("child")
    await child.trap("SIGTERM")
    process.kill(child.pid, "SIGSTOP")
    await eventually(() => suspended(child.pid))
    await Promise.all([child.hears("SIGTERM").then(() => child.exit()), run.abort()])
    expect(alive(child.pid)).toBe(false)
  })

  it("keeps a launcher's background process until its teardown has run", async () => {
    const stage = await puppets()
    const up = dev("up", { run: `${stage.command("daemon")} &`, teardown: stage.argv("down") })
    const run = start([dev("test", stage.argv("test"), up)])
    const [daemon, test] = [await stage.next("daemon"), await stage.next("test")]
    await daemon.write("still here")
    test.exit()
    const down = await stage.next("down")
    expect(alive(daemon.pid)).toBe(true)
    down.exit()
    expect((await run.result).ok).toBe(true)
    expect(alive(daemon.pid)).toBe(false)
  })
})

describe("a limit of two", () => {
  it("lets twelve services start", async () => {
    const stage = await puppets()
    const names = Array.from({ length: 12 }, (_, at) => `s${at}`)
    const services = names.map((name) => dev(name, { run: stage.argv(name), readyWhen: /up/ }))
    const run = start(services, { maxConcurrency: 2 })
    const pids = []
    for (const [at, name] of names.entries()) {
      const service = await stage.next(name)
      expect(run.has("TaskStarted", `s${at + 2}`)).toBe(false)
      await service.write("up")
      pids.push(service.pid)
    }
    expect(pids.filter(alive)).toHaveLength(12)
    await run.abort()
    expect(pids.filter(alive)).toEqual([])
  })

  it("holds after failures under continueOnError", async () => {
    const stage = await puppets()
    const names = ["0", "1", "2", "3", "4"]
    const tasks = names.map((name) => dev(name, stage.argv(name)))
    const run = start(tasks, { maxConcurrency: 2, continueOnError: "always" })
    for (const [at, name] of names.entries()) {
      const child = await stage.next(name)
      expect(run.has("TaskStarted", `${at + 2}`)).toBe(false)
      child.exit(at < 2 ? 1 : 0)
      await run.sees(at < 2 ? "TaskFailed" : "TaskCompleted", name)
    }
    expect((await run.result).stats.summary).toMatchObject({ failed: 2, completed: 3 })
  })
})
