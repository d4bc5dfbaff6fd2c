// Another run may write a task's outputs until the very moment that this one takes the task's lock.
import { expect, it, vi } from "vitest"
import { cached, COPY, project } from "./project.js"

const beforeLock = vi.hoisted(() => [])

vi.mock("../../src/store/Locks.js", async (original) => {
  const locks = await original()
  return { ...locks, tryLock: (...args) => (beforeLock.pop()?.(), locks.tryLock(...args)) }
})

it.each([
  ["have just changed", async () => {}],
  ["have been at rest", () => new Promise((resolve) => setTimeout(resolve, 60))],
])("restores what was written between its look at outputs that %s, and the lock", async (_, pause) => {
  const p = project({ ".gitignore": "dist\n", "src/x": "ours", "src/y": "ours" })
  await p.run(cached(COPY))
  p.write("dist/y", "theirs")
  await pause()
  beforeLock.push(() => p.write("dist/x", "theirs"))
  const { outcome, cache } = await p.run(cached(COPY))
  expect([outcome, cache.restored, p.read("dist/x"), p.read("dist/y")]).toEqual(["hit", 2, "ours", "ours"])
})
