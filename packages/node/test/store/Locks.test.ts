import { spawnSync } from "node:child_process"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { expect, it, onTestFinished } from "vitest"
import { Layout } from "../../src/store/Layout.js"
import { tryLock } from "../../src/store/Locks.js"

const open = () => {
  const root = fs.mkdtempSync(join(tmpdir(), "gantry-locks-"))
  onTestFinished(() => fs.rmSync(root, { recursive: true }))
  const layout = new Layout(root)
  const path = (name) => join(layout.locks, name)
  return { layout, path, take: (name) => tryLock(layout, path(name)) }
}

it("keeps each of several locks until its own release", () => {
  const { layout, take } = open()
  const [a, b, c] = ["a", "b", "c"].map(take)
  a.release()
  const d = take("d")
  expect([take("b"), take("c"), take("d")]).toEqual([undefined, undefined, undefined])
  for (const lock of [b, c, d]) lock.release()
  expect(fs.readdirSync(layout.locks)).toEqual([])
})

it("takes over each name of a dead holder's lock file", () => {
  const { layout, path, take } = open()
  const own = take("a")
  const holder = JSON.parse(fs.readFileSync(path("a"), "utf8"))
  own.release()
  fs.writeFileSync(path("a"), JSON.stringify({ ...holder, pid: spawnSync("true").pid }))
  fs.linkSync(path("a"), path("b"))
  const locks = ["a", "b"].map(take)
  expect(JSON.parse(fs.readFileSync(path("b"), "utf8")).pid).toBe(process.pid)
  for (const lock of locks) lock.release()
  expect(fs.readdirSync(layout.locks)).toEqual([])
})
