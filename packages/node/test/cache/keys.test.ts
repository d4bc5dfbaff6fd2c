import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { createInputResolver, task } from "gantry"
import { afterEach, describe, expect, it, vi } from "vitest"
import { cached, COPY, project, REBUILD } from "./project.js"

afterEach(() => vi.unstubAllEnvs())

describe("a miss says why", () => {
  it("names changed, added and removed files", async () => {
    const p = project({ "src/a.ts": "a", "src/b.ts": "b", "src/c.ts": "c" })
    const build = cached(REBUILD)
    expect((await p.run(build)).outcome).toBe("no earlier run")
    expect((await p.run(build)).outcome).toBe("hit")
    for (const name of "abc") p.write(`src/${name}.ts`, "edited")
    expect((await p.run(build)).outcome).toBe("src/a.ts changed and 2 more")
    p.write("src/d.ts", "d")
    expect((await p.run(build)).outcome).toBe("src/d.ts added")
    p.remove("src/a.ts")
    expect((await p.run(build)).outcome).toBe("src/a.ts removed")
    fs.chmodSync(p.at("src/b.ts"), 0o755)
    expect((await p.run(build)).outcome).toBe("src/b.ts changed")
  })

  it.each([
    ["command changed", cached(`${COPY} && true`)],
    ["env MODE changed", cached(COPY, {}, { env: { MODE: "x" } })],
    ["version changed", cached(COPY, { version: "2" })],
    ["platform changed", cached(COPY, { platform: true })],
    ["outputs changed", cached(COPY, { outputs: ["dist", "!dist/x"] })],
  ])("%s", async (reason, changed) => {
    const p = project({ "src/a": "a" })
    await p.run(cached(COPY))
    expect((await p.run(changed)).outcome).toBe(reason)
  })

  it("counts `shell` as part of the command", async () => {
    const p = project()
    await p.run(cached("echo a"))
    expect((await p.run(cached("echo a", {}, { shell: true }))).outcome).toBe("command changed")
  })

  it("compares with the last hit, and tells an evicted entry from a change", async () => {
    const p = project({ "src/a": "1", "src/b": "1" })
    const build = cached(COPY)
    await p.run(build)
    p.write("src/a", "2")
    await p.run(build)
    p.write("src/a", "1")
    expect((await p.run(build)).outcome).toBe("hit")
    p.write("src/b", "2")
    expect((await p.run(build)).outcome).toBe("src/b changed")
    for (const entry of p.stored(".entry")) fs.rmSync(entry)
    expect((await p.run(build)).outcome).toBe("its entry is no longer in the store")
    expect((await p.run(build, { force: true })).outcome).toBe("forced")
  })
})

describe("variables", () => {
  it("hashes declared, configured and dotenv variables, and stores none of their values", async () => {
    const p = project({ "src/a": "a", ".env": "FROM_FILE=secret-one" })
    const build = cached(COPY, { env: ["API_*", "!API_TRACE"] }, { envFile: ".env" })
    vi.stubEnv("API_URL", "secret-two")
    const run = (value = "secret-three") => p.run(build, { env: { GIVEN: value } })
    await run()
    vi.stubEnv("API_TRACE", "1")
    vi.stubEnv("UNDECLARED", "1")
    expect((await run()).outcome).toBe("hit")
    vi.stubEnv("API_URL", "")
    expect((await run()).outcome).toBe("env API_URL changed")
    vi.stubEnv("API_URL", undefined)
    expect((await run()).outcome).toBe("env API_URL changed")
    p.write(".env", "FROM_FILE=secret-four")
    expect((await run()).outcome).toBe("env FROM_FILE changed")
    const last = await run("secret-five")
    expect(last.outcome).toBe("env GIVEN changed")
    expect(JSON.stringify(last.stats) + p.stored().map((file) => fs.readFileSync(file, "latin1"))).not.toContain(
      "secret",
    )
  })
})

