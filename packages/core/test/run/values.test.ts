import * as Command from "@effect/platform/Command"
import { describe, expect, it } from "@effect/vitest"
import * as Config from "effect/Config"
import * as ConfigProvider from "effect/ConfigProvider"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import * as Redacted from "effect/Redacted"
import * as Schema from "effect/Schema"
import { Pipeline, Task } from "gantry/core"
import { Script } from "gantry/testing"
import { Secrets } from "../../src/run/Secrets.js"
import { job, machine, play, playOn } from "../harness.js"

const logOf = (value) => ({ run: Effect.flatMap(Task.get(value), Task.log) })
const cache = { version: "1" }

describe("a value", () => {
  it.effect("reaches direct and indirect dependents, and is computed once for all modes", () =>
    Effect.gen(function* () {
      let count = 0
      const version = Task.value({ name: "version", run: Effect.sync(() => `v${++count}`) })
      const middle = Task.make({ name: "middle", dependencies: [version], commands: {} })
      const env = { V: Task.get(version) }
      const last = Task.make({
        name: "last",
        dependencies: [middle],
        commands: { dev: logOf(version), b: { run: "sleep 1", env } },
      })
      const played = yield* play([last], { command: ["dev", "b"] })
      expect([played.output(), played.processes[0].env.V, played.task("version").value]).toEqual(["v1\n", "v1", "v1"])
    }),
  )

  it.effect("is refused, with the dependency to add, to any other task", () =>
    Effect.gen(function* () {
      const version = Task.value({ name: "version", run: Effect.succeed(1) })
      const { error } = yield* play([version, job("build", logOf(version))])
      expect(error.cause).toMatchObject({ _tag: "ValueError", reason: "not-a-dependency", taskName: "build" })
      expect(error.message).toContain('Add it to the dependencies of "build"')
      expect((yield* Effect.flip(Task.get(version))).reason).toBe("outside-a-task")
      const broken = Task.value({ name: "broken", run: Effect.fail("no") })
      const always = yield* play([job("a", logOf(broken), broken)], { continueOnError: "always" })
      expect(always.task("a").error.cause.reason).toBe("no-result")
    }),
  )

  it.effect("comes back from the cache, unless its schema no longer decodes it", () =>
    Effect.gen(function* () {
      const show = (schema, result) => {
        const value = Task.value({ name: "v", schema, cache, run: Effect.succeed(result) })
        return Effect.map(playOn([value]), ({ task }) => [task("v").value, task("v").cache.missReason])
      }
      expect(yield* show(Schema.Date, new Date(0))).toEqual(['"1970-01-01T00:00:00.000Z"', "no earlier run"])
      expect(yield* show(Schema.Date, new Date(9))).toEqual(['"1970-01-01T00:00:00.000Z"', undefined])
      expect(yield* show(Schema.Number, 2)).toEqual(["2", "its stored value no longer fits its schema"])
      expect(yield* show(Schema.Number, 3)).toEqual(["2", undefined])
    }).pipe(Effect.provide(machine())),
  )

  it.effect("is in the key of a cached task, or else leaves it uncached", () =>
    Effect.gen(function* () {
      const build = (schema, result) => {
        const value = Task.value({ name: "v", schema, run: Effect.succeed(result) })
        const tasks = [job("build", { run: "sleep 1", cache: {} }, job("between", "sleep 1", value))]
        return Effect.map(playOn(tasks), ({ task, warnings }) => warnings[0] ?? task("build").cache.missReason ?? "hit")
      }
      yield* build(Schema.Number, 1)
      expect(yield* build(Schema.Number, 1)).toBe("hit")
      expect(yield* build(Schema.Number, 2)).toBe("the value v changed")
      expect(yield* build(undefined, 2)).toBe("The cache is not used: the value v has no schema to encode it by.")
      const map = Schema.MapFromSelf({ key: Schema.Number, value: Schema.Number })
      expect(yield* build(map, new Map([[1, 2]]))).toContain("does not encode it as JSON")
      expect(yield* build(Schema.Int, 1.5)).toContain("does not fit its schema")
    }).pipe(Effect.provide(machine())),
  )
})

describe("variables", () => {
  it.effect("are resolved from Config, which sees the task's own, the application's and the machine's", () =>
    Effect.gen(function* () {
      const run = Effect.flatMap(Config.all([Config.integer("PORT"), Config.string("COPY")]), (all) => Task.log(...all))
      const tasks = [
        job("a", { run, envFile: ".env", env: { PORT: Config.port("BASE"), COPY: Config.string("OUTER") } }),
      ]
      const files = { ".env": "BASE=80" }
      expect((yield* play(tasks, { machine: { files, env: { OUTER: "host" } } })).output()).toBe("80 host\n")
      const provider = ConfigProvider.fromMap(
        new Map([
          ["OUTER", "app"],
          ["PORT", "1"],
        ]),
      )
      expect((yield* Effect.withConfigProvider(play(tasks, { machine: { files } }), provider)).output()).toBe(
        "80 app\n",
      )
    }),
  )

  it.effect("fail the task by name when a Config is missing", () =>
    Effect.gen(function* () {
      const { error, processes } = yield* play([
        job("a", { run: "sleep 1", env: { TOKEN: Config.redacted("NO_SUCH") } }),
      ])
      expect(error.message).toMatch(/^\[a\] The variable TOKEN has no value: .*NO_SUCH/)
      expect([error.cause._tag, processes]).toEqual(["ConfigError", []])
    }),
  )
})

