import assert from "node:assert/strict"
import { test } from "node:test"

const get = (path) => fetch(`${process.env.API_URL}${path}`)

test("prices a seeded product", async () => {
  const response = await get("/products/bread?quantity=2")
  assert.deepEqual(await response.json(), { name: "bread", quantity: 2, total: "$6.40" })
})

test("gives the library's bulk discount", async () => {
  const response = await get("/products/apple?quantity=10")
  assert.equal((await response.json()).total, "$4.50")
})

test("refuses an unknown product and a bad quantity", async () => {
  assert.equal((await get("/products/caviar")).status, 404)
  assert.equal((await get("/products/apple?quantity=-1")).status, 400)
})
