import * as fs from "node:fs"
import { expect, it } from "vitest"
import { config, project } from "../support/Project.js"

const CHAIN = config(`
const step = (name, run, inputs) =>
  task({ name, commands: { dev: "true", build: { run: "echo " + name + " >> ran; " + run, cache: { inputs, outputs: [name + ".out"], env: ["TOKEN"] } } } })
const base = step("base", "cat src/* > base.out", ["src"])
const lib = step("lib", "cp base.out lib.out", [base.artifact("build")])
export default pipeline([step("app", "cp lib.out app.out", [lib.artifact("build")])])`)

const built = async () => {
  const p = project({ "gantry.config.mjs": CHAIN, "src/a": "a", "src/b": "b" })
  p.link("gantry")
  await p.run(["build"])
  return { ...p, why: async (...args) => (await p.run(["why", ...args])).stdout }
}

it("gives the whole difference, runs nothing, and prints no value", async () => {
  const p = await built()
  p.write({ "src/a": "edited", "src/c": "c" })
  fs.rmSync(p.path("src/b"))
  const { stdout } = await p.run(["why", "base"], { env: { TOKEN: "secret" } })
  expect(stdout).toBe(
    "base#build will run: env TOKEN changed and 3 more\n  env TOKEN changed\n  src/a changed\n  src/c added\n  src/b removed\n",
  )
  expect(p.read("ran")).toBe("base\nlib\napp\n")
})

it("follows a dependency that will run, and one that has run since", async () => {
  const p = await built()
  p.write({ "src/a": "edited" })
  expect(await p.why("app")).toMatch(
    /^app#build is a cache hit, as its dep.*\n {2}see lib#build\n[^]*base#build will run: src\/a changed\n$/,
  )
  await p.run(["lib#build"])
  expect((await p.why("app#build")).split("\n")).toEqual([
    "app#build will run: lib#build changed",
    "  see lib#build",
    "lib#build is a cache hit, as its dependencies' outputs stand",
    "  before that: base#build changed",
    "  see base#build",
    "base#build is a cache hit",
    "  before that: src/a changed",
    "",
  ])
})

it("foresees a hit where outputs will be restored, and restores nothing", async () => {
  const p = await built()
  for (const name of ["base", "lib"]) fs.rmSync(p.path(`${name}.out`))
  const { tasks } = JSON.parse(await p.why("build", "--output=json"))
  expect(tasks.map(({ task, verdict }) => `${task} ${verdict}`)).toEqual([
    "app#build hit",
    "lib#build hit",
    "base#build hit",
  ])
  expect(p.has("base.out")).toBe(false)
})

it("says what is not cached, and suggests a name", async () => {
  const p = await built()
  expect(await p.why("app#dev")).toBe("app#dev is not cached\n")
  expect(await p.run(["why", "ap"])).toMatchObject({ code: 1, stderr: expect.stringContaining('Did you mean "app"?') })
})
