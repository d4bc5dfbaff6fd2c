/** Holds runs of random pipelines to the rules. SEEDS sets how many, and FIRST_SEED where to begin. */
import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as FiberId from "effect/FiberId"
import * as Supervisor from "effect/Supervisor"
import * as TestClock from "effect/TestClock"
import * as TestContext from "effect/TestContext"
import { Pipeline } from "gantry/core"
import { TestGantry } from "gantry/testing"
import { timeline } from "../harness.js"
import { scenario } from "./random.js"

const SEEDS = Number(process.env.SEEDS ?? 120)
const FIRST_SEED = Number(process.env.FIRST_SEED ?? 1)
const ENDS = ["TaskCompleted", "TaskSkipped", "TaskFailed", "TaskAborted"]

const observe = ({ pipeline, options, commands, interruptAt, operationsPerTurn }) =>
  Effect.gen(function* () {
    const events = []
    const supervisor = yield* Supervisor.track
    const onEvent = (event) => events.push(event) === interruptAt + 1 && fiber.unsafeInterruptAsFork(FiberId.none)
    const run = Pipeline.result(pipeline, { ...options, onEvent }).pipe(
      Effect.withMaxOpsBeforeYield(operationsPerTurn),
      Effect.supervised(supervisor),
    )
    const fiber = yield* Effect.fork(run)
    for (let turn = 0; turn < 20 && fiber.unsafePoll() === null; turn++) yield* TestClock.adjust(1000)
    const ended = fiber.unsafePoll() !== null
    yield* TestClock.adjust(0)
    const fibers = (yield* supervisor.value).length
    yield* TestClock.adjust("1 hour")
    return { events, ended, fibers, processes: (yield* TestGantry.Machine).processes }
  }).pipe(Effect.provide([TestGantry.layer({ commands }), TestContext.TestContext]))

const check = ({ nodes, options }, { events, ended, fibers, processes }) => {
  expect(ended, "the run ends").toBe(true)
  expect(fibers, "fibers left").toBe(0)
  expect(processes.filter((process) => !process.exit).length, "processes left").toBe(0)
  expect(events.findIndex((event) => event._tag === "RunFinished")).toBe(events.length - 1)
  const { result } = events.at(-1)
  if (result.error?.code === "invalid-graph") return "refused"

  const places = (node, ...tags) =>
    events.flatMap((e, at) => (e.task?.name === node.name && tags.includes(e._tag) ? at : []))
  const first = (node, ...tags) => places(node, ...tags)[0] ?? Infinity
  const passes = ["TaskReady", "TaskCompleted", "TaskSkipped", ...(options.continueOnError === "always" ? ENDS : [])]
  const within = (node) => [node, ...(node.members ?? []).flatMap(within)]
  const below = (node) => [...node.needs, ...(node.members ?? [])].flatMap((next) => [next, ...below(next)])
  const stopping = events.findIndex((event) => event._tag === "RunStopping")
  const commands = nodes.filter((node) => node.config)

  for (const node of nodes) {
    const { name, config } = node
    const start = first(node, "TaskStarted")
    expect(places(node, "TaskStarted").length, `starts of ${name}`).toBeLessThanOrEqual(1)
    if (start < Infinity || result.ok) expect(places(node, ...ENDS).length, `ends of ${name}`).toBe(1)
    const teardowns = processes.filter((process) => process.command === `down ${name}`).length
    expect(teardowns, `teardowns of ${name}`).toBe(config?.teardown && start < Infinity ? 1 : 0)
    if (start === Infinity) continue
    if (stopping >= 0)
      expect(Math.max(start, ...places(node, "TaskRetrying")), `${name} starts late`).toBeLessThan(stopping)
    const groups = nodes.filter((group) => group.members?.includes(node))
    for (const need of [...node.needs, ...(groups.length === 1 ? groups[0].needs : [])].flatMap(within))
      if (!need.members) expect(first(need, ...passes), `${name} starts before ${need.name}`).toBeLessThan(start)
    if (config === undefined) continue
    const closed = Math.max(...places(node, ...ENDS, "TeardownFinished"))
    for (const need of below(node).filter((need) => need.config)) {
      const stopped = events.findIndex((e) => e.task?.name === need.name && (e.stopped || e._tag === "TaskAborted"))
      const closing = Math.min(first(need, "TeardownStarted"), stopped < 0 ? Infinity : stopped)
      expect(closing, `${need.name} closes before ${name}`).toBeGreaterThan(closed)
    }
  }

  const peak = (among, weight, ...until) => {
    const spans = among.map((node) => [first(node, "TaskStarted"), first(node, ...until), weight(node)])
    const load = (at) => spans.reduce((sum, [from, to, units]) => sum + (from <= at && at < to ? units : 0), 0)
    return Math.max(0, ...spans.map(([from]) => load(from)))
  }
  const busy = (among) => peak(among, () => 1, "TaskReady", ...ENDS)
  expect(busy(commands), "the run's limit").toBeLessThanOrEqual(options.maxConcurrency)
  for (const group of nodes.filter((node) => node.members)) {
    // A member that ran before the group began did so with another group.
    const own = group.members.filter((node) => node.config && first(node, "TaskStarted") > first(group, "TaskStarted"))
    expect(busy(own), `the limit of ${group.name}`).toBeLessThanOrEqual(group.limit)
  }
  for (const [pool, size] of Object.entries(options.resources))
    expect(
      peak(commands, (node) => node.config.resources?.[pool] ?? 0, ...ENDS),
      pool,
    ).toBeLessThanOrEqual(size)
  return result.stats.status
}

it("random pipelines keep the rules of a run", { timeout: 120_000 + SEEDS * 100 }, async () => {
  const outcomes = { success: 0, failed: 0, aborted: 0, refused: 0 }
  const broken = []
  const tryOne = async (seed) => {
    const made = scenario(seed)
    const seen = await Effect.runPromise(observe(made))
    try {
      outcomes[check(made, seen)]++
    } catch (error) {
      broken.push(`seed ${seed}: ${error.message}\n${timeline(seen.events).join(", ")}`)
    }
  }
  // TestClock pauses in real time at each of its steps, so several seeds go side by side.
  const seeds = Array.from({ length: SEEDS }, (_, at) => FIRST_SEED + at)
  while (seeds.length > 0 && broken.length < 5) await Promise.all(seeds.splice(0, 20).map(tryOne))
  expect(broken).toEqual([])
  for (const status of ["success", "failed", "aborted"]) expect(outcomes[status]).toBeGreaterThanOrEqual(SEEDS / 10)
})
