import * as fs from "node:fs"
import { expect, it } from "vitest"
import { BUILD, json, manifest, monorepo } from "../support/Monorepo.js"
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
  expect(await p.why("app")).toBe(
    "app#build may run: src/a changed (in base#build)\n  app#build → lib#build → base#build; the new outputs of lib#build decide\n",
  )
  expect(JSON.parse(await p.why("app", "--output=json")).tasks[0]).toMatchObject({ verdict: "hit", runs: "maybe" })
  expect(await p.why("app", "--tree")).toMatch(
    /^app#build may run: its dep.*\n {2}see lib#build\n[^]*base#build will run: src\/a changed\n$/,
  )
  await p.run(["lib#build"])
  expect(await p.why("app")).toBe(
    "app#build will run: src/a changed (in base#build, which has run since)\n  app#build → lib#build → base#build\n",
  )
  expect((await p.why("app#build", "--tree")).split("\n")).toEqual([
    "app#build will run: lib#build changed",
    "  see lib#build",
    "lib#build is a cache hit",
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

it("says that a cutoff's new outputs decide, also while the old ones are missing", async () => {
  const p = monorepo(undefined, { "gantry.json": json({ tasks: { build: { cutoff: true } } }) })
  await p.ran()
  p.write({ "packages/lib/notes.md": "no part of the output" })
  const MAY_RUN =
    "app#build may run: packages/lib/notes.md added (in lib#build)\n  app#build → lib#build, whose new outputs decide\n"
  expect((await p.run(["why", "app#build"])).stdout).toBe(MAY_RUN)
  fs.rmSync(p.path("packages/lib/dist"), { recursive: true })
  expect((await p.run(["why", "app#build"])).stdout).toBe(MAY_RUN)
  expect(await p.ran()).toEqual(["lib"])
})

it("finds the cause behind a package that lacks the script", async () => {
  const p = monorepo(
    { tasks: { build: BUILD } },
    {
      ...manifest("app", {}, { dependencies: { types: "*" } }),
      ...manifest("types", {}, { scripts: {}, dependencies: { lib: "*" } }),
    },
  )
  await p.ran()
  p.write({ "packages/lib/src/a.txt": "new" })
  expect((await p.run(["why", "app#build"])).stdout).toBe(
    "app#build will run: packages/lib/src/a.txt changed (in lib#build)\n  app#build → types#build → lib#build\n",
  )
})

it("names cutoff when that is what was switched on", async () => {
  const p = monorepo()
  await p.ran()
  p.write({ "gantry.json": JSON.stringify({ tasks: { build: { cutoff: true } } }) })
  expect((await p.run(["why", "lib#build"])).stdout).toBe("lib#build will run: cutoff added\n")
})
