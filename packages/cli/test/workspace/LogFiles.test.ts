import * as fs from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { BUILD, json, manifest, monorepo, noting } from "../support/Monorepo.js"

const LOG = "packages/lib/.turbo/turbo-build.log"

test("a cached task's log is written on a run, and on a hit it is that of the entry", async () => {
  const m = monorepo(undefined, manifest("lib", { build: "cat src/a.txt" }))
  await m.ran()
  expect(m.read(LOG)).toBe("lib\n")
  m.write({ "packages/lib/src/a.txt": "new\n" })
  await m.ran()
  expect(m.read(LOG)).toBe("new\n")
  m.write({ "packages/lib/src/a.txt": "lib\n" })
  expect(await m.ran()).toEqual([])
  expect(m.read(LOG)).toBe("lib\n")
})

test("a failed task's log is whole, however long", async () => {
  const m = monorepo(undefined, manifest("lib", { build: "seq 1 200000 && exit 3" }))
  expect((await m.run(["build"])).code).toBe(3)
  expect(m.read(LOG)).toBe(Array.from({ length: 200000 }, (_, at) => `${at + 1}\n`).join(""))
})

test.each(["lint:ci", "lint/../../../up"])(
  "the file that a summary names for %s is there, also if it is not cached",
  async (name) => {
    const m = monorepo({ tasks: { [name]: { cache: false } } }, manifest("lib", { [name]: "echo hello" }))
    await m.ran(`run ${name}`)
    expect(m.has("packages/lib/.turbo")).toBe(false)
    await m.ran(`run ${name} --summarize`)
    const [summary] = fs.readdirSync(join(m.root, ".turbo/runs"))
    const { logFile } = JSON.parse(m.read(`.turbo/runs/${summary}`)).tasks[0]
    expect(logFile).toMatch(/^packages\/lib\/\.turbo\/[^/]+$/)
    expect(m.read(logFile)).toBe("hello\n")
  },
)

test.each([undefined, ["**", "!dist/**"]])(
  "a log is no input (%j) and no change to git, also where nothing ignores .turbo",
  async (inputs) => {
    const m = monorepo({ tasks: { build: { ...BUILD, inputs } } }, { ".gitignore": "dist\nran\n" })
    m.commit()
    await m.ran()
    expect(m.has(LOG)).toBe(true)
    expect(await m.ran()).toEqual([])
    expect(String(m.git("status", "--porcelain"))).toBe("")
  },
)

test("a link in the log's place is not followed, and fails nothing", async () => {
  const m = monorepo(undefined, { precious: "mine", "packages/lib/.turbo/other": "" })
  fs.symlinkSync(join(m.root, "precious"), join(m.root, LOG))
  expect(await m.ran()).toEqual(["lib", "app"])
  expect(m.read("precious")).toBe("mine")
})

test("a workspace without a turbo.json gets no .turbo folders", async () => {
  const m = monorepo(undefined, { "gantry.json": json({ tasks: { build: BUILD } }) })
  fs.rmSync(join(m.root, "turbo.json"))
  await m.ran()
  expect(m.has("packages/lib/.turbo")).toBe(false)
})

test.each([".turbo/turbo-build.log", ".turbo/turbo-b*", "**/*-build.log"])(
  "a task that names a log as %s misses when that changes",
  async (input) => {
    const tasks = { build: BUILD, count: { dependsOn: [], inputs: [input] } }
    const m = monorepo({ tasks }, manifest("lib", { build: "cat src/a.txt", count: noting("count") }))
    await m.ran()
    expect(await m.ran("count")).toEqual(["count"])
    expect(await m.ran("count")).toEqual([])
    m.write({ "packages/lib/src/a.txt": "new\n" })
    await m.ran()
    expect(await m.ran("count")).toEqual(["count"])
  },
)

test("git ignores a log in a .turbo folder that was there before", async () => {
  const m = monorepo(undefined, { ".gitignore": "dist\nran\n", "packages/lib/.turbo/kept": "" })
  m.commit()
  await m.ran()
  expect(String(m.git("status", "--porcelain"))).toBe("")
})
