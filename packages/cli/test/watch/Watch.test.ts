import { expect, it } from "vitest"
import { start } from "../support/Bin.js"
import { manifest, monorepo } from "../support/Monorepo.js"
import { config, withTasks } from "../support/Project.js"
import { gantryServer, TOKEN, user } from "../support/Remote.js"
import { inWindow } from "../support/Window.js"

it("rebuilds a workspace after an edit and for a new package, and ends on Ctrl-C", async () => {
  const { root, write, read } = monorepo()
  const { child, printed, ended } = start(["watch", "build", "--experimental-write-cache"], { cwd: root })
  await printed("Watching for changes")
  write({ "packages/lib/src/a.txt": "edited\n" })
  await printed("packages/lib/src/a.txt changed.")
  await expect.poll(() => read("ran"), { timeout: 20_000 }).toBe("lib\napp\nlib\napp\n")
  write(manifest("new", { build: "echo I am $((1 + 1))" }))
  await printed("I am 2", "Watching for changes")
  // An edit that comes before a task's turn gets no line of its own, so each waits for the rerun's end.
  for (const name of ["a", "b"]) {
    write({ [`packages/new/deep/er/still/${name}`]: "" })
    await printed(`packages/new/deep/er/still/${name} changed.`, "Watching for changes")
  }
  child.kill("SIGINT")
  expect((await ended).code).toBe(130)
  expect(read("packages/lib/dist/out")).toBe("edited\n")
})

it("reports a broken config in code, takes the fixed one, and keeps its service up", async () => {
  const db = `{ name: "db", commands: { dev: { run: "echo up; cat", readyWhen: /up/, teardown: "echo down" } } }`
  const { root, write } = withTasks([db])
  const { child, printed, ended } = start(["watch", "dev"], { cwd: root })
  await printed("Watching for changes")
  write({ "gantry.config.mjs": "export default (" })
  await printed("The last plan stays")
  const added = `task({ name: "new", commands: { dev: "echo " + word } })`
  write({
    "word.ts": `export const word = "first"`,
    "gantry.config.mjs": config(`import { word } from "./word.ts"\nexport default pipeline([task(${db}), ${added}])`),
  })
  await printed("echo first")
  write({ "word.ts": `export const word = "second"` })
  await printed("echo second")
  child.kill("SIGINT")
  const { code, stdout } = await ended
  expect(code).toBe(130)
  expect(stdout.match(/(?<=db: )(up|down)$/gm)).toEqual(["up", "down"])
})

it("shows a failure and its fix in the terminal UI, and tears down on Ctrl-C", async () => {
  const db = `{ name: "db", commands: { dev: { run: "echo up; cat", readyWhen: /up/, teardown: "touch down" } } }`
  const check = `{ name: "check", cwd: "check", commands: { dev: "sh run.sh" } }`
  const { root, write, has } = withTasks([check, db], { "check/run.sh": "echo broken; exit 1" })
  const window = inWindow(root, ["watch", "dev", "--ui=tui"])
  await window.shows(/1 failed/)
  write({ "check/run.sh": "echo mended" })
  await window.shows(/✓ check/)
  expect(has("down")).toBe(false)
  window.press("\x03")
  expect(await window.ended()).toMatchObject({ code: 130, restored: true })
  expect(has("down")).toBe(true)
})

it("takes back from the remote cache what it uploaded before an edit was undone", async () => {
  const { root, write, read, noted } = monorepo()
  const remote = [`--api=${await gantryServer()}`, `--token=${TOKEN}`, "--team=team", "--cache=remote:rw"]
  const { child, ended } = start(["watch", "build", "--events", ...remote], { cwd: root, env: user().env })
  let events = ""
  child.stdout?.on("data", (text) => (events += text))
  const turns = (count: number) =>
    expect.poll(() => events.split('"RunIdle"').length - 1, { timeout: 20_000 }).toBe(count)
  await turns(1)
  write({ "packages/lib/src/a.txt": "edited\n" })
  await turns(2)
  write({ "packages/lib/src/a.txt": "lib\n" })
  await turns(3)
  child.kill("SIGINT")
  await ended
  expect([noted(), read("packages/lib/dist/out")]).toEqual([["lib", "app", "lib", "app"], "lib\n"])
})
