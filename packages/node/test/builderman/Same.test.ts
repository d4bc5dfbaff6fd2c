import { describe, it, vi } from "vitest"
import { expectSame, type Program } from "./Harness.js"

const up = (stdout: string) => stdout.includes("listening")

const same = (programs: Record<string, Program>) => {
  for (const [name, program] of Object.entries(programs)) it(name, () => expectSame(program))
}

describe("builderman and Gantry agree on which tasks run:", () => {
  same({
    "an empty pipeline": ({ run }) => run([]),
    "unlisted dependencies, in discovery order": ({ run, dev }) =>
      run([dev("c", "ok", dev("b", "ok", dev("a", "ok")))]),
    "a task listed twice, and two of one name": ({ run, dev }) => {
      const a = dev("a", "ok 1")
      return run([a, a, dev("a", "ok 2", a)])
    },
    "a diamond, one at a time": ({ run, dev }) => {
      const base = dev("base", "ok")
      return run([dev("top", "ok", dev("left", "ok", base), dev("right", "ok", base))], { maxConcurrency: 1 })
    },
    "independent tasks, in the order listed": ({ run, dev }) =>
      run([dev("a", "ok"), dev("b", "ok"), dev("c", "ok")], { maxConcurrency: 1 }),
    "the default mode in production": ({ run, task }) => {
      vi.stubEnv("NODE_ENV", "production")
      const both = task({ name: "t", commands: { dev: "fail 1", build: "ok" } })
      return run([both], { command: undefined }).finally(() => vi.unstubAllEnvs())
    },
    "command-level dependencies, of this mode only": ({ run, task, dev }) => {
      const [db, lint] = [dev("db", "ok"), dev("lint", "ok")]
      const commands = { dev: { run: "ok", dependencies: [db] }, build: { run: "ok", dependencies: [lint] } }
      return run([task({ name: "api", commands })])
    },
    "a dependency added after the definition": ({ run, dev }) => {
      const dependencies = [dev("a", "ok")].slice(1)
      const late = dev("late", { run: "ok", dependencies })
      dependencies.push(dev("b", "ok"))
      return run([late])
    },
    "an edge through a task that lacks the mode": ({ run, task, dev }) =>
      run([dev("c", "ok", task({ name: "b", commands: {}, dependencies: [dev("a", "ok")] }))]),
    "strict, when the task's turn comes": ({ run, task, dev }) =>
      run([task({ name: "b", commands: {}, dependencies: [dev("a", "ok")] })], { strict: true }),
    "strict with allowSkip": ({ run, task }) =>
      run([task({ name: "a", commands: {}, allowSkip: true })], { strict: true }),
    excludeTasks: ({ run, dev }) => {
      const a = dev("a", "fail 1")
      return run([a, dev("b", "ok", a)], { excludeTasks: new Set([a]) })
    },
    "a flaw in another mode": ({ run, task }) =>
      run([task({ name: "a", commands: { dev: "ok", x: "", y: {} as never } })]),
    "a second run of the same tasks": async ({ run, dev }) => {
      const tasks = [dev("b", "ok", dev("a", "ok"))]
      await run(tasks)
      return run(tasks)
    },
    "a cache hit, with an artifact and a resolver": async ({ run, task, dev, createInputResolver }) => {
      const cache = { inputs: ["src"], outputs: ["out", 7 as never] }
      const lib = task({ name: "lib", cwd: "pkg", commands: { dev: { run: "ok", teardown: "ok down", cache } } })
      const node = createInputResolver({ name: "n", resolve: () => [{ type: "file", path: "pkg/src" }] })
      const app = dev("app", { run: "ok", cache: { inputs: [lib.artifact("dev"), node] } })
      await run([app])
      return run([app], { strict: true })
    },
  })
})

