import { expect, test } from "vitest"
import { BUILD, json, manifest, monorepo } from "../support/Monorepo.js"
import { config } from "../support/Project.js"

const BOTH = ["lib", "app"]

test("flags and variables decide whether the cache is read and written", async () => {
  const { ran } = monorepo()
  expect(await ran("build --no-cache")).toEqual(BOTH)
  expect(await ran("build", { env: { TURBO_CACHE: "local:r" } })).toEqual(BOTH)
  expect(await ran("build --cache=local:w")).toEqual(BOTH)
  expect(await ran("build", { env: { TURBO_FORCE: "1", GANTRY_FORCE: "false" } })).toEqual([])
  expect(await ran("build --force false", { env: { TURBO_FORCE: "1" } })).toEqual([])
  expect(await ran("build", { env: { TURBO_FORCE: "true" } })).toEqual(BOTH)
  expect(await ran("build --cache=remote:rw")).toEqual(BOTH)
})

test("a flag wins over a variable, and that over the config", async () => {
  const { run, write } = monorepo()
  const settings = async (flags: Array<string>, env = {}) => (await run(["build", "-v", ...flags], { env })).stderr
  expect(await settings([])).toContain("concurrency 10, cache local:rw in .gantry/cache")
  write({ "turbo.json": json({ concurrency: "2", cacheDir: "a", tasks: { build: BUILD } }) })
  expect(await settings([])).toContain("concurrency 2, cache local:rw in a")
  const env = { TURBO_CONCURRENCY: "3", TURBO_CACHE_DIR: "b" }
  expect(await settings([], env)).toContain("concurrency 3, cache local:rw in b")
  expect(await settings(["--concurrency", "4", "--cache-dir=c"], env)).toContain("concurrency 4, cache local:rw in c")
})

test("why and cache work in a workspace, with the config's folder and bounds", async () => {
  const { run, ran, write, path } = monorepo({ cacheDir: "store", cacheMaxSize: "5MB", tasks: { build: BUILD } })
  await ran()
  write({ "packages/lib/src/a.txt": "new" })
  expect((await run(["why", "app#build"])).stdout).toBe(
    "app#build will run: packages/lib/src/a.txt changed (in lib#build)\n  app#build → lib#build\n",
  )
  const status = JSON.parse((await run(["cache", "status", "--output=json"], { cwd: "packages/app" })).stdout)
  expect(status).toMatchObject({ directory: path("store/v1"), entries: 2, maxBytes: 5 << 20 })
  expect((await run(["cache", "clean", "lib#build"])).stdout).toContain("Removed 1 entry")
})

test("the exit code is the highest of several failures", async () => {
  const { run } = monorepo(undefined, {
    ...manifest("lib", { build: "exit 2" }),
    ...manifest("app", { build: "exit 7" }),
  })
  expect((await run(["build"])).code).toBe(2)
  expect((await run(["build", "--continue"])).code).toBe(7)
})

test("the working directory narrows a run, but --cwd does not; Turborepo 1's --scope is a filter", async () => {
  const { ran } = monorepo()
  expect(await ran("build --force", { cwd: "packages/lib" })).toEqual(["lib"])
  expect(await ran("build --force --cwd packages/lib")).toEqual(BOTH)
  expect(await ran("build --force --scope lib")).toEqual(BOTH)
  expect(await ran("build --force --scope lib --no-deps")).toEqual(["lib"])
})

test("Turborepo 1's --ignore leaves files out of a range, global dependencies too", async () => {
  const { ran, commit, write } = monorepo({ globalDependencies: ["*.md"], tasks: { build: {} } })
  commit()
  write({ "packages/lib/README.md": "", "packages/app/src/a.txt": "edited" })
  const line = "build --force --filter=[HEAD]"
  expect((await ran(line)).sort()).toEqual(["app", "lib"])
  expect(await ran(`${line} --ignore **/*.md`)).toEqual(["app"])
  write({ "README.md": "" })
  expect(await ran(`${line} --ignore **/*.md`)).toEqual(["app"])
})

test("flags that observe Turborepo itself are a warning, and the run goes on", async () => {
  const { run, noted } = monorepo()
  const line = "--heap p.json --experimental-otel-enabled --experimental-otel-endpoint http://127.0.0.1:9 build"
  const { code, stderr } = await run(line.split(" "))
  expect([code, noted()]).toEqual([0, BOTH])
  expect(stderr).toMatch(/^gantry: warning: --heap writes nothing.*\ngantry: warning: --experimental-otel-.*\n$/)
})

test("a dry run lists the arguments for every task", async () => {
  const { stdout } = await monorepo().run("app#build --dry=json -- --fix".split(" "))
  expect(JSON.parse(stdout).tasks.map((task) => task.cliArguments)).toEqual([["--fix"], ["--fix"]])
})

test("harmless flags pass in silence, and a remote cache that lacks a token with one warning", async () => {
  const { run } = monorepo()
  const harmless = "--skip-infer --no-daemon --ui stream --cache-workers 2 --no-update-notifier --token= run build"
  expect(await run(harmless.split(" "))).toMatchObject({ code: 0, stderr: "" })
  const remote = await run(["build", "--api=http://127.0.0.1:9", "--team=a", "--preflight"])
  expect(remote).toMatchObject({ code: 0, stderr: expect.stringMatching(/^gantry: warning: .*remote cache.*\n$/) })
  for (const line of ["daemon stop --json", "telemetry disable", "scan"])
    expect((await run(line.split(" "))).code).toBe(0)
})

test.each([
  ["build --graph=g.txt", {}, "--graph takes a file that ends in .dot"],
  ["build --cache=local:x", {}, "--cache takes local and remote"],
  ["build --cache=local:r --force", {}, "cannot be used together"],
  ["build", { TURBO_CONCURRENCY: "many" }, "TURBO_CONCURRENCY takes a whole number from 1 up"],
  ["devtools", {}, 'Gantry has no "devtools" subcommand'],
  ["ls apq", {}, 'Did you mean "app"?'],
  ["run", {}, "Name a task to run"],
])("%s is one line of error, and runs nothing", async (line, env, message) => {
  const { run, noted } = monorepo()
  const { code, stderr } = await run(line.split(" "), { env })
  expect(stderr).toContain(message)
  expect([code, stderr.split("\n").length, noted()]).toEqual([1, 2, []])
})

test("a task wins over a subcommand that Turborepo lacks", async () => {
  const { run } = monorepo({ tasks: { why: {} } }, manifest("app", { why: "echo because" }))
  expect((await run(["why"])).stdout).toContain("app:why: because")
})

test("the nearest project wins, and in one folder the config in code", async () => {
  const code = config(`export default pipeline([task({ name: "code", commands: { build: "true", docs: "true" } })])`)
  const { run, write } = monorepo(undefined, { "gantry.config.mjs": code })
  expect((await run(["build"], { cwd: "packages/app" })).stdout).toContain("code: $ true")
  expect((await run(["docs"])).stdout).toContain("code: $ true")
  expect((await run(["build", "--affected"])).stderr).toContain("--affected is for a workspace")
  write({
    "inner/package.json": json({ scripts: { build: "echo inner" } }),
    "inner/turbo.json": json({ tasks: { build: {} } }),
  })
  expect((await run(["build"], { cwd: "inner" })).stdout).toContain("build: inner")
})
