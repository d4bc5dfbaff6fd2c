import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import { Pipeline } from "gantry/core"
import { Script, TestGantry } from "gantry/testing"
import { job, machine, play, playOn } from "../harness.js"

it.effect("refuses a command that has no script, and suggests the nearest", () =>
  Effect.gen(function* () {
    const run = yield* play([job("a", "tsc --biuld")], { machine: { commands: { "tsc --build": [] } } })
    expect(run.error.message).toBe(
      '[a] Failed to start: "tsc --biuld" has no script. Add it to the commands of TestGantry.layer. Did you mean "tsc --build"?',
    )
  }),
)

it.effect("prefers an exact line to a pattern, however it is quoted", () =>
  Effect.gen(function* () {
    const commands = { "say *": Script.print("any"), 'say "a b"': Script.print("exact") }
    const run = yield* play([job("b", "say c", job("a", 'say "a b"'))], { machine: { commands } })
    expect(run.output()).toBe("exact\nany\n")
  }),
)

it.effect("runs no step after an exit, and turns a failed step into exit code 1", () =>
  Effect.gen(function* () {
    const commands = { a: [Script.exit(0), Script.writeFile("late", "")], b: Effect.fail(new Error("broken")) }
    const run = yield* play([job("b", "b", job("a", "a"))], { machine: { commands } })
    expect(run.files.list()).toEqual([])
    expect(run.task("b")).toMatchObject({ exitCode: 1, lastLines: ["broken"] })
  }),
)

it.effect("lets a test drive a process by hand", () =>
  Effect.gen(function* () {
    const { spawned, output } = yield* TestGantry.Machine
    const api = job("api", { run: "api", readyWhen: /listening/ })
    const fiber = yield* Effect.fork(Pipeline.result(Pipeline.make([job("e2e", "e2e", api)])))
    const puppet = yield* spawned("api")
    yield* puppet.perform(Script.print("listening", "stderr"))
    const e2e = yield* spawned("e2e")
    yield* e2e.perform(Script.exit("SIGSEGV"))
    expect((yield* Fiber.join(fiber)).stats.tasks[0]).toMatchObject({ status: "failed", signal: "SIGSEGV" })
    expect([puppet.signals, puppet.exit?.signal, e2e.signals]).toEqual([["SIGTERM"], "SIGTERM", []])
    expect([output("stdout"), output("stderr"), puppet.output()]).toEqual(["", "listening\n", "listening\n"])
  }).pipe(Effect.provide(TestGantry.layer({ commands: { "*": Script.untilStopped } }))),
)

it.effect("caches in memory: skips, restores links and modes, and misses after an edit", () =>
  Effect.gen(function* () {
    const { files, script, processes } = yield* TestGantry.Machine
    script(
      "tsc",
      Effect.map(Script.self, ({ files }) => {
        files.write("dist/a.js", files.read("src/a.ts"))
        files.chmod("dist/a.js", 0o755)
        files.link("dist/main.js", "a.js")
      }),
    )
    const build = [job("build", { run: "tsc", cache: { inputs: ["src"], outputs: ["dist"] } })]
    yield* playOn(build)
    files.remove("dist")
    expect((yield* playOn(build)).task("build").cache.hit).toBe(true)
    expect([files.read("dist/main.js"), files.mode("dist/a.js"), processes.length]).toEqual(["one", 0o755, 1])
    files.write("src/a.ts", "two")
    expect((yield* playOn(build)).task("build").cache.missReason).toContain("src/a.ts")
    expect(files.read("dist/a.js")).toBe("two")
  }).pipe(Effect.provide(machine({ files: { "src/a.ts": "one" } }))),
)