describe("builderman and Gantry agree on processes:", () => {
  same({
    "splitting a line": ({ run, dev }) => run([dev("a", `ok  "a b"\t'c"d' "" e\\f --x="y z" src/**/*.ts`)]),
    "a local program in the task's folder": ({ run, task }) =>
      run([task({ name: "a", cwd: "pkg", commands: { dev: { run: "tool x", teardown: "tool y" } } })]),
    "the levels of env": ({ run, task, pipeline }) => {
      const level = (from: number) => Object.fromEntries([1, 2, 3, 4, 5].slice(from).map((n) => [`X_${n}`, `${from}`]))
      const env = level(3)
      const inner = task({ name: "a", env, commands: { dev: { run: "ok", env: level(4) } } })
      env["X_4"] = "changed later"
      const group = pipeline([inner]).toTask({ name: "in", env: level(2) })
      return run([pipeline([group]).toTask({ name: "out", env: level(1) })], { env: level(0) })
    },
    "Path beside PATH": async ({ run, dev, spawned, calls }) => {
      const result = await run([dev("a", "ok")])
      calls.push(`${spawned[0]?.options.env?.["Path"] === spawned[0]?.options.env?.["PATH"]}`)
      return result
    },
    "an exit code": ({ run, dev }) => run([dev("b", "ok", dev("a", "fail 3"))]),
    "a signal": ({ run, dev }) => run([dev("a", "die SIGKILL")]),
    "an error event": ({ run, dev }) => run([dev("a", { run: "absent", teardown: "ok" })]),
    "a missing folder": ({ run, task }) => run([task({ name: "a", cwd: "nowhere", commands: { dev: "ok" } })]),
    completedTimeout: ({ run, dev }) => run([dev("a", { run: "serve", completedTimeout: 5 })]),
    "an abort before the run": ({ run, dev }) => run([dev("a", "ok")], { signal: AbortSignal.abort("why") }),
    "an abort during the run": ({ run, dev, after }) => {
      const controller = new AbortController()
      after("Begin a", () => setImmediate(() => controller.abort()))
      return run([dev("b", "ok", dev("a", "serve"))], { signal: controller.signal })
    },
  })
})

describe("builderman and Gantry agree on readiness:", () => {
  const server =
    (code: number): Program =>
    (world) => {
      const { run, dev, after, endServers } = world
      after("Complete e2e", () => endServers(code))
      return run([dev("e2e", "ok", dev("api", { run: "serve listen ing", readyWhen: up }))])
    }
  same({
    "a match across chunks, and a run that waits for its server": server(0),
    "a crash after it": server(2),
    "an exit without a match": ({ run, dev }) => run([dev("b", "ok", dev("a", { run: "ok", readyWhen: up }))]),
    "a match just before the exit": ({ run, dev }) => run([dev("a", { run: "say listening", readyWhen: up })]),
    readyTimeout: ({ run, dev }) => run([dev("b", "ok", dev("a", { run: "serve", readyWhen: up, readyTimeout: 5 }))]),
    "readyTimeout without readyWhen": ({ run, dev }) =>
      run([dev("a", { run: "serve", readyTimeout: 1, completedTimeout: 20 })]),
  })
})

describe("builderman and Gantry agree on teardown:", () => {
  const chain =
    (teardown: string): Program =>
    (world) => {
      const { run, dev } = world
      return run([dev("b", { run: "ok b", teardown }, dev("a", { run: "ok a", teardown: "ok a-down" }))])
    }
  same({
    "dependents first": chain("ok b-down"),
    "an exit code": chain("fail 4"),
    "a signal": chain("die SIGKILL"),
    "an error event": chain("absent"),
    "a spawn that throws": chain("throw"),
    "after a failure, for what started": ({ run, dev }) =>
      run([dev("b", { run: "ok", teardown: "ok b" }, dev("a", { run: "fail 1", teardown: "ok a" }))]),
  })
})

describe("builderman and Gantry agree on groups:", () => {
  same({
    "members between a dependency and a dependent": ({ run, dev, pipeline }) => {
      const [first, a] = [dev("first", "ok"), dev("a", "ok")]
      const group = pipeline([a, dev("b", "ok", a)]).toTask({ name: "g", dependencies: [first] })
      return run([dev("last", "ok", group)])
    },
    "a limit from a function of the mode": ({ run, dev, pipeline }) => {
      const maxConcurrency = (mode: string) => (mode === "dev" ? 1 : Infinity)
      return run([pipeline([dev("a", "ok"), dev("b", "ok")]).toTask({ name: "g", maxConcurrency })])
    },
    "an empty one": ({ run, pipeline }) => run([pipeline([]).toTask({ name: "g" })]),
    "one whose members are all skipped": ({ run, task, pipeline }) =>
      run([pipeline([task({ name: "a", commands: {} })]).toTask({ name: "g" })]),
    "a failing member": ({ run, dev, pipeline }) => {
      const a = dev("a", "fail 2")
      return run([dev("last", "ok", pipeline([a, dev("b", "ok", a)]).toTask({ name: "g" }))])
    },
    "strict inside": ({ run, task, pipeline }) =>
      run([pipeline([task({ name: "a", commands: {} })]).toTask({ name: "g" })], { strict: true }),
    "a member that is also listed outside": ({ run, dev, pipeline }) => {
      const a = dev("a", "ok")
      return run([a, pipeline([a]).toTask({ name: "g" })])
    },
    "a ready one": ({ run, dev, pipeline, after, endServers }) => {
      after("Complete e2e", () => endServers(0))
      return run([
        dev("e2e", "ok", pipeline([dev("api", { run: "serve listening", readyWhen: up })]).toTask({ name: "g" })),
      ])
    },
  })
})
