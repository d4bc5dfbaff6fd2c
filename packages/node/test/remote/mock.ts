// A cache server on loopback that keeps its artifacts in memory, notes every request, and misbehaves on demand.
import * as http from "node:http"
import { buffer } from "node:stream/consumers"
import { onTestFinished } from "vitest"
import { project } from "../cache/project.js"

export const TOKEN = "s3cret-token"

/** `intercept` may answer a request itself, or leave it unanswered, by giving something truthy. */
export const mock = async (intercept?) => {
  const artifacts = new Map()
  const requests = []
  const self = { artifacts, requests, intercept }
  const server = http.createServer(async (incoming, response) => {
    const url = new URL(incoming.url, "http://127.0.0.1")
    const { method, headers } = incoming
    const body = await buffer(incoming).catch(() => undefined)
    const request = { method, headers, url, body, target: incoming.url, key: url.pathname.split("/").at(-1) }
    requests.push(request)
    if (body === undefined || (await self.intercept?.(request, response))) return
    if (request.key === "status") return response.end('{"status":"enabled"}')
    if (method === "PUT") {
      artifacts.set(request.key, { body, tag: headers["x-artifact-tag"] })
      return response.writeHead(202).end()
    }
    const found = artifacts.get(request.key)
    response.writeHead(found ? 200 : 404, found?.tag ? { "x-artifact-tag": found.tag } : {}).end(found?.body)
  })
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve))
  const close = () => new Promise((resolve) => server.close(resolve).closeAllConnections())
  onTestFinished(close)
  const api = `http://127.0.0.1:${server.address().port}`
  return Object.assign(self, {
    api,
    server,
    close,
    /** The requests for artifacts with this method. */
    seen: (method) => requests.filter((request) => request.method === method && request.key !== "status"),
    /** Run options that use this server. */
    options: (remoteCache = {}, others = {}) => ({ remoteCache: { api, token: TOKEN, ...remoteCache }, ...others }),
  })
}

/** Answers every request for an artifact with this method alike. */
export const answering =
  (method, status, headers = {}, body = "") =>
  (request, response) =>
    request.method === method && request.key !== "status" && response.writeHead(status, headers).end(body)

export const checkout = (files = {}) => project({ "src/a.txt": "one", ...files })
