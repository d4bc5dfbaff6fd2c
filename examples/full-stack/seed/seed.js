// Puts the sample products into the running API. With --undo, it takes them out again.
const products = { apple: 50, bread: 320, cheese: 875 }
const undo = process.argv.includes("--undo")

for (const [name, cents] of Object.entries(products)) {
  const url = `${process.env.API_URL}/products/${name}`
  const response = await (undo ? fetch(url, { method: "DELETE" }) : fetch(`${url}?cents=${cents}`, { method: "PUT" }))
  if (!response.ok) throw new Error(`${url} answered ${response.status}: ${await response.text()}`)
}

console.log(`${undo ? "Removed" : "Added"} ${Object.keys(products).length} products`)
