import { describe, expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Pipeline, Task } from "gantry/core"
import { job, machine, play } from "../harness.js"

describe("a bad definition", () => {
  it.effect.each([
    [{ run: " " }, "run is empty."],
    [{ run: [] }, "run is empty."],
    [{ run: "echo 'a" }, "run has a quote that is never closed"],
    [{ rnu: "a" }, 'Did you mean "run"?'],
    [{ run: "a", readyTimeout: "soon" }, "readyTimeout must be milliseconds or a duration"],
    [{ run: "a", stopTimeout: -1 }, "stopTimeout must be"],
    [{ run: "a", completedTimeout: NaN }, "completedTimeout must be"],
    [{ run: "a", readyWhen: { port: 0 } }, "readyWhen must be"],
    [{ run: "a", readyWhen: { http: "localhost:80" } }, "readyWhen must be"],
    [{ run: "a", retry: 1.5 }, "retry must be"],
    [{ run: "a", resources: { db: 0 } }, "resources must be"],
    [{ run: "a", stopSignal: "TERM" }, "stopSignal must be one of"],
    [{ run: "a", env: { TOKEN: ["secret"] } }, "env must be an object of strings, not what it holds now."],
    [{ run: Effect.void, cache: {} }, "needs cache.version"],
  ])("is refused before anything starts: case %#", ([command, message]) =>
    Effect.gen(function* () {
      const run = yield* play([job("good", "sleep 1"), job("bad", command)])
      expect(run.error).toMatchObject({ code: "invalid-task", taskName: "bad" })
      expect(run.error.message).toContain(message)
      expect(run.processes).toEqual([])
    }),
  )

  it.effect.each([
    { maxConcurrency: 0 },
    { command: [] },
    { continueOnError: true },
    { output: "loud" },
    { onEvent: 1 },
  ])("of a run option is a result: %o", (options) =>
    Effect.map(Effect.provide(Pipeline.result(Pipeline.make([]), options), machine()), ({ error }) =>
      expect(error.message).toContain(`Invalid run option: ${Object.keys(options)[0]} must be`),
    ),
  )

  it.effect("in another mode is left alone, and an unknown field is a warning", () =>
    Effect.gen(function* () {
      const run = yield* play([Task.make({ name: "a", commands: { build: "", dev: { run: "sleep 1", retyr: 1 } } })])
      expect(run.ok).toBe(true)
      expect(run.output("stderr")).toBe(
        'gantry: warning: [a] Unknown field "retyr" is ignored. Did you mean "retry"?\n',
      )
    }),
  )

  it.effect("names a missing folder", () =>
    Effect.map(play([Task.make({ name: "a", cwd: "gone", commands: { dev: "sleep 1" } })]), ({ error }) =>
      expect(error.message).toBe("[a] Working directory does not exist: /project/gone"),
    ),
  )

  it.effect("names the tasks on a cycle", () =>
    Effect.gen(function* () {
      const dependencies = []
      const b = job("b", "sleep 1", job("a", { run: "sleep 1", dependencies }))
      dependencies.push(b)
      expect((yield* play([b])).error).toMatchObject({
        code: "invalid-graph",
        message: expect.stringContaining("b -> a -> b."),
      })
    }),
  )

  it("throws at once for a wrong link", () => {
    expect(() => Pipeline.make([{}])).toThrow("Invalid dependency: must be a task")
    expect(() => job("a", { run: "a", dependencies: ["b"] })).toThrow("Invalid dependency type.")
    expect(() => job("a", { run: "a", cache: { inputs: [""] } })).toThrow("Invalid item in cache.inputs.")
    expect(() => job("a", "a").command("test")).toThrow('Task "a" does not have a command "test"')
    expect(() => job("a", "a").artifact("dev")).toThrow("does not have cache configuration.")
  })
})

describe("the limits", () => {
  const chain = (length, first = {}) => {
    let last = Task.make({ name: "first", commands: first })
    for (let at = 1; at < length; at++) last = Task.make({ name: "next", commands: {}, dependencies: [last] })
    return last
  }
  const result = (task, options?) => Effect.provide(Pipeline.result(Pipeline.make([task]), options), machine())
  const nest = (depth) => {
    let inner = job("leaf", { run: Effect.void })
    for (let at = 0; at < depth; at++) inner = Pipeline.make([inner]).toTask({ name: "g" })
    return inner
  }

  it.effect("allow a chain of 100,000 tasks, and no more", () =>
    Effect.gen(function* () {
      const longest = chain(100_000)
      expect((yield* result(longest)).stats.summary.skipped).toBe(100_000)
      expect((yield* result(job("more", "a", longest))).error.message).toContain("more than 100,000 tasks")
    }),
  )

  it.effect("leave the stack alone when a failure blocks a long chain", () =>
    Effect.map(result(chain(30_000, { dev: Effect.fail("no") })), ({ stats }) =>
      expect(stats.summary).toMatchObject({ failed: 1, pending: 29_999 }),
    ),
  )

  it.effect("allow groups 100 deep, and no deeper", () =>
    Effect.gen(function* () {
      expect((yield* result(nest(100))).stats.summary.subtasks.completed).toBe(100)
      for (const depth of [101, 20_000]) expect((yield* result(nest(depth))).error.message).toContain("than 100 deep")
    }),
  )
})
