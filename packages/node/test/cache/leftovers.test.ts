import * as fs from "node:fs"
import { task } from "gantry"
import { describe, expect, it } from "vitest"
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

describe("what a run has left that no entry holds", () => {
  /** Ways for the run that writes `dist/b` to leave no entry. */
  const UNSTORED = {
    "it failed": async (p, build) => {
      p.write("then", "exit 1")
      expect((await p.run(build)).ok).toBe(false)
    },
    "it was killed": async (p, build) => {
      // What a kill leaves is the state from the middle of the run.
      p.write("then", "cp -R .gantry/state midway; exit 1")
      await p.run(build)
      p.remove(".gantry/state")
      fs.renameSync(p.at("midway"), p.at(".gantry/state"))
    },
    "an input changed while it ran": async (p, build) => {
      p.write("then", "echo edited > src/b")
      expect((await p.run(build)).warnings).toEqual([expect.stringContaining("not stored")])
    },
    "its entry was evicted": async (p, build) => {
      const { cache } = await p.run(build)
      fs.rmSync(p.stored(`${cache.key}.entry`)[0])
    },
    "a hit restored it, and its entry was evicted": async (p, build) => {
      const { cache } = await p.run(build)
      for (const path of ["dist", ".gantry/state"]) p.remove(path)
      expect((await p.run(build)).outcome).toBe("hit")
      fs.rmSync(p.stored(`${cache.key}.entry`)[0])
    },
  }

  const leave = async (how, { ignore = "dist\n", command = REBUILD, cache = {} } = {}) => {
    const p = project({ "src/a": "a", then: "", ".gitignore": ignore })
    const build = cached(`${command} && . ./then`, cache)
    await p.run(build)
    p.write("src/b", "b")
    p.write("src/sub/c", "c")
    await UNSTORED[how](p, build)
    p.write("then", "")
    for (const path of ["src/b", "src/sub"]) p.remove(path)
    return { p, build }
  }

  it.each(Object.keys(UNSTORED))("is removed by a hit, where git ignores it: %s", async (how) => {
    const { p, build } = await leave(how)
    expect([(await p.run(build)).outcome, fs.readdirSync(p.at("dist"))]).toEqual(["hit", ["a"]])
  })

  it.each(Object.keys(UNSTORED))("is left to the command, where it may be a person's: %s", async (how) => {
    const { p, build } = await leave(how, { ignore: "" })
    expect((await p.run(build)).outcome).toBe("output dist/b is left over from another run")
    expect([(await p.run(build)).outcome, fs.readdirSync(p.at("dist"))]).toEqual(["hit", ["a"]])
  })

  it("is back when the command next runs", async () => {
    const { p, build } = await leave("it failed", { command: COPY })
    await p.run(build)
    expect(p.exists("dist/b")).toBe(false)
    p.write("src/a", "new")
    await p.run(build)
    expect(p.tree("dist")).toMatchObject({ "dist/a": "new", "dist/b": "b", "dist/sub/c": "c" })
  })

  it("stays once someone has written to it, as does a file that was there before the run", async () => {
    const { p, build } = await leave("it failed", { command: COPY })
    p.write("dist/b", "mine now")
    p.write("dist/notes", "mine")
    p.write("src/a", "broken")
    p.write("then", "exit 1")
    await p.run(build)
    p.write("src/a", "a")
    expect([(await p.run(build)).outcome, fs.readdirSync(p.at("dist"))]).toEqual(["hit", ["a", "b", "notes"]])
  })

  it.each([
    ["a hit", "a"],
    ["a run", "new"],
  ])("is moved away with `clean`, before %s", async (_, source) => {
    const { p, build } = await leave("it failed", { command: COPY, cache: { clean: true } })
    p.write("src/a", source)
    await p.run(build)
    expect(fs.readdirSync(p.at("dist"))).toEqual(["a"])
    expect(Object.values(p.tree(".gantry/state"))).toEqual(expect.arrayContaining(["b", "c"]))
  })

  it("runs the command, in a folder that another command claims too", async () => {
    const p = project({ "src/a": "a", then: "", ".gitignore": "dist\n" })
    const cache = { inputs: ["src"], outputs: ["dist"] }
    const commands = { build: { run: `${REBUILD} && . ./then`, cache }, dev: { run: COPY, cache } }
    const build = task({ name: "build", commands })
    await p.run(build)
    p.write("src/b", "b")
    await UNSTORED["it failed"](p, build)
    p.write("then", "")
    p.remove("src/b")
    expect((await p.run(build)).outcome).toBe("output dist/b is left over from another run")
    expect(fs.readdirSync(p.at("dist"))).toEqual(["a"])
  })
})
