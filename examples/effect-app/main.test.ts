import { execFile } from "node:child_process"
import { once } from "node:events"
import { createServer } from "node:net"
import { fileURLToPath } from "node:url"
import { promisify } from "node:util"
import { expect, it } from "vitest"

const at = (path: string) => fileURLToPath(new URL(path, import.meta.url))

const freePort = async () => {
  const server = createServer().listen(0, "127.0.0.1")
  await once(server, "listening")
  const { port } = server.address()
  await once(server.close(), "close")
  return port
}

it("runs the application against its real shop, and leaves it stopped", async () => {
  const PORT = String(await freePort())
  const { stdout, stderr } = await promisify(execFile)(
    process.execPath,
    [at("../../node_modules/jiti/lib/jiti-cli.mjs"), at("main.ts")],
    { env: { ...process.env, PORT, FORCE_COLOR: "0", JITI_FS_CACHE: "false" } },
  )
  expect(stderr).toBe("")
  expect(stdout.trimEnd().split("\n")).toEqual([
    "seed: added tea",
    "seed: added coffee",
    "check: the shop sells tea and coffee",
    "shop: torn down",
    "3 tasks passed",
  ])
  await expect(fetch(`http://127.0.0.1:${PORT}/products`)).rejects.toThrow()
})
