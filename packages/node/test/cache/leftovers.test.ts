import * as fs from "node:fs"
import { task } from "gantry"
import { expect, it } from "vitest"
import { cached, COPY, project, REBUILD } from "./project.js"

/** Builds, builds with one more source, and builds without it again. */
const thereAndBack = async (p, build, folder = ".") => {
  const run = () => p.run(build, { cwd: p.at(folder) })
  await run()
  p.write(`${folder}/src/b`, "b")
  await run()
  p.remove(`${folder}/src/b`)
  return [(await run()).outcome, (await run()).outcome]
}

it("runs the command for a leftover in a folder that another mode claims too", async () => {
  const p = project({ "src/a": "a" })
  const cache = { inputs: ["src"], outputs: ["dist"] }
  const build = task({ name: "build", commands: { build: { run: REBUILD, cache }, dev: { run: COPY, cache } } })
  expect(await thereAndBack(p, build)).toEqual(["output dist/b is left over from another run", "hit"])
  expect(p.exists("dist/b")).toBe(false)
})

it("runs the command for a leftover outside the root", async () => {
  const p = project({ "root/src/a": "a" })
  const build = cached("rm -rf ../out && cp -R src ../out", { outputs: ["../out"] })
  expect(await thereAndBack(p, build, "root")).toEqual(["output ../out/b is left over from another run", "hit"])
  expect(p.exists("out/b")).toBe(false)
})

it("deletes nothing behind a link above the outputs, where it could not restore it", async () => {
  const p = project({ "root/src/a": "a", "elsewhere/keep": "" })
  fs.symlinkSync("../elsewhere", p.at("root/out"))
  const build = cached("mkdir -p out/dist && cp src/* out/dist", { outputs: ["out/dist"] })
  expect(await thereAndBack(p, build, "root")).toEqual(["output out/dist/b is left over from another run", "hit"])
  expect(p.read("elsewhere/dist/b")).toBe("b")
})

it("keeps the outputs of another task with the same name and folder", async () => {
  const p = project({ "src/a": "a" })
  await p.run(["a", "b"].map((name) => cached(`mkdir -p dist && cp src/a dist/${name}`, { clean: true })))
  expect(fs.readdirSync(p.at("dist"))).toEqual(["a", "b"])
})

it("does not bring back, for a command that cleans, what a failed run left", async () => {
  const p = project({ "src/a": "a", fail: "" })
  const build = cached(`${COPY} && if [ -f fail ]; then touch dist/half; exit 1; fi`, { clean: true })
  expect((await p.run(build)).ok).toBe(false)
  p.remove("fail")
  await p.run(build)
  p.remove("dist")
  await p.run(build)
  expect(fs.readdirSync(p.at("dist"))).toEqual(["a"])
  p.remove("dist")
  expect((await p.run(build)).outcome).toBe("hit")
})
