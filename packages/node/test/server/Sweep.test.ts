import { randomBytes } from "node:crypto"
import * as fs from "node:fs"
import { lstat, unlink } from "node:fs/promises"
import { basename, join } from "node:path"
import { expect, it, onTestFinished, vi } from "vitest"
import { filesIn, folderStorage, startServer, until } from "../support/CacheServer.js"

vi.mock("node:fs/promises", async (original) => {
  const real = await original<typeof import("node:fs/promises")>()
  return { ...real, lstat: vi.fn(real.lstat), unlink: vi.fn(real.unlink) }
})

/** A full folder of a to e, oldest first. A sweep has to remove two, and stops after its listing until `resume`. */
const duringSweep = async () => {
  const storage = folderStorage({ maxBytes: 520_000 })
  const server = await startServer({ storage })
  for (const [index, hash] of [..."abcde"].entries()) {
    await server.put(hash, randomBytes(100_000))
    fs.utimesSync(join(storage.directory, "artifacts-v1/teams/web", `${hash}.entry`), index, index)
  }
  let resume = () => {}
  const resumed = new Promise<void>((resolve) => (resume = resolve))
  let listed = 0
  vi.mocked(lstat).mockImplementation(async (path) => {
    const stats = fs.lstatSync(path)
    listed++
    await resumed
    return stats
  })
  onTestFinished(() => {
    resume()
    vi.mocked(lstat).mockReset()
  })
  const upload = server.put("f", randomBytes(100_000))
  await until(() => listed === 6)
  const left = () => filesIn(storage.directory, ".entry").map((path) => basename(path, ".entry"))
  return { ...server, upload, left, resume }
}

it.each(["used", "uploaded again"])("a sweep spares an entry that is %s meanwhile", async (what) => {
  const { put, get, left, resume } = await duringSweep()
  await (what === "used" ? get("b") : put("b", "new"))
  resume()
  await until(() => left().length === 4)
  expect(left().sort()).toEqual([..."bdef"])
})

it("an upload is answered while the sweep that it began goes on", async () => {
  const { upload, left, resume } = await duringSweep()
  expect((await upload).status).toBe(202)
  resume()
  await until(() => left().length === 4)
  expect(left().sort()).toEqual([..."cdef"])
})

it("a sweep does not wait for one removal before it begins the next", async () => {
  const { left, resume } = await duringSweep()
  vi.mocked(unlink).mockImplementationOnce(async (path) => {
    await until(() => left().length === 5)
    fs.rmSync(path)
  })
  resume()
  await until(() => left().length === 4)
  expect(left().sort()).toEqual([..."cdef"])
})
