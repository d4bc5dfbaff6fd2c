import * as fs from "node:fs"
import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { tempFolder, writeFiles } from "../support/Folder.js"
import { ROOT, startNode } from "../support/Script.js"

const PASSED = { code: 0, signal: null, stdout: "hello\n", stderr: "" }

/** A copy of the bundle alone, so that its code cache is this test's. */
const install = () => {
  const folder = tempFolder({
    "package.json": '{ "type": "module" }',
    "dist/index.js": fs.readFileSync(join(ROOT, "dist/index.js")),
    "dist/promise.bundle.cjs": fs.readFileSync(join(ROOT, "dist/promise.bundle.cjs")),
    "script.js": `import { pipeline, task } from "./dist/index.js"
      await pipeline([task({ name: "t", commands: { dev: "echo hello" } })]).run({ command: "dev" })`,
  })
  const list = (name: string) => fs.readdirSync(join(folder, name)).map((file) => join(folder, name, file))
  const run = (env = {}) =>
    startNode(folder, ["script.js"], { XDG_CACHE_HOME: join(folder, "home"), GANTRY_NO_CODE_CACHE: "", ...env }).ended
  return { folder, list, run }
}

describe("the code cache", () => {
  it("is written by the first run and left alone by the next", async () => {
    const { list, run } = install()
    const inodes = () => list("dist/.code-cache").map((path) => fs.statSync(path).ino)
    expect(await run()).toEqual(PASSED)
    const first = inodes()
    expect(first).toHaveLength(1)
    expect(await run()).toEqual(PASSED)
    expect(inodes()).toEqual(first)
  })

  it.each<[string, (bytes: Buffer) => Buffer]>([
    ["empty", () => Buffer.alloc(0)],
    ["cut short", (bytes) => bytes.subarray(0, bytes.length >> 1)],
    ["zeroed in the middle", (bytes) => bytes.fill(0, 4096, 65536)],
    ["wrong in its last bytes", (bytes) => bytes.fill(0x55, bytes.length - 64)],
  ])("is replaced when it is %s", async (_, damage) => {
    const { list, run } = install()
    await run()
    const [path = ""] = list("dist/.code-cache")
    const damaged = damage(fs.readFileSync(path))
    fs.writeFileSync(path, damaged)
    expect(await run()).toEqual(PASSED)
    expect(fs.readFileSync(path).equals(damaged)).toBe(false)
  })

  // A file in the folder's place stops root too, which permissions would not.
  it("moves to the user's folder when it cannot be written beside the bundle", async () => {
    const { folder, list, run } = install()
    writeFiles(folder, { "dist/.code-cache": "" })
    expect(await run()).toEqual(PASSED)
    expect(list("home/gantry")).toHaveLength(1)
  })

  it("is done without when it can be written nowhere", async () => {
    const { folder, run } = install()
    writeFiles(folder, { "dist/.code-cache": "", home: "" })
    expect(await run()).toEqual(PASSED)
  })

  it("is switched off by GANTRY_NO_CODE_CACHE", async () => {
    const { list, run } = install()
    expect(await run({ GANTRY_NO_CODE_CACHE: "1" })).toEqual(PASSED)
    expect(list("dist")).toHaveLength(2)
  })
})
