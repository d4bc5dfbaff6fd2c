import * as Redacted from "effect/Redacted"
import { expect, it } from "vitest"
import { sign, verify } from "../../src/remote/Signature.js"
import { cached, COPY } from "../cache/project.js"
import { checkout, mock } from "./mock.js"

// An upload of Turborepo 2.11.14, and the tags that it sent with it.
const key = Redacted.make("0123456789abcdef0123456789abcdef")
const body = Buffer.from(
  "KLUv/QBYtQMAosUSF5CnbZYNBh7EwhWY6Q91V0hJoNCd5ygD18p7xwQVIDp8PkuglRfR3RCNdPSyG+A/5Tc75r8Zc/5yGzCRSxSWGggrYx1JWnlJF0UKDwBIwQ8YOENmpxn6VFAGUAA2B8B2G6AcgOQAA2h1BQUwHMAhP0JZAg==",
  "base64",
)
const signed = (teamId) => ({ hash: "88c092392ed2eee5", teamId, size: body.length, body: [body] })

it("gives Turborepo 2's tags, and refuses those of its first scheme", async () => {
  expect(await sign(key, signed("team_abc"))).toBe("O6c66hOIRRdaDWN+2D5P1DXs6yVxlMZZm+CF0T7mqcA=")
  expect(await sign(key, signed(""))).toBe("OWD2LNEvlsJh+4hk8dU+/ZiX04oR7WndyIzc+18vD+A=")
  expect(await verify(key, signed("team_abc"), "RWFK63fdfyU1S4DYHX0oNDV0cc1nDxu2qBD5CY0bGjQ=")).toBe(false)
})

const MISMATCH = "its signature does not match this key and team"

it.each([
  ["another key", { signatureKey: "other" }, () => {}, MISMATCH],
  ["another team", { team: "team_b" }, () => {}, MISMATCH],
  ["a changed body", {}, (artifact) => (artifact.body = Buffer.from("not even gzip")), MISMATCH],
  ["a short tag", {}, (artifact) => (artifact.tag = "x"), MISMATCH],
  ["no tag", {}, (artifact) => delete artifact.tag, "it is not signed"],
])("misses with a warning given %s", async (_, options, change, reason) => {
  const server = await mock()
  const signing = { signatureKey: "key", team: "team_a" }
  await checkout().run(cached(COPY), server.options(signing))
  expect((await checkout().run(cached(COPY), server.options(signing))).outcome).toBe("hit")
  server.artifacts.forEach(change)
  const { cache, warnings } = await checkout().run(cached(COPY), server.options({ ...signing, ...options }))
  expect(cache.hit).toBe(false)
  expect(warnings).toEqual([`Its entry in the remote cache is not used: ${reason}.`])
})
