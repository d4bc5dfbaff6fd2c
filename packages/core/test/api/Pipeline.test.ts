import { describe, expect, it } from "@effect/vitest"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Layer from "effect/Layer"
import * as Stream from "effect/Stream"
import * as TestClock from "effect/TestClock"
import { Pipeline, PipelineError, Task } from "gantry/core"
import { Script, TestGantry } from "gantry/testing"
import { job, machine, play, service, timeline } from "../harness.js"

const test = (name, body) => it.scoped(name, () => Effect.provide(Effect.scoped(Effect.gen(body)), machine()))
const states = Effect.map(TestGantry.Machine, ({ processes }) =>
  processes.map(({ task, role, exit }) => `${task.name} ${role} ${exit ? "gone" : "runs"}`),
)
const api = (more = {}) => service("api", { run: "serve 0", teardown: "sleep 0", ...more })

test("run fails with a tagged error that has the stats", function* () {
  const error = yield* Pipeline.run(Pipeline.make([job("a", "fail 0")])).pipe(
    Effect.catchTag("PipelineError", Effect.succeed),
  )
  expect(error).toBeInstanceOf(PipelineError)
  expect(error.message).toBe("[a] Task failed with non-zero exit code: 3")
  expect(error.stats.summary.failed).toBe(1)
})

test("plan describes the run, and starts nothing", function* () {
  const { tasks } = yield* Pipeline.plan(Pipeline.make([job("e2e", "vitest run", api())]))
  expect(tasks).toMatchObject([{ command: "vitest run", dependencies: [tasks[1].id] }, { service: true }])
  expect((yield* Effect.flip(Pipeline.plan(Pipeline.make([job("a", "")])))).code).toBe("invalid-task")
  expect(yield* states).toEqual([])
})

test("stream gives every event, and ends with the result", function* () {
  const events = [...(yield* Stream.runCollect(Pipeline.stream(Pipeline.make([job("a", { run: Task.log("x") })]))))]
  expect(events.map((event) => event._tag).join(" ")).toBe(
    "RunStarted TaskQueued TaskStarted TaskOutput TaskCompleted RunFinished",
  )
})

test("leaving the stream stops the run and tears it down", function* () {
  yield* Stream.runDrain(Stream.takeUntil(Pipeline.stream(Pipeline.make([api()])), (e) => e._tag === "TaskReady"))
  expect(yield* states).toEqual(["api command gone", "api teardown gone"])
})

test("a slow reader of the stream holds back the output, and loses none", function* () {
  const { script } = yield* TestGantry.Machine
  script("flood", Array(200).fill(Script.emit(new Uint8Array(1 << 16))))
  let written = 0
  let read = 0
  let lead = 0
  const onEvent = (event) => event._tag === "TaskOutput" && (lead = Math.max(lead, ++written - read))
  const events = Pipeline.stream(Pipeline.make([job("a", "flood")]), { onEvent, output: "none" })
  const slowly = (event) => Effect.map(Effect.sleep(1), () => event._tag === "TaskOutput" && read++)
  const fiber = yield* Effect.fork(Stream.runForEach(events, slowly))
  yield* TestClock.adjust(1000)
  yield* Fiber.join(fiber)
  expect(read).toBe(200)
  expect(lead).toBeLessThan(40)
})

