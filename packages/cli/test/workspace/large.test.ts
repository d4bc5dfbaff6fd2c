// A workspace large enough for the bin to use its second threads.
import * as fs from "node:fs"
import { expect, it } from "vitest"
import { project } from "../support/Project.js"

it("hits, misses and restores rightly with 260 packages of 80 files", async () => {
  const names = Array.from({ length: 260 }, (_, at) => `p${at}`)
  const p = project({
    "package.json": JSON.stringify({ packageManager: "npm@11.0.0", workspaces: ["packages/*"] }),
    "package-lock.json": JSON.stringify({ lockfileVersion: 3, packages: {} }),
    "turbo.json": JSON.stringify({ tasks: { build: { outputs: ["dist/**"] } } }),
    ".gitignore": "dist\n",
  })
  for (const name of names) {
    const scripts = { build: "mkdir -p dist && cat src/* > dist/all" }
    const sources = Array.from({ length: 80 }, (_, file) => [`packages/${name}/src/f${file}`, `${name} `])
    p.write({ [`packages/${name}/package.json`]: JSON.stringify({ name, scripts }), ...Object.fromEntries(sources) })
  }
  const misses = async () => {
    const { code, stdout, stderr } = await p.run(["build"])
    expect({ code, stderr }).toEqual({ code: 0, stderr: "" })
    return stdout.match(/^.*cache miss.*/gm) ?? []
  }
  expect(await misses()).toHaveLength(260)
  expect([...(await misses()), ...(await misses())]).toEqual([])
  p.write({ "packages/p99/src/f0": "P99 " })
  expect(await misses()).toEqual(["p99:build: cache miss: packages/p99/src/f0 changed"])

  const outputs = () => names.map((name) => p.read(`packages/${name}/dist/all`))
  const built = outputs()
  for (const name of names) fs.rmSync(p.path(`packages/${name}/dist`), { recursive: true })
  const folder = fs.readdirSync(p.path(".gantry/cache/v1/tasks")).find((name) => name.startsWith("p98-"))
  const entry = fs.readdirSync(p.path(`.gantry/cache/v1/tasks/${folder}`)).find((name) => name.endsWith(".entry"))
  const path = p.path(`.gantry/cache/v1/tasks/${folder}/${entry}`)
  fs.writeFileSync(path, fs.readFileSync(path).fill("?", fs.statSync(path).size - 1))
  const { stdout, stderr } = await p.run(["build"])
  expect(stdout.match(/^.*cache miss.*/gm)).toEqual(["p98:build: cache miss: its entry cannot be used"])
  expect(stderr).toContain("is damaged")
  expect(outputs()).toEqual(built)
}, 300_000)
