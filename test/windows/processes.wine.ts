import { expect, it } from "vitest"
import { puppets } from "../../packages/node/test/support/Puppets.js"
import { puppetArgv, script, workspace } from "./Wine.js"

/** A puppet below `cmd.exe`, with a child and a detached grandchild. */
const family = async (stage) => {
  const members = [await stage.next("parent")]
  for (const name of ["child", "grandchild"]) {
    await members.at(-1).fork(name, { detached: name === "grandchild", stdio: "ignore" })
    members.push(await stage.next(name))
  }
  return members
}

const line = (stage, name) =>
  puppetArgv(stage, name)
    .map((word, at) => (at === 1 ? `"${word}"` : word))
    .join(" ")

const allGone = (members) => Promise.all(members.map((member) => member.disconnected))

it("a killed Gantry takes every descendant of its tasks along", async () => {
  const stage = await puppets()
  const manifest = JSON.stringify({ name: "a", scripts: { build: line(stage, "parent") } })
  const runner = workspace({ "packages/a/package.json": manifest }).gantry("run", "build")
  const members = await family(stage)
  runner.child.kill("SIGKILL")
  await allGone(members)
})

/** The second task shows that the runner is still there. */
const twoTasks = (stage, first) =>
  script(`
    const first = task({ name: "first", commands: { dev: ${JSON.stringify({ shell: true, ...first })} } })
    const dev = { run: ${JSON.stringify(puppetArgv(stage, "second"))} }
    const second = task({ name: "second", dependencies: [first], commands: { dev } })
    const { error } = await pipeline([second]).run({ continueOnError: "always" })
    console.log(error?.message ?? "passed")`).run()

it("what a task leaves behind ends with it, though the parents are gone", async () => {
  const stage = await puppets()
  const runner = twoTasks(stage, { run: line(stage, "parent") })
  const [parent, child, grandchild] = await family(stage)
  child.exit()
  await child.disconnected
  parent.exit()
  const second = await stage.next("second")
  await grandchild.disconnected
  second.exit()
  expect(await runner.passes()).toBe("passed\n")
})

it("a launcher's background process lives until the teardown has run", async () => {
  const stage = await puppets()
  const runner = twoTasks(stage, { run: line(stage, "parent"), teardown: puppetArgv(stage, "teardown") })
  const [parent, , daemon] = await family(stage)
  parent.exit()
  ;(await stage.next("second")).exit()
  const teardown = await stage.next("teardown")
  expect(await daemon.heard()).toEqual([])
  teardown.exit()
  await daemon.disconnected
  expect(await runner.passes()).toBe("passed\n")
})

it("a service is stopped with all its descendants, and the run passes", async () => {
  const stage = await puppets()
  const runner = twoTasks(stage, { run: line(stage, "parent"), readyWhen: { log: "up" }, stopWhenUnused: true })
  const members = await family(stage)
  await members[0].write("up\n")
  ;(await stage.next("second")).exit()
  await allGone(members)
  expect(await runner.passes()).toBe("up\npassed\n")
})

it("children that a process has started before it got its job end with it", async () => {
  const stage = await puppets()
  const made = script(`
    import { spawn as start } from "node:child_process"
    import { existsSync } from "node:fs"
    // As on a busy machine, Gantry goes on only long after the start.
    const spawn = (...args) => {
      const child = start(...args)
      while (!existsSync("go")) Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 10)
      return child
    }
    const dev = { run: ${JSON.stringify(line(stage, "parent"))}, shell: true, readyWhen: /up/, stopWhenUnused: true }
    await pipeline([task({ name: "a", commands: { dev } })]).run({ spawn })`)
  made.run()
  const members = await family(stage)
  made.write({ go: "" })
  await members[0].write("up\n")
  await allGone(members)
})
