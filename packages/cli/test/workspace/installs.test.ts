import { describe, expect, it } from "vitest"
import { withRegistry } from "../support/Installed.js"

const workspace = withRegistry()

const PNPM = ["install --prod", "install --filter a", "install --filter b", "install --no-optional"]
const NPM = ["ci --omit dev", "ci -w a", "ci -w b", "ci --workspaces", "ci --omit optional", "install --no-save listed"]
const BERRY = ["workspaces focus a", "workspaces focus b", "workspaces focus --all --production"]
const BUN = ["install --production", "install --filter a", "install --filter b", "install --omit optional"]

describe.each([
  ["npm", "", NPM],
  ["pnpm8", "", PNPM],
  ["pnpm9", "", PNPM],
  ["pnpm10", "", PNPM],
  ["pnpm10", "nodeLinker: hoisted", PNPM],
  ["pnpm12", "", PNPM],
  ["pnpm12", "nodeLinker: hoisted", PNPM],
  ["pnpm12", "virtualStoreDir: .store", PNPM],
  ["pnpm12", "sharedWorkspaceLockfile: false", PNPM],
  ["yarn", "", ["install --production", "install --ignore-optional"]],
  ["berry", "nodeLinker: node-modules", BERRY],
  ["berry", "nodeLinker: pnpm", BERRY],
  ["berry", "nodeLinker: pnp", BERRY],
  ["berry", "nodeLinker: pnp\npnpEnableInlining: false", []],
  ["bun", "[install]\nlinker = 'isolated'", BUN],
  ["bun", "[install]\nlinker = 'hoisted'", BUN],
] as const)("an install by %s %j", { timeout: 180_000 }, (kind, settings, partial) => {
  it("is stale from a pull to the next install", async () => {
    const w = workspace(kind, settings)
    const after = async (change: () => void) => {
      change()
      await w.manager("install")
      expect(await w.stale()).toBeUndefined()
      return w.snapshot()
    }
    const first = w.snapshot()
    const upgraded = await after(() => w.depend("p/a", "host", "^2.0.0"))
    const added = await after(() => (w.write(first), w.depend("p/b", "listed", "^1.0.0")))
    const addedToRoot = await after(() => (w.write(first), w.depend(".", "patched", "^1.0.0", "devDependencies")))
    await after(() => (w.write(first), w.uninstall()))

    w.write(added)
    expect(await w.stale()).toContain("(listed)")
    w.write(addedToRoot)
    expect(await w.stale()).toContain("(patched)")
    w.write(upgraded)
    const check = await w.check()
    expect(await check()).toMatch(/^the installed packages differ from .*lock.* \(host\)\. Run "\w+ install"\.$/)
    await w.manager("install")
    expect(await check()).toBeUndefined()
  })

  it("is not stale when it is partial, or missing", async () => {
    const w = workspace(kind, settings)
    await w.manager("install")
    for (const line of partial) {
      w.uninstall()
      await w.manager(line)
      expect.soft(await w.stale(), line).toBeUndefined()
    }
    w.uninstall()
    expect(await w.stale()).toBeUndefined()
  })
})

it.each(["npm", "pnpm10"] as const)(
  "stores nothing between a pull and %s's install",
  { timeout: 120_000 },
  async (kind) => {
    const w = workspace(kind)
    await w.manager("install")
    w.depend("p/a", "host", "^2.0.0")
    await w.manager(kind === "npm" ? "install --package-lock-only" : "install --lockfile-only")
    const { code, stderr } = await w.build()
    expect([code, w.read("p/a/dist/host")]).toEqual([0, "1.16.0"])
    expect(stderr.match(/Results are not stored: the installed packages differ/g)).toHaveLength(1)
    await w.manager("install")
    expect((await w.build()).stdout).toContain("the last run was not stored: the install was stale")
    expect(w.read("p/a/dist/host")).toBe("2.17.0")
    expect((await w.build()).stdout).toContain("a:build: cache hit")
  },
)
