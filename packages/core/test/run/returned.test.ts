import { describe, expect, it } from "@effect/vitest"
import * as Cause from "effect/Cause"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Option from "effect/Option"
import * as Schedule from "effect/Schedule"
import { Pipeline, Task } from "gantry/core"
import { Script } from "gantry/testing"
import { job, machine, play, service } from "../harness.js"

class Busy extends Data.TaggedError("Busy")<{ seconds: number }> {}

/** For functions that give promises, which take no time on the TestClock. */
const result = (tasks, options = {}, commands = {}) =>
  Effect.provide(Pipeline.result(Pipeline.make(tasks), options), machine({ commands }))

describe("what a function returns", () => {
  it.effect("is run as a command, a teardown and a callback", () =>
    Effect.gen(function* () {
      const seen = []
      const note = (word) => Effect.sync(() => seen.push(word))
      const run = Effect.fn("deploy")(function* ({ cwd }) {
        yield* note(cwd)
      })
      const { ok } = yield* result([job("a", { run, teardown: async () => note("teardown") })], {
        onTaskComplete: (name) => note(`${name} done`),
        onPipelineComplete: async () => note(await "end"),
      })
      expect([ok, ...seen]).toEqual([true, "/project", "a done", "teardown", "end"])
    }),
  )

  it.effect("fails the task or the run with its error", () =>
    Effect.gen(function* () {
      const busy = new Busy({ seconds: 1 })
      expect((yield* result([job("a", { run: () => Effect.fail(busy) })])).error.cause).toEqual(busy)
      for (const onTaskBegin of [() => Effect.fail("no"), () => Promise.reject(new Error("no"))]) {
        const { error } = yield* result([job("a", "serve 0")], { onTaskBegin })
        expect(error.message).toBe("[a] A callback threw on TaskStarted: no")
      }
    }),
  )

  it.effect("is no work if it is an awaited Option, or an error that a callback passes on", () =>
    Effect.gen(function* () {
      const options = { onTaskBegin: () => new Busy({ seconds: 1 }) }
      expect((yield* result([job("a", { run: async () => Option.none() })], options)).ok).toBe(true)
    }),
  )

  it.effect("is refused if nothing can run it", () =>
    Effect.gen(function* () {
      const ofEffect4 = Object.create({ "~effect/Effect": {} })
      const messageOf = (run) => Effect.map(result([job("a", run)]), ({ error }) => error.message)
      expect(yield* messageOf({ run: function* () {} })).toContain("Wrap it in Effect.fn")
      for (const run of [ofEffect4, { run: ofEffect4 }, { run: () => ofEffect4 }, { run: "x", env: { A: ofEffect4 } }])
        expect(yield* messageOf(run)).toMatch(/Effect 4.*npm install effect@3/)
    }),
  )
})

describe("readiness", () => {
  const commands = { chatty: [Script.print("starting"), Effect.sleep(50), Script.print("up"), Script.untilStopped] }
  const stack = (readyWhen, more = {}) => [
    job("b", "sleep 1", job("a", { run: "chatty", readyWhen, stopWhenUnused: true, ...more })),
  ]

  it.effect("waits for a predicate's Effect, and asks again about what came meanwhile", () =>
    Effect.gen(function* () {
      const slow = (out) => Effect.delay(Effect.succeed(out.includes("up")), 80)
      expect((yield* play(stack(slow), { machine: { commands } })).starts).toEqual(["0 a", "160 b"])
    }),
  )

  it.live("waits for a predicate's promise", () =>
    Effect.gen(function* () {
      const order = []
      const onEvent = (event) => event._tag === "TaskOutput" && order.push("line")
      const tasks = stack(async (out) => out.includes("up"))
      yield* result(tasks, { onEvent, onTaskReady: () => order.push("ready") }, commands)
      expect(order).toEqual(["line", "line", "ready"])
    }),
  )

  it.effect("polls an Effect, whose failure means not yet and is named at the timeout", () =>
    Effect.gen(function* () {
      let polls = 0
      const effect = Effect.suspend(() => (++polls < 3 ? Effect.fail("refused") : Effect.succeed(polls > 3)))
      expect((yield* play(stack({ effect }), { machine: { commands } })).starts).toEqual(["0 a", "300 b"])
      const late = yield* play(stack({ effect: Effect.fail("refused") }, { readyTimeout: 250 }), {
        machine: { commands },
      })
      expect(late.error.message).toBe("[a] Task did not become ready within 250ms. Its probe last failed with: refused")
    }),
  )
})

