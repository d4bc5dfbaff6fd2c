/** A cache server in the test's own process, on a free loopback port. */
import * as fs from "node:fs"
import { connect } from "node:net"
import { join } from "node:path"
import { onTestFinished, vi } from "vitest"
import { serve, type Settings } from "@gantry/node/server/main.js"
import { startBucket } from "./Bucket.js"
import { tempFolder } from "./Folder.js"

export const folderStorage = (bounds = {}) => ({ _tag: "Folder" as const, directory: tempFolder(), ...bounds })

export const s3Storage = async () => {
  const { options, env, close } = await startBucket()
  for (const [name, value] of Object.entries(env)) vi.stubEnv(name, value)
  onTestFinished(() => void vi.unstubAllEnvs())
  return { _tag: "S3" as const, ...options, close }
}

export const filesIn = (directory: string, ending: string) =>
  fs
    .readdirSync(directory, { recursive: true, encoding: "utf8" })
    .filter((name) => name.endsWith(ending))
    .map((name) => join(directory, name))

export const until = (check: () => unknown) => vi.waitUntil(check, { timeout: 60_000, interval: 5 })

interface Call {
  token?: string
  body?: string | Uint8Array
  headers?: Record<string, string>
}

export const startServer = async (settings: Partial<Settings> = {}) => {
  const log: Array<string> = []
  const warnings: Array<string> = []
  let requestStop = () => {}
  let stopped: Promise<unknown> = Promise.resolve()
  const all: Settings = {
    host: "127.0.0.1",
    port: 0,
    storage: settings.storage ?? folderStorage(),
    tokensFile: undefined,
    maxEntryBytes: 1 << 30,
    clientTimeout: 60_000,
    env: { GANTRY_SERVER_TOKEN: "write-secret", GANTRY_SERVER_READ_TOKEN: "read-secret" },
    ...settings,
  }
  const url = await new Promise<string>((onListening, reject) => {
    stopped = serve(all, {
      onListening,
      log: (line) => log.push(line),
      warn: (message) => warnings.push(message),
      stop: new Promise((resolve) => (requestStop = resolve)),
    }).then((failure) => reject(new Error(failure)), reject)
  })
  const stop = () => (requestStop(), stopped)
  onTestFinished(async () => void (await stop()))

  const call = async (method: string, path: string, { token = "write-secret", body, headers }: Call = {}) => {
    const response = await fetch(url + path, {
      method,
      headers: { ...(token && { authorization: `Bearer ${token}` }), ...headers },
      body: body ?? null,
    })
    const bytes = Buffer.from(await response.arrayBuffer())
    return { status: response.status, headers: Object.fromEntries(response.headers), bytes, text: bytes.toString() }
  }
  const artifact = (hash: string, team = "web") => `/v8/artifacts/${hash}?slug=${team}`

  /** Sends a request's head as it is written, and leaves the body to the test. */
  const begin = (line: string, ...headers: Array<string>) => {
    const socket = connect(Number(new URL(url).port), "127.0.0.1").on("error", () => {})
    onTestFinished(() => void socket.destroy())
    let text = ""
    socket.on("data", (chunk) => (text += chunk.toString("latin1")))
    socket.write(
      [`${line} HTTP/1.1`, "Host: cache", "Authorization: Bearer write-secret", ...headers, "\r\n"].join("\r\n"),
    )
    return { socket, status: async () => Number(await until(() => /^HTTP\/1.1 (\d+)/.exec(text)?.[1])) }
  }
  return {
    url,
    log,
    warnings,
    stop,
    call,
    begin,
    artifact,
    put: (hash: string, body: string | Uint8Array, more: Call = {}) => call("PUT", artifact(hash), { body, ...more }),
    get: (hash: string, more: Call = {}) => call("GET", artifact(hash), more),
  }
}
