import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Pipeline, Task } from "gantry/core"
import { job, play, service } from "../harness.js"

const group = (name, members, more = {}) => Pipeline.make(members).toTask({ name, ...more })

it.effect("holds the edges of a group, and those into and out of its members", () =>
  Effect.gen(function* () {
    const a = job("a", "sleep 10")
    const b = job("b", "sleep 10", job("outside", "sleep 30"))
    const g = group("g", [a, b], { dependencies: [job("first", "sleep 5")] })
    const run = yield* play([job("last", "sleep 1", g), job("needs-a", "sleep 1", a)])
    expect(run.starts).toEqual(["0 first", "0 outside", "5 g", "5 g:a", "15 needs-a", "30 g:b", "40 last"])
  }),
)

it.effect("runs a shared member once, after the dependencies of both groups", () =>
  Effect.gen(function* () {
    const lib = job("lib", "sleep 10")
    const run = yield* play([group("g", [lib]), group("h", [lib], { dependencies: [job("first", "sleep 5")] })])
    expect(run.processes.map((process) => process.task.name)).toEqual(["first", "lib"])
    expect(run.timeline.slice(-4)).toEqual(["5 start g:lib", "15 done g:lib", "15 done g", "15 done h"])
  }),
)

it.effect("runs a shared member with the earlier of two groups in a row", () =>
  Effect.gen(function* () {
    const lib = job("lib", "sleep 10")
    const run = yield* play([group("test", [lib, job("t", "sleep 1")], { dependencies: [group("build", [lib])] })])
    expect(run.starts).toEqual(["0 build", "0 build:lib", "10 test", "10 test:t"])
    expect(run.stats.summary).toMatchObject({ total: 2, completed: 2, subtasks: { total: 2, completed: 2 } })
  }),
)

it.effect("counts members against every limit around them, and a group against none", () =>
  Effect.gen(function* () {
    const jobs = (...names) => names.map((name) => job(name, "sleep 10"))
    const outer = group("o", [group("i", jobs("a", "b"))], { maxConcurrency: (mode) => (mode === "dev" ? 1 : 9) })
    const run = yield* play([outer, ...jobs("c", "d", "e")], { maxConcurrency: 2 })
    expect(run.starts.slice(2).sort()).toEqual(["0 c", "0 o:i:a", "10 d", "10 o:i:b", "20 e"])
  }),
)

it.effect("is ready once its members are, and keeps its service for its dependents", () =>
  Effect.gen(function* () {
    const run = yield* play([job("e2e", "sleep 5", group("g", [service("db", { stopWhenUnused: true })]))])
    expect(run.timeline.slice(2).join(", ")).toBe(
      "10 ready g:db, 10 ready g, 10 start e2e, 15 done e2e, 15 done g:db, 15 done g",
    )
  }),
)

it.effect("takes its status from its members", () =>
  Effect.gen(function* () {
    const idle = Task.make({ name: "idle", commands: {} })
    const run = yield* play([
      group("empty", []),
      group("skipped", [idle]),
      group("failed", [job("bad", "fail 5")]),
      group("aborted", [job("slow", "sleep 9")]),
    ])
    expect(run.stats.tasks.map((task) => task.status)).toEqual(["completed", "skipped", "failed", "aborted"])
    expect(run.task("skipped").skipReason).toBe("inner-tasks-skipped")
    expect(run.error.taskName).toBe("bad")
  }),
)
