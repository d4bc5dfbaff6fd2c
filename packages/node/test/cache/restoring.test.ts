import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { task } from "gantry"
import { describe, expect, it, onTestFinished } from "vitest"
import { cached, COPY, project, REBUILD } from "./project.js"

/** A project that has built `src/a` alone, and then `src/a` with `src/other/b`, and is back at the first. */
const switchedBack = async (build) => {
  const p = project({ "src/a": "a" })
  await p.run(build)
  p.write("src/other/b", "b")
  await p.run(build)
  p.remove("src/other")
  return p
}

describe("a hit", () => {
  it("repairs deleted and edited outputs, and writes nothing else", async () => {
    const p = project({ "src/a": "a", "src/b": "b", "src/c": "c", "src/d": "d" })
    await p.run(cached(COPY))
    const whole = p.tree("dist")
    const { ino, ctimeMs } = fs.statSync(p.at("dist/d"))
    p.remove("dist/a")
    p.write("dist/b", "x")
    fs.chmodSync(p.at("dist/c"), 0o755)
    expect((await p.run(cached(COPY))).cache).toMatchObject({ hit: true, restored: 3 })
    expect(p.tree("dist")).toEqual(whole)
    expect(fs.statSync(p.at("dist/d"))).toMatchObject({ ino, ctimeMs })
  })

  it("brings back links, empty folders and the executable bit, but no special bit", async () => {
    const p = project()
    const build = cached(
      "mkdir -p dist/empty && cd dist && echo x > tool && chmod 6755 tool && chmod 1777 empty && ln -s tool link && ln -s /no/where dangling && ln -s empty folder",
    )
    await p.run(build)
    const whole = p.tree("dist")
    for (const gone of ["dist", "dist/dangling", "dist"]) {
      p.remove(gone)
      expect((await p.run(build)).outcome).toBe("hit")
      expect(p.tree("dist")).toEqual(whole)
    }
    expect(["dist/tool", "dist/empty"].map((path) => fs.statSync(p.at(path)).mode & 0o7100)).toEqual([0o100, 0o100])
  })

  it("gives files that share nothing with the store", async () => {
    const p = project({ "src/a": "one" })
    await p.run(cached(COPY))
    for (let round = 0; round < 2; round++) {
      fs.writeFileSync(p.at("dist/a"), "two", { flag: "r+" })
      expect((await p.run(cached(COPY))).outcome).toBe("hit")
      expect(p.read("dist/a")).toBe("one")
    }
  })

  it("turns a file into a folder and back", async () => {
    const p = project({ "src/x": "file" })
    const build = cached(REBUILD)
    const become = async (path) => {
      p.remove("src/x")
      p.write(path, "file")
      return (await p.run(build)).outcome
    }
    await p.run(build)
    await become("src/x/y")
    expect([await become("src/x"), p.read("dist/x")]).toEqual(["hit", "file"])
    expect([await become("src/x/y"), p.read("dist/x/y")]).toEqual(["hit", "file"])
  })

  it.runIf(fs.existsSync("/dev/shm"))("restores from a store on another file system", async () => {
    const p = project({ "src/deep/a": "a", "src/b": "b" })
    fs.symlinkSync("b", p.at("src/link"))
    const cacheDir = fs.mkdtempSync("/dev/shm/gantry-")
    onTestFinished(() => fs.rmSync(cacheDir, { recursive: true }))
    await p.run(cached(COPY), { cacheDir })
    const whole = p.tree("dist")
    p.remove("dist")
    expect((await p.run(cached(COPY), { cacheDir })).outcome).toBe("hit")
    expect(p.tree("dist")).toEqual(whole)
    expect(fs.readdirSync(`${cacheDir}/v1/tmp`)).toEqual([])
  })

  it("leaves what is excluded from the outputs alone", async () => {
    const build = cached(`${COPY} && mkdir -p dist/cache && ls src > dist/cache/state`, {
      outputs: ["dist/**", "!dist/cache/**"],
    })
    const p = await switchedBack(build)
    expect((await p.run(build)).outcome).toBe("hit")
    expect([p.exists("dist/other"), p.read("dist/cache/state")]).toEqual([false, "a\nother\n"])
  })
})