describe("inputs", () => {
  it("takes globs with negation, and dot files", async () => {
    const p = project({ "src/a.ts": "a", "src/.hidden/b.ts": "b", "src/a.test.ts": "t", "src/notes.md": "n" })
    const build = cached(COPY, { inputs: ["!**/*.test.ts", "src/**/*.{ts,tsx}"] })
    await p.run(build)
    p.write("src/a.test.ts", "edited")
    p.write("src/notes.md", "edited")
    expect((await p.run(build)).outcome).toBe("hit")
    p.write("src/.hidden/b.ts", "edited")
    expect((await p.run(build)).outcome).toBe("src/.hidden/b.ts changed")
  })

  it("takes a path that exists literally, also before a glob", async () => {
    const p = project({ "app/[slug]/page.ts": "a", "app/s/page.ts": "b", "app/(shop)/[id]/x.ts": "c" })
    const build = cached("true", { inputs: ["app/[slug]", "app/(shop)/[id]/**/*.ts"], outputs: [] })
    await p.run(build)
    p.write("app/s/page.ts", "edited")
    expect((await p.run(build)).outcome).toBe("hit")
    p.write("app/[slug]/page.ts", "edited")
    p.write("app/(shop)/[id]/x.ts", "edited")
    expect((await p.run(build)).outcome).toBe("app/(shop)/[id]/x.ts changed and 1 more")
  })

  it("counts a missing path as empty, and notices when it comes", async () => {
    const p = project()
    const build = cached("true", { inputs: ["later"], outputs: [] })
    expect((await p.run(build)).warnings).toEqual([])
    expect((await p.run(build)).outcome).toBe("hit")
    p.write("later/a", "a")
    expect((await p.run(build)).outcome).toBe("later/a added")
  })

  it("warns of globs only where nothing in their list matches", async () => {
    const p = project({ "src/a": "a" })
    const some = await p.run(cached(COPY, { inputs: ["src", "scr/**/*.ts"], outputs: ["dist", "out/**"] }))
    expect(some.warnings).toEqual([])
    const { warnings } = await p.run(cached(COPY, { inputs: ["scr/**/*.ts"], outputs: ["out/**"] }))
    expect(warnings).toEqual([
      '"scr/**/*.ts" in its inputs matches nothing.',
      '"out/**" in its outputs matches nothing.',
    ])
  })

  it("counts a declared input that git ignores", async () => {
    const p = project({ ".gitignore": ".env\n", ".env": "A=1" })
    execFileSync("git", ["init", "-q"], { cwd: p.root })
    const build = cached("true", { inputs: [".env"], outputs: [] })
    await p.run(build)
    p.write(".env", "A=2")
    expect((await p.run(build)).outcome).toBe(".env changed")
    expect(execFileSync("git", ["status", "--porcelain"], { cwd: p.root, encoding: "utf8" })).toBe("?? .gitignore\n")
  })

  it("follows the bytes of a CRLF checkout", async () => {
    const p = project({ "src/a.ts": "a\nb\n" })
    await p.run(cached(COPY))
    p.write("src/a.ts", "a\r\nb\r\n")
    expect((await p.run(cached(COPY))).outcome).toBe("src/a.ts changed")
  })

  it.each(["a b", `it's "so"`, "[slug]", "back\\slash", "日本語", "line\nbreak", "*", "!bang", "__proto__"])(
    "keeps the name %j through a miss and a restore",
    async (name) => {
      const p = project({ [`src/${name}/${name}`]: "one" })
      const build = cached(COPY, { inputs: ["src/**/?*"], outputs: ["dist/**/?*"] })
      await p.run(build)
      p.write(`src/${name}/${name}`, "two")
      expect((await p.run(build)).outcome).toMatch(/^[^\n]* changed$/)
      p.remove("dist")
      expect((await p.run(build)).outcome).toBe("hit")
      expect(p.read(`dist/${name}/${name}`)).toBe("two")
    },
  )

  it("sees an edit that keeps the size and the time, also once the index trusts the file", async () => {
    const p = project({ "src/a": "one" })
    fs.utimesSync(p.at("src/a"), 1000, 1000)
    const build = cached("true", { outputs: [] })
    await vi.waitUntil(async () => (await p.run(build)) && p.stored().some((file) => file.includes("stats-")), 20_000)
    p.write("src/a", "two")
    fs.utimesSync(p.at("src/a"), 1000, 1000)
    expect((await p.run(build)).outcome).toBe("src/a changed")
  })

  it("reads through links, and outside the root", async () => {
    const p = project({ "shared/a": "1", file: "1", "app/src/own": "1" })
    fs.symlinkSync("../../shared", p.at("app/src/shared"))
    const build = cached("true", { inputs: ["src", "../file"], outputs: [] })
    await p.run(build, { cwd: p.at("app") })
    p.write("shared/a", "2")
    p.write("file", "2")
    expect((await p.run(build, { cwd: p.at("app") })).outcome).toBe("../file changed and 1 more")
  })

  it("has the same keys in another folder", async () => {
    const [one, two] = [project({ "lib/src/a": "a" }), project({ "lib/src/a": "a" })]
    const build = (p) => cached(COPY, { inputs: [p.at("lib/src")], outputs: [p.at("lib/dist")] }, { cwd: p.at("lib") })
    await one.run(build(one))
    expect((await two.run(build(two), { cacheDir: one.at(".gantry/cache") })).outcome).toBe("hit")
    expect(two.tree("lib/dist")).toEqual(one.tree("lib/dist"))
    expect(two.exists(".gantry")).toBe(false)
  })

  it("keeps tasks apart whose names sanitise alike", async () => {
    const p = project()
    const { stats } = await p.run(["a/b", "a:b"].map((name) => cached("true", { outputs: [] }, { name })))
    const [one, two] = stats.tasks.map((entry) => entry.cache.cacheFile)
    expect(one).toMatch(/\/\.gantry\/cache\/v1\/.*\/a_b-build\.json$/)
    expect(one).not.toBe(two)
    expect([one, two].map(fs.existsSync)).toEqual([true, true])
  })
})

