import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Task } from "gantry/core"
import { job, play } from "../harness.js"

const all = (name, dependencies = []) =>
  Task.make({ name, dependencies, commands: { dev: "sleep 1", build: "sleep 1", test: "sleep 1" } })
const ran = (run) => run.processes.map(({ task }) => `${task.name}#${task.mode}`)

it.effect("takes the default mode from NODE_ENV", () =>
  Effect.gen(function* () {
    expect(ran(yield* play([all("a")]))).toEqual(["a#dev"])
    expect(ran(yield* play([all("a")], { machine: { env: { NODE_ENV: "production" } } }))).toEqual(["a#build"])
  }),
)

it.effect("passes a named mode on to that command's own dependencies", () =>
  Effect.gen(function* () {
    const app = all("app", [all("lib", [all("base")]).command("build")])
    expect(ran(yield* play([app], { command: "test" }))).toEqual(["base#build", "lib#build", "app#test"])
  }),
)

it.effect("runs the commands of one task in turn: the named, then the modes as given", () =>
  Effect.gen(function* () {
    const lib = all("lib")
    const run = yield* play([lib, lib.command("build")], { command: ["test", "dev"] })
    expect(ran(run)).toEqual(["lib#build", "lib#test", "lib#dev"])
    expect(run.starts).toEqual(["0 lib", "1 lib", "2 lib"])
    expect(new Set(run.stats.tasks.map((task) => task.id)).size).toBe(3)
  }),
)

it.effect("pulls in a command's dependencies and artifacts in its own mode only", () =>
  Effect.gen(function* () {
    const lib = Task.make({ name: "lib", commands: { build: { run: "sleep 5", cache: { outputs: ["dist"] } } } })
    const test = { run: "sleep 1", dependencies: [all("db")], cache: { inputs: [lib.artifact("build")] } }
    const app = Task.make({ name: "app", commands: { dev: "sleep 1", test } })
    expect(ran(yield* play([app]))).toEqual(["app#dev"])
    expect(ran(yield* play([app], { command: "test" }))).toEqual(["db#test", "lib#build", "app#test"])
  }),
)

it.effect("keeps order through a task that lacks the mode, which strict refuses in its turn", () =>
  Effect.gen(function* () {
    const chain = (allowSkip) => [
      job("c", "sleep 1", Task.make({ name: "b", allowSkip, commands: {}, dependencies: [job("a", "sleep 5")] })),
    ]
    const skipped = ["0 start a", "5 done a", "5 skip b", "5 start c", "6 done c"]
    expect((yield* play(chain(false))).timeline).toEqual(skipped)
    expect((yield* play(chain(true), { strict: true })).timeline).toEqual(skipped)
    expect((yield* play(chain(false), { strict: true })).timeline).toEqual(["0 start a", "5 done a", "5 fail b"])
  }),
)

it.effect("chains with andThen, and leaves out excluded tasks", () =>
  Effect.gen(function* () {
    const next = (name) => ({ name, commands: { dev: "sleep 5" } })
    const a = job("a", "sleep 5")
    const pipeline = a.andThen(next("b")).andThen(next("c"))
    expect((yield* play(pipeline)).starts).toEqual(["0 a", "5 b", "10 c"])
    expect((yield* play(pipeline, { excludeTasks: new Set([a]) })).starts).toEqual(["0 b", "5 c"])
  }),
)
