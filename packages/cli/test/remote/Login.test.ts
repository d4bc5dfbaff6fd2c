import { statSync } from "node:fs"
import { expect, test } from "vitest"
import { json, monorepo } from "../support/Monorepo.js"
import { project } from "../support/Project.js"
import { recorder, TOKEN, user } from "../support/Remote.js"

const logIn = (home: ReturnType<typeof user>, api: string, input: string | Buffer = `${TOKEN}\n`) => {
  const { child, ended } = home.start(["login", "--api", api], { env: home.env })
  child.stdin.end(input)
  return ended
}

test("login stores a checked token for its owner alone, and keeps the other logins", async () => {
  const [a, b] = await Promise.all([recorder(), recorder()])
  const home = user({ "gantry/logins.json": json({ version: 1, later: true, logins: {} }) })
  const ended = await Promise.all([
    logIn(home, `${a.api}/`),
    logIn(home, b.api, Buffer.from(`\ufeff${TOKEN}\r\n`, "utf16le")),
  ])
  expect(ended).toMatchObject([{ code: 0 }, { code: 0 }])
  expect(json(ended)).not.toContain(TOKEN)
  expect(JSON.parse(home.read(home.logins))).toEqual({
    version: 1,
    later: true,
    logins: { [a.api]: { api: a.api, token: TOKEN }, [b.api]: { api: b.api, token: TOKEN } },
  })
  expect(statSync(home.path(home.logins)).mode & 0o777).toBe(0o600)

  const run = (...args: Array<string>) => home.run(args, { env: home.env })
  expect((await run("logout")).stderr).toContain("Choose one with --api")
  expect((await run("logout", "--api", a.api)).code).toBe(0)
  expect(await run("login", "--check", "--api", a.api)).toMatchObject({ code: 1 })
  expect(await run("login", "--check", "--api", b.api)).toMatchObject({ code: 0 })
})

test.each([
  [undefined, "wrong-secret", "refuses the token"],
  [undefined, "", "No token was given"],
  [404, TOKEN, "does not answer as a remote cache"],
  [200, TOKEN, "does not answer as a remote cache"],
])("with status %s and input %j nothing is stored", async (status, input, message) => {
  const home = user()
  const { code, stderr } = await logIn(home, (await recorder(status)).api, input)
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining(message) })
  expect(stderr).not.toMatch(/wrong-secret|write-0/)
  expect(home.has(home.logins)).toBe(false)
})

test.each([json({ version: 2, logins: {} }), '{"logins": hush'])("the file %s is left as it is", async (text) => {
  const home = user({ "gantry/logins.json": text })
  const { code, stderr } = await logIn(home, (await recorder()).api)
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining(home.logins) })
  expect(stderr).not.toContain("hush")
  expect(home.read(home.logins)).toBe(text)
})

test("a repository cannot choose where a piped token goes", async () => {
  const { api, requests } = await recorder()
  const { run } = project({ "package.json": "{}", "turbo.json": json({ tasks: {}, remoteCache: { apiUrl: api } }) })
  const { stderr } = await run(["login"], { env: user().env, shell: `echo ${TOKEN} | "$@"` })
  expect(stderr).toContain(`add --api ${api}`)
  expect(requests).toEqual([])
})

test("link makes runs use the login and changes nothing in git, until unlink", async () => {
  const { api, requests } = await recorder()
  const home = user()
  const { ran, git, commit, read } = monorepo(undefined, { ".gitignore": "dist\nran\n" })
  commit()
  await logIn(home, api)
  await ran("link --team web", { env: home.env, cwd: "packages/app" })
  expect(String(git("status", "--porcelain"))).toBe("")
  expect(JSON.parse(read(".gantry/remote/link"))).toEqual({ version: 1, apiUrl: api, teamSlug: "web" })
  requests.length = 0
  await ran("build", { env: home.env })
  expect(requests).toContainEqual({ method: "PUT", url: expect.stringContaining("slug=web"), token: TOKEN })
  await ran("unlink", { env: home.env })
  requests.length = 0
  await ran("build --force", { env: home.env })
  expect(requests).toEqual([])
})

test("link refuses a token that runs would not send to the linked server", async () => {
  const { api } = await recorder()
  const { env } = user({ "turborepo/config.json": json({ token: TOKEN }) })
  const { run, has } = monorepo()
  const { code, stderr } = await run(["link", "--api", api], { env })
  expect({ code, stderr }).toEqual({ code: 1, stderr: expect.stringContaining(`gantry login --api ${api}`) })
  expect(has(".gantry/remote/link")).toBe(false)
})

test("link to another team drops the id of the earlier one", async () => {
  const { api } = await recorder()
  const file = ".gantry/remote/link.json"
  const { ran, read, has } = monorepo(undefined, { [file]: json({ version: 1, apiUrl: api, teamId: "team_old" }) })
  await ran("link --team new", { env: { ...user().env, GANTRY_TOKEN: TOKEN } })
  expect(JSON.parse(read(".gantry/remote/link"))).toEqual({ version: 1, apiUrl: api, teamSlug: "new" })
  expect(has(file)).toBe(false)
})

test("a file with a comment, a trailing comma and stray spaces reads as a clean one", async () => {
  const { api, requests } = await recorder()
  const text = `// ours\n{ "apiUrl": "${api}", "token": "${TOKEN}", "teamSlug": " web ", }`
  const home = user({ "turborepo/config.json": text })
  expect(await home.run(["login", "--check"], { env: home.env })).toMatchObject({ code: 0, stderr: "" })
  expect(requests).toContainEqual({ method: "GET", url: "/v8/artifacts/status?slug=web", token: TOKEN })
})
