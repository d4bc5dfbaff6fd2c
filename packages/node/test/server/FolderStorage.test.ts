import { randomBytes } from "node:crypto"
import * as fs from "node:fs"
import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { filesIn, folderStorage, startServer, until } from "../support/CacheServer.js"

const DAY = 86_400_000

const age = (path: string, days: number) => {
  const time = new Date(Date.now() - days * DAY)
  fs.utimesSync(path, time, time)
}

const open = async (bounds = {}) => {
  const storage = folderStorage(bounds)
  const file = (hash: string) => join(storage.directory, "artifacts-v1/teams/web", `${hash}.entry`)
  return { ...(await startServer({ storage })), storage, file }
}

describe("a server's folder", () => {
  it("drops the least recently used entries past its size", async () => {
    const { put, get, file } = await open({ maxBytes: 350_000 })
    for (const [index, hash] of ["a", "b", "c"].entries()) {
      await put(hash, randomBytes(100_000))
      age(file(hash), 3 - index)
    }
    await get("a")
    await put("d", randomBytes(100_000))
    await until(() => !fs.existsSync(file("b")))
    expect(["a", "b", "c", "d"].filter((hash) => fs.existsSync(file(hash)))).toEqual(["a", "c", "d"])
  })

  it("holds its size under many uploads at once", async () => {
    const { put, storage } = await open({ maxBytes: 100_000 })
    await Promise.all(Array.from({ length: 40 }, (_, index) => put(`h${index}`, randomBytes(10_000))))
    const sizeOf = (path: string) => fs.statSync(path, { throwIfNoEntry: false })?.size ?? 0
    const total = () => filesIn(storage.directory, ".entry").reduce((sum, path) => sum + sizeOf(path), 0)
    await until(() => total() <= 100_000)
    expect(total()).toBeGreaterThan(0)
  })

  it("refuses an entry that could never fit, and keeps one that just does", async () => {
    const { put, get } = await open({ maxBytes: 100_000 })
    expect((await put("a", randomBytes(100_000))).status).toBe(413)
    await put("b", randomBytes(5000))
    await put("c", randomBytes(97_000))
    expect((await get("c")).status).toBe(200)
  })

  it("serves no entry past its age, and removes it at the next sweep", async () => {
    const { put, get, file, storage } = await open({ maxAge: 2 * DAY })
    for (const hash of ["old", "new"]) await put(hash, "x")
    age(file("old"), 3)
    age(file("new"), 1)
    expect((await get("old")).status).toBe(404)
    await startServer({ storage })
    expect(filesIn(storage.directory, ".entry")).toEqual([file("new")])
  })

  it.each([
    ["emptied", () => Buffer.alloc(0)],
    ["cut short", (bytes: Buffer) => bytes.subarray(0, -1)],
    ["changed in its header", (bytes: Buffer) => bytes.fill("9", 60, 61)],
    ["changed in its body", (bytes: Buffer) => bytes.fill(0, 3000, 3100)],
  ])("takes an entry that was %s for a miss, and removes it", async (_, damage) => {
    const { put, get, file, warnings } = await open()
    await put("a", "x".repeat(5000))
    fs.writeFileSync(file("a"), damage(fs.readFileSync(file("a"))))
    expect((await get("a")).status).toBe(404)
    expect([fs.existsSync(file("a")), warnings.length]).toEqual([false, 1])
  })

  it("breaks off the download of a large entry that is damaged", async () => {
    const { put, get, file } = await open()
    await put("a", Buffer.alloc(2 << 20, 1))
    fs.writeFileSync(file("a"), fs.readFileSync(file("a")).fill(0, 3000, 3001))
    await expect(get("a")).rejects.toThrow()
    expect((await get("a")).status).toBe(404)
  })

  it("keeps the entry that replaced a damaged one during its download", async () => {
    const { put, get, file, url, artifact } = await open()
    await put("a", Buffer.alloc(48 << 20))
    fs.writeFileSync(file("a"), fs.readFileSync(file("a")).fill(1, 3000, 3001))
    const download = await fetch(url + artifact("a"), { headers: { authorization: "Bearer read-secret" } })
    await put("a", "sound")
    await expect(download.arrayBuffer()).rejects.toThrow()
    expect((await get("a")).text).toBe("sound")
  })

  it("keeps nothing of an upload whose client has gone", async () => {
    const { begin, artifact, get, storage } = await open()
    const { socket } = begin(`PUT ${artifact("a")}`, "Content-Length: 1000")
    socket.write("part")
    await until(() => filesIn(storage.directory, ".upload").length === 1)
    socket.destroy()
    await until(() => filesIn(storage.directory, ".upload").length === 0)
    expect((await get("a")).status).toBe(404)
  })

  it("sweeps another machine's upload only once it is abandoned, and no file of the user's", async () => {
    const { storage } = await open()
    const paths = ["far-1-a-0.upload", "far-1-a-1.upload", "notes.txt"].map((name) =>
      join(storage.directory, "artifacts-v1/incoming", name),
    )
    for (const path of paths) fs.writeFileSync(path, "x")
    for (const path of paths.slice(1)) age(path, 1)
    await startServer({ storage })
    expect(paths.map(fs.existsSync)).toEqual([true, false, true])
  })

  it("gives names that differ only in case different files on any file system", async () => {
    const { put, storage } = await open()
    for (const hash of ["ab", "Ab", "aB"]) await put(hash, "x")
    expect(new Set(filesIn(storage.directory, ".entry").map((path) => path.toLowerCase())).size).toBe(3)
  })

  it("can be emptied by hand while the server runs", async () => {
    const { put, get, storage } = await open()
    await put("a", "x")
    fs.rmSync(storage.directory, { recursive: true })
    expect([(await get("a")).status, (await put("a", "y")).status, (await get("a")).text]).toEqual([404, 202, "y"])
  })

  it("makes the server unhealthy when it cannot be written", async () => {
    const { call, put, storage } = await open()
    expect((await call("GET", "/health", { token: "" })).text).toBe('{"status":"ok"}')
    fs.rmSync(join(storage.directory, "artifacts-v1"), { recursive: true })
    fs.writeFileSync(join(storage.directory, "artifacts-v1"), "")
    expect([(await call("GET", "/health")).status, (await put("a", "x")).status]).toEqual([503, 500])
  })
})
