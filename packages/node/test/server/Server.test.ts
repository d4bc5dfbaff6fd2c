import { once } from "node:events"
import { connect } from "node:net"
import * as Fiber from "effect/Fiber"
import { describe, expect, it, onTestFinished } from "vitest"
import { filesIn, folderStorage, startServer, until } from "../support/CacheServer.js"

describe("a slow client", () => {
  it("gets 408 for a body that only trickles, and nothing is kept", async () => {
    const storage = folderStorage()
    const { begin, artifact } = await startServer({ storage, clientTimeout: 500 })
    const { socket, status } = begin(`PUT ${artifact("abc")}`, "Content-Length: 1000000")
    const trickle = setInterval(() => socket.write("x"), 20)
    onTestFinished(() => clearInterval(trickle))
    expect(await status()).toBe(408)
    expect([...filesIn(storage.directory, ".upload"), ...filesIn(storage.directory, ".entry")]).toEqual([])
  })

  it("is dropped if its headers never end", async () => {
    const { url } = await startServer({ clientTimeout: 100 })
    const socket = connect(Number(new URL(url).port), "127.0.0.1").resume()
    socket.write("GET /health HTTP/1.1\r\n")
    expect(await once(socket, "close")).toEqual([false])
  })

  it("is dropped if it stops reading", async () => {
    const storage = folderStorage()
    await (await startServer({ storage })).put("abc", Buffer.alloc(48 << 20))
    const { begin, artifact, log, warnings, stop } = await startServer({ storage, clientTimeout: 300 })
    begin(`GET ${artifact("abc")}`).socket.pause()
    await until(() => log.length > 0)
    expect(JSON.parse(log[0]!)).toMatchObject({ method: "GET", status: 499 })
    await stop()
    expect(warnings).toEqual([])
  })
})

describe("a server", () => {
  it("finishes an upload before it stops, and takes no new connection", async () => {
    const storage = folderStorage()
    const { begin, artifact, stop, url } = await startServer({ storage })
    const { socket, status } = begin(`PUT ${artifact("abc")}`, "Content-Length: 4")
    socket.write("ha")
    await until(() => filesIn(storage.directory, ".upload").length === 1)
    const stopped = stop()
    await until(() => fetch(`${url}/health`).then(() => false, Boolean))
    socket.write("lf")
    expect(await status()).toBe(202)
    await stopped
    expect((await (await startServer({ storage })).get("abc")).text).toBe("half")
  })

  it("holds on to nothing of a request whose client has gone", async () => {
    const storage = folderStorage()
    const { begin, artifact, log } = await startServer({ storage })
    const before = new Set(Fiber.unsafeRoots(undefined))
    const { socket } = begin(`PUT ${artifact("abc")}`, "Content-Length: 4")
    await until(() => filesIn(storage.directory, ".upload").length === 1)
    const added = () => Fiber.unsafeRoots(undefined).filter((fiber) => !before.has(fiber))
    expect(added()).toHaveLength(1)
    socket.destroy()
    await until(() => added().length === 0)
    expect(log.map((line) => JSON.parse(line).status)).toEqual([499])
  })

  it("says that its port is taken", async () => {
    const port = Number(new URL((await startServer()).url).port)
    await expect(startServer({ port })).rejects.toThrow(`port ${port}: the port is in use`)
  })
})
