// Serves the pages in dist/ on a free loopback port, and prints its address.
import * as fs from "node:fs"
import { createServer } from "node:http"

const server = createServer((request, response) => {
  const page = fs.readdirSync("dist").find((name) => request.url === `/${name}`)
  if (page === undefined) response.writeHead(404).end()
  else response.writeHead(200, { "content-type": "text/html; charset=utf-8" }).end(fs.readFileSync(`dist/${page}`))
})

server.listen(0, "127.0.0.1", () => {
  const address = server.address()
  if (typeof address === "object") console.log(`serving http://127.0.0.1:${address?.port}/index.html`)
})
