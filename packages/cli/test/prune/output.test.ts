import * as fs from "node:fs"
import { expect, it } from "vitest"
import { locked } from "../support/Locked.js"

const sample = () => {
  const p = locked("npm")
  p.write({ "packages/a/src/index.js": "a", "packages/c/index.js": "c" })
  const tree = (folder: string) =>
    Object.fromEntries(
      fs
        .readdirSync(p.path(folder), { recursive: true, encoding: "utf8" })
        .sort()
        .flatMap((name) => {
          const stat = fs.lstatSync(p.path(`${folder}/${name}`))
          return stat.isFile() ? [[name, `${stat.ino} ${stat.mtimeMs} ${p.read(`${folder}/${name}`)}`]] : []
        }),
    )
  const prune = async (...args: Array<string>) => {
    const ended = await p.run(["prune", ...args])
    expect(ended, ended.stderr).toMatchObject({ code: 0 })
    return ended
  }
  return { ...p, tree, prune }
}

it("lays out json and full, and a change of a source leaves json untouched", async () => {
  const p = sample()
  p.write({ ".npmrc": "fund=false\n" })
  await p.prune("--scope=c", "--docker")
  const json = p.tree("out/json")
  const manifests = ["package.json", "packages/a/package.json", "packages/c/package.json"]
  expect(Object.keys(json)).toEqual([".npmrc", "package-lock.json", ...manifests])
  expect(Object.keys(p.tree("out/full")).sort()).toEqual(
    [".npmrc", ...manifests, "packages/a/src/index.js", "packages/c/index.js", "turbo.json"].sort(),
  )
  expect(p.read("out/package-lock.json")).toBe(p.read("out/json/package-lock.json"))
  expect(JSON.parse(p.read("out/json/package.json")).workspaces).toEqual(["packages/a", "packages/c"])
  p.write({ "packages/c/index.js": "new" })
  await p.prune("c", "--docker")
  expect(p.read("out/full/packages/c/index.js")).toBe("new")
  expect(p.tree("out/json")).toEqual(json)
})

it("keeps modes and links, and follows git's rules unless told not to", async () => {
  const p = sample()
  p.write({ ".gitignore": "dist\n", "packages/a/dist/old.js": "", "packages/a/run.sh": "" })
  fs.chmodSync(p.path("packages/a/run.sh"), 0o755)
  fs.symlinkSync("src", p.path("packages/a/lib"))
  await p.prune("a")
  expect(fs.statSync(p.path("out/packages/a/run.sh")).mode & 0o777).toBe(0o755)
  expect(fs.readlinkSync(p.path("out/packages/a/lib"))).toBe("src")
  expect(p.has("out/packages/a/dist")).toBe(false)
  await p.prune("a", "--use-gitignore=false")
  expect(p.has("out/packages/a/dist/old.js")).toBe(true)
})

it("takes the tasks of absent packages out of the configs, and keeps a package whose config is extended", async () => {
  const p = sample()
  p.write({
    "turbo.json": `{\n  "tasks": {\n    "b#build": {},\n    // Stays, whole.\n    "build": { "dependsOn": ["b#build", "^build"] },\n  }\n}`,
    "packages/a/turbo.json": '{ "extends": ["//", "g"], "tasks": {} }',
    "packages/g/turbo.json": '{ "extends": ["//"], "tasks": {} }',
  })
  const { stderr } = await p.prune("a")
  expect(stderr).toContain('"build" goes without b#build')
  expect(p.read("out/turbo.json")).toBe(
    `{\n  "tasks": {\n    // Stays, whole.\n    "build": { "dependsOn": [ "^build"] },\n  }\n}`,
  )
  expect(await p.run(["build", "--dry"], { cwd: "out" })).toMatchObject({ code: 0 })
})

it("puts an empty file in json for each bin", async () => {
  const p = sample()
  p.write({ "packages/g/package.json": '{ "name": "g", "bin": { "g": "./cli.js" } }', "packages/g/cli.js": "real" })
  await p.prune("g", "--docker")
  expect([p.read("out/json/packages/g/cli.js"), p.read("out/full/packages/g/cli.js")]).toEqual(["", "real"])
})

it("copies global files under the future flag", async () => {
  const p = sample()
  const config = { globalDependencies: ["*.base.json"], futureFlags: { pruneIncludesGlobalFiles: true }, tasks: {} }
  p.write({ "turbo.json": JSON.stringify(config), "ts.base.json": "{}" })
  await p.prune("a")
  expect(p.read("out/ts.base.json")).toBe("{}")
})

it("removes its own stale files and no others, also where a folder becomes a file", async () => {
  const p = sample()
  await p.prune("c")
  p.write({ "out/notes.txt": "mine" })
  fs.rmSync(p.path("packages/a/src"), { recursive: true })
  p.write({ "packages/a/src": "file" })
  await p.prune("a")
  expect([p.has("out/packages/c"), p.read("out/notes.txt"), p.read("out/packages/a/src")]).toEqual([
    false,
    "mine",
    "file",
  ])
})

it.each([
  ["packages/a/src/index.js", "changed since the last prune"],
  ["packages/c/index.js", "changed since the last prune"],
  ["packages/b/package.json", "not written by Gantry"],
  ["packages/b", "not written by Gantry"],
])("refuses before any change when someone has written %s", async (path, why) => {
  const p = sample()
  await p.prune("c")
  p.write({ [`out/${path}`]: "mine" })
  const before = p.tree("out")
  const { code, stderr } = await p.run(["prune", "a", "b"])
  expect([code, stderr]).toEqual([1, expect.stringContaining(`${path} (${why})`)])
  expect(p.tree("out")).toEqual(before)
})

it("neither writes nor removes through a link", async () => {
  const p = sample()
  await p.prune("c")
  fs.rmSync(p.path("out/packages/c"), { recursive: true })
  fs.symlinkSync("../../packages/c", p.path("out/packages/c"))
  expect((await p.run(["prune", "c"])).stderr).toContain("packages/c (not written by Gantry)")
  await p.prune("a")
  expect(p.read("packages/c/index.js")).toBe("c")
})

it("refuses a folder below a deep glob, until the glob that it suggests is added", async () => {
  const p = sample()
  const withGlobs = (...workspaces: Array<string>) =>
    p.write({ "package.json": JSON.stringify({ ...JSON.parse(p.read("package.json")), workspaces }) })
  withGlobs("packages/**")
  const { code, stderr } = await p.run(["prune", "a", "--docker", "--out-dir=packages/out"])
  expect([code, stderr, p.has("packages/out")]).toEqual([1, expect.stringContaining('"!packages/out/**"'), false])
  withGlobs("packages/**", "!packages/out/**")
  await p.prune("a", "--docker", "--out-dir=packages/out")
  expect(await p.run(["build", "--dry"])).toMatchObject({ code: 0 })
})

it.each([
  ["a --out-dir=.", "holds the workspace"],
  ["a --out-dir=alias", "holds the package a"],
  ["a --out-dir=packages/a/src", "holds packages/a/src/index.js"],
  ["a --out-dir=packages/out", "would take packages/out for a package"],
  ["a --out-dir=alias/out", "would take packages/out for a package"],
  ["a --out-dir=turbo.json/x", "Cannot prune into"],
  ["nope", 'There is no package "nope"'],
  ["--docker", "Name a package"],
])("refuses prune %s", async (line, message) => {
  const p = sample()
  fs.symlinkSync("packages", p.path("alias"))
  const { code, stderr } = await p.run(["prune", ...line.split(" ")])
  expect([code, stderr]).toEqual([1, expect.stringContaining(message)])
  expect(p.has("out")).toBe(false)
})
