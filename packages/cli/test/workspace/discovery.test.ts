import * as fs from "node:fs"
import { describe, expect, it } from "vitest"
import { expectSelected, json, manifest, rootManifest, selected, uses } from "../support/Selection.js"
import { type Files, project } from "../support/Project.js"
import { gantry } from "../support/Turbo.js"

const BUILD = json({ tasks: { build: { dependsOn: ["^build"] } } })

const workspace = (packageManager: string | undefined, globs: Array<string>, files: Files, more: object = {}) =>
  project({
    "turbo.json": BUILD,
    ...(packageManager?.startsWith("pnpm")
      ? { "package.json": json({ packageManager, ...more }), "pnpm-workspace.yaml": `packages: ${json(globs)}\n` }
      : { "package.json": json({ packageManager, workspaces: globs, ...more }) }),
    ...files,
  })

/** One package for each specifier, which depends on `lib` by it. */
const SPECIFIERS = {
  any: "*",
  fits: "^1.0.0",
  wide: ">=0.5 <2",
  old: "^0.9.0",
  tag: "latest",
  npm: "npm:1.x",
  alias: "npm:other@1.2.0",
  bare: "npm:@s/lib",
  git: "github:owner/lib",
  file: "file:../lib",
  far: "link:../../../lib",
  space: "workspace:^9.0.0",
}
const users = (specifiers: Record<string, string>): Files => ({
  "p/lib/package.json": manifest("lib", { version: "1.2.0" }),
  "p/peer/package.json": manifest("peer", { peerDependencies: { lib: "workspace:*" } }),
  "p/path/package.json": manifest("path", { devDependencies: { other: "workspace:../lib" } }),
  "p/renamed/package.json": manifest("renamed", { optionalDependencies: { other: "workspace:lib@*" } }),
  ...Object.fromEntries(
    Object.entries(specifiers).map(([name, lib]) => [
      `p/${name}/package.json`,
      manifest(name, { dependencies: { lib } }),
    ]),
  ),
})
const LINKED = "any bare file fits lib npm path renamed space tag wide"
const STRICT = "lib path renamed space"
const DEPENDENTS = ["--filter=...lib"]

describe("internal dependencies are Turborepo's", () => {
  it.each([
    ["npm@10.9.0", {}, LINKED],
    ["yarn@1.22.22", {}, LINKED],
    ["yarn@4.10.0", {}, LINKED],
    ["yarn@4.10.0", { ".yarnrc.yml": "enableTransparentWorkspaces: false\n" }, STRICT],
    ["bun@1.3.0", {}, LINKED],
    ["pnpm@8.15.0", {}, LINKED],
    ["pnpm@9.15.0", {}, STRICT],
    ["pnpm@9.15.0", { ".npmrc": "; links\r\nlink-workspace-packages = true\r\n" }, LINKED],
    ["pnpm@10.20.0", { "pnpm-workspace.yaml": "packages: [p/*]\nlinkWorkspacePackages: deep\n" }, LINKED],
  ])("under %s with %j", (manager, files, names) =>
    expectSelected(names, DEPENDENTS, workspace(manager, ["p/*"], { ...users(SPECIFIERS), ...files }).root),
  )

  it("except that a folder of a package, as in workspace:./lib/dist, is a dependency on it", async () => {
    const { root } = workspace("pnpm@9.15.0", ["p/*"], users({ inner: "workspace:./lib/dist" }))
    expect((await selected(DEPENDENTS, root)).names).toBe("inner lib path renamed")
  })

  it("and that an alias may have any range", async () => {
    const aliased = { "p/ranged/package.json": manifest("ranged", { dependencies: { other: "workspace:lib@^1.0.0" } }) }
    const { root } = workspace("pnpm@9.15.0", ["p/*"], { ...users({}), ...aliased })
    expect((await selected(DEPENDENTS, root)).names).toBe("lib path ranged renamed")
  })

  const catalogs = { catalog: { lib: "workspace:*" }, catalogs: { past: { lib: "0.1.0" } } }
  it.each([
    ["pnpm@10.20.0", { "pnpm-workspace.yaml": json({ packages: ["p/*"], ...catalogs }) }, {}],
    ["yarn@4.10.0", { ".yarnrc.yml": json(catalogs) }, {}],
    ["bun@1.3.0", {}, { workspaces: { packages: ["p/*"], ...catalogs } }],
  ])("through the catalogs of %s", async (manager, files, more) => {
    const { root } = workspace(
      manager,
      ["p/*"],
      { ...users({ now: "catalog:", past: "catalog:past" }), ...files },
      more,
    )
    // Turborepo looks into pnpm's catalogs alone.
    if (manager.startsWith("pnpm")) await expectSelected("lib now path renamed", DEPENDENTS, root)
    else expect((await selected(DEPENDENTS, root)).names).toBe("lib now path renamed")
  })

  it("takes the word of `dependencies` on a name that stands in several fields", async () => {
    const { root } = workspace("npm@10.9.0", ["p/*"], {
      "p/lib/package.json": manifest("lib"),
      "p/a/package.json": manifest("a", { dependencies: { lib: "0.1.0" }, devDependencies: { lib: "*" } }),
      "p/b/package.json": manifest("b", { dependencies: { lib: "*" }, devDependencies: { lib: "0.1.0" } }),
    })
    await expectSelected("b lib", DEPENDENTS, root)
  })
})

