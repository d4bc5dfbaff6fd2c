import { addressError } from "@gantry/node/queue/Redis.js"
import { expect, it } from "vitest"

it.each(["redis://127.0.0.1", "redis://127.0.0.1:6379/", "rediss://me:50%25@127.0.0.1/12"])("accepts %s", (url) => {
  expect(addressError({ url, name: "default" })).toBeUndefined()
})

it.each([
  ["http://:secret@127.0.0.1", "must be a URL"],
  ["redis://:secret%@127.0.0.1", '"%25"'],
  ["redis://:secret@127.0.0.1/abc", "number of a database"],
])("refuses %s, without repeating its password", (url, message) => {
  const problem = addressError({ url, name: "default" })
  expect(problem).toContain(message)
  expect(problem).not.toContain("secret")
})
