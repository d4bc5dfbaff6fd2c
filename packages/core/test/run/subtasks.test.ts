import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Schema from "effect/Schema"
import { Pipeline, Task } from "gantry/core"
import { job, machine, play, playOn, service, timeline } from "../harness.js"

const parent = (name, subtasks, ...dependencies) =>
  job(name, { run: Effect.suspend(() => Task.subtasks(subtasks())) }, ...dependencies)
const three = () => ["a", "b", "c"].map((name) => job(name, "sleep 10"))

it.effect("runs them under the run's limit, of which the caller holds nothing, and lists them in the stats", () =>
  Effect.gen(function* () {
    const one = yield* play([job("after", "sleep 1", parent("p", three))], { maxConcurrency: 1 })
    expect(one.starts).toEqual(["0 p", "0 p:a", "10 p:b", "20 p:c", "30 after"])
    expect(one.task("p").subtasks.map(({ name, status }) => `${name} ${status}`)).toEqual([
      "a completed",
      "b completed",
      "c completed",
    ])
    expect(one.stats.summary).toMatchObject({ total: 2, subtasks: { completed: 3 } })
    const group = Pipeline.make([parent("p", three)]).toTask({ name: "g", maxConcurrency: 2 })
    expect((yield* play([group])).starts.slice(2)).toEqual(["0 g:p:a", "0 g:p:b", "10 g:p:c"])
  }),
)

it.effect("gives them the caller's variables and values, caches them, and returns their values", () =>
  Effect.gen(function* () {
    const base = Task.value({ name: "base", schema: Schema.Number, run: Effect.succeed(1) })
    const run = Effect.gen(function* () {
      const sum = Task.value({ name: "sum", run: Effect.map(Task.get(base), (n) => n + 1) })
      yield* Task.log(yield* Task.subtasks([sum, job("build", { run: "sleep 1", cache: {} })]))
    })
    const tasks = [job("p", { run, env: { A: "1" } }, base)]
    const first = yield* playOn(tasks)
    expect([first.output(), first.processes[0].env.A]).toEqual(["[2,null]\n", "1"])
    expect((yield* playOn(tasks)).stats.summary.cache).toMatchObject({ hits: 1, misses: 0 })
  }).pipe(Effect.provide(machine())),
)

it.effect("stops the others when one fails, and fails the run with its error unless the caller catches it", () =>
  Effect.gen(function* () {
    const subtasks = () => [job("bad", "fail 5"), job("slow", { run: "sleep 99", teardown: "sleep 1" })]
    const failed = yield* play([parent("p", subtasks)])
    expect(failed.timeline.slice(3)).toEqual(["5 fail p:bad", "5 abort p:slow", "5 teardown p:slow", "6 fail p"])
    expect(failed.error).toMatchObject({ taskName: "bad", exitCode: 3 })
    const caught = Effect.catchTag(Task.subtasks(subtasks()), "SubtaskError", ({ error }) => Task.log(error.taskName))
    expect(yield* play([job("p", { run: caught })])).toSatisfy(({ ok, output }) => ok && output() === "bad\n")
  }),
)

it.effect("keeps them up until the caller is torn down, and rolls them back with the run", () =>
  Effect.gen(function* () {
    const exits = []
    const tx = job("tx", { run: Effect.addFinalizer((exit) => Effect.sync(() => exits.push(exit))) })
    const p = parent("p", () => [tx, service("db")])
    const { timeline: lines, error } = yield* play([job("later", { run: "fail 5", teardown: "sleep 2" }, p)])
    expect(lines.slice(-3)).toEqual(["15 fail later", "15 teardown later", "17 abort p:db"])
    expect(exits).toEqual([Exit.fail(error)])
  }),
)

it.effect("keeps the run going for as long as one of their services runs", () =>
  Effect.gen(function* () {
    const inner = parent("inner", () => [job("web", { run: "sleep 500", persistent: true })])
    const { timeline: lines } = yield* play([parent("p", () => [inner, service("db", { stopWhenUnused: true })])])
    expect(lines.slice(-3)).toEqual(["10 done p", "500 done p:inner:web", "500 abort p:db"])
  }),
)

