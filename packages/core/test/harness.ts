/** Runs pipelines on the in-memory platform, and words their events as a timeline. */
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as TestClock from "effect/TestClock"
import { type CommandConfig, Pipeline, type RunEvent, Task } from "gantry/core"
import { Script, TestGantry } from "gantry/testing"

type Tasks = Parameters<typeof Pipeline.make>[0]
type Options = Pipeline.RunOptions & { machine?: TestGantry.Options }

const sleep = Effect.flatMap(Script.self, (self) => Effect.sleep(Number(self.command.split(" ")[1])))

/** `sleep N` passes after N ms, `fail N` exits with 3 then, and `serve N` prints "up" then and runs on. */
export const machine = (options: TestGantry.Options = {}) =>
  TestGantry.layer({
    ...options,
    commands: {
      ...options.commands,
      "sleep *": sleep,
      "fail *": [sleep, Script.exit(3)],
      "serve *": [sleep, Script.print("up"), Script.untilStopped],
    },
  })

/** A task with one command, in the default mode. */
export const job = (name: string, command: string | CommandConfig, ...dependencies: Tasks) =>
  Task.make({ name, dependencies, commands: { dev: command } })

export const service = (name: string, more: Partial<CommandConfig> = {}, ...dependencies: Tasks) =>
  job(name, { run: "serve 10", readyWhen: /up/, ...more }, ...dependencies)

const WORDS = {
  TaskStarted: "start",
  TaskReady: "ready",
  TaskRetrying: "retry",
  TaskCompleted: "done",
  TaskSkipped: "skip",
  TaskFailed: "fail",
  TaskAborted: "abort",
  TeardownStarted: "teardown",
}

/** Lines such as `10 start api`, with the time since the first event. */
export const timeline = (events: ReadonlyArray<RunEvent>, word?: string) =>
  events
    .filter((event) => event._tag in WORDS && (word === undefined || WORDS[event._tag] === word))
    .map((event) => [event.time - events[0].time, ...(word ? [] : [WORDS[event._tag]]), event.task.label].join(" "))

/** Runs to the end on the machine that is provided, letting an hour pass. */
export const playOn = (tasks: Tasks | Pipeline.Pipeline<unknown, unknown>, options: Pipeline.RunOptions = {}) =>
  Effect.gen(function* () {
    const events: Array<RunEvent> = []
    const pipeline = Pipeline.isPipeline(tasks) ? tasks : Pipeline.make(tasks)
    const fiber = yield* Effect.fork(Pipeline.result(pipeline, { onEvent: (event) => events.push(event), ...options }))
    yield* TestClock.adjust("1 hour")
    if (fiber.unsafePoll() === null) throw new Error(`The run hangs after:\n${timeline(events).join("\n")}`)
    const result = yield* Fiber.join(fiber)
    return {
      ...result,
      ...(yield* TestGantry.Machine),
      events,
      timeline: timeline(events),
      starts: timeline(events, "start"),
      warnings: events.flatMap((event) => (event._tag === "Warning" ? [event.message] : [])),
      task: (name: string) => result.stats.tasks.find((task) => task.name === name),
    }
  })

/** The same on a fresh machine. */
export const play = (tasks: Parameters<typeof playOn>[0], { machine: setup, ...options }: Options = {}) =>
  Effect.provide(playOn(tasks, options), machine(setup))