describe("workspace globs", () => {
  const folders = [
    "a/one",
    "a/one/deep",
    "a/.dot",
    "a/test/x",
    "a/one/node_modules/dep",
    "b/two",
    "b/skip",
    "b/two/inner",
    "c/x-1",
    "c/y-1",
    "d",
  ]
  const files = Object.fromEntries(
    folders.map((folder) => [`${folder}/package.json`, manifest(folder.split("/").at(-1)!.replace(".", ""))]),
  )

  it.each(["npm@10.9.0", "pnpm@10.20.0", "yarn@1.22.22", "yarn@4.10.0", "bun@1.3.0"])(
    "find Turborepo's packages under %s",
    (manager) => {
      const globs = ["a/**", "!**/test/**", "./b/*", "!b/skip", "{c,e}/x-*", "d", "gone/*"]
      const { root } = workspace(manager, globs, { ...files, "b/nameless/package.json": "{}", "b/README.md": "" })
      return expectSelected("d deep dot one two x-1", [], root)
    },
  )

  it("follow a link to a package, count it once, and end in a circle of links", async () => {
    const { root, path } = workspace("npm@10.9.0", ["p/*", "q/**"], {
      "p/real/package.json": manifest("real"),
      "aside/package.json": manifest("aside"),
      "q/a": "",
    })
    fs.symlinkSync(path("aside"), path("p/linked"), "junction")
    await expectSelected("aside real", [], root)
    fs.symlinkSync(path("p/real"), path("p/alias"), "junction")
    fs.symlinkSync(path("q"), path("q/round"), "junction")
    fs.symlinkSync(path("gone"), path("p/dangling"), "junction")
    const { tasks } = JSON.parse((await gantry(["run", "build", "--dry=json"], root)).stdout)
    expect(tasks.map((task) => task.directory).sort()).toEqual(["p/linked", "p/real"])
  })
})

describe("discovery", () => {
  it("takes a package that the workspace above does not name for a repository of its own", async () => {
    const { path } = workspace("npm@10.9.0", ["p/*"], {
      "p/a/package.json": manifest("a"),
      "example/package.json": manifest("example", { packageManager: "npm@10.9.0" }),
      "example/turbo.json": BUILD,
    })
    expect((await selected([], path("example"))).names).toBe("build")
    expect((await selected([], path("p/a"))).names).toBe("a")
  })

  it.each([
    [{ devEngines: { packageManager: { name: "pnpm", version: "^10.1.0" } } }, {}, STRICT],
    [{}, { "pnpm-lock.yaml": "lockfileVersion: '6.0'\nimporters: {}\n" }, LINKED],
    [{}, { "pnpm-lock.yaml": "lockfileVersion: '9.0'\nimporters: {}\n" }, STRICT],
    [{ workspaces: ["p/*"] }, { "yarn.lock": "# yarn lockfile v1\n" }, LINKED],
    [{ workspaces: ["p/*"] }, { "yarn.lock": "__metadata:\n  version: 8\n" }, STRICT],
  ])("tells the manager from %j and %j", async (fields, files, names) => {
    const { root } = project({
      "package.json": json(fields),
      "turbo.json": BUILD,
      "pnpm-workspace.yaml": "packages: [p/*]\n",
      ".yarnrc.yml": "enableTransparentWorkspaces: false\n",
      ...users(SPECIFIERS),
      ...files,
    })
    expect((await selected(DEPENDENTS, root)).names).toBe(names)
  })

  it("names every folder of a duplicate name", async () => {
    const twins = Object.fromEntries(["a", "b", "c"].map((folder) => [`p/${folder}/package.json`, manifest("twin")]))
    const { stderr } = await selected([], workspace("npm@10.9.0", ["p/*"], twins).root)
    expect(stderr).toContain('"twin": p/a/package.json, p/b/package.json, p/c/package.json')
  })

  it("only warns of a cycle among packages", async () => {
    const { root } = workspace("npm@10.9.0", ["p/*"], {
      "turbo.json": json({ tasks: { build: {} } }),
      "p/a/package.json": manifest("a", uses("b")),
      "p/b/package.json": manifest("b", uses("a")),
    })
    expect(await selected([], root)).toEqual({ names: "a b", stderr: expect.stringContaining("a -> b -> a") })
    await expectSelected("b", ["--filter=a^..."], root)
  })

  it.each([
    [{ "package.json": rootManifest({ workspaces: "p/*" }) }, /"workspaces" in .* must be a list/],
    [{ "package.json": "{}", "pnpm-workspace.yaml": "packages:\n  - 'p/*\n" }, /pnpm-workspace\.yaml.*\d+:\d+/],
    [{ "p/a/package.json": '{\n"name": a}' }, /p\/a\/package\.json:2:/],
  ])("says where %j is broken", async (files, message) => {
    expect(await selected([], workspace("npm@10.9.0", ["p/*"], files).root)).toEqual({
      names: "refused",
      stderr: expect.stringMatching(message),
    })
  })
})
