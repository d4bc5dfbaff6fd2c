import * as fs from "node:fs"
import { expect, it } from "vitest"
import { KINDS, locked } from "../support/Locked.js"
import { json } from "../support/Monorepo.js"
import { project } from "../support/Project.js"

const keysIn = async (made, name, cwd = ".") => {
  const { code, stdout, stderr } = await made.run(["build", "--filter", name, "--dry=json"], { cwd })
  expect(code, stderr).toBe(0)
  return Object.fromEntries(JSON.parse(stdout).tasks.map(({ taskId, hash }) => [taskId, hash]))
}

/** As a Dockerfile puts it together, away from the repository. */
const imageOf = async (made, ...names) => {
  expect(await made.run(["prune", ...names, "--docker"])).toMatchObject({ code: 0 })
  const image = project()
  for (const part of ["out/json", "out/full"]) fs.cpSync(made.path(part), image.root, { recursive: true })
  return image
}

it.each(KINDS)("%s: a pruned copy has the keys of the full repository", async (kind) => {
  const p = locked(kind)
  const build = { dependsOn: ["^build"], inputs: ["$TURBO_DEFAULT$", "$TURBO_ROOT$/base.json"] }
  p.write({
    "turbo.json": json({ globalDependencies: ["shared/*"], tasks: { build } }),
    ".gitattributes": "* text=auto\n",
    ".gitignore": "secret\nout\nnode_modules\n",
    "base.json": "{}",
    "shared/a": "a",
  })
  const image = await imageOf(p, "c", "d", "e")
  // Yarn 1's peers are known from the install.
  if (kind === "yarn") fs.cpSync(p.path("node_modules"), image.path("node_modules"), { recursive: true })
  expect(await keysIn(image, "./packages/[cde]")).toEqual(await keysIn(p, "./packages/[cde]"))
  p.write({ "shared/secret": "" })
  await p.run(["prune", "c", "--docker"])
  expect(p.has("out/full/shared/secret")).toBe(false)
})

const npmWorkspace = (packages, lockfileVersion = 3, root = {}) =>
  project({
    "package.json": json({ name: "root", packageManager: "npm@12.0.0", workspaces: ["p/*"], ...root }),
    "turbo.json": json({ tasks: { build: {} } }),
    "p/a/package.json": json({ name: "a", dependencies: { one: "1.0.0" } }),
    "p/b/package.json": json({ name: "b", dependencies: { two: "1.0.0" } }),
    "package-lock.json": json({
      lockfileVersion,
      packages: {
        "": {},
        "p/a": { dependencies: { one: "1.0.0" } },
        "p/b": { dependencies: { two: "1.0.0" } },
        "node_modules/one": { version: "1.0.0", ...packages.one },
        "node_modules/two": { version: "1.0.0", ...packages.two },
      },
    }),
  })

it("keeps the keys though an optional peer is gone, until the copy's lockfile changes", async () => {
  const p = npmWorkspace({ one: { peerDependencies: { two: "*" }, peerDependenciesMeta: { two: { optional: true } } } })
  const [image, full] = [await imageOf(p, "a"), await keysIn(p, "a")]
  expect(image.read("package-lock.json")).not.toContain("node_modules/two")
  expect(await keysIn(image, "a")).toEqual(full)
  image.write({
    "package-lock.json": image.read("package-lock.json").replace('"version": "1.0.0"', '"version": "1.0.1"'),
  })
  expect(await keysIn(image, "a")).not.toEqual(full)
})

it("slices and prunes npm's version 4, with each patch in the keys of its users", async () => {
  const patched = (name) => ({ patched: { path: `fixes/${name}.patch`, integrity: `sha512-${name}` } })
  const patchedDependencies = { "one@^1": "fixes/one.patch", two: "fixes/two.patch" }
  const p = npmWorkspace({ one: patched("one"), two: patched("two") }, 4, { patchedDependencies })
  p.write({ "fixes/one.patch": "1", "fixes/two.patch": "2", ".npm-extension.mjs": "" })
  const before = await keysIn(p, "./p/*")
  p.write({ "fixes/two.patch": "edited" })
  const after = await keysIn(p, "./p/*")
  expect(Object.keys(before).filter((id) => before[id] !== after[id])).toEqual(["b#build"])

  const image = await imageOf(p, "a")
  expect(JSON.parse(image.read("package-lock.json")).lockfileVersion).toBe(4)
  expect(JSON.parse(image.read("package.json")).patchedDependencies).toEqual({ "one@^1": "fixes/one.patch" })
  expect(["fixes/one.patch", "fixes/two.patch", ".npm-extension.mjs"].map(image.has)).toEqual([true, false, true])
  expect(await keysIn(image, "a")).toEqual({ "a#build": before["a#build"] })
})

it("slices and prunes Bun's version 3, and keeps its nested overrides", async () => {
  const p = locked("bun")
  const before = await p.digests()
  const text = p.text
    .replace(/"lockfileVersion": \d/, '"lockfileVersion": 3')
    .replace('"overrides": {', '"overrides": { "mid": { "leaf": "1.11.0" },')
  p.write({ "bun.lock": text })
  expect([await p.digests(), p.warnings]).toEqual([before, []])
  expect(await p.run(["prune", "a"])).toMatchObject({ code: 0 })
  expect(p.read("out/bun.lock")).toMatch(/"lockfileVersion": 3[^]*"mid": \{ "leaf"/)
})
