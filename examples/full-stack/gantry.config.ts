import { type CommandConfig, pipeline, task } from "gantry"
import { createRequire } from "node:module"

const port = process.env.PORT ?? "4517"
const url = `http://127.0.0.1:${port}`

// What a compiled package's output depends on: its sources, its settings and the compiler.
const sources = ["src", "tsconfig.json", "../tsconfig.base.json", "../package.json"]
const version: string = createRequire(import.meta.url)("typescript/package.json").version

const watch: CommandConfig = { run: "tsc --watch --preserveWatchOutput", readyWhen: /Found 0 errors/ }

const lib = task({
  name: "lib",
  cwd: "lib",
  commands: {
    build: { run: "tsc", cache: { inputs: sources, outputs: ["dist"], version, clean: true } },
    dev: watch,
  },
})

const api = task({
  name: "api",
  cwd: "api",
  commands: {
    build: {
      run: "tsc",
      // The artifact is what the library built, so an edit there that changes no output stops short of the API.
      cache: { inputs: [...sources, lib.artifact("build")], outputs: ["dist"], version, clean: true },
    },
    dev: { ...watch, dependencies: [lib] },
  },
})

const listening: Partial<CommandConfig> = { readyWhen: { http: `${url}/health` }, readyTimeout: "60 seconds" }

const server = task({
  name: "server",
  cwd: "api",
  env: { PORT: port },
  commands: {
    test: {
      ...listening,
      run: "node dist/server.js",
      dependencies: [api.command("build")],
      stopWhenUnused: true,
      interruptible: true,
    },
    dev: { ...listening, run: "node --watch --watch-preserve-output dist/server.js", dependencies: [api] },
  },
})

// However the run ends, the teardown runs, and the server is stopped only after it.
const fill: CommandConfig = { run: "node seed.js", teardown: "node seed.js --undo" }

const seed = task({
  name: "seed",
  cwd: "seed",
  env: { API_URL: url },
  dependencies: [server],
  commands: { test: fill, dev: fill },
})

const e2e = task({
  name: "e2e",
  cwd: "e2e",
  env: { API_URL: url },
  dependencies: [seed],
  commands: { test: "node --test --test-reporter=spec" },
})

export default pipeline([lib, api, server, seed, e2e])