describe("start", () => {
  test("makes a Layer that is up while it is in use", function* () {
    const Stack = Context.GenericTag("Stack")
    const pipeline = Pipeline.make([
      api({ stopWhenUnused: true }),
      job("seed", { run: "sleep 0", teardown: "sleep 0" }),
    ])
    const during = yield* Effect.provide(states, Layer.scoped(Stack, Pipeline.start(pipeline)))
    expect(during).toEqual(["api command runs", "seed command gone"])
    expect((yield* states).filter((state) => state.endsWith("gone"))).toHaveLength(4)
  })

  test("reports a later crash through await, and has the events from the start", function* () {
    const handle = yield* Pipeline.start(Pipeline.make([api()]))
    yield* (yield* (yield* TestGantry.Machine).spawned("serve 0")).perform(Script.exit(4))
    expect((yield* Effect.flip(handle.await)).taskName).toBe("api")
    const events = [...(yield* Stream.runCollect(handle.events))]
    expect(timeline(events)).toEqual(["0 start api", "0 ready api", "0 fail api", "0 teardown api"])
  })

  test("has await end when all is done, while teardowns wait for the Scope", function* () {
    const handle = yield* Pipeline.start(Pipeline.make([job("a", { run: "sleep 0", teardown: "sleep 0" })]))
    expect((yield* handle.await).status).toBe("success")
    expect(yield* states).toEqual(["a command gone"])
  })

  for (const continueOnError of ["never", "dependencies-successful", "always"]) {
    test(`fails, with nothing left, if the stack cannot come up under ${continueOnError}`, function* () {
      const pipeline = Pipeline.make([job("last", "sleep 0", job("bad", "fail 0", api()))])
      const fiber = yield* Effect.fork(Effect.flip(Pipeline.start(pipeline, { continueOnError })))
      yield* TestClock.adjust("1 hour")
      expect(fiber.unsafePoll()?.value.taskName).toBe("bad")
      expect((yield* states).filter((state) => state.endsWith("runs"))).toEqual([])
    })
  }
})

describe("callbacks and stats", () => {
  it.effect("calls each callback in order, with labels", () =>
    Effect.gen(function* () {
      const calls = []
      const names = ["Begin", "Ready", "Complete", "Skipped", "Failed", "Teardown", "TeardownError"]
      const options = Object.fromEntries(names.map((name) => [`onTask${name}`, (of) => calls.push(`${name} ${of}`)]))
      const idle = Task.make({ name: "idle", commands: {} })
      const group = Pipeline.make([service("api", { teardown: "fail 0" }, idle)]).toTask({ name: "g" })
      const onPipelineError = (error) => calls.push(error.code)
      yield* play([job("b", "fail 1", job("a", "sleep 1", group))], { ...options, onPipelineError })
      expect(calls.join(", ")).toBe(
        "Skipped idle, Begin g, Begin g:api, Ready g:api, Ready g, Begin a, Complete a, Begin b, Failed b, " +
          "Teardown g:api, TeardownError g:api, task-failed",
      )
    }),
  )

  it.effect.each(["onTaskBegin", "onTaskComplete", "onTaskTeardown", "onPipelineComplete"])(
    "fails the run, and still tears down, when %s throws",
    (name) =>
      Effect.gen(function* () {
        const run = yield* play([job("a", { run: "sleep 1", teardown: "sleep 1" })], { [name]: () => JSON.parse("") })
        expect(run.error).toMatchObject({ code: "invalid-task", defect: expect.any(SyntaxError) })
        expect(run.task("a").teardown.status).toBe("completed")
      }),
  )

  it.effect("lists each task before its dependencies, with times and edges", () =>
    Effect.gen(function* () {
      const { stats } = yield* play([job("b", "sleep 7", job("a", "sleep 5"))])
      const [b, a] = stats.tasks
      const times = { startedAt: 5, finishedAt: 12, durationMs: 7 }
      const edges = { dependencies: [a.id], dependents: [] }
      expect(b).toEqual({
        id: a.dependents[0],
        name: "b",
        status: "completed",
        command: "dev",
        exitCode: 0,
        ...times,
        ...edges,
      })
      expect(stats).toMatchObject({ command: "dev", status: "success", durationMs: 12, summary: { completed: 2 } })
    }),
  )
})

it("tells Effect 4, which calls methods that Effect 3 lacks, what to install", () => {
  const task = Task.make({ name: "a", commands: {} })
  const [yielded] = Pipeline.run(task)
  const layer = Pipeline.layer(task)
  const calls = [Pipeline.run(task)["~effect/Effect/evaluate"], yielded["~effect/Effect/evaluate"], layer.build]
  for (const call of calls) expect(call).toThrow(/Found Effect 4.*npm install effect@3/)
  // Its `provide` would take such a Layer for the Effect to provide to.
  expect("~effect/Effect" in layer).toBe(false)
})