describe("dependencies", () => {
  const lib = cached("mkdir -p dist && grep -v '^//' src/a > dist/a", {}, { name: "lib", cwd: "lib" })

  it("stops a rebuild at an artifact that did not change", async () => {
    const p = project({ "lib/src/a": "code\n" })
    const app = cached("cp lib/dist/a dist", { inputs: [lib.artifact("build")] }, { name: "app" })
    await p.run(app)
    p.write("lib/src/a", "// a comment\ncode\n")
    expect((await p.run(app)).outcomes).toEqual({ lib: "lib/src/a changed", app: "hit" })
    p.write("lib/src/a", "other code\n")
    expect((await p.run(app)).outcomes).toEqual({ lib: "lib/src/a changed", app: "lib#build changed" })
    expect(p.read("dist")).toBe("other code\n")
  })

  it("builds an artifact that another mode consumes", async () => {
    const p = project({ "lib/src/a": "code\n" })
    const test = task({
      name: "test",
      commands: { test: { run: "test -f lib/dist/a", cache: { inputs: [lib.artifact("build")] } } },
    })
    expect((await p.run(test, { command: "test" })).ok).toBe(true)
    p.remove("lib/dist")
    expect((await p.run(test, { command: "test" })).outcomes).toEqual({ lib: "hit", test: "hit" })
  })

  it("reads inputs after a dependency has rewritten them", async () => {
    const p = project({ "src/generated": "old", seed: "one" })
    const generate = task({ name: "generate", commands: { build: "cp seed src/generated" } })
    const build = cached(COPY, {}, { dependencies: [generate] })
    await p.run(build)
    expect((await p.run(build)).outcome).toBe("hit")
    p.write("seed", "two")
    expect((await p.run(build)).outcome).toBe("src/generated changed")
    expect(p.read("dist/generated")).toBe("two")
  })
})

describe("resolvers", () => {
  it.each([
    ["a synchronous one", (give) => createInputResolver({ name: "r", resolve: give })],
    ["an asynchronous one", (give) => createInputResolver({ name: "r", resolve: async (at) => give(at) })],
    [
      "one with builderman's brand",
      (give) => ({ name: "r", resolve: give, [Symbol.for("builderman:resolver-internal")]: true }),
    ],
  ])("hashes the files and values of %s", async (_, make) => {
    const p = project({ "lib/extra": "1" })
    let hash = "one"
    const contexts = []
    const resolver = make((context) => {
      contexts.push(context)
      return [
        { type: "file", path: "extra" },
        { type: "virtual", kind: "tool", hash, description: "compiler version" },
      ]
    })
    const build = cached("true", { inputs: ["src", resolver], outputs: [] }, { cwd: "lib" })
    expect((await p.run(build)).cache).toMatchObject({ checked: true, hit: false, inputs: ["src"], outputs: [] })
    expect(contexts).toEqual(Array(2).fill({ taskCwd: p.at("lib"), rootCwd: p.root }))
    expect((await p.run(build)).outcome).toBe("hit")
    hash = "two"
    expect((await p.run(build)).outcome).toBe("compiler version changed")
    p.write("lib/extra", "2")
    expect((await p.run(build)).outcome).toBe("lib/extra changed")
  })

  it.each([
    [() => Promise.reject(new Error("no network")), "no network"],
    [() => [{ type: "virtual" }], "must give an array"],
  ])("warns of one that fails, and runs the task", async (resolve, message) => {
    const p = project()
    const build = cached("echo ran >> log", { inputs: [createInputResolver({ name: "odd", resolve })] })
    await p.run(build)
    const { ok, warnings, cache } = await p.run(build)
    expect([ok, cache.checked, cache.hit, p.read("log")]).toEqual([true, false, undefined, "ran\nran\n"])
    expect(warnings).toEqual([expect.stringMatching(new RegExp(`"odd" failed: .*${message}`))])
  })
})
