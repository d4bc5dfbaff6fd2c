/** Watches pipelines on the in-memory platform. */
import { it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as TestClock from "effect/TestClock"
import { Pipeline, Task } from "gantry/core"
import { TestGantry } from "gantry/testing"
import { vi } from "vitest"
import { machine, timeline } from "../harness.js"

export const task = (name, command, ...dependencies) =>
  Task.make({ name, cwd: name, dependencies, commands: { dev: command } })
const FILES = { "lib/a": "1", "app/a": "1", "other/a": "1", ".gitignore": "*.log\n" }

/** `after` makes a change, lets time pass, and gives what happened meanwhile. */
export const watching = (source, options = {}) =>
  Effect.gen(function* () {
    const events = []
    const { files } = yield* TestGantry.Machine
    const what = Array.isArray(source) ? Pipeline.make(source) : source
    yield* Effect.forkScoped(Pipeline.watch(what, { ...options, onEvent: (event) => events.push(event) }))
    const after = (change = () => {}, millis = 1000) =>
      Effect.gen(function* () {
        const from = events.length
        change()
        yield* TestClock.adjust(millis)
        return timeline(events.slice(from)).map((line) => line.replace(/^\d+ /, ""))
      })
    const edit = (path, content = "2", millis = 1000) => after(() => files.write(path, content), millis)
    const warnings = () => events.flatMap((event) => (event._tag === "Warning" ? event.message : []))
    return { files, after, edit, warnings }
  })

/** The disk in memory stamps files by `Date.now`. Tied to the TestClock, a write falls exactly where a test puts it. */
const stampByTestClock = Effect.flatMap(Effect.clock, (clock) => {
  const start = Date.now()
  return Effect.acquireRelease(
    Effect.sync(() => vi.spyOn(Date, "now").mockImplementation(() => start + clock.unsafeCurrentTimeMillis())),
    (spy) => Effect.sync(() => spy.mockRestore()),
  )
})

export const scenario = (name, body, setup = {}) =>
  it.scoped(name, () =>
    Effect.zipRight(
      stampByTestClock,
      Effect.gen(body).pipe(Effect.scoped, Effect.provide(machine({ files: FILES, ...setup }))),
    ),
  )