describe("a Redacted value", () => {
  const secret = "s3cr3t-token"
  const commands = {
    leak: Effect.gen(function* () {
      const { TOKEN } = (yield* Script.self).env
      for (const part of ["is ", TOKEN.slice(0, 4), `${TOKEN.slice(4)} s3`]) yield* Script.emit(part)
    }),
  }

  it.effect("reaches the process, and no output, event, stat or stored log", () =>
    Effect.gen(function* () {
      const token = Task.value({
        name: "token",
        run: Effect.succeed({ token: Redacted.make(secret) }),
        cache,
        schema: Schema.Struct({ token: Schema.Redacted(Schema.String) }),
      })
      const env = { TOKEN: Effect.map(Task.get(token), (held) => held.token) }
      const leak = job("leak", { run: "leak", teardown: "leak", env, cache: {} }, token)
      const fail = job("fail", { run: Effect.zipRight(Task.log(secret), Task.exec(["missing", secret])) }, leak)
      yield* playOn([leak])
      const played = yield* playOn([fail], { output: "prefixed" })
      expect(played.processes[0].env.TOKEN).toBe(secret)
      expect(played.output()).toContain("leak: is <redacted> s3\n")
      expect(played.warnings).toEqual(["The result is not stored: it holds a Redacted value."])
      expect(played.task("leak").cache.hit).toBe(true)
      expect([played.output(), JSON.stringify(played.events), played.error.stack].join()).not.toContain(secret)
    }).pipe(Effect.provide(machine({ commands }))),
  )

  it("is hidden wherever its output is cut", () => {
    const secrets = new Secrets()
    for (const text of ["abab", "bc"]) secrets.reveal(Redacted.make(text))
    const bytes = new TextEncoder().encode("xababab ab abc aba")
    for (let size = 1; size <= bytes.length; size++) {
      const filter = secrets.filter()
      const parts = []
      for (let at = 0; at < bytes.length; at += size) parts.push(filter.push(bytes.subarray(at, at + size)))
      expect(Buffer.concat([...parts, filter.end()]).toString()).toBe("x<redacted> ab a<redacted> aba")
    }
  })
})

describe("processes", () => {
  const commands = { "git *": [Script.print("abc"), Script.print("note", "stderr")], "a b | c": [] }

  it.effect("Task.exec has the task's folder, variables and output, and gives stdout", () =>
    Effect.gen(function* () {
      const run = Effect.flatMap(Task.exec("git rev-parse", { cwd: "sub", env: { B: "2" } }), (result) =>
        Task.log(result),
      )
      const task = Task.make({ name: "a", cwd: "app", env: { A: "1" }, commands: { dev: run } })
      const played = yield* play([task], { machine: { commands, files: { "app/sub/": "" } } })
      expect(played.processes).toMatchObject([{ cwd: "/project/app/sub", role: "exec", env: { A: "1", B: "2" } }])
      expect(played.output()).toBe('abc\nnote\n{"stdout":"abc\\n"}\n')
    }),
  )

  it.effect("Task.exec fails with the exit code, is stopped with its task, and works in a finalizer", () =>
    Effect.gen(function* () {
      const undo = Effect.addFinalizer(() => Effect.orDie(Task.exec("git reset")))
      const serving = job("a", { run: Effect.zipRight(undo, Task.exec("serve 1")), stopSignal: "SIGINT" })
      const { error, processes } = yield* play([serving, job("b", { run: Task.exec("fail 5") })], {
        machine: { commands },
      })
      expect(error).toMatchObject({ exitCode: 3, cause: { _tag: "ExecError", exitCode: 3, command: "fail 5" } })
      expect(processes.map(({ command, signals }) => [command, ...signals])).toEqual([
        ["serve 1", "SIGINT"],
        ["fail 5"],
        ["git reset"],
      ])
    }),
  )

  it.effect("a platform Command runs with its folder, variables and pipes, or is refused by name", () =>
    Effect.gen(function* () {
      const git = Command.make("git", "a b").pipe(Command.env({ A: "1" }), Command.workingDirectory("sub"))
      const piped = Command.pipeTo(Command.make("a", "b"), Command.make("c"))
      const { processes } = yield* play([job("a", git), job("b", { run: piped })], { machine: { commands } })
      expect(processes).toMatchObject([
        { command: "git 'a b'", cwd: "/project/sub", env: { A: "1" } },
        { command: "a b | c", shell: true },
      ])
      expect((yield* play([job("a", Command.feed(git, "text"))])).error.message).toContain("a Stream as its input")
    }),
  )
})

describe("a provided Layer", () => {
  class Name extends Context.Tag("Name")<Name, string>() {}
  const say = Effect.flatMap(Name, Task.log)

  it.effect("is built once, serves dependencies and teardowns, and is released last", () =>
    Effect.gen(function* () {
      const seen = []
      const note = (word) => Effect.sync(() => seen.push(word))
      const layer = Layer.scoped(
        Name,
        Effect.acquireRelease(Effect.as(note("built"), "x"), () => note("released")),
      )
      const a = job("a", { run: say, teardown: Effect.flatMap(Name, note) })
      const played = yield* play([Task.provide(job("b", { run: say }, a), layer), a.pipe(Task.provide(layer))])
      expect([played.output(), ...seen]).toEqual(["x\nx\n", "built", "x", "released"])
    }),
  )

  it.effect("that is nearest wins, and one that fails fails the task", () =>
    Effect.gen(function* () {
      const a = Task.provide(
        job("a", { run: say }),
        Layer.effect(
          Name,
          Effect.map(Name, (outer) => `in ${outer}`),
        ),
      )
      const pipeline = a.andThen({ name: "b", commands: { dev: say } })
      expect((yield* play(pipeline.pipe(Pipeline.provide(Layer.succeed(Name, "out"))))).output()).toBe("in out\nout\n")
      expect((yield* play([Task.provide(a, Layer.fail("down"))])).error).toMatchObject({ taskName: "a", cause: "down" })
    }),
  )
})
