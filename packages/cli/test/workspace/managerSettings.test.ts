import * as fs from "node:fs"
import { describe, expect, it } from "vitest"
import { withRegistry } from "../support/Installed.js"
import { project } from "../support/Project.js"
import { gantry } from "../support/Turbo.js"

const workspace = withRegistry()
const CATALOG = "verifyDepsBeforeRun: false\ncatalog: { host: 1.16.0 }"

describe.each(["pnpm10", "pnpm12"] as const)("%s", { timeout: 120_000 }, (kind) => {
  it.each(["gitBranchLockfile: true", "lockfileDir: locks", "sharedWorkspaceLockfile: false"])(
    "misses after an upgrade that only the lockfile shows, with %s",
    async (setting) => {
      const w = workspace(kind, `${CATALOG}\n${setting}`, { "locks/.keep": "" })
      const edit = (from, to) => w.write({ "pnpm-workspace.yaml": w.read("pnpm-workspace.yaml").replace(from, to) })
      w.depend("p/a", "host", "catalog:")
      await w.git("init -qb Feature/One")
      await w.manager("install")
      expect((await w.build()).stderr).not.toContain("lockfile")
      expect((await w.build()).stdout).toContain("a:build: cache hit")
      edit("1.16.0", "2.17.0")
      await w.manager("install --no-frozen-lockfile")
      await w.build()
      expect(w.read("p/a/dist/host")).toBe("2.17.0")
    },
  )

  it("reads the main lockfile on a branch that has none, and all of them to merge", async () => {
    const w = workspace(kind, `${CATALOG}\ngitBranchLockfile: true`)
    await w.manager("install")
    await w.git("init -qb main")
    const hits = async (env = {}) => (await w.build(env)).stdout.includes("a:build: cache hit")
    const merging = { pnpm_config_merge_git_branch_lockfiles: "true" }
    await hits()
    w.write({ "pnpm-lock.other.yaml": w.read("pnpm-lock.yaml") })
    expect([await hits(), await hits(merging), await hits(merging)]).toEqual([true, false, true])
  })

  /** host 2 is locked, and host 1 installed. */
  const pulled = async (settings: string, files = {}) => {
    const w = workspace(kind, settings, files)
    await w.manager("install")
    w.depend("p/a", "host", "^2.0.0")
    await w.manager("install --lockfile-only")
    return w
  }
  const outcome = async (w, env = {}) => {
    fs.rmSync(w.path("p/a/dist"), { recursive: true, force: true })
    const { code, stdout, stderr } = await w.build({ TURBO_FORCE: "true", ...env })
    if (code !== 0) return /VERIFY_DEPS/.test(stdout + stderr) && !w.has("p/a/dist") ? "refused" : stdout + stderr
    return w.read("p/a/dist/host") + (/out of sync/.test(stdout + stderr) ? ", warned" : "")
  }

  it.each([
    ["error", "refused"],
    ["prompt", "refused"],
    ["warn", "1.16.0, warned"],
    ["install", "2.17.0"],
    ["false", "1.16.0"],
  ])("honours verifyDepsBeforeRun: %s", async (mode, expected) => {
    expect(await outcome(await pulled(`verifyDepsBeforeRun: ${mode}`))).toBe(expected)
  })

  it("takes that setting from where this version does", async () => {
    const w = await pulled("", { ".npmrc": "verify-deps-before-run=warn" })
    expect(await outcome(w, { pnpm_config_verify_deps_before_run: "error" })).toBe("refused")
    const variable = kind === "pnpm10" ? "npm_config_verify_deps_before_run" : "PNPM_CONFIG_VERIFY_DEPS_BEFORE_RUN"
    expect(await outcome(w, { [variable]: "error" })).toBe("refused")
    expect(await outcome(w)).toBe(kind === "pnpm10" ? "1.16.0, warned" : "2.17.0")
  })

  it("starts the script itself while pnpm has nothing to check", async () => {
    const w = workspace(kind, "verifyDepsBeforeRun: error")
    await w.manager("install")
    // pnpm echoes the script once more.
    const startedByPnpm = async () =>
      /node -e[^]*node -e/.test(Object.values(await w.build({ TURBO_FORCE: "true" })).join())
    expect(await startedByPnpm()).toBe(false)
    w.write({ "p/b/package.json": `${w.read("p/b/package.json")}\n` })
    expect(await startedByPnpm()).toBe(true)
  })
})

const run = async (p) => (await gantry(["run", "build"], p.root)).stdout
const BUILD = { scripts: { build: "exit 0" } }

it("reads the lockfile that Yarn's lockfileFilename names", async () => {
  const lockfile = (version) =>
    `__metadata:\n  version: 6\n"a@workspace:a":\n  resolution: "a@workspace:a"\n  dependencies:\n    x: "*"\n"x@npm:*":\n  resolution: "x@npm:${version}"\n`
  const p = project({
    "package.json": JSON.stringify({ packageManager: "yarn@3.8.0", workspaces: ["a"] }),
    "a/package.json": JSON.stringify({ name: "a", dependencies: { x: "*" }, ...BUILD }),
    "turbo.json": '{ "tasks": { "build": {} } }',
    ".yarnrc.yml": "lockfileFilename: deps.lock",
    "deps.lock": lockfile("1.0.0"),
  })
  const key = async () => JSON.parse((await gantry(["run", "build", "--dry=json"], p.root)).stdout).tasks[0].hash
  const before = await key()
  p.write({ "deps.lock": `# A comment\n${lockfile("1.0.0")}` })
  expect(await key()).toBe(before)
  p.write({ "deps.lock": lockfile("2.0.0") })
  expect(await key()).not.toBe(before)
})

it.each([
  ["a/package.json", JSON.stringify({ name: "a", version: "2.0.0", ...BUILD })],
  ["a/turbo.json", '{ "extends": ["//"], "tags": ["new"] }'],
  ["shared/package.json", '{ "name": "shared", "main": "other.js" }'],
])("misses when %s changes, though git ignores it", async (path, text) => {
  const p = project({
    "package.json": JSON.stringify({ workspaces: ["a", "shared"], dependencies: { shared: "*" } }),
    "turbo.json": '{ "tasks": { "build": {} } }',
    "a/.gitignore": "*",
    "a/package.json": JSON.stringify({ name: "a", ...BUILD }),
    "a/turbo.json": '{ "extends": ["//"] }',
    "shared/.gitignore": "*",
    "shared/package.json": '{ "name": "shared" }',
  })
  await run(p)
  expect(await run(p)).toContain("cache hit")
  p.write({ [path]: text })
  expect(await run(p)).toContain("cache miss")
})
