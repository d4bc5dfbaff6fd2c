import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Task } from "gantry/core"
import { Script, TestGantry } from "gantry/testing"
import { afterPause, judge, type Suspicion } from "../../src/watch/SelfTriggers.js"
import { scenario, task, watching } from "./harness.js"

/** A number is the first write of a new turn, `+` another in the same turn, and `_` a pause. */
it.each([
  ["2000", "rerun"],
  ["2000 +", "rerun"],
  ["2000 2400", "rerun"],
  ["2000 2400 2200", "pause"],
  ["2000 2400 2200 +", "pause"],
  ["2000 2000 3000", "rerun"],
  ["2000 2000 2000 2000 2000 2000", "pause"],
  ["2000 2000 2000 _ 2000", "pause"],
  ["2000 2000 2000 _ 2000 _ 2000", "ignore"],
  ["2000 2000 2000 _ 2000 _ 2000 +", "ignore"],
  ["2000 2000 2000 _ 2000 _ 500", "rerun"],
  ["2000 2000 2000 _ 2000 _ 2000 500 500 500", "pause"],
  ["60000 60000 60000 _ 50000", "rerun"],
])("after the writes %s comes: %s", (steps, verdict) => {
  const step = (last: Suspicion | undefined, word: string) =>
    word === "_"
      ? afterPause(last!)
      : judge(last, word === "+" ? { turn: last!.turn, offset: 99_000 } : { turn: {}, offset: Number(word) })
  expect(steps.split(" ").reduce(step, undefined)?.verdict).toBe(verdict)
})

const LONG = 120_000
const starts = (lines: Array<string>) => lines.filter((line) => line.startsWith("start")).length

for (const [what, pathOf] of [
  ["one file", () => "lib/a"],
  ["ever new files", (count) => `lib/new${count}`],
] as const)
  for (const [gap, duration] of [
    [2000, 5000],
    [4000, 5000],
    [2000, 60_000],
    [15_000, 60_000],
  ])
    for (const saves of [3, 4, 5, 12])
      scenario(`the last of ${saves} saves of ${what}, ${gap} ms apart, is built in ${duration} ms`, function* () {
        const { script, files } = yield* TestGantry.Machine
        let built
        script("compile", [Effect.sync(() => (built = files.read(pathOf(saves)))), Effect.sleep(duration)])
        const { after, edit, warnings } = yield* watching([task("lib", "compile")])
        yield* after(undefined, LONG)
        for (let count = 1; count <= saves; count++) yield* edit(pathOf(count), `save ${count}`, gap)
        yield* after(undefined, LONG)
        expect([built, warnings()]).toEqual([`save ${saves}`, []])
      })

let writes = 0
const stray = (path: (count: number) => string) => Effect.suspend(() => Script.writeFile(path(++writes), `${writes}`))

for (const [what, compile] of Object.entries({
  "a file of a new name": [Effect.sleep(300), stray((count) => `tmp${count}`), Effect.sleep(300)],
  "a folder of a new name": [Effect.sleep(300), stray((count) => `runs/${count}/out`)],
  "two files, far apart": [stray(() => "first"), Effect.sleep(8000), stray(() => "second")],
  "one file, again and again": Effect.repeatN(
    Effect.delay(
      stray(() => "progress"),
      700,
    ),
    10,
  ),
  "a file and never ends": [stray(() => "pid"), Script.untilStopped],
}))
  scenario(
    `a task that writes ${what} comes to rest`,
    function* () {
      const { after, warnings } = yield* watching([task("lib", "compile")])
      yield* after(undefined, LONG)
      expect(yield* after(undefined, LONG)).toEqual([])
      expect(warnings()[0]).toContain("changes whenever the task runs")
    },
    { commands: { compile } },
  )

scenario(
  "a task that writes among the inputs of its dependency comes to rest",
  function* () {
    const first = task("lib", "sleep 500")
    const { after } = yield* watching([task("lib", "compile", first)])
    yield* after(undefined, LONG)
    expect(yield* after(undefined, LONG)).toEqual([])
  },
  { commands: { compile: [Effect.sleep(300), stray(() => "out")] } },
)

scenario(
  "once a task's stray file is known, an edit costs one turn, and a save of another file in it still counts",
  function* () {
    const { after, edit } = yield* watching([task("lib", "compile")])
    yield* after(undefined, LONG)
    expect(starts(yield* edit("lib/a", "2", LONG))).toBe(1)
    yield* edit("lib/a", "3", 325)
    expect(starts(yield* edit("lib/a", "4", LONG))).toBe(1)
  },
  { commands: { compile: [Effect.sleep(300), stray(() => "out"), Effect.sleep(300)] } },
)

const beside = (name, command) => Task.make({ name, cwd: "lib", commands: { dev: command } })

scenario(
  "a task that writes a stray file after its sibling has ended comes to rest",
  function* () {
    const { after } = yield* watching([beside("lint", "sleep 50"), beside("build", "compile")])
    yield* after(undefined, LONG)
    expect(yield* after(undefined, LONG)).toEqual([])
  },
  { commands: { compile: [Effect.sleep(1500), stray(() => "out"), Effect.sleep(300)] } },
)

scenario(
  "siblings do not rerun each other by declared outputs that git neither ignores nor tracks",
  function* () {
    const making = (name) => beside(name, { run: name, cache: { inputs: ["."], outputs: [name] } })
    const { after, edit } = yield* watching([making("build"), making("test")])
    expect([starts(yield* after(undefined, LONG)), starts(yield* edit("lib/a", "2", LONG))]).toEqual([2, 2])
  },
  { commands: { build: [Effect.sleep(300), stray(() => "build")], test: [Effect.sleep(600), stray(() => "test")] } },
)

scenario(
  "a generator that writes the same bytes costs its sibling no second run after an edit",
  function* () {
    const { after, edit } = yield* watching([beside("lint", "sleep 900"), beside("build", "generate")])
    yield* after(undefined, LONG)
    for (const content of ["2", "3", "4"]) expect(starts(yield* edit("lib/a", content, LONG))).toBe(2)
  },
  { commands: { generate: [Effect.sleep(100), Script.writeFile("b", "1")] }, files: { "lib/a": "1", "lib/b": "1" } },
)
