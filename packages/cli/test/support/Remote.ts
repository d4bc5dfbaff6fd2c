/** Cache servers on loopback, and a user whose home is a temporary folder. */
import { spawn } from "node:child_process"
import { once } from "node:events"
import { createServer } from "node:http"
import type { AddressInfo } from "node:net"
import { join } from "node:path"
import { onTestFinished } from "vitest"
import { bin, repository } from "./Bin.js"
import { type Files, project } from "./Project.js"

export const TOKEN = "write-0123456789abcdef"
export const READ_TOKEN = "read-0123456789abcdef"

/** `files` are relative to the user's config folder. */
export const user = (files: Files = {}) => {
  const config = process.platform === "darwin" ? "Library/Application Support" : ".config"
  const home = project(Object.fromEntries(Object.entries(files).map(([name, text]) => [`${config}/${name}`, text])))
  const env = { HOME: home.root, XDG_CONFIG_HOME: "", TURBO_CONFIG_DIR_PATH: "", NO_PROXY: "*", no_proxy: "*" }
  return { ...home, env, logins: `${config}/gantry/logins.json` }
}

/** A server that holds nothing and notes each request. It takes only `TOKEN`, unless `status` answers everything. */
export const recorder = async (status?: number) => {
  const requests: Array<{ method: string; url: string; token: string | undefined }> = []
  const lookups = { open: 0, most: 0 }
  const server = createServer((request, response) => {
    const { method = "", url = "", headers } = request
    const token = headers.authorization?.replace("Bearer ", "")
    requests.push({ method, url, token })
    const known = url.startsWith("/v8/artifacts/status") || url.startsWith("/v8/artifacts/events") || method === "PUT"
    response.statusCode = status ?? (token !== TOKEN ? 401 : known ? 200 : 404)
    const counted = known ? 0 : 1
    lookups.most = Math.max(lookups.most, (lookups.open += counted))
    // The answer waits a turn, so that requests which arrive together are seen to be open together.
    request.resume().on("end", () =>
      setImmediate(() => {
        lookups.open -= counted
        response.end(JSON.stringify({ status: "enabled", error: { message: token } }))
      }),
    )
  })
  await once(server.listen(0, "127.0.0.1"), "listening")
  onTestFinished(() => {
    server.closeAllConnections()
    server.close()
  })
  return { api: `http://127.0.0.1:${(server.address() as AddressInfo).port}`, requests, mostOpen: () => lookups.most }
}

/** Gives the address that the server prints once it listens. */
const serve = (args: Array<string>, env: (folder: string) => Record<string, string>) => {
  const { root } = project()
  const child = spawn(process.execPath, args, { cwd: root, env: { HOME: root, ...env(root) } })
  const closed = once(child, "close")
  onTestFinished(async () => {
    child.kill("SIGKILL")
    await closed
  })
  return new Promise<string>((resolve, reject) => {
    let seen = ""
    for (const stream of [child.stdout, child.stderr]) {
      stream.on("data", (text) => {
        const address = /(http:\/\/127\.0\.0\.1:[1-9]\d*)\D/.exec((seen += text))?.[1]
        if (address) resolve(address)
      })
    }
    void closed.then(() => reject(new Error(`The server ended:\n${seen}`)))
  })
}

export const gantryServer = () =>
  serve([bin, "cache", "serve", "--host=127.0.0.1", "--port=0", "--dir=entries"], () => ({
    GANTRY_SERVER_TOKEN: TOKEN,
    GANTRY_SERVER_READ_TOKEN: READ_TOKEN,
  }))

/** The npm package turborepo-remote-cache. It keeps signatures only when it is given a key, which it does not use. */
export const peerServer = (signed = false) =>
  serve([join(repository, "packages/cli/test/servers/node_modules/turborepo-remote-cache/dist/cli.js")], (folder) => ({
    HOST: "127.0.0.1",
    PORT: "0",
    TURBO_TOKEN: TOKEN,
    STORAGE_PROVIDER: "local",
    STORAGE_PATH: folder,
    STORAGE_PATH_USE_TMP_FOLDER: "false",
    ...(signed && { TURBO_REMOTE_CACHE_SIGNATURE_KEY: "unused" }),
  }))
