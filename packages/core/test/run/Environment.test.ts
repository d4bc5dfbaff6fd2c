import { expect, it } from "@effect/vitest"
import * as Effect from "effect/Effect"
import { Pipeline, Task } from "gantry/core"
import { Script } from "gantry/testing"
import { job, play } from "../harness.js"

it.effect("lays the levels over each other: host, files, run, outer group, inner group, task, command", () =>
  Effect.gen(function* () {
    const from = (first, level) => Object.fromEntries([..."ABCDEFGH".slice(first)].map((name) => [name, level]))
    const file = (first, level) =>
      Object.entries(from(first, level)).reduce((all, [k, v]) => `${all}${k}=${v}\r\n`, "\uFEFF")
    const dev = { run: "sleep 0", envFile: [".env", ".env.local"], env: { H: "command", GONE: undefined, N: 1 } }
    const inner = Pipeline.make([Task.make({ name: "a", env: from(6, "task"), commands: { dev } })])
    const outer = Pipeline.make([inner.toTask({ name: "i", env: from(5, "inner") })])
    const run = yield* play([outer.toTask({ name: "o", env: from(4, "outer") })], {
      env: from(3, "run"),
      machine: {
        env: { ...from(0, "host"), GONE: "1" },
        files: { ".env": file(1, "file"), ".env.local": file(2, "local") },
      },
    })
    const { env } = run.processes[0]
    expect([..."ABCDEFGHN"].map((name) => env[name]).join(" ")).toBe("host file local run outer inner task command 1")
    expect(env).not.toHaveProperty("GONE")
  }),
)

it.effect("reads a dotenv file that a dependency wrote, warns of a missing one, and fails on an unreadable one", () =>
  Effect.gen(function* () {
    const b = job("b", { run: "sleep 0", envFile: [".env", "absent"] }, job("a", "write"))
    const run = yield* play([job("c", { run: "sleep 0", envFile: "folder" }, b)], {
      machine: { commands: { write: Script.writeFile(".env", "A=1") }, files: { "folder/": "" } },
    })
    expect(run.processes[1].env.A).toBe("1")
    expect(run.warnings).toEqual(["The envFile /project/absent does not exist."])
    expect(run.error.message).toContain("[c] Cannot read the envFile /project/folder")
  }),
)

it.effect("puts every bin folder before a configured PATH, and that before the host's", () =>
  Effect.gen(function* () {
    const a = Task.make({ name: "a", cwd: "app", env: { PATH: "/mine" }, commands: { dev: "sleep 0" } })
    const run = yield* play([a], { machine: { env: { PATH: "/bin" }, files: { "app/": "" } } })
    expect(run.processes[0].env.PATH).toBe(
      "/project/app/node_modules/.bin:/project/node_modules/.bin:/node_modules/.bin:/mine:/bin",
    )
  }),
)

it.effect.each([
  [{}, ["open", "open", "inherit"]],
  [{ CI: "true" }, ["closed", "open", "inherit"]],
])("gives standard input by the kind of command, with %o", ([env, expected]) =>
  Effect.gen(function* () {
    const tasks = [{}, { persistent: true }, { interactive: true }].map((more) => job("a", { run: "sleep 0", ...more }))
    expect((yield* play(tasks, { machine: { env } })).processes.map((process) => process.stdin)).toEqual(expected)
  }),
)
