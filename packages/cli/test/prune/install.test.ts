import { execFile, execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { promisify } from "node:util"
import { afterAll, expect, it } from "vitest"
import { install, MANAGERS } from "../managers/Managers.js"
import { serve } from "../managers/Registry.js"
import { workspaceFor } from "../managers/Sample.js"
import { KINDS } from "../support/Locked.js"
import { project } from "../support/Project.js"

const scratch = fs.mkdtempSync(join(tmpdir(), "gantry-registry-"))
const { registry, server } = await serve(scratch)
afterAll(() => {
  server.close()
  fs.rmSync(scratch, { recursive: true })
})

const FROZEN: Record<string, Array<string>> = { npm: ["ci"], berry: ["install", "--immutable"] }
const BUILD = `const { dependencies } = require("./package.json")
const versions = Object.keys(dependencies).map((name) => name + "@" + require(name + "/package.json").version)
require("fs").writeFileSync("built", versions.join(" "))`

const managerFor = (kind) => {
  const home = project()
  const { command, env } = install(MANAGERS[kind], home.root, registry)
  const manager = (cwd: string, args: Array<string>) =>
    promisify(execFile)(command, args, { cwd, env }).catch((error) => expect.fail(error.message + error.stdout))
  return { home, env, manager, frozen: FROZEN[kind] ?? ["install", "--frozen-lockfile"] }
}

it.each(KINDS)("%s installs the output with a frozen lockfile, and it builds", { timeout: 120_000 }, async (kind) => {
  const files = workspaceFor(kind, MANAGERS[kind].id, "npm:real@^1.0.0")
  for (const name of "acde") {
    const manifest = JSON.parse(files[`packages/${name}/package.json`]!)
    if (name === "c") manifest.devDependencies = { b: manifest.dependencies.a }
    files[`packages/${name}/package.json`] = JSON.stringify({ ...manifest, scripts: { build: "node build.js" } })
    files[`packages/${name}/build.js`] = BUILD
  }
  const tasks = { build: { dependsOn: ["^build", "g#lint"] }, "g#lint": {} }
  const p = project({ ...files, "turbo.json": JSON.stringify({ tasks }), ...(kind === "berry" && { "yarn.lock": "" }) })
  const { home, env, manager, frozen } = managerFor(kind)
  await manager(p.root, ["install"])
  const lockfile = fs.readdirSync(p.root).find((name) => name.includes("lock"))!

  // Without the patched package, and without a package that is only a devDependency.
  expect(await p.run(["prune", "c", "--production", "--out-dir", home.path("plain")])).toMatchObject({ code: 0 })
  const pruned = home.read(`plain/${lockfile}`)
  expect(pruned).not.toMatch(/1\.19\.0|2\.17\.0|1\.27\.0|1\.28\.0|packages\/b/)
  expect(home.has("plain/fixes")).toBe(false)
  await manager(home.path("plain"), frozen)
  expect(home.read(`plain/${lockfile}`)).toBe(pruned)
  expect(await home.run(["build"], { cwd: "plain", env })).toMatchObject({ code: 0 })
  expect(home.read("plain/packages/c/built")).toBe("a@1.0.0 nick@1.21.0 wants@1.24.0")
  expect(home.read("plain/packages/a/built")).toBe("@scope/top@1.14.0 host@1.16.0 plugin@1.18.0")
  expect(await p.run(["prune", "a", "--out-dir", home.path("plain")])).toMatchObject({ code: 0 })
  expect([home.has("plain/packages/c/build.js"), home.has("plain/packages/c/built")]).toEqual([false, true])

  // As a Dockerfile does it, with a patch, a catalog and a folder.
  const filter = (path) => !path.includes("node_modules")
  fs.cpSync(p.root, home.path("context"), { recursive: true, filter })
  const line = ["prune", "c", "d", "e", "g", "--docker", "--out-dir", home.path("out")]
  expect(await home.run(line, { cwd: "context" })).toMatchObject({ code: 0 })
  fs.cpSync(home.path("out/json"), home.path("image"), { recursive: true })
  await manager(home.path("image"), frozen)
  fs.cpSync(home.path("out/full"), home.path("image"), { recursive: true })
  expect(await home.run(["build"], { cwd: "image", env })).toMatchObject({ code: 0 })
  expect(home.read("image/packages/d/built")).toBe("listed@1.26.0 patched@1.27.0 pong@1.20.0")
  expect(home.read("image/packages/e/built")).toBe("local@1.0.0")
  const patched = ["image/packages/d", "image"].map((at) => `${at}/node_modules/patched/index.js`).find(home.has)!
  expect(home.read(patched)).toBe(kind === "npm" || kind === "yarn" ? "one\n" : "two\n")

  // The installed repository hits on all that the image has built.
  const shared = await p.run(["build", "--filter=./packages/[acde]", "--cache-dir", home.path("image/.gantry/cache")], {
    env,
  })
  expect(shared.stdout).toContain("5 hits of 5")
})

/** Bun's `link:` names a package that is linked globally, and npm has none. */
const LINKS = { npm: [], bun: [], berry: ["link", "portal"] }

it.each(KINDS)("%s installs tarballs and linked folders from the output", { timeout: 120_000 }, async (kind) => {
  const links = LINKS[kind] ?? ["link"]
  const vendored = (name, folder = name) => ({
    [`vendor/${folder}/package.json`]: JSON.stringify({ name, version: "1.0.0" }),
  })
  const member = (name, dependencies) => ({
    [`packages/${name}/package.json`]: JSON.stringify({
      name,
      version: "1.0.0",
      dependencies,
      scripts: { build: "node build.js" },
    }),
    [`packages/${name}/build.js`]: BUILD,
  })
  const p = project({
    "package.json": JSON.stringify({
      name: "root",
      private: true,
      packageManager: MANAGERS[kind].id,
      workspaces: ["packages/*"],
    }),
    "turbo.json": JSON.stringify({ tasks: { build: {} } }),
    ...(kind.startsWith("pnpm") && { "pnpm-workspace.yaml": "packages: [packages/*]\npmOnFail: ignore" }),
    ...(kind === "berry" && { "yarn.lock": "", ".yarnrc.yml": "nodeLinker: node-modules" }),
    ...Object.assign(vendored("packed", "package"), vendored("unused"), ...links.map((name) => vendored(name))),
    ...member("kept", {
      packed: "file:../../vendor/packed.tgz",
      ...Object.fromEntries(links.map((name) => [name, `${name}:../../vendor/${name}`])),
    }),
    ...member("dropped", { unused: "file:../../vendor/unused" }),
  })
  execFileSync("tar", ["czf", "packed.tgz", "package"], { cwd: p.path("vendor") })
  const { home, env, manager, frozen } = managerFor(kind)
  await manager(p.root, ["install"])
  expect(await p.run(["prune", "kept", "--out-dir", home.path("out")])).toMatchObject({ code: 0, stderr: "" })
  expect(fs.readdirSync(home.path("out/vendor")).sort()).toEqual([...links, "packed.tgz"].sort())
  await manager(home.path("out"), frozen)
  expect(await home.run(["build"], { cwd: "out", env })).toMatchObject({ code: 0 })
  expect(home.read("out/packages/kept/built").split(" ").sort()).toEqual(
    [...links, "packed"].sort().map((name) => `${name}@1.0.0`),
  )
})
