import { afterEach, expect, it, vi } from "vitest"
import { cached, COPY } from "../cache/project.js"
import { checkout, mock, TOKEN } from "./mock.js"

const BEARER = `Bearer ${TOKEN}`
const tokensAt = ({ requests }) => [...new Set(requests.map(({ headers }) => headers.authorization))]

const share = async (options) => {
  await checkout().run(cached(COPY), options)
  expect(await checkout().run(cached(COPY), options)).toMatchObject({ outcome: "hit", warnings: [] })
}

afterEach(vi.unstubAllEnvs)

it("follows a redirect to another origin without the token", async () => {
  const bucket = await mock()
  const server = await mock(({ key }, response) => response.writeHead(307, { location: `${bucket.api}/${key}` }).end())
  await share(server.options({ signatureKey: "k" }))
  expect([tokensAt(server), tokensAt(bucket)]).toEqual([[BEARER], [undefined]])
})

it("keeps the token on a redirect within the origin", async () => {
  const server = await mock(
    ({ url, key }, response) => url.pathname !== `/${key}` && response.writeHead(308, { location: `/${key}` }).end(),
  )
  await share(server.options())
  expect(tokensAt(server)).toEqual([BEARER])
})

it("gives up on a loop of redirects", async () => {
  const server = await mock(({ target }, response) => response.writeHead(302, { location: target }).end())
  const { warnings } = await checkout().run(cached(COPY), server.options())
  expect(warnings).toEqual([expect.stringContaining("it redirects more than 5 times")])
})

it.each([
  ["Content-Type, authorization", BEARER],
  ["X-Authorization", undefined],
])("goes where a preflight reply says, which allows %s", async (allowed, token) => {
  const bucket = await mock()
  const server = await mock(({ method, key }, response) => {
    const headers = { location: `${bucket.api}/${key}`, "access-control-allow-headers": allowed }
    return method === "OPTIONS" && response.writeHead(200, headers).end()
  })
  await share(server.options({ preflight: true, team: "a" }))
  expect(server.seen("OPTIONS").map(({ headers }) => headers["access-control-request-method"])).toEqual([
    "GET",
    "PUT",
    "GET",
  ])
  expect(tokensAt(bucket)).toEqual([token])
  expect(bucket.requests.map(({ url }) => url.search)).toEqual(["", "", ""])
})

it("goes through HTTP_PROXY with its password, unless NO_PROXY names the server", async () => {
  const [server, proxy] = [await mock(), await mock()]
  vi.stubEnv("http_proxy", proxy.api.replace("//", "//me:p%40ss@"))
  for (const name of ["no_proxy", "NO_PROXY"]) vi.stubEnv(name, "")
  await share(server.options())
  expect(server.requests).toEqual([])
  expect(proxy.seen("PUT")[0]).toMatchObject({
    target: expect.stringContaining(`${server.api}/v8/artifacts/`),
    headers: { "proxy-authorization": `Basic ${btoa("me:p@ss")}` },
  })
  proxy.requests.length = 0
  vi.stubEnv("NO_PROXY", "example.invalid,127.0.0.1")
  await share(server.options())
  expect(proxy.requests).toEqual([])
})

it("asks HTTPS_PROXY for a tunnel without the token, and hangs up on one that never answers", async () => {
  const [server, proxy] = [await mock(), await mock()]
  const tunnels = []
  proxy.server.on("connect", ({ url, headers }, socket) => {
    const ended = new Promise((resolve) => socket.on("error", resolve).on("end", resolve).resume())
    tunnels.push({ url, headers, ended: ended.then(() => socket.destroy()) })
  })
  vi.stubEnv("https_proxy", proxy.api)
  for (const name of ["no_proxy", "NO_PROXY"]) vi.stubEnv(name, "")
  const api = server.api.replace("http", "https")
  const { warnings } = await checkout().run(cached(COPY), server.options({ api, timeouts: { connect: 500 } }))
  expect(warnings).toEqual([expect.stringContaining("0.5 s")])
  expect(tunnels[0].url).toBe(new URL(api).host)
  expect(JSON.stringify(tunnels)).not.toContain(TOKEN)
  await Promise.all(tunnels.map(({ ended }) => ended))
})
