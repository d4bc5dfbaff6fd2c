import * as Effect from "effect/Effect"
import { afterEach, expect, it, vi } from "vitest"
import * as LocalStore from "../../src/store/LocalStore.js"
import { cached, COPY, project } from "./project.js"

const disk = vi.hoisted(() => ({ full: false }))

// As on a full disk, a file in the store can be created but takes no bytes.
vi.mock("node:fs", async (original) => {
  const fs = await original()
  const inStore = new Map()
  const refusing =
    (write) =>
    (target, ...rest) => {
      if (disk.full && inStore.get(target)) throw Object.assign(new Error("no space left"), { code: "ENOSPC" })
      return write(target, ...rest)
    }
  const openSync = (path, ...rest) => {
    const fd = fs.openSync(path, ...rest)
    inStore.set(fd, String(path).includes("/.gantry/"))
    return fd
  }
  return { ...fs, openSync, writeSync: refusing(fs.writeSync), writeFileSync: refusing(fs.writeFileSync) }
})

afterEach(() => void (disk.full = false))

it("restores from a store that is full, and prunes it", async () => {
  const p = project({ "src/a": "a" })
  await p.run(cached(COPY))
  p.remove("dist")
  disk.full = true
  expect((await p.run(cached(COPY))).outcome).toBe("hit")
  expect(p.read("dist/a")).toBe("a")
  expect(p.tree(".gantry/cache/v1/tmp")).toEqual({ ".gantry/cache/v1/tmp": "(folder)" })
  const store = LocalStore.service.open(p.at(".gantry/cache"))
  expect(await Effect.runPromise(store.prune({ maxBytes: 0 }))).toMatchObject({ entries: 1 })
})
