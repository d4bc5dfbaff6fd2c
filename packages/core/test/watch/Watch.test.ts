import { expect } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Task, Workspace } from "gantry/core"
import { Script, TestGantry } from "gantry/testing"
import { scenario, task, watching } from "./harness.js"

scenario("a burst reruns the changed task and its dependents once, in order", function* () {
  const lib = task("lib", "sleep 5")
  const { after, files } = yield* watching([lib, task("app", "sleep 5", lib), task("other", "sleep 5")])
  yield* after()
  const burst = () => ["lib/a", "lib/b", "app/a"].forEach((path) => files.write(path, "2"))
  expect(yield* after(burst)).toEqual(["start lib", "done lib", "start app", "done app"])
  expect(yield* after(() => files.remove("app/a"))).toEqual(["start app", "done app"])
})

scenario("a touch, an ignored file and node_modules rerun nothing", function* () {
  const { after, files } = yield* watching([task("lib", "sleep 5")])
  yield* after()
  const noise = () => ["lib/a", "lib/x.log", "lib/node_modules/x", "other/b"].forEach((path) => files.write(path, "1"))
  expect(yield* after(noise)).toEqual([])
})

scenario("an edit during a run interrupts only what it outdates", function* () {
  const { after, edit } = yield* watching([task("lib", "sleep 500"), task("other", "sleep 500")])
  yield* after(undefined, 100)
  expect(yield* edit("lib/a")).toEqual(["abort lib", "start lib", "done other", "done lib"])
})

scenario("an edit that comes before a task's turn is built by that turn, and by no second one", function* () {
  const { script } = yield* TestGantry.Machine
  const lib = task("lib", "sleep 500")
  const { after, edit, files } = yield* watching([lib, task("app", "compile", lib)])
  const compiled = []
  script(
    "compile",
    Effect.sync(() => void compiled.push(files.read("app/a"))),
  )
  yield* after()
  expect(yield* edit("lib/a", "2", 100)).toEqual(["start lib"])
  expect(yield* edit("app/a")).toEqual(["done lib", "start app", "done app"])
  expect(compiled).toEqual(["1", "2"])
})

scenario("a failure blocks its dependents until it is fixed", function* () {
  const { script } = yield* TestGantry.Machine
  script("compile", Script.exit(1))
  const lib = task("lib", "compile")
  const { after, edit } = yield* watching([lib, task("app", "sleep 5", lib)])
  expect(yield* after()).toEqual(["start lib", "fail lib"])
  expect(yield* edit("app/a")).toEqual([])
  script("compile", [])
  expect(yield* edit("lib/a")).toEqual(["start lib", "done lib", "start app", "done app"])
})

scenario("a service stays up, and an interruptible one restarts after its dependencies", function* () {
  const lib = task("lib", "sleep 5")
  const serve = { run: "serve 1", readyWhen: /up/, teardown: "sleep 0" }
  const { after, edit } = yield* watching([
    lib,
    task("app", { ...serve, interruptible: true }, lib),
    task("other", serve, lib),
  ])
  yield* after()
  expect(yield* edit("lib/a")).toEqual(["start lib", "done lib", "abort app", "teardown app", "start app", "ready app"])
})

let builds = 0
const build = Effect.suspend(() => Script.writeFile("out", String(++builds)))

scenario(
  "declared outputs among the inputs cause no rerun",
  function* () {
    const { after, edit } = yield* watching([task("lib", { run: "build", cache: { inputs: ["."], outputs: ["out"] } })])
    expect(yield* after()).toEqual(["start lib", "done lib"])
    expect(yield* edit("lib/a")).toEqual(["start lib", "done lib"])
  },
  { commands: { build } },
)

scenario(
  "a task that writes an undeclared file comes to rest, with a warning",
  function* () {
    const { after, warnings } = yield* watching([task("lib", "build")])
    yield* after(undefined, 10_000)
    expect(yield* after(undefined, 60_000)).toEqual([])
    expect(warnings()).toEqual([expect.stringContaining("lib/out changes whenever the task runs")])
  },
  { commands: { build } },
)

const manifest = (name, dev) => JSON.stringify({ name, scripts: { dev } })

scenario(
  "a workspace takes in a new package, keeps its service, and outlives a broken config",
  function* () {
    const { after, edit, warnings } = yield* watching(yield* Workspace.load(), { command: "dev" })
    const settle = function* (first) {
      const seen = [...(yield* first)]
      // Reading a workspace awaits promises, which TestClock does not see.
      while (seen.length === 0 && warnings().length === known) seen.push(...(yield* after()))
      return seen
    }
    const known = warnings().length
    expect(yield* settle(after())).toEqual(["start a:dev", "ready a:dev"])
    expect(yield* settle(edit("packages/b/package.json", manifest("b", "serve 2")))).toEqual([
      "start b:dev",
      "ready b:dev",
    ])
    expect(yield* settle(edit("packages/a/package.json", manifest("a", "serve 3")))).toEqual([
      "abort a:dev",
      "start a:dev",
      "ready a:dev",
    ])
    expect(yield* settle(edit("turbo.json", "{"))).toEqual([])
    expect(warnings().at(-1)).toContain("The last plan stays")
  },
  {
    files: {
      "package.json": JSON.stringify({ packageManager: "npm@10.8.2", workspaces: ["packages/*"] }),
      "package-lock.json": JSON.stringify({
        lockfileVersion: 3,
        packages: { "": {}, "packages/a": {}, "packages/b": {} },
      }),
      "turbo.json": JSON.stringify({ tasks: { dev: { persistent: true, cache: false } } }),
      "packages/a/package.json": manifest("a", "serve 1"),
    },
  },
)

scenario("a service that stays up through a change to its code is named, once", function* () {
  const lib = task("lib", "sleep 5")
  const serve = { run: "serve 1", readyWhen: /up/ }
  const { after, edit, warnings } = yield* watching([
    task("app", serve, lib),
    task("other", serve),
    Task.make({ name: "restarts", cwd: "lib", commands: { dev: { ...serve, interruptible: true } } }),
  ])
  yield* after()
  yield* edit("lib/a", "2")
  yield* edit("lib/a", "3")
  expect(warnings()).toEqual([expect.stringMatching(/old code.*"interruptible": true/)])
  yield* edit("other/a")
  expect(warnings()).toHaveLength(2)
})