describe("leftovers", () => {
  it.each([COPY, REBUILD])("of another branch go, and come back with it (%s)", async (run) => {
    const p = await switchedBack(cached(run))
    expect((await p.run(cached(run))).cache).toMatchObject({ hit: true, removed: 1 })
    expect(p.tree("dist")).toEqual({ dist: "(folder)", "dist/a": "a" })
    p.write("src/other/b", "b")
    expect((await p.run(cached(run))).outcome).toBe("hit")
    expect(p.read("dist/other/b")).toBe("b")
  })

  it.each([
    ["was edited", (p) => p.write("dist/other/b", "precious"), "hit"],
    ["has lost its entry", (p, entry) => fs.rmSync(entry), "output dist/other/b is left over from another run"],
    [
      "is damaged in its entry",
      (p, entry) => fs.writeFileSync(entry, fs.readFileSync(entry).fill("?", fs.statSync(entry).size - 1)),
      "output dist/other/b is left over from another run",
    ],
  ])("stay if the file %s", async (_, spoil, outcome) => {
    const p = await switchedBack(cached(COPY))
    spoil(
      p,
      p.stored(".entry").find((file) => fs.readFileSync(file).includes("dist/other/b")),
    )
    expect((await p.run(cached(COPY))).outcome).toBe(outcome)
    expect(p.exists("dist/other/b")).toBe(true)
  })

  it("that no run wrote stay, with their folder", async () => {
    const p = await switchedBack(cached(COPY))
    p.write("dist/other/notes", "mine")
    expect((await p.run(cached(COPY))).outcome).toBe("hit")
    expect(p.tree("dist/other")).toEqual({ "dist/other": "(folder)", "dist/other/notes": "mine" })
  })

  it("go before a run with `clean`, unless no run wrote them", async () => {
    const build = cached(COPY, { clean: true })
    const p = await switchedBack(build)
    p.write("dist/notes", "mine")
    p.write("src/a", "new")
    await p.run(build)
    expect(p.tree("dist")).toEqual({ dist: "(folder)", "dist/a": "new", "dist/notes": "mine" })
  })
})

describe("a file that lay among the outputs", () => {
  const start = async () => {
    const p = project({ "src/a": "a", "dist/found": "mine" })
    await p.run(cached(COPY))
    return p
  }

  it("is never overwritten or brought back singly: the task runs", async () => {
    const p = await start()
    p.write("dist/found", "edited")
    expect([(await p.run(cached(COPY))).outcome, p.read("dist/found")]).toEqual(["output dist/found changed", "edited"])
    p.remove("dist/found")
    expect([(await p.run(cached(COPY))).outcome, p.exists("dist/found")]).toEqual([
      "output dist/found is missing",
      false,
    ])
  })

  it("is restored with the rest, since an incremental tool may own it", async () => {
    const p = await start()
    p.remove("dist")
    expect([(await p.run(cached(COPY))).outcome, p.read("dist/found")]).toEqual(["hit", "mine"])
  })

  it("is never deleted, though a later entry holds it", async () => {
    const p = project({ "src/a": "one" })
    await p.run(cached(COPY))
    p.write("dist/found", "mine")
    p.write("src/a", "two")
    await p.run(cached(COPY))
    p.write("src/a", "one")
    expect([(await p.run(cached(COPY))).outcome, p.read("dist/found")]).toEqual(["hit", "mine"])
  })

  it("counts as written if an earlier run wrote it", async () => {
    const p = project({ "src/a": "a", "src/b": "b" })
    const build = cached("mkdir -p dist; for f in $(ls src); do cmp -s src/$f dist/$f || cp src/$f dist; done")
    await p.run(build)
    p.write("src/b", "edited")
    await p.run(build)
    p.write("dist/a", "damaged")
    expect([(await p.run(build)).outcome, p.read("dist/a")]).toEqual(["hit", "a"])
  })
})

