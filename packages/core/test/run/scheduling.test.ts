import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Script } from "gantry/testing"
import { job, machine, play, playOn, service } from "../harness.js"

describe("order", () => {
  it.effect("runs a diamond's sides together, and its shared root once", () =>
    Effect.gen(function* () {
      const root = job("root", "sleep 10")
      const run = yield* play([job("top", "sleep 5", job("left", "sleep 20", root), job("right", "sleep 30", root))])
      expect(run.starts).toEqual(["0 root", "10 left", "10 right", "40 top"])
      expect(run.stats.durationMs).toBe(45)
    }),
  )

  it.effect("counts a service that gets ready and then exits as one dependency", () =>
    Effect.gen(function* () {
      const commands = { brief: [Script.print("up"), Effect.sleep(5)] }
      const last = job("last", "sleep 1", service("brief", { run: "brief" }), job("slow", "sleep 50"))
      expect((yield* play([last], { machine: { commands } })).starts).toContain("50 last")
    }),
  )

  it.effect("starts the longest remaining path first, then in the order declared", () =>
    Effect.gen(function* () {
      const chain = job("c3", "sleep 1", job("c2", "sleep 1", job("c1", "sleep 1")))
      const run = yield* play([job("a", "sleep 1"), job("b", "sleep 1"), chain], { maxConcurrency: 1 })
      expect(run.starts).toEqual(["0 c1", "1 c2", "2 a", "3 b", "4 c3"])
    }),
  )

  it.effect("weighs paths by the durations of an earlier run", () =>
    Effect.gen(function* () {
      const tasks = [job("quick", { run: "sleep 1", cache: {} }), job("slow", { run: "sleep 90", cache: {} })]
      const options = { maxConcurrency: 1, force: true }
      expect((yield* playOn(tasks, options)).starts).toEqual(["0 quick", "1 slow"])
      expect((yield* playOn(tasks, options)).starts).toEqual(["0 slow", "90 quick"])
    }).pipe(Effect.provide(machine())),
  )

  it.effect("starts twelve services under a limit of two", () =>
    Effect.gen(function* () {
      const services = Array.from({ length: 12 }, (_, at) => service(`s${at}`, { stopWhenUnused: true }))
      const run = yield* play([job("e2e", "sleep 1", ...services)], { maxConcurrency: 2 })
      expect(run.starts).toEqual([...services.map((_, at) => `${Math.floor(at / 2) * 10} s${at}`), "60 e2e"])
      expect(run.ok).toBe(true)
    }),
  )
})

describe("a failure", () => {
  const graph = () => [job("after", "sleep 1", job("bad", "fail 10")), job("next", "fail 1", job("other", "sleep 20"))]
  const statuses = (run) => run.stats.tasks.map((task) => `${task.name} ${task.status}`).join(", ")

  it.effect.each([
    ["never", "after pending, bad failed, next pending, other aborted"],
    ["dependencies-successful", "after pending, bad failed, next failed, other completed"],
    ["always", "after completed, bad failed, next failed, other completed"],
  ])("under continueOnError %s", ([continueOnError, expected]) =>
    Effect.gen(function* () {
      const run = yield* play(graph(), { continueOnError })
      expect(statuses(run)).toBe(expected)
      expect(run.error).toMatchObject({ code: "task-failed", taskName: "bad" })
    }),
  )

  it.effect("does not hand its slot to a waiting task", () =>
    Effect.gen(function* () {
      const run = yield* play([job("bad", "fail 1"), job("waiting", "sleep 1")], { maxConcurrency: 1 })
      expect(run.starts).toEqual(["0 bad"])
    }),
  )

  it.effect("of a ready service stops its dependents", () =>
    Effect.gen(function* () {
      const commands = { crash: [Script.print("up"), Effect.sleep(5), Script.exit(9)] }
      const run = yield* play([job("e2e", "sleep 50", service("api", { run: "crash" }))], { machine: { commands } })
      expect(run.timeline.slice(-2)).toEqual(["5 fail api", "5 abort e2e"])
    }),
  )
})

