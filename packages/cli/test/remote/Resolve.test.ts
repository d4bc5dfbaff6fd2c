import { expect, test } from "vitest"
import { DEFAULT_API } from "../../../node/src/login/Address.js"
import { targetOf } from "../../../node/src/login/Resolve.js"
import { fromFields, fromVariables } from "../../../node/src/login/Sources.js"

// These tests only decide. Nothing here opens a connection.
const OURS = "http://127.0.0.1:1"
const OTHER = "http://127.0.0.1:2"
const command = (fields: object) => fromFields("flags", "command", fields)
const repository = (fields: object) => fromFields("the repository", "repository", fields)
const user = (fields: object) => fromFields("the user's file", "user", fields)
const logins = [{ origin: OURS, api: OURS, token: "private" }]

test("a login goes to its origin and to no other", () => {
  expect(targetOf([repository({ apiUrl: `${OURS}/cache/` })], logins, false)).toMatchObject({
    api: `${OURS}/cache`,
    token: "private",
  })
  for (const fields of [{ apiUrl: OTHER }, { apiUrl: "https://127.0.0.1:1" }, { teamSlug: "a" }])
    expect(targetOf([repository(fields)], logins, false)).toBeUndefined()
  expect(() => targetOf([command({ apiUrl: OTHER })], logins, false)).toThrow(`There is no token for ${OTHER}`)
})

test("a private server's token does not reach the default host through a variable", () => {
  expect(() => targetOf([command({ token: "private", teamSlug: "a" })], logins, false)).toThrow("No server is named")
})

test("Turborepo's token stays with the address beside it, in any letter case", () => {
  const stored = user({ APIURL: OURS, Token: "t", teamid: "team_a" })
  expect(targetOf([stored], [], false)).toMatchObject({ api: OURS, token: "t", team: { id: "team_a" } })
  for (const above of [command, repository])
    expect(() => targetOf([above({ apiUrl: OTHER }), stored], [], false)).toThrow("was not stored for that server")
})

test("one with no address goes where the user says, and never where the repository says", () => {
  const stored = user({ token: "t" })
  expect(targetOf([command({ apiUrl: OURS }), stored], [], false)).toMatchObject({ api: OURS, token: "t" })
  expect(targetOf([repository({ teamId: "team_a" }), stored], [], false)).toMatchObject({ api: DEFAULT_API })
  expect(() => targetOf([stored, repository({ apiUrl: OTHER })], [], false)).toThrow("was not stored for that server")
})

test("the default host needs a team as well as a token", () => {
  expect(targetOf([user({ token: "t" })], [], false)).toBeUndefined()
  expect(() => targetOf([command({ token: "t" })], [], false)).toThrow("No server is named")
})

test("GANTRY_ wins over TURBO_, that over VERCEL_ARTIFACTS_, and each over a login", () => {
  const resolved = (env: Record<string, string>) =>
    targetOf([fromVariables({ TURBO_API: OURS, ...env })], logins, false)
  const vercel = { VERCEL_ARTIFACTS_TOKEN: "v", VERCEL_ARTIFACTS_OWNER: "owner" }
  expect(resolved({ ...vercel, TURBO_TEAM: "slug" })).toMatchObject({ token: "v", team: { id: "owner", slug: "slug" } })
  expect(resolved({ ...vercel, TURBO_TOKEN: "t\n", TURBO_TEAMID: "id" })).toMatchObject({
    token: "t",
    team: { id: "id" },
  })
  expect(resolved({ TURBO_TOKEN: "t", GANTRY_TOKEN: "g" })?.token).toBe("g")
  expect(resolved({ TURBO_TOKEN: "" })?.token).toBe("private")
})

test("enabled: false turns it off", () => {
  expect(targetOf([command({ apiUrl: OURS }), repository({ enabled: false })], logins, true)).toBeUndefined()
})

test.each([
  [{ apiUrl: "127.0.0.1:1/hush", token: "t" }, "must be an http or https address"],
  [{ apiUrl: "http://me:hush@127.0.0.1:1", token: "t" }, "must hold no user"],
  [{ apiUrl: OURS, token: "hush\r\nHost: a" }, "must be one word"],
])("%j is refused without being repeated", (fields, message) => {
  const resolve = () => targetOf([command(fields)], [], false)
  expect(resolve).toThrow(message)
  expect(resolve).not.toThrow("hush")
})
