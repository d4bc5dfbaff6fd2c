// A package registry in memory. GET / lists what it has; GET, PUT and DELETE /name/version act on one package.
import { createServer } from "node:http"
import { text } from "node:stream/consumers"

const packages = new Map()

createServer(async (request, response) => {
  const id = String(request.url).slice(1)
  if (request.method === "GET") return response.end(id === "" ? JSON.stringify([...packages.keys()]) : packages.get(id))
  if (request.headers.authorization !== `Bearer ${process.env["REGISTRY_TOKEN"]}`) return response.writeHead(401).end()
  if (request.method === "PUT") packages.set(id, await text(request))
  else packages.delete(id)
  return response.end()
}).listen(Number(process.env["PORT"]), "127.0.0.1")
