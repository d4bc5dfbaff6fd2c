import { expect, test } from "vitest"
import { withTasks } from "../support/Project.js"
import { inWindow } from "../support/Window.js"

const WAIT = `const fs = require("fs"); console.log("waiting")
  const timer = setInterval(() => fs.existsSync("go") && (clearInterval(timer), console.log("went")), 10)`
const QUICK = `{ name: "quick", commands: { build: "true" } }`

test("the live line stays below the tasks' lines, and is gone at the end", async () => {
  const made = withTasks([QUICK, `{ name: "slow", commands: { build: "node wait.cjs" } }`], { "wait.cjs": WAIT })
  const window = inWindow(made.root, ["build"])
  await window.shows(/slow: waiting[^]*\n1\/2 done · running slow$/)
  made.write({ go: "" })
  const { screen } = await window.ended()
  expect(screen).toMatch(/^slow: went$/m)
  expect(screen).not.toContain("1/2")
})

test("it tells the time left from the last run", async () => {
  const slow = `{ name: "slow", commands: { build: { run: "node wait.cjs", cache: { inputs: ["wait.cjs"] } } } }`
  const made = withTasks([QUICK, slow], { "wait.cjs": "setTimeout(() => {}, 2000)" })
  await made.run(["build"])
  made.write({ "wait.cjs": WAIT })
  await inWindow(made.root, ["build"]).shows(/done · about \d+s left · running/)
})

test("it stays away from a function's prompt", async () => {
  const made = withTasks([
    `{ name: "ask", commands: { build: () => new Promise((end) => {
      process.stdout.write("Sure? "); setTimeout(() => process.stdout.write("Really? "), 500); process.stdin.once("data", end) }) } }`,
  ])
  const window = inWindow(made.root, ["build"])
  expect(await window.shows("Really?")).toMatch(/\nSure\? Really\?$/)
})

test("it stays away from an interactive task", async () => {
  const made = withTasks([
    QUICK,
    `{ name: "ask", commands: { build: { run: "sleep 0.5; echo Sure; read _", interactive: true } } }`,
  ])
  const window = inWindow(made.root, ["build"])
  await window.shows(/ask: Sure$/)
  expect(window.raw()).not.toContain("running ask")
})
