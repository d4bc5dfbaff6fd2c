import { expect, it } from "vitest"
import { Disk } from "../../src/testing/Disk.js"
import * as MemoryFiles from "../../src/testing/MemoryFiles.js"
import { readMonorepo } from "../../src/workspace/Discovery.js"
import { staleInstall } from "../../src/workspace/installs/StaleInstall.js"

const RECORD = "node_modules/.pnpm/lock.yaml"
const lockfile = (inner, checksum = "one") => `lockfileVersion: '9.0'
importers:
  .:
    dependencies:
      outer: { specifier: '*', version: 1.0.0 }
packages:
  outer@1.0.0: { resolution: { integrity: ${checksum} } }
  inner@${inner}: { resolution: { integrity: i${inner} } }
snapshots:
  outer@1.0.0: { dependencies: { inner: ${inner} } }
  inner@${inner}: {}
`

const installed = async (record) => {
  const disk = new Disk()
  const write = (path, text) => disk.write(`/repo/${path}`, MemoryFiles.toBytes(text))
  write("package.json", "{}")
  write("pnpm-lock.yaml", lockfile("2.0.0"))
  write(RECORD, record)
  const real = MemoryFiles.make(disk)
  const reads = []
  const files = { ...real, now: () => Infinity, read: (path) => (reads.push(path), real.read(path)) }
  const reader = { files, env: {}, windows: false, warn: () => {}, remember: (_, __, compute) => compute() }
  return { write, reads, check: staleInstall(reader, await readMonorepo(reader, "/repo")) }
}

it.each([
  ["another version of an indirect dependency", lockfile("1.0.0"), "inner"],
  ["another checksum", lockfile("2.0.0", "two"), "outer"],
  ["other line ends and a comment", `\uFEFF${lockfile("2.0.0")}# note`.replaceAll("\n", "\r\n"), undefined],
  ["no text", "", undefined],
  ["broken text", "a: [", undefined],
  ["an unknown version", "lockfileVersion: '99.0'", undefined],
])("judges a record with %s", async (_, record, name) => {
  const { check } = await installed(record)
  expect(await check()).toBe(name && `the installed packages differ from pnpm-lock.yaml (${name}). Run "pnpm install".`)
})

it("reads nothing again until a file changes", async () => {
  const { check, reads, write } = await installed(lockfile("10.0.0"))
  await check()
  reads.length = 0
  expect([await check(), reads]).toEqual([expect.stringContaining("inner"), []])
  write(RECORD, lockfile("2.0.0"))
  expect(await check()).toBeUndefined()
})

/** Each file is written a moment after the one before. Gives the name of the package that differs. */
const differing = async (...files) => {
  const disk = new Disk()
  for (const [path, content] of files)
    disk.write(`/repo/${path}`, MemoryFiles.toBytes(typeof content === "string" ? content : JSON.stringify(content)))
  const reader = {
    files: MemoryFiles.make(disk),
    env: {},
    windows: false,
    warn: () => {},
    remember: (_, __, compute) => compute(),
  }
  return /\((.*)\)/.exec((await staleInstall(reader, await readMonorepo(reader, "/repo"))()) ?? "")?.[1]
}

it.each([
  ["dependencies", "inner"],
  ["optionalDependencies", undefined],
])("judges npm's install without a nested package that is among its parent's %s", async (field, name) => {
  const root = { dependencies: { outer: "*", inner: "1" } }
  const there = {
    "node_modules/outer": { version: "1.0.0", [field]: { inner: "*" } },
    "node_modules/inner": { version: "1.0.0" },
  }
  const packages = { "": root, ...there, "node_modules/outer/node_modules/inner": { version: "2.0.0" } }
  expect(
    await differing(
      ["package.json", root],
      ["package-lock.json", { lockfileVersion: 3, packages }],
      ["node_modules/.package-lock.json", { packages: there }],
      ...Object.entries(there).map(([folder, manifest]) => [`${folder}/package.json`, manifest]),
    ),
  ).toBe(name)
})

const NPM = [
  ["package.json", { scripts: { postinstall: "patch-package" }, dependencies: { v: "file:vendor" } }],
  ["node_modules/dep/package.json", { version: "1.0.0" }],
  ["package-lock.json", { lockfileVersion: 3, packages: {} }],
]
const PATCH = [
  "patches/dep+1.0.0.patch",
  "--- a/node_modules/dep/i.js\r\n+++ b/node_modules/dep/i.js\r\n@@ -1 +1 @@\r\n-old\r\n+  new\r\n",
]

it.each([
  ["a patch that came after it", [["node_modules/dep/i.js", "old\n"], PATCH], "dep"],
  ["a patch that was made from it", [["node_modules/dep/i.js", "new\n"], PATCH], undefined],
  ["a patch that it did not apply", [PATCH, ["node_modules/dep/i.js", "old\n"]], undefined],
  [
    "a patch for another version",
    [["node_modules/dep/package.json", { version: "2.0.0" }], ["node_modules/dep/i.js", "old\n"], PATCH],
    undefined,
  ],
  ["a patch that no script applies", [["package.json", {}], ["node_modules/dep/i.js", "old\n"], PATCH], undefined],
  [
    "a namesake above a package that it left out",
    [
      ["package.json", { workspaces: ["p"] }],
      ["p/package.json", { name: "p", dependencies: { v: "file:../vendor" } }],
      ["node_modules/v/a", "1"],
      ["vendor/a", "2"],
    ],
    undefined,
  ],
  ["a patch for a package that it left out", [PATCH], undefined],
  [
    "a folder that changed after it",
    [
      ["node_modules/v/a/b", "1"],
      ["vendor/a/b", "2"],
    ],
    "v",
  ],
  [
    "a folder that was written again",
    [
      ["node_modules/v/a/b", "1"],
      ["vendor/a/b", "1"],
    ],
    undefined,
  ],
  [
    "a copy in which it has built",
    [
      ["vendor/a/b", "1"],
      ["node_modules/v/a/b", "2"],
    ],
    undefined,
  ],
])("judges an install with %s", async (_, files, name) => expect(await differing(...NPM, ...files)).toBe(name))