describe("the end of a run", () => {
  const holding = (name, exits, ...dependencies) =>
    job(name, { run: Effect.addFinalizer((exit) => Effect.sync(() => exits.push(exit))) }, ...dependencies)

  it.effect("closes each Scope with the run's Exit", () =>
    Effect.gen(function* () {
      const exits = []
      const { error } = yield* play([job("later", "fail 5", holding("tx", exits))])
      yield* play([job("later", "sleep 5", holding("tx", exits))])
      const held = Effect.zipRight(Pipeline.start(holding("tx", exits)), Effect.fail("caller"))
      yield* Effect.ignore(Effect.provide(Effect.scoped(held), machine()))
      expect(exits).toEqual([Exit.fail(error), Exit.void, Exit.fail("caller")])
    }),
  )

  it.effect("tears down last what started first, also across chains and services", () =>
    Effect.gen(function* () {
      const teardown = "sleep 1"
      const a = job("a", { run: "sleep 1", teardown })
      const b = service("b", { teardown })
      const c = job("c", { run: "sleep 20", teardown })
      const d = job("d", { run: "sleep 1", teardown }, b)
      const { timeline } = yield* play([a, b, c, d, job("e", "fail 1", c)])
      const names = (word) => timeline.filter((line) => line.includes(word)).map((line) => line.at(-1))
      expect(names("start")).toEqual(["a", "b", "c", "d", "e"])
      expect(names("teardown")).toEqual(["d", "c", "b", "a"])
    }),
  )
})

describe("a failure", () => {
  it.effect("has the process's exit code, and the frames of the user's defect", () =>
    Effect.gen(function* () {
      expect((yield* play([job("a", "fail 1")])).error.exitCode).toBe(3)
      const { error } = yield* play([
        job("a", {
          run: Effect.sync(() => {
            throw new Error("oops")
          }),
        }),
      ])
      const printed = Cause.pretty(Cause.fail(error))
      expect(printed).toMatch(/^PipelineError: \[a\] Task failed: oops\n +at .*returned\.test\.ts/)
      expect(printed).not.toContain("core/src")
    }),
  )

  it.effect("reaches a retry Schedule as the task's own error, or as the PipelineError", () =>
    Effect.gen(function* () {
      const attempts = (run, again) =>
        Effect.map(
          play([job("a", { run, retry: Schedule.intersect(Schedule.recurWhile(again), Schedule.recurs(2)) })]),
          ({ task }) => task("a").attempts,
        )
      const busy = Effect.fail(new Busy({ seconds: 5 }))
      expect(
        yield* attempts(busy, (error) => error instanceof Busy && error._tag === "Busy" && error.seconds === 5),
      ).toBe(3)
      expect(yield* attempts(Effect.fail("busy"), (error) => error === "busy")).toBe(3)
      expect(yield* attempts(busy, (error) => error.code === "task-failed" && error.cause._tag === "Busy")).toBe(3)
      expect(yield* attempts("fail 1", (error) => error.exitCode === 3)).toBe(3)
      expect(yield* attempts(busy, (error) => error._tag === "Gone")).toBeUndefined()
    }),
  )

  it.effect("is caught by the tag of the task's own error, and by no other", () =>
    Effect.gen(function* () {
      const run = Pipeline.run(Task.make({ name: "a", commands: { dev: Effect.fail(new Busy({ seconds: 5 })) } }))
      const handle = ({ seconds }, { taskName }) => Effect.succeed(`${taskName} ${seconds}`)
      expect(yield* run.pipe(Pipeline.catchTag("Busy", handle))).toBe("a 5")
      expect((yield* Effect.flip(Pipeline.catchTag(run, "Gone", handle)))._tag).toBe("PipelineError")
    }).pipe(Effect.provide(machine())),
  )
})

it.effect("warns of a mode that no task has", () =>
  Effect.gen(function* () {
    const { ok, warnings } = yield* play([Task.make({ name: "a", commands: { build: "sleep 1" } })], {
      command: "biuld",
    })
    expect([ok, ...warnings]).toEqual([
      true,
      'No task has the mode "biuld". Did you mean "build"? The modes are: build.',
    ])
  }),
)
