import { describe, expect, it } from "vitest"
import { alive } from "../support/Liveness.js"
import { puppets } from "../support/Puppets.js"
import { project, startNode, startScript } from "../support/Script.js"

const printed = (stdout: string) => ({ code: 0, signal: null, stdout, stderr: "" })

describe("the built Promise API", () => {
  it("can be required", async () => {
    const folder = project({
      "script.cjs": `const { pipeline, task } = require("gantry")
        pipeline([task({ name: "t", commands: { dev: "echo hello" } })]).run().then(({ ok }) => console.log(ok))`,
    })
    expect(await startNode(folder, ["script.cjs"]).ended).toEqual(printed("hello\ntrue\n"))
  })

  it("leaves no timer, process or listener behind, after many runs at once", async () => {
    const runner = startScript(`
      const long = { readyTimeout: "1 hours", completedTimeout: "1 hours", stopTimeout: "1 hours" }
      const db = task({ name: "db", commands: { dev: { run: "echo up; cat", readyWhen: /up/, stopWhenUnused: true, ...long } } })
      const test = task({ name: "test", dependencies: [db], commands: { dev: { run: "true", teardown: "true", ...long } } })
      const results = await Promise.all(Array.from({ length: 12 }, () => pipeline([test]).run({ output: "none" })))
      const listeners = ["SIGINT", "SIGTERM", "SIGHUP", "SIGQUIT"].map((name) => process.listenerCount(name))
      console.log(results.every(({ ok }) => ok), listeners.join(""), process.exitCode)`)
    expect(await runner.ended).toEqual(printed("true 0000 undefined\n"))
  })

  it("gives errors that print as what they are", async () => {
    const runner = startScript(`
      const { error } = await pipeline([task({ name: "t", commands: { dev: "false" } })]).run()
      console.log(error)`)
    const { stdout } = await runner.ended
    expect(stdout).toMatch(/^PipelineError: \[t\] Task failed with non-zero exit code: 1\n/)
    expect(stdout.length).toBeLessThan(3000)
  })

  it("runs the Effects that functions return, and says so where it cannot", async () => {
    const early = startScript(`
      import * as Console from "effect/Console"
      const dev = { run: () => Console.log("ran"), teardown: async () => Console.log("torn down") }
      await pipeline([task({ name: "t", commands: { dev } })]).run()
      await pipeline([]).run({ onPipelineComplete: () => Console.log("called back") })`)
    const late = startScript(`
      const dev = async () => (await import("effect/Console")).log("ran")
      console.log((await pipeline([task({ name: "t", commands: { dev } })]).run()).error.message)`)
    expect(await early.ended).toEqual(printed("ran\ntorn down\ncalled back\n"))
    expect((await late.ended).stdout).toContain('Import "effect" at the top of the file')
  })

  it("runs Effect tasks on the user's Effect, with interruption and finalizers", async () => {
    const stage = await puppets()
    const runner = startScript(`
      import * as Effect from "effect/Effect"
      import { PipelineError } from "gantry"
      import { Task } from "gantry/core"
      const say = (text) => Effect.sync(() => console.log(text))
      const serve = Effect.all([Effect.addFinalizer(() => say("finalized")), Task.ready, Effect.never])
      const db = task({ name: "db", commands: { dev: Effect.onInterrupt(serve, () => say("interrupted")) } })
      const api = task({ name: "api", dependencies: [db], commands: { dev: ${JSON.stringify(stage.argv("api"))} } })
      const { error } = await pipeline([api]).run()
      console.log(error instanceof PipelineError, error.code)`)
    const api = await stage.next("api")
    runner.signal("SIGINT")
    expect(await runner.ended).toEqual(printed("interrupted\nfinalized\ntrue process-terminated\n"))
    expect(alive(api.pid)).toBe(false)
  })

  it("shares nothing with the Effect of an application that calls it", async () => {
    const runner = startScript(`
      import * as Effect from "effect/Effect"
      const own = () => Effect.runPromise(Effect.map(Effect.sleep(1), () => console.log("inner")))
      const tasks = [task({ name: "f", commands: { dev: own } })]
      const app = Effect.promise((signal) => pipeline(tasks).run({ signal })).pipe(Effect.withSpan("app"))
      console.log((await Effect.runPromise(app)).ok)`)
    expect(await runner.ended).toEqual(printed("inner\ntrue\n"))
  })

  it.each([
    ["7", "invalid-task"],
    ["{ signal: {} }", "invalid-signal"],
    ["{ spawn: 1 }", "invalid-task"],
    ["{ get env() { throw new Error('no') } }", "invalid-task"],
  ])("gives a result for run(%s)", async (config, code) => {
    const runner = startScript(`console.log((await pipeline([]).run(${config})).error.code)`)
    expect(await runner.ended).toEqual(printed(`${code}\n`))
  })
})
