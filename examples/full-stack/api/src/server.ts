/** The shop's HTTP API, on loopback. */
import { format, total } from "#prices"
import { createServer } from "node:http"
import * as products from "./products.js"

type Answer = [status: number, body: object]

const isCount = (value: number): boolean => Number.isSafeInteger(value) && value > 0

const answer = (method: string, { pathname, searchParams }: URL): Answer => {
  if (pathname === "/health") return [200, { ok: true }]
  const name = /^\/products\/([\w-]+)$/.exec(pathname)?.[1]
  if (name === undefined) return [404, { error: "No such route." }]

  if (method === "PUT") {
    const cents = Number(searchParams.get("cents"))
    if (!isCount(cents)) return [400, { error: "cents must be a whole number above 0." }]
    products.put(name, cents)
    return [200, { name }]
  }
  if (method === "DELETE") {
    products.remove(name)
    return [200, { name }]
  }

  const cents = products.priceOf(name)
  if (cents === undefined) return [404, { error: `No product is named ${name}.` }]
  const quantity = Number(searchParams.get("quantity") ?? 1)
  if (!isCount(quantity)) return [400, { error: "quantity must be a whole number above 0." }]
  return [200, { name, quantity, total: format(total(cents, quantity)) }]
}

const port = Number(process.env.PORT)
const origin = `http://127.0.0.1:${port}`

createServer(({ method = "GET", url = "/" }, response) => {
  const [status, body]: Answer = URL.canParse(url, origin)
    ? answer(method, new URL(url, origin))
    : [400, { error: "Not a URL." }]
  response.writeHead(status, { "content-type": "application/json" }).end(`${JSON.stringify(body)}\n`)
}).listen(port, "127.0.0.1", () => console.log(`Listening on ${origin}`))
