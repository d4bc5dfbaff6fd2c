// Passes if the shop sells what was seeded.
import assert from "node:assert/strict"

const products = await (await fetch(String(process.env["SHOP_URL"]))).json()
assert.deepEqual(products, ["tea", "coffee"])
console.log("the shop sells tea and coffee")
