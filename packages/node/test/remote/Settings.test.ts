import { Either } from "effect"
import { expect, it } from "vitest"
import { resolve } from "../../src/remote/Settings.js"

it.each([
  ["http://127.0.0.1:9", undefined, "default"],
  ["http://127.0.0.1:9", { id: "abc" }, "abc"],
  ["http://127.0.0.1:9", { id: "abc", slug: "web" }, "web"],
  ["http://127.0.0.1:9", "team_abc", ""],
  ["https://vercel.com/api", { id: "abc" }, ""],
])("for %s and the team %j, the slug is %j", (api, team, slug) => {
  expect(Either.getOrThrow(resolve({ api, token: "token", team })).slug).toBe(slug)
})
