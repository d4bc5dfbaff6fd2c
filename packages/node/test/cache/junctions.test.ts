// Wine has no junctions. Here the engine takes Linux for Windows without the privilege for symbolic links.
import * as fs from "node:fs"
import { expect, it, vi } from "vitest"
import { cached, project } from "./project.js"

vi.mock("../../src/process/System.js", async (original) => ({ ...(await original()), windows: true }))
vi.mock("node:fs", async (original) => {
  const real = await original<typeof fs>()
  const symlinkSync = (target, path, type) => {
    if (type !== "junction") throw Object.assign(new Error(`EPERM: no privilege for a ${type} link`), { code: "EPERM" })
    if (!target.startsWith("/")) throw new Error("A junction holds an absolute path")
    real.symlinkSync(`${target}/`, path)
  }
  return { ...real, symlinkSync }
})

const FILES = { ".gitignore": "dist\nnode_modules", "src/a": "", "node_modules/pg/index.js": "" }

/** As Next 16 does. */
const build = ({ cwd }) => {
  fs.mkdirSync(`${cwd}/dist/chunks`, { recursive: true })
  fs.symlinkSync(`${cwd}/node_modules/pg`, `${cwd}/dist/pg-1a2b`, "junction")
  fs.symlinkSync(`${cwd}/dist/chunks`, `${cwd}/dist/latest`, "junction")
}

it("an absolute junction comes back in another checkout, leads into that one, and then counts as right", async () => {
  const [one, other] = [project(FILES), project(FILES)]
  const options = { cacheDir: one.at(".gantry/cache") }
  await one.run(cached(build), options)
  expect(await other.run(cached(build), options)).toMatchObject({ outcome: "hit", warnings: [] })
  expect(other.tree("dist")).toMatchObject({
    "dist/pg-1a2b": `-> ${other.at("node_modules/pg/")}`,
    "dist/latest": `-> ${other.at("dist/chunks/")}`,
  })
  expect((await other.run(cached(build), options)).cache).toMatchObject({ hit: true, restored: 0 })
})

it("a link to a file, which takes the privilege, makes the task run, and changes nothing before that", async () => {
  const made = project(FILES)
  const seen = []
  const link = ({ cwd }) => {
    seen.push(made.tree("dist"))
    made.write("dist/a", "")
    process.getBuiltinModule("node:fs").symlinkSync("a", `${cwd}/dist/b`)
  }
  await made.run(cached(link))
  made.remove("dist")
  expect((await made.run(cached(link))).warnings).toEqual([expect.stringContaining("no privilege for a file link")])
  expect(seen).toEqual([{}, {}])
})
