/** A private copy of the full-stack example, on a port of its own, driven through the built CLI. */
import { once } from "node:events"
import * as fs from "node:fs"
import { type AddressInfo, createServer } from "node:net"
import { basename, join } from "node:path"
import { expect } from "vitest"
import { writeFiles } from "../../packages/node/test/support/Folder.js"
import { project, ROOT, startNode } from "../../packages/node/test/support/Script.js"

const GENERATED = ["node_modules", "dist", ".gantry", "products.json"]

export const freePort = async () => {
  const server = createServer().listen(0, "127.0.0.1")
  await once(server, "listening")
  const { port } = server.address() as AddressInfo
  await once(server.close(), "close")
  return port
}

/** `source` is the example, or another copy of it. What its runs generated is left behind. */
export const copyExample = async (source = join(ROOT, "examples/full-stack")) => {
  const folder = project()
  fs.cpSync(source, folder, { recursive: true, filter: (path) => !GENERATED.includes(basename(path)) })
  for (const name of ["typescript", "@types"]) {
    fs.symlinkSync(join(ROOT, "node_modules", name), join(folder, "node_modules", name))
  }
  // The real compiler, behind a record of where it was started.
  writeFiles(folder, {
    "tsc.log": "",
    "node_modules/.bin/tsc":
      '#!/bin/sh\necho "${PWD##*/}" >> ../tsc.log\nexec node ../node_modules/typescript/bin/tsc "$@"\n',
  })
  const port = await freePort()
  const read = (path: string) => fs.readFileSync(join(folder, path), "utf8")
  const start = (...args: Array<string>) =>
    startNode(folder, [join(ROOT, "dist/bin.cjs"), ...args], { PORT: `${port}` })

  return {
    folder,
    url: `http://127.0.0.1:${port}`,
    start,
    read,
    has: (path: string) => fs.existsSync(join(folder, path)),
    edit: (path: string, from: string, to: string) => {
      expect(read(path)).toContain(from)
      writeFiles(folder, { [path]: read(path).replace(from, to) })
    },
    /** Runs `gantry build`, and tells which packages tsc ran in. */
    build: async (...args: Array<string>) => {
      writeFiles(folder, { "tsc.log": "" })
      const { code, stdout, stderr } = await start("build", ...args).ended
      expect(code, stdout + stderr).toBe(0)
      return { compiled: read("tsc.log").split("\n").filter(Boolean), output: stdout + stderr }
    },
    outputs: () =>
      Object.fromEntries(
        ["lib/dist", "api/dist"].flatMap((dist) =>
          fs.readdirSync(join(folder, dist)).map((name) => [`${dist}/${name}`, read(`${dist}/${name}`)]),
        ),
      ),
  }
}
