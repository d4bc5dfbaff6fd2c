// One workspace with every kind of dependency. No two packages share a version, so a test bumps one by replacing text.

export const PUBLISHED = [
  { name: "leaf", version: "1.11.0" },
  { name: "leaf", version: "2.12.0" },
  { name: "mid", version: "1.13.0", dependencies: { leaf: "^1.0.0" } },
  { name: "@scope/top", version: "1.14.0", dependencies: { mid: "^1.0.0" }, optionalDependencies: { extra: "^1.0.0" } },
  { name: "extra", version: "1.15.0" },
  { name: "host", version: "1.16.0" },
  { name: "host", version: "2.17.0" },
  { name: "plugin", version: "1.18.0", peerDependencies: { host: "*" } },
  { name: "ping", version: "1.19.0", dependencies: { pong: "^1.0.0" } },
  { name: "pong", version: "1.20.0", dependencies: { ping: "^1.0.0" } },
  { name: "real", version: "1.21.0" },
  { name: "forced", version: "1.22.0" },
  { name: "forced", version: "2.23.0" },
  { name: "wants", version: "1.24.0", dependencies: { forced: "^1.0.0" } },
  { name: "tool", version: "1.25.0" },
  { name: "listed", version: "1.26.0" },
  { name: "patched", version: "1.27.0" },
  { name: "inner", version: "1.28.0" },
]

const PATCH = "diff --git a/index.js b/index.js\n--- a/index.js\n+++ b/index.js\n@@ -1 +1 @@\n-one\n+two\n"

/**
 * The files of the workspace, without a lockfile.
 * @param {string} kind A key of `MANAGERS`.
 * @param {string} packageManager
 * @returns {Record<string, string>}
 */
export const workspaceFor = (kind, packageManager, cloned = "git+file:///example/cloned.git#main") => {
  const pnpm = kind.startsWith("pnpm")
  const catalogs = ["pnpm9", "pnpm10", "pnpm12", "berry", "bun"].includes(kind)
  const overrides = { forced: "^2.0.0" }
  const patchedDependencies = { "patched@1.27.0": "fixes/patched.patch" }
  const catalog = "catalog:\n  listed: ^1.0.0\n"
  const root = {
    name: "root",
    private: true,
    packageManager,
    devDependencies: { tool: "^1.0.0" },
    ...(pnpm ? { pnpm: { overrides, patchedDependencies } } : { workspaces: ["packages/*"] }),
    ...(kind === "npm" && { overrides }),
    ...(kind === "bun" && { overrides, patchedDependencies, catalog: { listed: "^1.0.0" } }),
    ...(kind === "yarn" && { resolutions: { "**/wants/forced": "^2.0.0" } }),
    ...(kind === "berry" && {
      resolutions: { "wants/forced": "^2.0.0", patched: "patch:patched@npm%3A1.27.0#~/fixes/patched.patch" },
    }),
  }
  const packages = {
    a: { dependencies: { "@scope/top": "^1.0.0", host: "^1.0.0", plugin: "^1.0.0" } },
    b: { dependencies: { leaf: "^2.0.0", host: "^2.0.0", plugin: "^1.0.0" }, devDependencies: { ping: "^1.0.0" } },
    c: {
      dependencies: {
        a: kind === "npm" || kind === "yarn" ? "*" : "workspace:*",
        nick: "npm:real@^1.0.0",
        wants: "^1.0.0",
      },
    },
    d: { dependencies: { listed: catalogs ? "catalog:" : "^1.0.0", patched: "^1.0.0", pong: "^1.0.0" } },
    e: { dependencies: { local: "file:../../vendor/local" } },
    // pnpm 8 and Yarn 2+ cannot install from a repository on disk.
    f: { dependencies: kind === "pnpm8" || kind === "berry" ? {} : { cloned } },
    g: {},
  }
  // pnpm 12 takes no settings from the manifest, and would ask the registry about itself.
  const settings = Object.entries(kind === "pnpm12" ? { overrides, patchedDependencies, pmOnFail: "ignore" } : {})
    .map(([name, value]) => `${name}: ${JSON.stringify(value)}\n`)
    .join("")
  return {
    "package.json": JSON.stringify(root),
    "turbo.json": JSON.stringify({ tasks: { build: {} } }),
    "fixes/patched.patch": PATCH,
    "vendor/local/package.json": JSON.stringify({ name: "local", version: "1.0.0", dependencies: { inner: "^1.0.0" } }),
    ...(pnpm && { "pnpm-workspace.yaml": `packages:\n  - packages/*\n${catalogs ? catalog : ""}${settings}` }),
    ...(kind === "berry" && { ".yarnrc.yml": catalog }),
    ...Object.fromEntries(
      Object.entries(packages).map(([name, fields]) => [
        `packages/${name}/package.json`,
        JSON.stringify({ name, version: "1.0.0", scripts: { build: "exit 0" }, ...fields }),
      ]),
    ),
  }
}
