// The service under test: GET lists the products, and POST adds one.
import { createServer } from "node:http"
import { text } from "node:stream/consumers"

const { hostname, port } = new URL(String(process.env["SHOP_URL"]))
const products = new Set()

createServer(async (request, response) => {
  if (request.method === "POST") products.add(await text(request))
  response.end(JSON.stringify([...products]))
}).listen(Number(port), hostname)
