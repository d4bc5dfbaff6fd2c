/** Reruns, restarts and stops tasks of random pipelines at random moments. SEEDS sets how many pipelines. */
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Supervisor from "effect/Supervisor"
import * as TestClock from "effect/TestClock"
import * as TestContext from "effect/TestContext"
import { TestGantry } from "gantry/testing"
import * as Launch from "../../src/api/Launch.js"
import * as Run from "../../src/run/Run.js"
import { job, machine, service, timeline } from "../harness.js"
import { Pipeline } from "gantry/core"
import { generator, scenario } from "./random.js"

const SEEDS = Number(process.env.SEEDS ?? 60)
const ENDS = ["TaskCompleted", "TaskSkipped", "TaskFailed", "TaskAborted"]

const observe = (seed, { pipeline, options, commands, nodes, operationsPerTurn }) =>
  Effect.gen(function* () {
    const random = generator(seed)
    const below = (count) => Math.floor(random() * count)
    const lasting = seed % 2 === 0 ? () => () => Effect.void : undefined
    const events = []
    const supervisor = yield* Supervisor.track
    let idle
    const play = Effect.gen(function* () {
      let plan
      const begin = (made, how) => Run.start((plan = made), { ...how, lasting })
      const run = yield* Launch.start(pipeline, { ...options, onEvent: (event) => events.push(event) }, {}, begin)
      for (let step = 0; step < 6; step++) {
        yield* Effect.sleep([0, 5, 10, 25, 200][below(5)])
        const [node, kind] = [below(nodes.length), below(lasting ? 5 : 4)]
        if (kind < 2) run.rerun([node])
        else if (kind < 4) run[kind === 2 ? "restart" : "stop"](node)
        else yield* run.replan(plan)
      }
      run.rerun([...nodes.keys()])
      yield* Effect.sleep(10_000)
      idle = events.findLastIndex((e) => e._tag === "RunIdle") > events.findLastIndex((e) => e._tag === "TasksReset")
    }).pipe(Effect.scoped, Effect.withMaxOpsBeforeYield(operationsPerTurn), Effect.supervised(supervisor))
    const fiber = yield* Effect.fork(play)
    for (let turn = 0; turn < 20 && fiber.unsafePoll() === null; turn++) yield* TestClock.adjust(5000)
    const ended = fiber.unsafePoll()?._tag === "Success"
    yield* TestClock.adjust(0)
    const fibers = (yield* supervisor.value).length
    return { events, ended, fibers, idle, lasting, processes: (yield* TestGantry.Machine).processes }
  }).pipe(Effect.provide([TestGantry.layer({ commands }), TestContext.TestContext]))

const check = ({ nodes, options }, { events, ended, fibers, idle, lasting, processes }) => {
  expect(ended, "the run ends").toBe(true)
  expect(fibers, "fibers left").toBe(0)
  expect(processes.filter((process) => !process.exit).length, "processes left").toBe(0)
  if (events.at(-1).result.error?.code === "invalid-graph") return 0
  // A service that stays keeps its units, for which another task may wait for ever.
  if (lasting && !nodes.some((node) => node.config?.resources)) expect(idle, "it comes to rest").toBe(true)
  let again = 0
  for (const { name, config, needs } of nodes.filter((node) => node.config)) {
    const own = events.filter((event) => event.task?.name === name)
    const letters = { TaskStarted: "s", TeardownFinished: "t", ...Object.fromEntries(ENDS.map((tag) => [tag, "e"])) }
    const life = own.map((event) => (event._tag === "TaskSkipped" ? "" : (letters[event._tag] ?? ""))).join("")
    expect(life, `one instance of ${name} at a time`).toMatch(config.teardown ? /^(set)*$/ : /^(se)*$/)
    again += life.split("s").length > 2
    if (options.continueOnError === "always") continue
    for (const queued of own.filter((event) => event._tag === "TaskQueued")) {
      const earlier = events.slice(0, events.indexOf(queued))
      for (const need of needs.filter((need) => need.config)) {
        const reset = earlier.findLastIndex((e) =>
          e.tasks?.some((task) => task.name === need.name && !e.kept?.includes(task.id)),
        )
        const passed = (e) =>
          e.task?.name === need.name && ["TaskReady", "TaskCompleted", "TaskSkipped"].includes(e._tag)
        expect(earlier.findLastIndex(passed), `${name} goes before ${need.name}`).toBeGreaterThan(reset)
      }
    }
  }
  return again
}

it("random reruns keep the rules of a run", { timeout: 120_000 + SEEDS * 100 }, async () => {
  const broken = []
  let again = 0
  const tryOne = async (seed) => {
    const made = scenario(seed)
    const seen = await Effect.runPromise(observe(seed, made))
    try {
      const count = check(made, seen)
      again += count
    } catch (error) {
      broken.push(`seed ${seed}: ${error.message}\n${timeline(seen.events).join(", ")}`)
    }
  }
  const seeds = Array.from({ length: SEEDS }, (_, at) => at + 1)
  while (seeds.length > 0 && broken.length < 3) await Promise.all(seeds.splice(0, 20).map(tryOne))
  expect(broken).toEqual([])
  expect(again).toBeGreaterThan(SEEDS)
})

const steer = (tasks, script, options = {}) =>
  Effect.gen(function* () {
    const events = []
    const run = yield* Launch.start(Pipeline.make(tasks), { ...options, onEvent: (event) => events.push(event) })
    const place = (name) => events[0].tasks.findIndex((task) => task.name === name)
    const fiber = yield* Effect.fork(
      Effect.delay(
        Effect.sync(() => script(run, place)),
        50,
      ),
    )
    yield* TestClock.adjust(10_000)
    yield* Fiber.join(fiber)
    return { ...(yield* run.result), timeline: timeline(events) }
  }).pipe(Effect.scoped, Effect.provide(machine()))

it.effect("a stop fails nothing, and keeps what depends on the task from starting", () =>
  Effect.gen(function* () {
    const slow = job("slow", { run: "sleep 100", teardown: "sleep 0" })
    const { ok, timeline } = yield* steer([slow, job("next", "sleep 0", slow)], (run, place) => run.stop(place("slow")))
    expect(timeline).toEqual(["0 start slow", "50 abort slow", "50 teardown slow"])
    expect(ok).toBe(true)
  }),
)

it.effect("a restart leaves the task's running dependents alone", () =>
  Effect.gen(function* () {
    const db = service("db", { stopWhenUnused: true })
    const { timeline } = yield* steer([db, job("test", "sleep 100", db)], (run, place) => run.restart(place("db")))
    expect(timeline.slice(2)).toEqual([
      "10 start test",
      "50 abort db",
      "50 start db",
      "60 ready db",
      "110 done test",
      "110 done db",
    ])
  }),
)
