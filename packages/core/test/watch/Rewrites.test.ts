import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Script } from "gantry/testing"
import { next } from "../../src/watch/Rewrites.js"
import { scenario, task, watching } from "./harness.js"

it.each([
  ["", "a", true, "a"],
  ["a", "a", true, "a"],
  ["a", "b", true, "ab"],
  ["ab", "a", true, "a"],
  ["a", "", true, ""],
  ["a", "", false, "a"],
])("knowing %j, a turn that rewrites %j (passed: %s) leaves %j known", (known, current, passed, expected) => {
  expect([...next({ known: new Set(known), current: new Set(current) }, passed).known].join("")).toBe(expected)
})

const LONG = 60_000
const cached = (run: string) => ({ run, cache: { inputs: ["a"], outputs: ["out"] } })
const copy = (from: string) => [
  Effect.sleep(100),
  Effect.flatMap(Script.self, ({ files }) => Script.writeFile("out", files.read(from)!)),
  Effect.sleep(100),
]

scenario(
  "an edit that is undone while the task reads has it and its dependents run again, past the cache",
  function* () {
    const lib = task("lib", cached("compile"))
    const { after, edit, files } = yield* watching([task("app", cached("bundle"), lib)])
    yield* after(undefined, 95)
    yield* edit("lib/a", "stashed", 10)
    expect(files.read("lib/out")).toBe("stashed")
    yield* edit("lib/a", "1", LONG)
    expect([files.read("lib/out"), files.read("app/out")]).toEqual(["1", "1"])
    yield* edit("lib/a", "2")
    yield* edit("lib/a", "1")
    expect(files.read("lib/out")).toBe("1")
  },
  { commands: { compile: copy("a"), bundle: copy("../lib/out") } },
)

scenario("a file that is saved unchanged reruns a task once if that runs, and not if it has ended", function* () {
  const { after, edit } = yield* watching([task("lib", "sleep 500")])
  yield* after(undefined, 100)
  for (const content of ["1", "2"]) {
    expect(yield* edit("lib/a", content, 910)).toEqual(["done lib", "start lib", "done lib"])
    expect(yield* edit("lib/a", content, LONG)).toEqual([])
    yield* edit("lib/a", "2", 125)
  }
})

scenario("a file that is saved unchanged restarts no service, and no command that never ends", function* () {
  const { after, edit, warnings } = yield* watching([
    task("lib", "serve 500"),
    task("app", { run: "serve 500", readyWhen: /up/ }),
  ])
  yield* after(undefined, 100)
  expect([...(yield* edit("lib/a", "1", 100)), ...(yield* edit("app/a", "1", LONG))]).toEqual(["ready app"])
  expect(warnings()).toEqual([])
})

const rewrite = (path: string) => [Effect.sleep(100), Script.writeFile(path, "1")]
let turns = 0

for (const [what, compile] of Object.entries({
  "sources with the same bytes": [...rewrite("b"), ...rewrite("c"), Effect.sleep(100)],
  "a source as its last act": rewrite("b"),
}))
  scenario(
    `a tool that rewrites ${what} runs twice at first, and once for each edit`,
    function* () {
      const { after, edit } = yield* watching([task("lib", "compile")])
      expect(yield* after(undefined, LONG)).toEqual(["start lib", "done lib", "start lib", "done lib"])
      for (const content of ["2", "3"]) expect(yield* edit("lib/a", content, LONG)).toEqual(["start lib", "done lib"])
    },
    { commands: { compile }, files: { "lib/a": "1", "lib/b": "1", "lib/c": "1" } },
  )

scenario(
  "a tool that rewrites two sources by turns comes to rest",
  function* () {
    const { after } = yield* watching([task("lib", "compile")])
    yield* after(undefined, LONG)
    expect(yield* after(undefined, LONG)).toEqual([])
  },
  {
    commands: { compile: Effect.suspend(() => Effect.all(rewrite(++turns % 2 ? "a" : "b"))) },
    files: { "lib/a": "1", "lib/b": "1" },
  },
)
