import { expect, test } from "vitest"
import { config, project } from "../support/Project.js"

const CONFIG = config(`
const both = { build: "touch ran", test: "touch ran" }
const db = task({ name: "db", commands: { start: "touch ran" } })
const lib = task({ name: "lib", commands: both })
const api = task({ name: "api", dependencies: [lib], commands: { ...both, e2e: { run: "true", dependencies: [db] } } })
const web = pipeline([task({ name: "ui", commands: both }), task({ name: "docs", commands: both })]).toTask({ name: "web" })
export default pipeline([api, web])`)

const made = () => {
  const made = project({ "gantry.config.mjs": CONFIG })
  made.link("gantry")
  return made
}

test.each([
  ["build", "api#build lib#build web:docs#build web:ui#build"],
  ["api#build", "api#build lib#build"],
  ["lib#build ui#test", "lib#build web:ui#test"],
  ["web#test", "web:docs#test web:ui#test"],
  ["db#start", "db#start"],
  ["build -F api", "api#build lib#build"],
  ["build -F web:u* -F lib", "lib#build web:ui#build"],
  ["build -F !web", "api#build lib#build"],
  ["build -F web -F !docs", "web:ui#build"],
  ["build ui#test -F lib", "lib#build web:ui#test"],
  ["build -F z*", ""],
])("%s plans %s", async (line, expected) => {
  const { run, has } = made()
  const { tasks } = JSON.parse((await run([...line.split(" "), "--dry-run=json"])).stdout)
  const commands = tasks.filter((task) => task.command).map((task) => `${task.label}#${task.mode}`)
  expect(commands.sort().join(" ")).toBe(expected)
  expect(has("ran")).toBe(false)
})

test("a dry run shows dependencies first", async () => {
  expect((await made().run(["api#build", "--dry"])).stdout).toBe(
    "lib\n  command  touch ran\napi\n  command  touch ran\n  after    lib\n\n2 commands planned. Nothing was run.\n",
  )
})

test("an empty selection succeeds, with a warning", async () => {
  expect(await made().run(["build", "-F", "z*"])).toMatchObject({
    code: 0,
    stderr: "gantry: warning: No selected task has a command to run.\n",
  })
})
