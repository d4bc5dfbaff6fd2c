import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as TestClock from "effect/TestClock"
import { Pipeline, Task } from "gantry/core"
import { Script, TestGantry } from "gantry/testing"
import { job, machine, play, service, timeline } from "../harness.js"

const teardown = "sleep 5"

describe("teardown", () => {
  it.effect("goes task by task, dependents first, also across a task without one", () =>
    Effect.gen(function* () {
      const api = service("api", { teardown }, job("plain", "sleep 0", service("db", { teardown })))
      const run = yield* play([job("e2e", { run: "fail 10", teardown }, api)])
      expect(run.timeline.slice(-6).join(", ")).toBe(
        "30 fail e2e, 30 teardown e2e, 35 abort api, 35 teardown api, 40 abort db, 40 teardown db",
      )
      expect(run.stats.durationMs).toBe(45)
    }),
  )

  it.effect("waits for the end of the run, and has its command's folder and variables", () =>
    Effect.gen(function* () {
      const a = Task.make({ name: "a", cwd: "app", commands: { dev: { run: "sleep 1", env: { A: "1" }, teardown } } })
      const run = yield* play([a, job("slow", "sleep 50")], { machine: { files: { "app/": "" } } })
      expect(timeline(run.events, "teardown")).toEqual(["50 a"])
      expect(run.processes[2]).toMatchObject({ role: "teardown", cwd: "/project/app", env: run.processes[0].env })
    }),
  )

  it.effect("is left out for a command that never started", () =>
    Effect.gen(function* () {
      const run = yield* play([job("b", { run: "sleep 1", teardown }, job("a", { run: "absent", teardown }))])
      expect(run.timeline).toEqual(["0 fail a"])
    }),
  )

  it.effect.each([
    ["fail 0", "Teardown failed with exit code 3"],
    ["absent", "Teardown failed to start"],
    ["serve 0", "Teardown did not complete within 60000ms"],
    [Effect.never, "Teardown did not complete within 60000ms"],
    [Effect.fail(new Error("no")), "Teardown failed: no"],
    [Effect.die("bug"), "Teardown failed: bug"],
  ])("fails nothing, and the next one still runs: case %#", ([bad, message]) =>
    Effect.gen(function* () {
      const run = yield* play([job("b", { run: "sleep 1", teardown: bad }, job("a", { run: "sleep 1", teardown }))])
      expect(run.ok).toBe(true)
      expect(run.task("b").teardown.error.message).toContain(`[b] ${message}`)
      expect(run.task("a").teardown).toEqual({ status: "completed" })
      expect(run.processes.every((process) => process.exit)).toBe(true)
    }),
  )

  it.effect("runs, under its own timeout, before an interruption returns", () =>
    Effect.gen(function* () {
      const events = []
      const api = service("api", { teardown: "serve 0", teardownTimeout: 100 }, service("db", { teardown }))
      const fiber = yield* Effect.fork(Pipeline.run(Pipeline.make([api]), { onEvent: (event) => events.push(event) }))
      yield* TestClock.adjust(50)
      const interruption = yield* Effect.fork(Fiber.interrupt(fiber))
      yield* TestClock.adjust(104)
      expect(interruption.unsafePoll()).toBeNull()
      yield* TestClock.adjust(1)
      yield* Fiber.join(interruption)
      expect(timeline(events, "teardown")).toEqual(["50 api", "150 db"])
      expect(events.at(-1).result).toMatchObject({ error: { code: "aborted" }, stats: { status: "aborted" } })
      expect((yield* TestGantry.Machine).processes.filter((process) => !process.exit)).toEqual([])
    }).pipe(Effect.provide(machine())),
  )
})

describe("stopping", () => {
  it.effect.each([
    [{}, ["SIGTERM", "SIGKILL"], 5000],
    [{ stopTimeout: 70 }, ["SIGTERM", "SIGKILL"], 70],
    [{ stopSignal: "SIGINT" }, ["SIGINT"], 20],
  ])("signals, waits, then kills: %o", ([config, signals, durationMs]) =>
    Effect.gen(function* () {
      const api = [
        Script.ignoreSignal("SIGTERM"),
        Script.onSignal("SIGINT", [Effect.sleep(20), Script.print("bye"), Script.exit(7)]),
        Script.print("up"),
        Script.untilStopped,
      ]
      const run = yield* play([service("api", { run: "api", stopWhenUnused: true, ...config })], {
        machine: { commands: { api } },
      })
      expect(run.processes[0].signals).toEqual(signals)
      expect(run.stats).toMatchObject({ status: "success", durationMs })
      expect(run.output()).toBe(run.processes[0].output())
    }),
  )

  it.effect("an unused service waits for indirect dependents and their teardowns, and for nothing else", () =>
    Effect.gen(function* () {
      const seed = job("seed", "sleep 10", service("db", { stopWhenUnused: true }))
      const run = yield* play([job("e2e", { run: "sleep 10", teardown }, seed), job("other", "sleep 99")])
      expect(timeline(run.events, "done")).toEqual(["20 seed", "30 e2e", "35 db", "99 other"])
    }),
  )
})
