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
