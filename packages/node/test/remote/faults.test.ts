import { randomBytes } from "node:crypto"
import { expect, it } from "vitest"
import { cached, COPY } from "../cache/project.js"
import { answering, checkout, mock, TOKEN } from "./mock.js"

const build = cached(COPY)

/** Each task waits for the one before, so a cost for each request would add up. */
const chain = (length) =>
  Array.from({ length }).reduce(
    (before, _, index) => [cached(() => {}, { outputs: [] }, { name: `t${index}`, dependencies: before })],
    [],
  )

it("warns once when the connection is refused", async () => {
  const server = await mock()
  await server.close()
  const { ok, warnings } = await checkout().run(chain(100), server.options())
  expect({ ok, warnings }).toEqual({ ok: true, warnings: [expect.stringContaining("ECONNREFUSED")] })
})

it.each([
  ["answers 502", (_, response) => response.writeHead(502).end(), {}, "it answered 502"],
  ["never answers", () => true, { connect: 200, idle: 0 }, "0.2 s"],
  ["answers only for its status", ({ key }) => key !== "status", { idle: 200 }, "silent for 0.2 s"],
])("warns once and stops asking a server that %s", async (_, intercept, timeouts, message) => {
  const server = await mock(intercept)
  const { ok, warnings } = await checkout().run(chain(100), server.options({ timeouts }))
  expect({ ok, warnings }).toEqual({ ok: true, warnings: [expect.stringContaining(message)] })
  expect(server.requests.length).toBeLessThan(12)
})

it("finds out that a server has fallen silent midway before a request's own deadline", async () => {
  const server = await mock(() => server.seen("GET").length > 3)
  const { ok, warnings } = await checkout().run(chain(100), server.options({ timeouts: { connect: 1000 } }))
  expect({ ok, warnings }).toEqual({ ok: true, warnings: [expect.stringContaining("did not end in 1 s")] })
  expect(server.seen("GET").length).toBeLessThanOrEqual(4)
})

it("tries a download once more after a 429", async () => {
  const server = await mock()
  await checkout().run(build, server.options())
  server.requests.length = 0
  server.intercept = (...exchange) => server.seen("GET").length === 1 && answering("GET", 429)(...exchange)
  expect(await checkout().run(build, server.options())).toMatchObject({ outcome: "hit", warnings: [] })
})

it.each([
  [429, () => "0"],
  [503, () => new Date(0).toUTCString()],
])("repeats an upload that got %i when the server says", async (status, when) => {
  const refusing = answering("PUT", status, { "Retry-After": when() })
  const server = await mock((...exchange) => server.seen("PUT").length <= 4 && refusing(...exchange))
  expect((await checkout().run(chain(3), server.options())).warnings).toEqual([])
  expect(server.artifacts.size).toBe(3)
})

it("does not wait for a Retry-After beyond the deadline", async () => {
  const server = await mock(answering("PUT", 429, { "Retry-After": "3600" }))
  expect((await checkout().run(build, server.options())).warnings).toEqual([expect.stringContaining(" 429")])
  expect(server.seen("PUT")).toHaveLength(1)
})

it.each([
  ["GET", 401],
  ["GET", 501],
  ["PUT", 401],
  ["PUT", 500],
])("does not repeat a %s that got %i", async (method, status) => {
  const server = await mock(answering(method, status))
  expect((await checkout().run(build, server.options())).warnings).toEqual([expect.stringContaining(` ${status}`)])
  expect(server.seen(method)).toHaveLength(1)
})

it("stops reading and writing after a 403 on a download, and does not repeat an echoed token", async () => {
  const server = await mock(answering("GET", 403, {}, JSON.stringify({ error: { message: `\x1b[2Jbad ${TOKEN}` } })))
  const { warnings } = await checkout().run(chain(5), server.options())
  expect(warnings).toEqual([expect.stringContaining("403 ([2Jbad <redacted>)")])
  expect([server.seen("GET").length, server.seen("PUT").length]).toEqual([1, 0])
})

it("goes on reading after a 403 on an upload", async () => {
  const server = await mock(answering("PUT", 403))
  expect((await checkout().run(chain(40), server.options())).warnings).toEqual([expect.stringContaining("read-only")])
  expect(server.seen("GET")).toHaveLength(40)
  expect(server.seen("PUT").length).toBeLessThanOrEqual(8)
})

it("gives the size of an upload that is too large, and goes on with the others", async () => {
  const server = await mock((...exchange) => server.seen("PUT").length === 1 && answering("PUT", 413)(...exchange))
  const { warnings } = await checkout().run(chain(4), server.options())
  expect(warnings).toEqual([expect.stringMatching(/^Its result is not uploaded: at \d+ B it is too large/)])
  expect([server.seen("PUT").length, server.artifacts.size]).toEqual([4, 3])
})

it.each([
  ["is cut off", (response) => response.write("x", () => response.destroy()), {}, "cut off"],
  ["never ends", (response) => response.write("x"), { idle: 0, download: 200 }, "did not end in 0.2 s"],
])("misses when a body %s", async (_, send, timeouts, message) => {
  const server = await mock(({ method, key }, response) => {
    if (method !== "GET" || key === "status") return false
    send(response)
    return true
  })
  const { ok, warnings } = await checkout().run(build, server.options({ timeouts }))
  expect({ ok, warnings }).toEqual({ ok: true, warnings: [expect.stringContaining(message)] })
})

it("names the size when the server hangs up on a large upload", async () => {
  const server = await mock()
  server.server.prependListener("request", ({ method, socket }) => method === "PUT" && socket.resetAndDestroy())
  const here = checkout({ "src/noise": randomBytes(2 << 20) })
  expect((await here.run(build, server.options())).warnings).toEqual([
    expect.stringContaining("at 2 MB it may be too large"),
  ])
})

const UNFINISHED = "The run ended with 1 upload to the remote cache unfinished."

it("ends the run at the flush deadline", async () => {
  const server = await mock(({ method }) => method === "PUT")
  const { ok, warnings } = await checkout().run(build, server.options({ timeouts: { idle: 0, flush: 100 } }))
  expect({ ok, warnings }).toEqual({ ok: true, warnings: [UNFINISHED] })
})

it("does not wait for that deadline once it is interrupted", async () => {
  const controller = new AbortController()
  const server = await mock(({ method }) => method === "PUT" && (controller.abort(), true))
  const here = checkout()
  const timeouts = { idle: 0, upload: 0, flush: 0 }
  const { warnings } = await here.run(build, server.options({ timeouts }, { signal: controller.signal }))
  expect(warnings).toEqual([UNFINISHED])
  expect(here.stored().filter((path) => path.includes("/v1/tmp/"))).toEqual([])
})

it("can be interrupted while it waits for a download", async () => {
  const controller = new AbortController()
  const server = await mock(({ key }) => key !== "status" && (controller.abort(), true))
  const options = server.options({ timeouts: { idle: 0, download: 0 } }, { signal: controller.signal })
  expect((await checkout().run(build, options)).error.code).toBe("aborted")
})

it("still uploads what passed in a run that fails", async () => {
  const server = await mock()
  const failing = cached("exit 1", { outputs: [] }, { name: "test", dependencies: [build] })
  expect((await checkout().run(failing, server.options())).ok).toBe(false)
  expect(server.artifacts.size).toBe(1)
})
