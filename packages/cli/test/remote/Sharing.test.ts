import { readdirSync } from "node:fs"
import { expect, test } from "vitest"
import { BUILD, monorepo } from "../support/Monorepo.js"
import { config, project } from "../support/Project.js"
import { gantryServer, peerServer, READ_TOKEN, TOKEN, user } from "../support/Remote.js"

const BOTH = ["lib", "app"]
const KEY = "0123456789abcdef0123456789abcdef"

const checkout = (apiUrl: string, signature = false) =>
  monorepo({ tasks: { build: BUILD }, remoteCache: { apiUrl, teamId: "team_web", signature } })

const as = (more: Record<string, string> = {}) => ({
  env: { ...user().env, TURBO_TOKEN: TOKEN, TURBO_REMOTE_CACHE_SIGNATURE_KEY: KEY, ...more },
})

test.each([
  ["gantry cache serve", false, gantryServer],
  ["gantry cache serve", true, gantryServer],
  ["turborepo-remote-cache", false, peerServer],
  ["turborepo-remote-cache", true, peerServer],
])("two checkouts share hits through %s (signed: %s)", async (_, signed, server) => {
  const api = await server(signed)
  const [first, second] = [checkout(api, signed), checkout(api, signed)]
  expect(await first.run(["login", "--check"], as())).toMatchObject({ code: 0, stderr: "" })
  expect(await first.run(["login", "--check"], as({ TURBO_TOKEN: "wrong" }))).toMatchObject({ code: 1 })
  expect(await first.ran("build", as())).toEqual(BOTH)

  const forecast = JSON.parse((await second.run(["build", "--dry=json"], as())).stdout)
  const remote = { cache: { local: false, remote: true, status: "HIT", source: "REMOTE" } }
  expect(forecast.tasks).toMatchObject([remote, remote])

  const { stdout, stderr } = await second.run(["build", "--summarize"], as())
  expect(stderr).toBe("")
  expect(second.noted()).toEqual([])
  expect(second.read("packages/app/dist/out")).toBe("app\n")
  for (const text of ["cache hit (remote)", "built app", "2 hits of 2 (2 remote)"]) expect(stdout).toContain(text)
  const [summary] = readdirSync(second.path(".turbo/runs"))
  expect(JSON.parse(second.read(`.turbo/runs/${summary}`)).tasks).toMatchObject([remote, remote])

  expect(await second.ran("build --cache=local:r", as())).toEqual([])
})

test("an entry signed with another key is a miss with a warning", async () => {
  const api = await gantryServer()
  await checkout(api, true).ran("build", as())
  const second = checkout(api, true)
  const { code, stdout, stderr } = await second.run(["build"], as({ GANTRY_REMOTE_CACHE_SIGNATURE_KEY: `x${KEY}` }))
  expect(code).toBe(0)
  expect(stdout + stderr).toMatch(/warning: .*sign/)
  expect(second.noted()).toEqual(BOTH)
})

test("a read-only token gets hits and adds none; --remote-only needs no local entry and leaves none", async () => {
  const api = await gantryServer()
  await checkout(api).ran("build -F lib --remote-only", as())
  expect(await checkout(api).ran("build", as({ TURBO_TOKEN: READ_TOKEN }))).toEqual(["app"])
  const third = checkout(api)
  expect(await third.ran("build --remote-only", as())).toEqual(["app"])
  expect(await third.ran("build --cache=local:r", as())).toEqual(BOTH)
})

test("a config in code names its server in an export", async () => {
  const text = config(`export const remoteCache = { apiUrl: "${await gantryServer()}" }
    const build = { run: "cp in out", cache: { inputs: ["in"], outputs: ["out"] } }
    export default pipeline([task({ name: "app", commands: { build } })])`)
  const [first, second] = [0, 1].map(() => project({ "gantry.config.mjs": text, in: "text" }))
  for (const made of [first!, second!]) made.link("gantry")
  expect(await first!.run(["build"], as())).toMatchObject({ code: 0, stderr: "" })
  const { tasks } = JSON.parse((await second!.run(["build", "--dry=json"], as())).stdout)
  expect(tasks[0].cache).toMatchObject({ verdict: "hit", source: "remote" })
  expect((await second!.run(["build"], as())).stdout).toContain("cache hit (remote)")
  expect(second!.read("out")).toBe("text")
})

test("a misspelt key of that export is refused", async () => {
  const text = config(
    'export const remoteCache = { apiUrl: "http://127.0.0.1:9", signatur: true }\nexport default pipeline([])',
  )
  const ended = await project({ "gantry.config.mjs": text }).run(["build"], as())
  expect(ended).toMatchObject({ code: 1, stderr: expect.stringContaining('Did you mean "signature"?') })
})

test.each([gantryServer, peerServer])(
  "login and link need no team, and no setting in the project (%#)",
  async (server) => {
    const api = await server()
    const { env } = user()
    const [first, second] = [monorepo(), monorepo()]
    await first.ran(`login --api ${api}`, { env, shell: `echo ${TOKEN} | "$@"` })
    for (const { ran } of [first, second]) await ran("link", { env })
    expect(await first.ran("build", { env })).toEqual(BOTH)
    expect(await second.ran("build", { env })).toEqual([])
  },
)