it.effect("fails the run when one of their services crashes later", () =>
  Effect.gen(function* () {
    const p = parent("p", () => [job("db", { run: "fail 20", persistent: true })])
    const { error, stats } = yield* play([job("later", "sleep 99", p)])
    expect([error.taskName, stats.durationMs]).toEqual(["db", 20])
  }),
)

it.effect("waits for a task that the run has already, runs it once, and tears it down after them", () =>
  Effect.gen(function* () {
    const [db, shared] = [service("db", { stopWhenUnused: true }), job("shared", "sleep 5")]
    const user = (name) => parent(name, () => [job("use", { run: "sleep 1", teardown: "sleep 1" }, db, shared)])
    const { ok, starts, events } = yield* play([job("wait", "sleep 2", db), user("p"), user("q")])
    expect([ok, ...starts.filter((line) => line.includes(":"))]).toEqual([true, "10 p:shared", "15 p:use", "15 q:use"])
    expect(timeline(events, "teardown")).toEqual(["16 q:use", "17 p:use"])
    expect(timeline(events).at(-1)).toBe("18 done db")
  }),
)

it.effect("keeps a service among them up for the subtasks of another caller", () =>
  Effect.gen(function* () {
    const db = service("db", { stopWhenUnused: true })
    const user = (name, millis) => parent(name, () => [job("use", `sleep ${millis}`, db)])
    expect((yield* play([user("p", 1), user("q", 30)])).timeline.slice(-2)).toEqual(["40 done q", "40 abort p:db"])
  }),
)

it.effect("refuses a subtask that waits for its parent, directly or not", () =>
  Effect.gen(function* () {
    const direct = parent("p", () => [job("sub", "sleep 1", direct)])
    const itself = parent("p", () => [itself])
    const before = parent("p", () => [job("sub", "sleep 1", last)])
    const last = job("last", "sleep 1", before)
    const [p, q] = [parent("p", () => [q]), parent("q", () => [p])]
    const nested = parent("p", () => [parent("inner", () => [nested])])
    for (const tasks of [[direct], [itself], [last], [p, q], [nested]]) {
      const { error } = yield* play(tasks)
      expect(error.code).toBe("invalid-graph")
      expect(error.message).toMatch(/^\[(p|q|inner)\] Circular dependency detected/)
    }
  }),
)

it.effect("refuses what could never end: endless nesting, units that a service holds, a call in a teardown", () =>
  Effect.gen(function* () {
    const endless = () => parent("p", () => [endless()])
    expect((yield* Effect.provide(Pipeline.result(endless()), machine())).error.message).toContain(
      "nested more than 100 deep",
    )
    const resources = { port: 1 }
    const starved = parent("p", () => [job("sub", { run: "sleep 1", resources })], service("db", { resources }))
    expect((yield* play([starved])).error.message).toContain('units of "port" that stay with a service')
    const late = yield* play([job("p", { run: "sleep 1", teardown: Task.subtasks(three()) })])
    expect(late.task("p").teardown.error.message).toContain("only while a task's command runs")
  }),
)

it.effect("stops them with their caller, and runs them anew on its retry", () =>
  Effect.gen(function* () {
    const stopped = yield* play([parent("p", three), job("other", "fail 5")], { maxConcurrency: 2 })
    expect(stopped.task("p").subtasks.map(({ status }) => status)).toEqual(["aborted", "pending", "pending"])
    const subtasks = three()
    const retried = yield* play([job("p", { run: Task.subtasks(subtasks).pipe(Effect.timeout(5)), retry: 1 })], {
      maxConcurrency: 1,
    })
    expect(retried.starts).toEqual(["0 p", "0 p:a", "5 p:a"])
    expect(retried.task("p").subtasks).toHaveLength(3)
  }),
)
