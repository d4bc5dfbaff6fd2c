import { expect, test } from "vitest"
import { config, project, withTasks } from "../../support/Project.js"
import { inWindow } from "../../support/Window.js"

const service = (name: string, more = "") =>
  `{ name: "${name}", commands: { dev: { run: "node ${name}.cjs", readyWhen: /up/, ${more} } } }`
const STAY = `;setInterval(() => {}, 1e6)`
const TUI = ["dev", "--ui=tui"]

test("shows each task's state and output, with colours and wide characters, and quits with a teardown", async () => {
  const made = withTasks([service("api", `teardown: "touch down"`), service("web")], {
    "api.cjs": `console.log("\\x1b[31m日本語\\x1b[0m tty", process.stdout.isTTY, process.stderr.isTTY, "up")${STAY}`,
    "web.cjs": `console.log("\\x1b]0;stolen\\x07\\x1b]52;c;eA==\\x07\\x1b[?1049l\\x1b[?1000hweb is up")${STAY}`,
  })
  const window = inWindow(made.root, TUI)
  await window.shows(/api +ready[^]*web +ready/)
  const screen = await window.shows("日本語 tty true true up")
  const y = screen.split("\n").findIndex((line) => line.includes("日本語"))
  const cell = window.emulator.buffer.active.getLine(y)!.getCell(screen.split("\n")[y]!.indexOf("日"))!
  expect([cell.getChars(), cell.getFgColor()]).toEqual(["日", 1])
  window.press("\x1b[B")
  await window.shows("web is up")
  expect(window.raw()).not.toMatch(/stolen|52;c|1049l|1000h/)
  window.press("?")
  await window.shows("Restart the task")
  window.press(" q")
  expect(await window.ended()).toMatchObject({
    code: 130,
    restored: true,
    screen: expect.stringMatching(/2 stopped[^]*Ended: +Quit by the user/),
  })
  expect(made.has("down")).toBe(true)
})

test("lists tasks by name, with numbers in their order", async () => {
  const made = withTasks(["p10", "p2", "a"].map((name) => `{ name: "${name}", commands: { dev: "cat" } }`))
  await inWindow(made.root, TUI).shows(/ a +running[^]* p2 +running[^]* p10 +running/)
})

test("names a task that asks on its terminal, and lets the user answer", async () => {
  const made = withTasks([`{ name: "ask", commands: { dev: "sh ask.sh" } }`], {
    "ask.sh": `printf "Password: " > /dev/tty; read word < /dev/tty; echo $word > word`,
  })
  const window = inWindow(made.root, TUI)
  await window.shows("ask seems to wait for an answer. Select it and press i.")
  window.press("isecret\r")
  expect(await window.ended()).toMatchObject({ code: 0 })
  expect(made.read("word")).toBe("secret\n")
})

test("scrolls and searches the output", async () => {
  const made = withTasks([service("api")], {
    "api.cjs": `for (let i = 0; i < 500; i++) console.log("line " + i + "."); console.log("up")${STAY}`,
  })
  const window = inWindow(made.root, TUI)
  await window.shows("ready in")
  window.press("g")
  await window.shows(/more below[^]*line 0\./)
  window.press("fLINE 250.\r")
  await window.shows("line 251.")
  window.press("fnothing\r")
  await window.shows('"nothing" is not in this output')
  window.press("G")
  await window.shows("line 499.")
})

test("restarts and stops one task", async () => {
  const made = withTasks([service("api"), service("web")], {
    "api.cjs": `const fs = require("fs"); fs.appendFileSync("n", "x"); console.log("up", fs.readFileSync("n", "utf8"))${STAY}`,
    "web.cjs": `console.log("up")${STAY}`,
  })
  const window = inWindow(made.root, TUI)
  await window.shows(/api +ready[^]*web +ready/)
  window.press("r")
  await window.shows("up xx")
  window.press("s")
  await window.shows(/api +stopped[^]*web +ready/)
  window.press("r")
  await window.shows("up xxx")
})

test("types into an interactive task, whose prompt shows before its line ends", async () => {
  const made = withTasks([`{ name: "ask", commands: { dev: { run: "node ask.cjs", interactive: true } } }`], {
    "ask.cjs": `const rl = require("readline").createInterface(process.stdin, process.stdout)
      rl.question("Name? ", (name) => { require("fs").writeFileSync("name", name); rl.close() })`,
  })
  const window = inWindow(made.root, TUI)
  await window.shows("Name?")
  window.press("iquié")
  await window.shows("Name? quié")
  window.press("\r")
  expect(await window.ended()).toMatchObject({ code: 0, restored: true })
  expect(made.read("name")).toBe("quié")
})

test("passes a new size on to tasks, and survives a tiny window", async () => {
  const made = withTasks([service("api")], {
    "api.cjs": `process.stdout.on("resize", () => console.log("rows", process.stdout.rows)); console.log("up")${STAY}`,
  })
  const window = inWindow(made.root, TUI)
  await window.shows("ready in")
  window.resize(8, 2)
  await window.shows("rows 2")
  window.resize(1, 1)
  window.resize(120, 40)
  await window.shows(/api +ready[^]*rows 38/)
})

test("finds one task among a thousand", async () => {
  const made = project({
    "gantry.config.mjs":
      config(`export default pipeline(Array.from({ length: 1000 }, (_, i) => task({ name: "t" + i, commands: {
      dev: ({ signal, ready }) => new Promise((end) => { console.log("I am " + i + "."); ready(); signal.onabort = end }) } })))`),
  })
  made.link("gantry")
  const window = inWindow(made.root, TUI)
  await window.shows("1000 running")
  window.press("k")
  await window.shows("I am 999.")
  window.press("/t777\r")
  expect(await window.shows("I am 777.")).not.toContain("t776")
})

test("a second Ctrl-C ends the grace period", async () => {
  const made = withTasks([service("api", "stopTimeout: 600000")], {
    "api.cjs": `process.on("SIGTERM", () => setTimeout(() => console.log("will not"), 150)); console.log("up")${STAY}`,
  })
  const window = inWindow(made.root, TUI)
  await window.shows("ready in")
  window.press("\x03")
  await window.shows(/will not[^]*Ctrl-C again/)
  window.press("\x03")
  expect(await window.ended()).toMatchObject({ code: 130, restored: true })
})
