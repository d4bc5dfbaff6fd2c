import * as Effect from "effect/Effect"
import type { ReadyWhen } from "gantry"
import { once } from "node:events"
import * as http from "node:http"
import * as net from "node:net"
import { describe, expect, it, onTestFinished } from "vitest"
import { service as network } from "../src/NodeNetwork.js"
import { tempFolder, writeFiles } from "./support/Folder.js"
import { alive, eventually } from "./support/Liveness.js"
import { puppets } from "./support/Puppets.js"
import { dev, start } from "./support/Runs.js"

const listen = async (server: net.Server, host = "127.0.0.1") => {
  onTestFinished(() => void server.close())
  await once(server.listen(0, host), "listening")
  return (server.address() as net.AddressInfo).port
}

const gated = (readyWhen: ReadyWhen, cwd = tempFolder()) => {
  const service = dev("service", { run: "tail -f /dev/null", readyWhen, stopWhenUnused: true })
  return start([dev("user", "true", service)], { cwd })
}

describe("a port probe", () => {
  it("releases dependents once the port accepts", async () => {
    const server = net.createServer((socket) => socket.destroy())
    const port = await listen(server)
    const run = gated({ port })
    expect((await run.result).ok).toBe(true)
    expect(run.has("TaskReady", "service")).toBe(true)
    await once(server.close(), "close")
    expect(await Effect.runPromise(network.accepts(port, "127.0.0.1"))).toBe(false)
  })

  it("finds a server that listens on ::1 alone", async ({ skip }) => {
    const port = await listen(net.createServer(), "::1").catch(() => skip("There is no IPv6 loopback."))
    expect(await Effect.runPromise(network.accepts(port, undefined))).toBe(true)
  })
})

describe("an http probe", () => {
  it("goes on through a reset, junk and errors, and takes a redirect whose body never ends", async () => {
    const answers: Array<(response: http.ServerResponse) => unknown> = [
      (response) => response.destroy(),
      (response) => response.socket?.end("junk"),
      (response) => response.writeHead(503).end(),
      (response) => response.writeHead(404).end(),
      (response) => response.writeHead(302, { location: "/login" }).write("..."),
    ]
    const paths: Array<string | undefined> = []
    const port = await listen(
      http.createServer((request, response) => answers[paths.push(request.url) - 1]?.(response)),
    )
    expect((await gated({ http: `http://127.0.0.1:${port}/up?deep=1` }).result).ok).toBe(true)
    expect(paths).toEqual(Array(5).fill("/up?deep=1"))
  })

  it("drops a request that hangs when the run is aborted", async () => {
    const server = http.createServer()
    const run = gated({ http: `http://127.0.0.1:${await listen(server)}` })
    const [request] = await once(server, "request")
    expect((await run.abort()).error?.code).toBe("aborted")
    await eventually(() => request.socket.destroyed)
  })
})

describe("a command probe", () => {
  it("is repeated until it passes, in the task's folder, with its output kept out", async () => {
    const [stage, cwd] = [await puppets(), tempFolder()]
    const run = gated({ command: stage.argv("probe") }, cwd)
    const first = await stage.next("probe")
    await first.write("not yet")
    first.exit(1)
    const second = await stage.next("probe")
    expect([second.cwd, run.has("TaskReady", "service")]).toEqual([cwd, false])
    second.exit()
    expect([(await run.result).ok, run.output()]).toEqual([true, ""])
  })

  it("is stopped with the run", async () => {
    const stage = await puppets()
    const run = gated({ command: stage.argv("probe") })
    const probe = await stage.next("probe")
    await run.abort()
    expect(alive(probe.pid)).toBe(false)
  })
})

describe("a file probe", () => {
  it("releases dependents once the file exists", async () => {
    const cwd = tempFolder()
    const run = gated({ file: "run/ready" }, cwd)
    await run.sees("TaskStarted", "service")
    expect(run.has("TaskReady", "service")).toBe(false)
    writeFiles(cwd, { "run/ready": "" })
    expect((await run.result).ok).toBe(true)
  })
})
