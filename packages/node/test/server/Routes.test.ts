import { describe, expect, it } from "vitest"
import { startServer, until } from "../support/CacheServer.js"

describe("the artifact routes", () => {
  const labels = { "x-artifact-duration": "322", "x-artifact-tag": "dGFn+/=", "x-artifact-sha": "abc123" }

  it("give back an entry with its headers", async () => {
    const { put, get, call, artifact } = await startServer()
    expect((await put("abc", "bytes", { headers: labels })).status).toBe(202)
    const headers = { ...labels, "content-length": "5", "content-type": "application/octet-stream" }
    expect(await get("abc")).toMatchObject({ status: 200, text: "bytes", headers })
    expect(await call("HEAD", artifact("abc"))).toMatchObject({ status: 200, text: "", headers })
    expect([(await get("abd")).status, (await call("HEAD", artifact("abd"))).status]).toEqual([404, 404])
  })

  it("answer a query, the status, events and a preflight", async () => {
    const { put, call, artifact } = await startServer()
    await put("abc", "bytes", { headers: labels })
    const { text } = await call("POST", "/v8/artifacts?slug=web", { body: '{"hashes":["abc","__proto__"]}' })
    expect(text).toBe('{"abc":{"size":5,"taskDurationMs":322,"tag":"dGFn+/=","sha":"abc123"},"__proto__":null}')
    expect((await call("GET", "/v8/artifacts/status")).text).toBe('{"status":"enabled"}')
    expect((await call("POST", artifact("events"), { token: "read-secret", body: "[{}]" })).status).toBe(200)
    const { headers } = await call("OPTIONS", artifact("abc"), { token: "" })
    expect(headers["access-control-allow-headers"]).toContain("Authorization")
  })

  it("answer 400 to a bad hash, team, header or query", async () => {
    const { begin, put, call } = await startServer()
    const hashes = ["..", "../x", "a/b", "a%2Fb", "a.b", "a%00", "a".repeat(129)].map((hash) => `${hash}?slug=web`)
    const teams = ["..", "a%2Fb", "a%0Ab", "a.", "*", "a".repeat(101), ""].map((team) => `abc?slug=${team}`)
    for (const rest of [...hashes, ...teams]) expect(await begin(`GET /v8/artifacts/${rest}`).status(), rest).toBe(400)
    for (const headers of [{ "x-artifact-duration": "soon" }, { "x-artifact-tag": "x".repeat(401) }]) {
      expect((await put("abc", "x", { headers })).status).toBe(400)
    }
    for (const body of ["", "{", "[]", '{"hashes":["../x"]}']) {
      expect((await call("POST", "/v8/artifacts?slug=web", { body })).status, body).toBe(400)
    }
  })

  it("answer 404 to another route and 405 to another method", async () => {
    const { call, artifact } = await startServer()
    expect((await call("GET", "/v2/user")).status).toBe(404)
    expect(await call("DELETE", artifact("abc"))).toMatchObject({ status: 405, headers: { allow: "GET, HEAD, PUT" } })
  })

  it("answer 413 before an oversized body is sent, and to a client that sends it first", async () => {
    const { begin, artifact, put, call } = await startServer({ maxEntryBytes: 1000 })
    expect(await begin(`PUT ${artifact("abc")}`, "Content-Length: 1001").status()).toBe(413)
    expect((await put("abc", Buffer.alloc(8 << 20))).status).toBe(413)
    expect((await put("abc", Buffer.alloc(1000))).status).toBe(202)
    expect((await call("POST", artifact("events"), { body: " ".repeat(2 << 20) })).status).toBe(413)
  })

  it("take an upload that offers HTTP/2", async () => {
    const { begin, artifact, get } = await startServer()
    const { socket, status } = begin(
      `PUT ${artifact("abc")}`,
      "Connection: Upgrade",
      "Upgrade: h2c",
      "Content-Length: 2",
    )
    socket.write("ok")
    expect([await status(), (await get("abc")).text]).toEqual([202, "ok"])
  })
})

describe("what a server reports", () => {
  it("is one log line a request, without a token or unchecked text", async () => {
    const { put, call, log } = await startServer()
    await put("abc", "bytes")
    await call("GET", "/v8/artifacts/abc?slug=a%0Aforged&token=write-secret", { token: "read-secret" })
    await call("GET", "/write-secret", { token: "wrong-secret" })
    await until(() => log.length === 3)
    expect(log.join("")).not.toMatch(/secret|forged/)
    expect(log.map((line) => JSON.parse(line))).toMatchObject([
      { caller: "GANTRY_SERVER_TOKEN", method: "PUT", team: "web", hash: "abc", status: 202, received: 5 },
      { caller: "GANTRY_SERVER_READ_TOKEN", status: 400 },
      { route: "other", status: 404 },
    ])
  })

  it("is counted for Prometheus, for those with a token", async () => {
    const { put, get, call, log } = await startServer()
    await put("abc", "bytes")
    for (const hash of ["abc", "abc", "abd"]) await get(hash)
    await until(() => log.length === 4)
    expect((await call("GET", "/metrics", { token: "read-secret" })).text.split("\n")).toEqual(
      expect.arrayContaining([
        'gantry_cache_requests_total{method="GET",route="artifact",status="200"} 2',
        "gantry_cache_requests_in_flight 1",
        "gantry_cache_hits_total 2",
        "gantry_cache_misses_total 1",
        "gantry_cache_uploads_total 1",
        "gantry_cache_received_bytes_total 5",
        "gantry_cache_sent_bytes_total 10",
        'gantry_cache_request_duration_seconds_bucket{le="+Inf"} 4',
      ]),
    )
    expect((await call("GET", "/metrics", { token: "" })).status).toBe(401)
  })
})
