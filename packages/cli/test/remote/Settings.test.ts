import { readdirSync } from "node:fs"
import { expect, test } from "vitest"
import { BUILD, json, manifest, monorepo } from "../support/Monorepo.js"
import { recorder, TOKEN, user } from "../support/Remote.js"

test.each([
  ["", {}, ["GET", "PUT"]],
  ["--cache=local:rw,remote:r", { TURBO_CACHE: "remote:w" }, ["GET"]],
  ["--cache=local:rw", {}, []],
  ["--force", {}, ["PUT"]],
  ["--no-cache", {}, ["GET"]],
  ["--remote-cache-read-only --cache-workers 1 --remote-cache-timeout 0", {}, ["GET"]],
  ["", { TURBO_REMOTE_CACHE_READ_ONLY: "1" }, ["GET"]],
  ["", { TURBO_REMOTE_CACHE_DISABLED: "true" }, []],
])("build %s with %j makes the transfers %j", async (flags, variables, methods) => {
  const { api, requests } = await recorder()
  const env = { ...user().env, TURBO_API: api, TURBO_TOKEN: TOKEN, ...variables }
  await monorepo().ran(`build -F lib ${flags}`.trim(), { env })
  expect(requests.filter(({ url }) => /artifacts\/[\da-f]{16}/.test(url)).map(({ method }) => method)).toEqual(methods)
})

test("flags win over variables, those over the repository's file, that over the user's, and that over the config", async () => {
  const { api } = await recorder()
  const home = user({
    "turborepo/config.json": json({ teamSlug: "user" }),
    "turborepo/auth.json": json({ token: TOKEN }),
  })
  const { run, write } = monorepo({ tasks: { build: BUILD }, remoteCache: { teamSlug: "config" } })
  const team = async (env = {}, ...flags: Array<string>) => {
    const { stderr } = await run(["build", "-v", `--api=${api}`, ...flags], { env: { ...home.env, ...env } })
    return /\(team (\w+)/.exec(stderr)?.[1]
  }
  expect(await team({ ...user().env, TURBO_TOKEN: TOKEN })).toBe("config")
  expect(await team()).toBe("user")
  write({ ".turbo/config.json": `\ufeff${json({ teamslug: "repository" })}\r\n` })
  expect(await team()).toBe("repository")
  expect(await team({ TURBO_TEAM: "variable" })).toBe("variable")
  expect(await team({ TURBO_TEAM: "variable" }, "--team=flag")).toBe("flag")
})

test.each([
  [{ ".turbo/config.json": `{"token": ${TOKEN}}` }, {}, "config.json:1:11: this is not a JSON object"],
  [{}, { TURBO_SIGNATURE: "1" }, "Signing is on"],
])("with %j and %j the run passes with one warning and sends nothing", async (files, variables, message) => {
  const { api, requests } = await recorder()
  const env = { ...user().env, TURBO_API: api, TURBO_TOKEN: TOKEN, ...variables }
  const { code, stderr } = await monorepo(undefined, files).run(["build"], { env })
  expect(code).toBe(0)
  expect(stderr).toMatch(new RegExp(`^gantry: warning: The remote cache is off.*${message}.*\n$`))
  expect(stderr).not.toContain(TOKEN)
  expect(requests).toEqual([])
})

test("a token of turbo login is used until it expires, and then named as expired and not sent", async () => {
  const { api, requests } = await recorder()
  const run = (expiresAt: number) => {
    const { env } = user({ "turborepo/auth.json": json({ token: TOKEN, refreshToken: "other", expiresAt }) })
    return monorepo().run(["build", "-F", "lib"], { env: { ...env, TURBO_API: api } })
  }
  expect(await run(1_700_000_000)).toMatchObject({
    code: 0,
    stderr: expect.stringMatching(/auth\.json expired at 2023-11-14 22:13 UTC.*gantry login/),
  })
  expect(requests).toEqual([])
  expect(await run(Date.now() / 1000 + 3600)).toMatchObject({ code: 0, stderr: "" })
  expect(requests).not.toEqual([])
})

test("a token is in no output, even when the server repeats it", async () => {
  const { api, requests } = await recorder(403)
  const { run, read, path } = monorepo()
  const { env } = user()
  const ended = [
    await run(["build", "--api", api, "--token", TOKEN, "--summarize", "--verbosity=2"], { env }),
    await run(["build", "--api", api, `--token=${TOKEN}`, "--summarize", "--events", "--force"], { env }),
  ]
  expect(ended).toMatchObject([{ code: 0 }, { code: 0 }])
  expect(requests[0]?.token).toBe(TOKEN)
  const summaries = readdirSync(path(".turbo/runs")).map((name) => read(`.turbo/runs/${name}`))
  expect(summaries).toHaveLength(2)
  expect(json([ended, summaries])).not.toContain(TOKEN)
})

test("--cache-workers bounds the downloads that go on at once", async () => {
  const { api, mostOpen } = await recorder()
  const names = ["a", "b", "c", "d", "e", "f"]
  const { ran } = monorepo(undefined, Object.assign({}, ...names.map((name) => manifest(name, { build: "true" }))))
  await ran(`build --api=${api} --dry --cache-workers=1`, { env: { ...user().env, TURBO_TOKEN: TOKEN } })
  expect(mostOpen()).toBe(1)
})
