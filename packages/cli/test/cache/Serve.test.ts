import * as fs from "node:fs"
import { request } from "node:http"
import { describe, expect, it, vi } from "vitest"
import { startBucket } from "../../../node/test/support/Bucket.js"
import { project } from "../support/Project.js"
import { turbo } from "../support/Turbo.js"

const TOKENS = { GANTRY_SERVER_TOKEN: "write-secret", GANTRY_SERVER_READ_TOKEN: "read-secret" }
const headers = { authorization: "Bearer write-secret" }

const serve = async (args: Array<string> = [], home = project(), env = {}) => {
  const server = home.start(["cache", "serve", "--port", "0", ...args], { env: { ...TOKENS, ...env } })
  let stdout = ""
  server.child.stdout.on("data", (text) => (stdout += text))
  await server.printed("Listening on")
  const url = /http:\S+/.exec(await vi.waitUntil(() => stdout))![0]
  return { ...server, url, entry: `${url}/v8/artifacts/abc?slug=web` }
}

describe("gantry cache serve", () => {
  it("needs no project, listens on loopback, logs, and stops on SIGTERM", async () => {
    const home = project()
    const { url, entry, child, ended } = await serve([], home)
    expect(url).toMatch(/^http:\/\/127\.0\.0\.1:[1-9]\d*$/)
    await fetch(entry, { method: "PUT", headers, body: "bytes" })
    child.kill("SIGTERM")
    const { code, stdout } = await ended
    expect(code).toBe(0)
    expect(JSON.parse(stdout.split("\n")[1]!)).toMatchObject({ method: "PUT", status: 202 })
    expect(home.has(".gantry/server/artifacts-v1/teams/web/abc.entry")).toBe(true)
  })

  it("sweeps the upload that a killed server left, and does not serve it", async () => {
    const home = project()
    const uploads = () => fs.readdirSync(home.path("cache/artifacts-v1/incoming"))
    const first = await serve(["--dir", "cache"], home)
    request(first.entry, { method: "PUT", headers })
      .on("error", () => {})
      .write(Buffer.alloc(1 << 20))
    await vi.waitUntil(() => uploads().length === 1, 60_000)
    await serve(["--dir", "cache"], home)
    expect(uploads()).toHaveLength(1)
    first.child.kill("SIGKILL")
    await first.ended
    const { entry } = await serve(["--dir", "cache"], home)
    expect([uploads(), (await fetch(entry, { headers })).status]).toEqual([[], 404])
  })

  it("keeps entries in a bucket, and nothing on its own disk", async () => {
    const [bucket, home] = [await startBucket(), project()]
    const args = ["--s3", "s3://cache/ci/", "--s3-endpoint", bucket.options.endpoint]
    const { entry, child, ended } = await serve(args, home, bucket.env)
    await fetch(entry, { method: "PUT", headers, body: "bytes" })
    expect(await (await fetch(entry, { headers })).text()).toBe("bytes")
    expect(await (await fetch(`${bucket.options.endpoint}/cache/ci/artifacts-v1/web/abc`)).text()).toBe("bytes")
    expect(fs.readdirSync(home.root)).toEqual([])
    child.kill("SIGINT")
    expect(await ended).toMatchObject({
      code: 0,
      stderr: "gantry: Stopping once the requests under way have finished.\n",
    })
  })

  const S3 = "--s3 s3://b --s3-endpoint http://127.0.0.1:9"
  it.each([
    ["--port 0", "needs a token. Set GANTRY_SERVER_TOKEN"],
    ["--port 65536", "--port takes a number from 0 to 65535"],
    ["--tokens none.json", "none.json cannot be read"],
    ["--max-size 0", "could keep nothing"],
    ["--s3 bucket", "--s3 takes an address such as s3://bucket/prefix"],
    [`${S3} --dir d`, "--dir or to --s3"],
    [`${S3} --max-age 1d`, "lifecycle rule"],
    ["--s3-endpoint http://127.0.0.1:9", "needs a bucket"],
  ])("refuses %s", async (line, message) => {
    const home = project()
    const { code, stderr } = await home.run(["cache", "serve", ...line.split(" ")], {
      env: { AWS_EC2_METADATA_DISABLED: "true" },
    })
    expect([code, stderr, fs.readdirSync(home.root)]).toEqual([1, expect.stringContaining(message), []])
  })

  it("stores for the real Turborepo and restores to it, signed", async () => {
    const { url } = await serve()
    const build = async (token: string, key: string, ...more: Array<string>) => {
      const checkout = project({
        "package.json": '{"name":"root","packageManager":"npm@10.0.0","workspaces":["app"]}',
        "package-lock.json": '{"lockfileVersion":3,"packages":{"":{},"app":{}}}',
        "turbo.json": '{"remoteCache":{"signature":true},"tasks":{"build":{"outputs":["out.txt"]}}}',
        "app/package.json": '{"name":"app","scripts":{"build":"node build.cjs"}}',
        "app/build.cjs": 'require("fs").writeFileSync("out.txt", require("crypto").randomUUID())',
      })
      const env = {
        TURBO_API: url,
        TURBO_TOKEN: token,
        TURBO_TEAMID: "team_web",
        TURBO_REMOTE_CACHE_SIGNATURE_KEY: key.repeat(32),
      }
      const { code, stdout, stderr } = await turbo(["run", "build", ...more], checkout.root, env)
      expect(code, stderr).toBe(0)
      return { stdout, stderr, output: checkout.has("app/out.txt") && checkout.read("app/out.txt") }
    }
    const first = await build("write-secret", "a")
    expect(first.stdout).toContain("cache miss")
    expect((await build("read-secret", "b")).stdout).toContain("cache miss")
    const restored = await build("read-secret", "a", "--preflight")
    expect(restored).toMatchObject({ stdout: expect.stringContaining("cache hit"), output: first.output })
    expect(restored.stderr).not.toContain("WARNING")
    const dry = JSON.parse((await build("read-secret", "a", "--dry=json")).stdout)
    expect(dry.tasks[0].cache).toMatchObject({ remote: true, status: "HIT" })
  })
})
