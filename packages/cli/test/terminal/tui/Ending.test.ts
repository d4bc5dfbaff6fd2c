import { cpSync } from "node:fs"
import { join } from "node:path"
import { expect, test, vi } from "vitest"
import { processInfo, send } from "../../../../node/src/process/System.js"
import { repository } from "../../support/Bin.js"
import { project, withTasks } from "../../support/Project.js"
import { inWindow } from "../../support/Window.js"

const TUI = ["dev", "--ui=tui"]
const ALTERNATE = "\x1b[?1049h"
const SERVER = {
  "api.cjs": `require("fs").writeFileSync("pid", "" + process.pid); console.log("tty", !!process.stdout.isTTY, "up"); setInterval(() => {}, 1e6)`,
}
const API = `{ name: "api", commands: { dev: { run: "node api.cjs", readyWhen: /up/, teardown: "touch down" } } }`
const workspace = (script: string, turbo: object = {}) =>
  project({
    "package.json": JSON.stringify({ name: "app", packageManager: "npm@10.0.0", scripts: { build: "node build.cjs" } }),
    "turbo.json": JSON.stringify({ tasks: { build: { inputs: ["build.cjs"] } }, ...turbo }),
    "build.cjs": script,
  })

test("leaves a failure's whole log and the summary, without the task's codes", async () => {
  const made = withTasks([`{ name: "bad", commands: { dev: "node bad.cjs" } }`], {
    "bad.cjs": `for (let i = 0; i < 100; i++) console.log("line " + i + "."); console.error("\\x1b]0;stolen\\x07\\x1b[2Jboom"); process.exit(3)`,
  })
  const window = inWindow(made.root, TUI)
  const { screen, ...end } = await window.ended()
  expect(end).toEqual({ code: 3, restored: true })
  expect(screen).toMatch(/── bad ──[^]*line 0\.[^]*line 99\.\nboom[^]*bad failed: exit code 3[^]*1 failed/)
  expect(window.raw()).not.toContain("stolen")
})

test.each([
  ["SIGTERM", 143],
  ["SIGHUP", 129],
])("restores the terminal and tears down on %s", async (signal, code) => {
  const made = withTasks([API], SERVER)
  const window = inWindow(made.root, TUI)
  await window.shows("ready in")
  process.kill(Number(made.read("window.pid")), signal)
  expect(await window.ended()).toMatchObject({ code, restored: true })
  expect(made.has("down")).toBe(true)
})

test("its tasks end when it is killed", async () => {
  const made = withTasks([API], SERVER)
  await inWindow(made.root, TUI).shows("ready in")
  process.kill(Number(made.read("window.pid")), "SIGKILL")
  const pid = Number(made.read("pid"))
  await vi.waitUntil(() => !send(pid, 0) || processInfo(pid)?.zombie, 20_000)
})

test.each([
  ["throws from a timer", `setTimeout(() => { throw new Error("late") })`, 1],
  ["exits", "process.exit(7)", 7],
])("restores the terminal when a function %s", async (_, code, exit) => {
  const made = withTasks([
    `{ name: "f", commands: { dev: ({ signal }) => new Promise((end) => { signal.onabort = end; ${code} }) } }`,
  ])
  const window = inWindow(made.root, TUI)
  expect(await window.ended()).toMatchObject({ code: exit, restored: true })
  expect(window.raw()).toContain(ALTERNATE)
})

test("runs a config that holds Effects", async () => {
  const made = project({
    "gantry.config.mjs": `import { Effect } from "effect"; import { Pipeline, Task } from "gantry/core"
      export default Pipeline.make([Task.make({ name: "e", commands: { dev: Effect.zipRight(Effect.log("said"), Effect.never) } })])`,
  })
  made.link("gantry", "effect")
  const window = inWindow(made.root, TUI)
  await window.shows("(console)")
  window.press("q")
  expect(await window.ended()).toMatchObject({ restored: true, screen: expect.stringContaining("message=said") })
})

test("tasks get pipes where node-pty cannot be loaded", async () => {
  const made = workspace(SERVER["api.cjs"])
  const copy = project()
  for (const name of ["bin.cjs", "cli.bundle.cjs", "tui.js"])
    cpSync(join(repository, "dist", name), copy.path(`dist/${name}`))
  copy.write({ "package.json": `{ "type": "module" }` })
  const window = inWindow(made.root, ["build", "--ui=tui"], { program: copy.path("dist/bin.cjs") })
  await window.shows("│tty false up")
})

test.each([
  [{ ui: "tui" }, {}, [], true],
  [{}, { TURBO_UI: "true" }, [], true],
  [{}, { TURBO_UI: "false", GANTRY_UI: "tui" }, [], true],
  [{ ui: "tui" }, { TURBO_UI: "0" }, [], false],
  [{}, { TURBO_UI: "tui" }, ["--ui=stream"], false],
  [{}, { CI: "true" }, ["--ui=tui"], false],
  [{}, {}, ["--ui="], false],
])("with %j, %j and %j, the UI is on: %s", async (turbo, env, flags, on) => {
  const window = inWindow(workspace("", turbo).root, ["build", ...flags], { env })
  expect(await window.ended()).toMatchObject({ code: 0, restored: true })
  expect(window.raw().includes(ALTERNATE)).toBe(on)
})

test("a log from a pseudo-terminal is whole, and replays into a pipe as plain lines", async () => {
  const made = workspace(`process.stdout.write("\\x1b[?25l10%\\r90%\\r\\x1b[2Kall\\n")
    for (let i = 0; i < 30000; i++) console.log("line " + i); process.stdout.write("end"); process.exit(0)`)
  expect((await inWindow(made.root, ["build", "--ui=tui"]).ended()).code).toBe(0)
  const { stdout } = await made.run(["build", "--ui=tui", "--log-prefix=none"])
  const lines = Array.from({ length: 30000 }, (_, i) => `line ${i}\n`).join("")
  expect(stdout.includes(`cache hit\nall\n${lines}end\n`)).toBe(true)
})
