import { join } from "node:path"
import { describe, expect, it } from "vitest"
import { startServer } from "../support/CacheServer.js"
import { tempFolder } from "../support/Folder.js"

const FILE = `{
  // One for each team.
  "tokens": [
    { "name": "web CI", "token": "web-secret", "teams": ["web"], "access": "read-write" },
    { "token": "api-secret", "teams": ["api", "team_api"], "access": "read-write" },
    { "token": "all-secret", "teams": ["*"], "access": "read" },
  ],
}`

const withFile = (content: string | Uint8Array) =>
  startServer({ env: {}, tokensFile: join(tempFolder({ "tokens.json": content }), "tokens.json") })

describe("tokens", () => {
  it("are needed on every route of the cache", async () => {
    const { call, artifact } = await startServer()
    const routes = [
      ["GET", "abc"],
      ["HEAD", "abc"],
      ["PUT", "abc"],
      ["GET", "status"],
      ["POST", "events"],
      ["POST", ""],
    ] as const
    for (const token of ["", "write-secre", "write-secret2", "WRITE-SECRET"]) {
      for (const [method, name] of routes) expect((await call(method, artifact(name), { token })).status).toBe(401)
    }
  })

  it("may be read-only, which is said in the form that Turborepo knows", async () => {
    const { put, get } = await startServer()
    await put("abc", "first")
    const refused = await put("abc", "second", { token: "read-secret" })
    expect([refused.status, JSON.parse(refused.text).error.code]).toEqual([403, "forbidden"])
    expect((await get("abc", { token: "read-secret" })).text).toBe("first")
  })

  it("reach only their own teams", async () => {
    const { put, get, call, artifact } = await withFile(FILE)
    await put("abc", "web's", { token: "web-secret" })
    const api = { token: "api-secret" }
    expect([(await get("abc", api)).status, (await put("abc", "x", api)).status]).toEqual([403, 403])
    expect((await call("POST", artifact(""), { ...api, body: '{"hashes":["abc"]}' })).status).toBe(403)
    expect((await call("GET", artifact("abc", "api"), api)).status).toBe(404)
    expect((await call("GET", "/v8/artifacts/abc?teamId=web&slug=api", api)).status).toBe(403)
    expect((await call("GET", "/v8/artifacts/abc?teamId=team_api&slug=web", api)).status).toBe(404)
    expect((await get("abc", { token: "all-secret" })).text).toBe("web's")
  })

  it.each([
    ["a byte-order mark and CRLF", `\ufeff${FILE.replaceAll("\n", "\r\n")}`],
    ["UTF-16", Buffer.from(`\ufeff${FILE}`, "utf16le")],
    ["a space pasted with a token", FILE.replace("web-secret", "web-secret ")],
  ])("are read from a file with %s", async (_, content) => {
    expect((await (await withFile(content)).put("abc", "x", { token: "web-secret" })).status).toBe(202)
  })

  it.each([
    ['"web-secret"', "web-secret", ":4:34: this is not valid JSON"],
    ['"web-secret"', '"web secret"', ':4:34: "token" must be text'],
    ['["web"]', '["../secret"]', ':4:58: "teams" must be a list of team names'],
    ['"read" }', '"secret" }', ':6:56: "access" must be "read" or "read-write"'],
    [', "access": "read" }', " }", ':6:5: "access" is missing'],
    ['"name"', '"my-secret"', ":4:20: this key is unknown"],
    ["api-secret", "web-secret", "web CI and tokens[1] are the same token"],
    [FILE, '{ "tokens": [] }', "needs a token"],
  ])("are not quoted when the file is wrong (%#)", async (from, to, message) => {
    const thrown = await withFile(FILE.replace(from, to)).catch(String)
    expect(thrown).toContain(message)
    expect(thrown).not.toContain("secret")
  })

  it("must differ between reading and writing", async () => {
    const env = { GANTRY_SERVER_TOKEN: "same", GANTRY_SERVER_READ_TOKEN: "same\n" }
    await expect(startServer({ env })).rejects.toThrow("are the same token")
  })
})
