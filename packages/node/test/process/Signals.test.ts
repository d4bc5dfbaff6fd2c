import { describe, expect, it } from "vitest"
import { alive, childrenOf, eventually, gone } from "../support/Liveness.js"
import { type Puppet, puppets } from "../support/Puppets.js"
import { startScript } from "../support/Script.js"

const linux = process.platform === "linux"

const serve = (command: object, before = "") =>
  startScript(`${before}
    const server = task({ name: "server", commands: { dev: ${JSON.stringify({ stopTimeout: "1 hours", ...command })} } })
    const { error, stats } = await pipeline([server]).run()
    console.log(JSON.stringify([error?.code, error?.message, stats.status, stats.tasks[0].status]))`)

const terminatedBy = (signal: string) =>
  `${JSON.stringify(["process-terminated", `Received ${signal}`, "failed", "aborted"])}\n`

/** Signals close together count as one, so this goes on until one has counted. */
const insist = (runner: ReturnType<typeof serve>, child: Puppet) =>
  eventually(() => !alive(child.pid) || !runner.child.kill("SIGINT"))

describe("a signal to the runner", () => {
  it.each(["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"] as const)(
    "%s reaches the work under a shell once, and its cleanup comes before the teardown",
    async (signal) => {
      const stage = await puppets()
      const runner = serve({ run: `${stage.command("work")}; echo never`, teardown: "echo down" })
      const work = await stage.next("work")
      for (const name of ["SIGINT", "SIGTERM", "SIGHUP"]) await work.trap(name)
      const heard = work.hears("SIGTERM")
      runner.signal(signal)
      await heard
      expect(await work.heard()).toEqual(["SIGTERM"])
      await work.write("cleaned\n")
      work.exit()
      const stdout = `cleaned\ndown\n${terminatedBy(signal)}`
      expect(await runner.ended).toEqual({ code: 0, signal: null, stdout, stderr: "" })
    },
  )

  it("keeps what the work says long after its shell has gone", async () => {
    const stage = await puppets()
    const runner = serve({ run: `${stage.command("work")}; echo never` })
    const work = await stage.next("work")
    await work.trap("SIGTERM")
    const heard = work.hears("SIGTERM")
    runner.signal("SIGINT")
    await heard
    // Time itself is the subject here: the streams of an exited child are read for a fifth of a second.
    await new Promise((resolve) => setTimeout(resolve, 500))
    await work.write("cleaned\n")
    work.exit()
    expect((await runner.ended).stdout).toBe(`cleaned\n${terminatedBy("SIGINT")}`)
  })

  it("skips the grace period on a second Ctrl-C, and still tears down", async () => {
    const stage = await puppets()
    const runner = serve({ run: stage.argv("work"), teardown: stage.argv("down") })
    const work = await stage.next("work")
    await work.trap("SIGTERM")
    await insist(runner, work)
    ;(await stage.next("down")).exit()
    expect((await runner.ended).stdout).toBe(terminatedBy("SIGINT"))
  })

  it("exits after a second Ctrl-C though a daemon beyond reach holds the task's stdout", async () => {
    const stage = await puppets()
    const runner = serve({ run: stage.argv("work"), teardown: stage.argv("down") })
    const work = await stage.next("work")
    await work.trap("SIGTERM")
    await work.fork("middle")
    const middle = await stage.next("middle")
    await middle.fork("daemon", { detached: true })
    await stage.next("daemon")
    middle.exit()
    await gone(middle.pid)
    await insist(runner, work)
    ;(await stage.next("down")).exit()
    expect((await runner.ended).code).toBe(0)
  })
})

describe("the watchdog", () => {
  it.runIf(linux)("ends stubborn servers and their descendants after SIGKILL, and then itself", async () => {
    const stage = await puppets()
    const runner = serve({ run: `${stage.command("server")}; true` })
    const server = await stage.next("server")
    await server.fork("worker")
    const worker = await stage.next("worker")
    await worker.fork("browser", { detached: true })
    const family = [server, worker, await stage.next("browser")]
    for (const member of family) await member.trap("SIGTERM")
    const shellAndWatchdog = childrenOf(runner.pid)
    expect(shellAndWatchdog).toHaveLength(2)
    const asked = server.hears("SIGTERM")
    runner.signal("SIGKILL")
    await asked
    await gone(...shellAndWatchdog, ...family.map(({ pid }) => pid))
  })

  it.each([
    ["process.exit", "process.exit(7)", 7],
    ["an uncaught error", "{ throw new Error('crash') }", 1],
  ])("ends the servers after %s in the middle of a run", async (_, act, code) => {
    const stage = await puppets()
    const runner = serve({ run: stage.argv("server") }, `process.on("SIGUSR2", () => ${act})`)
    const server = await stage.next("server")
    runner.signal("SIGUSR2")
    expect((await runner.ended).code).toBe(code)
    await gone(server.pid)
  })

  it.runIf(linux)("is not missed by the run if it dies", async () => {
    const stage = await puppets()
    const runner = serve({ run: stage.argv("server") })
    const server = await stage.next("server")
    const watchdog = childrenOf(runner.pid).find((pid) => pid !== server.pid)!
    process.kill(watchdog, "SIGKILL")
    await gone(watchdog)
    runner.signal("SIGINT")
    expect(await runner.ended).toMatchObject({ code: 0, stdout: terminatedBy("SIGINT"), stderr: "" })
    expect(alive(server.pid)).toBe(false)
  })
})
