import { describe, expect, it } from "@effect/vitest"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as HashMap from "effect/HashMap"
import * as Option from "effect/Option"
import * as TestClock from "effect/TestClock"
import { Pipeline, Task } from "gantry/core"
import { job, machine, play } from "../harness.js"

describe("an Effect task", () => {
  it.effect("has the run's services, its own span and log annotations, and its task", () =>
    Effect.gen(function* () {
      const Port = Context.GenericTag("Port")
      let seen
      const run = Effect.gen(function* () {
        const span = yield* Effect.currentSpan
        const { name, mode, cwd, env } = Option.getOrThrow(yield* Task.current)
        const annotations = Object.fromEntries(HashMap.entries(yield* Effect.logAnnotations))
        seen = [yield* Port, span.name, Option.getOrThrow(span.parent).name, annotations, name, mode, cwd, env.A]
        yield* Task.log("port", { is: 80 })
      })
      const group = Pipeline.make([job("a", { run, env: { A: "1" } })]).toTask({ name: "g" })
      const played = yield* play([group]).pipe(Effect.provideService(Port, 80), Effect.withSpan("app"))
      expect(seen).toEqual([80, "g:a", "gantry.run", { task: "g:a", mode: "dev" }, "a", "dev", "/project", "1"])
      expect(played.output()).toBe('port {"is":80}\n')
    }),
  )

  it.effect("keeps its Scope open until its teardown, after its dependents'", () =>
    Effect.gen(function* () {
      const log = []
      const note = (text) => Effect.sync(() => log.push(text))
      const opens = (name) => Effect.acquireRelease(note(`open ${name}`), () => note(`close ${name}`))
      yield* play([job("b", { run: opens("b") }, job("a", { run: opens("a"), teardown: note("teardown a") }))])
      expect(log).toEqual(["open a", "open b", "close b", "teardown a", "close a"])
    }),
  )

  it.effect("releases its dependents and its slot with Task.ready", () =>
    Effect.gen(function* () {
      const run = Effect.all([Effect.sleep(10), Task.ready, Effect.never])
      const played = yield* play([job("b", "sleep 5", job("a", { run, stopWhenUnused: true }))], { maxConcurrency: 1 })
      expect(played.timeline).toEqual(["0 start a", "10 ready a", "10 start b", "15 done b", "15 done a"])
    }),
  )

  it.effect.each([
    [Effect.fail({ _tag: "NoSeed" }), { message: "[a] Task failed: NoSeed", cause: { _tag: "NoSeed" } }],
    [Effect.die("bug"), { cause: undefined, defect: "bug" }],
    [Effect.interrupt, { cause: undefined }],
  ])("fails the run with its error, defect or own interruption: case %#", ([run, expected]) =>
    Effect.map(play([job("a", { run })]), ({ error }) => {
      expect(error.code).toBe("task-failed")
      for (const [key, value] of Object.entries(expected)) expect(error[key]).toEqual(value)
    }),
  )

  it.effect("reports a finalizer that dies as a failed teardown", () =>
    Effect.map(play([job("a", { run: Effect.addFinalizer(() => Effect.die("bug")) })]), (run) =>
      expect([run.ok, run.task("a").teardown.error.message]).toEqual([true, "[a] Teardown failed: bug"]),
    ),
  )
})

describe("a function task", () => {
  it.effect("is aborted through its signal, and waited for", () =>
    Effect.gen(function* () {
      const log = []
      const server = async ({ signal, ready }) => {
        ready()
        await new Promise((resolve) => signal.addEventListener("abort", resolve))
        log.push("closed")
      }
      const a = job("a", { run: server, stopWhenUnused: true, teardown: () => log.push("teardown") })
      yield* Pipeline.run(Pipeline.make([job("b", { run: ({ cwd }) => log.push(cwd) }, a)]))
      expect(log).toEqual(["/project", "closed", "teardown"])
    }).pipe(Effect.provide(machine())),
  )

  it.effect("has what it threw as the cause", () =>
    Effect.gen(function* () {
      const error = yield* Effect.flip(Pipeline.run(Pipeline.make([job("a", { run: () => JSON.parse("") })])))
      expect(error.cause).toBeInstanceOf(SyntaxError)
    }).pipe(Effect.provide(machine())),
  )

  it.effect("is abandoned with a warning if it ignores its signal, and cannot log after the run", () =>
    Effect.gen(function* () {
      const events = []
      let context
      const a = job("a", { run: (given) => new Promise(() => (context = given)), completedTimeout: 10 })
      const fiber = yield* Effect.fork(Pipeline.result(Pipeline.make([a]), { onEvent: (e) => events.push(e._tag) }))
      yield* TestClock.adjust(5010)
      expect((yield* Fiber.join(fiber)).error.code).toBe("task-completed-timeout")
      context.log("late")
      expect(events.slice(-3)).toEqual(["Warning", "TaskFailed", "RunFinished"])
    }).pipe(Effect.provide(machine())),
  )
})