describe("a path that two commands claim", () => {
  it("is not deleted from, and a difference there runs the command", async () => {
    const p = project({ "src/a": "a" })
    const cache = { inputs: ["src"], outputs: ["dist"] }
    const both = task({
      name: "app",
      commands: { build: { run: COPY, cache }, dev: { run: "echo dev > dist/a", cache } },
    })
    await p.run(both)
    p.write("src/b", "b")
    await p.run(both)
    p.remove("src/b")
    expect((await p.run(both)).outcome).toBe("output dist/b is left over from another run")
    expect(p.exists("dist/b")).toBe(true)
    await p.run(both, { command: "dev" })
    expect((await p.run(both)).outcome).toBe("output dist/a changed, and another command claims it too")
    expect(p.read("dist/a")).toBe("a")
  })
})

describe("a restore stays inside", () => {
  it("by running the task where a link has taken a folder's place", async () => {
    const p = project({ "src/sub/a": "a", "elsewhere/keep": "keep" })
    await p.run(cached(REBUILD))
    for (const folder of ["dist", "dist/sub"]) {
      p.remove(folder)
      fs.symlinkSync(p.at("elsewhere"), p.at(folder))
      expect((await p.run(cached(REBUILD))).outcome).toMatch(/behind the link/)
      expect(fs.readdirSync(p.at("elsewhere"))).toEqual(["keep"])
    }
  })

  it("by replacing a link in a file's place, not writing through it", async () => {
    const p = project({ "src/a": "a", victim: "keep" })
    await p.run(cached(COPY))
    p.remove("dist/a")
    fs.symlinkSync("../victim", p.at("dist/a"))
    expect((await p.run(cached(COPY))).outcome).toBe("hit")
    expect([p.tree("dist/a"), p.read("victim")]).toEqual([{ "dist/a": "a" }, "keep"])
  })

  it("by only checking outputs behind a link, or outside the root", async () => {
    const p = project({ "app/src/a": "a", "disk/keep": "keep" })
    fs.symlinkSync("../disk", p.at("app/dist"))
    const build = cached("cp src/a dist/a && cp src/a ../out", { outputs: ["dist", "../out"] })
    const run = async () => (await p.run(build, { cwd: p.at("app") })).outcome
    await run()
    expect(await run()).toBe("hit")
    p.remove("out")
    expect(await run()).toBe("output ../out is missing")
    p.remove("disk/a")
    expect(await run()).toMatch(/behind the link dist/)
  })

  it("by keeping a folder that has taken a file's place", async () => {
    const p = project({ "src/a": "a" })
    const build = cached("test -d dist/a || { mkdir -p dist; cp src/a dist; }")
    await p.run(build)
    p.remove("dist/a")
    p.write("dist/a/precious", "mine")
    expect([(await p.run(build)).outcome, p.read("dist/a/precious")]).toEqual([
      "the folder dist/a is in the way of an output",
      "mine",
    ])
  })
})

describe("restore: false", () => {
  it("skips while the outputs are in place, and stores none of their bytes", async () => {
    const p = project({ "src/a": "the content" })
    const build = cached(COPY, { restore: false })
    await p.run(build)
    expect((await p.run(build)).outcome).toBe("hit")
    expect(fs.readFileSync(p.stored(".entry")[0], "latin1")).not.toContain("the content")
    p.remove("dist/a")
    expect((await p.run(build)).outcome).toBe("output dist/a is missing")
  })

  it("runs rather than delete another run's leftovers", async () => {
    const build = cached(REBUILD, { restore: false })
    const p = await switchedBack(build)
    expect((await p.run(build)).outcome).toMatch(/left over from another run/)
  })
})

it("keeps an edit to an output that a repository does not ignore, and still replaces another run's", async () => {
  const p = project({ "src/a": "1" })
  execFileSync("git", ["init", "-q"], { cwd: p.root })
  const extract = cached(() => {
    p.write("dist/template", p.read("src/a"))
    if (!p.exists("dist/de")) p.write("dist/de", "")
  })
  const at = async (text) => (p.write("src/a", text), (await p.run(extract)).outcome)
  expect([await at("1"), await at("2"), await at("1"), p.read("dist/template")]).toEqual([
    "no earlier run",
    "src/a changed",
    "hit",
    "1",
  ])
  p.write("dist/de", "translated")
  expect([await at("1"), p.read("dist/de")]).toEqual(["output dist/de changed", "translated"])
})
