// A registry on loopback that serves the sample's packages.
import { execFileSync } from "node:child_process"
import { createHash } from "node:crypto"
import * as fs from "node:fs"
import { createServer } from "node:http"
import { join } from "node:path"
import { PUBLISHED } from "./Sample.js"

/** @param {string} scratch A folder to pack them in. */
export const serve = async (scratch, published = PUBLISHED) => {
  const served = new Map()
  const server = createServer((request, response) => {
    const body = served.get(decodeURIComponent(request.url))
    response.writeHead(body ? 200 : 404, { "content-type": "application/json" })
    response.end(Buffer.isBuffer(body) ? body : JSON.stringify(body ?? {}))
  })
  await new Promise((resolve) => server.listen(0, "127.0.0.1", resolve))
  const registry = `http://127.0.0.1:${server.address().port}`

  for (const manifest of published) {
    const { name, version } = manifest
    fs.mkdirSync(join(scratch, "package"), { recursive: true })
    fs.writeFileSync(join(scratch, "package/package.json"), JSON.stringify(manifest))
    fs.writeFileSync(join(scratch, "package/index.js"), "one\n")
    const tarball = execFileSync("tar", ["-czf", "-", "-C", scratch, "package"])
    const path = `/${name}/-/${name.split("/").at(-1)}-${version}.tgz`
    const digest = (kind, encoding) => createHash(kind).update(tarball).digest(encoding)
    const dist = {
      tarball: registry + path,
      shasum: digest("sha1", "hex"),
      integrity: `sha512-${digest("sha512", "base64")}`,
    }
    const versions = { ...served.get(`/${name}`)?.versions, [version]: { ...manifest, dist } }
    const time = Object.fromEntries(Object.keys(versions).map((each) => [each, "2020-01-01T00:00:00Z"]))
    served.set(path, tarball).set(`/${name}`, { name, versions, time, "dist-tags": { latest: version } })
  }

  return { registry, server }
}