describe("resources", () => {
  const user = (name, db, ...dependencies) => job(name, { run: "sleep 10", resources: { db } }, ...dependencies)
  const holder = (name, ...dependencies) =>
    service(name, { resources: { db: 1 }, stopWhenUnused: true }, ...dependencies)

  it.effect("are a mutex by default, and a waiter holds no slot", () =>
    Effect.gen(function* () {
      const run = yield* play([user("a", 1), user("b", 1), job("free", "sleep 50")], { maxConcurrency: 2 })
      expect(run.starts).toEqual(["0 a", "0 free", "10 b"])
    }),
  )

  it.effect("let a small request pass a large one", () =>
    Effect.gen(function* () {
      const run = yield* play([user("a", 2), user("b", 3), user("c", 1)], { resources: { db: 3 } })
      expect(run.starts).toEqual(["0 a", "0 c", "10 b"])
    }),
  )

  it.effect("stay with a service until it stops", () =>
    Effect.gen(function* () {
      const run = yield* play([job("e2e", "sleep 30", holder("s")), user("other", 1)])
      expect(run.starts).toEqual(["0 s", "10 e2e", "40 other"])
    }),
  )

  it.effect.each([
    ["already waits", [], 1],
    ["comes later", [job("slow", "sleep 50")], 1],
    ["needs both units", [], 2],
  ])("name, once, a service that will not give them to a task that %s", ([, before, db]) =>
    Effect.gen(function* () {
      const commands = { brief: [Script.print("up"), Effect.sleep(500)] }
      const tasks = [service("s", { run: "brief", resources: { db: 1 } }), user("other", db, ...before)]
      const run = yield* play(tasks, { resources: { db }, machine: { commands } })
      expect(run.warnings).toEqual([expect.stringMatching(/resource "db".*will not stop \(s\)/)])
      expect(run.starts).toContain("500 other")
    }),
  )

  it.effect("are waited for in silence where they will come back", () =>
    Effect.gen(function* () {
      expect((yield* play([job("e2e", "sleep 30", holder("s")), user("other", 1)])).warnings).toEqual([])
      const commands = { brief: [Script.print("up"), Effect.sleep(500)] }
      const tasks = [service("s", { run: "brief", resources: { db: 1 } }), user("a", 1), user("b", 1)]
      expect((yield* play(tasks, { resources: { db: 2 }, machine: { commands } })).warnings).toEqual([])
    }),
  )

  it.effect("pass from a task to the service that depends on it", () =>
    Effect.gen(function* () {
      const run = yield* play([job("e2e", "sleep 5", holder("s", user("migrate", 1)))])
      expect(run.starts).toEqual(["0 migrate", "10 s", "20 e2e"])
    }),
  )

  it.effect("let services take turns when neither waits for the other", () =>
    Effect.gen(function* () {
      const run = yield* play([job("a", "sleep 5", holder("s")), job("b", "sleep 5", holder("t"))])
      expect(run.starts).toEqual(["0 s", "10 a", "15 t", "25 b"])
    }),
  )

  it.effect("refuse a pool that two services could fill before their dependents get a turn", () =>
    Effect.gen(function* () {
      const tasks = [user("a", 1, holder("s")), user("b", 1, holder("t"))]
      expect((yield* play(tasks, { resources: { db: 2 } })).error.message).toContain("Give the pool at least 3")
      expect((yield* play(tasks, { resources: { db: 3 } })).ok).toBe(true)
    }),
  )

  it.effect.each([
    ["larger than its pool", [user("a", 2)], 'Needs 2 of the resource "db", which has 1.'],
    ["for what its own service holds", [user("a", 1, job("m", "sleep 1", holder("s")))], "that it depends on (s)"],
    [
      "of two services that must be up together",
      [job("a", "sleep 1", holder("s"), holder("t"))],
      "stop before then (t)",
    ],
    [
      "that a service's dependent waits for",
      [job("a", "sleep 1", holder("s"), user("m", 1))],
      "or make the service depend",
    ],
  ])("refuse a request %s", ([, tasks, message]) =>
    Effect.gen(function* () {
      const run = yield* play(tasks)
      expect(run.error).toMatchObject({ code: "invalid-graph", message: expect.stringContaining(message) })
      expect(run.processes).toEqual([])
    }),
  )
})
