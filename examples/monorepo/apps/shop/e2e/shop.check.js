import assert from "node:assert/strict"
import { test } from "node:test"

test("the shop shows a price", async () => {
  const response = await fetch(`http://127.0.0.1:${process.env.PORT ?? 4300}`)
  assert.equal(await response.text(), "Tea: $4.50")
})
