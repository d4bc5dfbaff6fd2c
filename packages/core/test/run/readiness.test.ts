import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import { Script } from "gantry/testing"
import { job, play, service, timeline } from "../harness.js"

const { emit, print, untilStopped } = Script
const URL = "http://localhost:3000/health"
const check = Effect.flatMap(Script.self, ({ files }) => Script.exit(files.read("pid") === undefined ? 1 : 0))
const accent = new TextEncoder().encode("é")

describe("readiness", () => {
  // The first step runs at once and must not count; the second runs after 250 ms.
  it.effect.each([
    ["a predicate, on stdout alone", (out) => out.includes("up"), print("up", "stderr"), print("up"), 250],
    ["a predicate, on all output so far", (out) => out === "é", emit(accent.slice(0, 1)), emit(accent.slice(1)), 250],
    ["a RegExp, without colours", /^is up$/g, emit("x\nis \x1b[3", "stderr"), print("2mup\x1b[0m", "stderr"), 250],
    ["a log text, taken literally", { log: "a.c" }, print("abc"), print("a.c"), 250],
    ["a log pattern", { log: /port \d+/ }, print("port x"), print("port 1"), 250],
    ["a port", { port: 3000 }, Script.listen(3001), Script.listen(3000), 300],
    ["a URL", { http: URL }, Script.serve(URL, 503), Script.serve(URL, 302), 300],
    ["a file", { file: "pid" }, Script.writeFile("../pid", ""), Script.writeFile("pid", ""), 300],
    ["a command", { command: "check" }, Effect.void, Script.writeFile("pid", ""), 300],
  ])("by %s", ([, readyWhen, early, late, at]) =>
    Effect.gen(function* () {
      const commands = { api: [early, Effect.sleep(250), late, untilStopped], check }
      const api = job("api", { run: "api", readyWhen, stopWhenUnused: true, readyTimeout: 400 })
      const run = yield* play([job("e2e", "sleep 500", api)], { machine: { commands } })
      expect(run.starts).toEqual(["0 api", `${at} e2e`])
      expect(run.task("api")).toMatchObject({ status: "completed", stopped: true, readyAt: at })
    }),
  )

  it.effect("comes at once for a persistent command, and never for one that exits first", () =>
    Effect.gen(function* () {
      const persistent = job("p", { run: "sleep 50", persistent: true })
      const run = yield* play([job("a", "sleep 1", persistent, service("s", { run: "sleep 5" }))])
      expect(timeline(run.events, "ready")).toEqual(["0 p"])
      expect(run.starts).toContain("5 a")
    }),
  )

  it.effect("fails at once, with the last lines, when the service dies first", () =>
    Effect.gen(function* () {
      const commands = { api: [print("\x1b[31mport in use\x1b[0m", "stderr"), Script.exit(2)] }
      const run = yield* play([service("api", { run: "api", readyWhen: { port: 1 } })], { machine: { commands } })
      expect(run.task("api")).toMatchObject({ exitCode: 2, lastLines: ["port in use"], durationMs: 0 })
    }),
  )

  it.effect("reports a predicate that throws", () =>
    Effect.gen(function* () {
      const run = yield* play([service("api", { readyWhen: () => JSON.parse("") })])
      expect(run.error).toMatchObject({ code: "invalid-task", defect: expect.any(SyntaxError) })
      expect(run.processes[0].signals).toEqual(["SIGTERM"])
    }),
  )

  it.effect("gives up on a probe that hangs, and warns once of one that cannot start", () =>
    Effect.gen(function* () {
      const hung = service("hung", { readyWhen: { command: "serve 0" }, readyTimeout: "45 seconds" })
      const run = yield* play([hung])
      const probes = run.processes.filter((process) => process.role === "probe")
      expect(probes.map((probe) => probe.signals)).toEqual([["SIGTERM"], ["SIGTERM"]])
      const lost = yield* play([service("lost", { readyWhen: { command: "absent" }, readyTimeout: 350 })])
      expect(lost.warnings).toEqual([expect.stringContaining("readyWhen.command failed to start")])
    }),
  )
})

describe("timeouts", () => {
  it.effect.each([
    [{ readyTimeout: 5 }, "task-ready-timeout", "[api] Task did not become ready within 5ms", 5],
    [{ completedTimeout: "1 second" }, "task-completed-timeout", "[api] Task did not complete within 1000ms", 1000],
  ])("count from the start, not from the queue: %o", ([config, code, message, durationMs]) =>
    Effect.gen(function* () {
      const run = yield* play([job("first", "sleep 5000"), service("api", config)], { maxConcurrency: 1 })
      expect(run.error).toMatchObject({ code, message })
      expect(run.task("api")).toMatchObject({ startedAt: 5000, durationMs })
    }),
  )

  it.effect("ignore readyTimeout on a process without readyWhen", () =>
    Effect.map(play([job("a", { run: "sleep 50", readyTimeout: 5 })]), (run) => expect(run.ok).toBe(true)),
  )
})

describe("retries", () => {
  const passesOn = (attempt) => {
    let count = 0
    return Effect.suspend(() => Script.exit(++count === attempt ? 0 : 1))
  }

  it.effect("show a late pass in the stats, with one start and one teardown", () =>
    Effect.gen(function* () {
      const commands = { flaky: passesOn(3) }
      const run = yield* play([job("a", { run: "flaky", retry: 5, teardown: "sleep 0" })], { machine: { commands } })
      expect(run.timeline).toEqual(["0 start a", "0 retry a", "0 retry a", "0 done a", "0 teardown a"])
      expect(run.task("a").attempts).toBe(3)
    }),
  )

  it.effect("give each attempt its own timeout, and end with the last failure", () =>
    Effect.gen(function* () {
      const run = yield* play([job("a", { run: "sleep 99", completedTimeout: 10, retry: 1 })])
      expect(run.timeline).toEqual(["0 start a", "10 retry a", "20 fail a"])
    }),
  )

  it.effect("follow a Schedule, which sees the error", () =>
    Effect.gen(function* () {
      const retry = Schedule.exponential(100).pipe(
        Schedule.intersect(Schedule.recurs(2)),
        Schedule.whileInput((error) => error.code === "task-failed"),
      )
      const failing = yield* play([job("a", { run: "fail 0", retry })])
      expect(failing.timeline).toEqual(["0 start a", "100 retry a", "300 retry a", "300 fail a"])
      const late = yield* play([job("a", { run: "sleep 9", completedTimeout: 1, retry })])
      expect(late.timeline).toEqual(["0 start a", "1 fail a"])
    }),
  )

  it.effect("close an attempt's Scope first, and start none once the run is stopping", () =>
    Effect.gen(function* () {
      let attempts = 0
      const slowToClose = Effect.addFinalizer(() => Effect.sleep(20)).pipe(
        Effect.tap(() => attempts++),
        Effect.zipRight(Effect.fail("no")),
      )
      const api = job("api", { run: slowToClose, retry: 3 })
      const run = yield* play([api, job("bad", "fail 30")])
      expect(timeline(run.events, "retry")).toEqual(["20 api"])
      expect(attempts).toBe(2)
    }),
  )
})
