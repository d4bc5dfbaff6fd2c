// Installs the development dependencies with the pinned pnpm, which need not be installed itself.
import { spawnSync } from "node:child_process"
import { existsSync, mkdirSync, readFileSync, writeFileSync } from "node:fs"
import { tmpdir } from "node:os"

process.chdir(`${import.meta.dirname}/..`)
const read = (/** @type {string} */ path) => (existsSync(path) ? readFileSync(path, "utf8") : undefined)

// A package manager that installs Gantry from git has put the dependencies in place already, in its own way.
const done =
  existsSync("node_modules/esbuild") &&
  (process.argv.includes("--if-missing") || read("node_modules/.pnpm/lock.yaml") === read("pnpm-lock.yaml"))

if (!done) {
  const { packageManager, bin } = JSON.parse(readFileSync("package.json", "utf8"))
  // pnpm gives the example its `gantry` command only if the file is there, and the build that replaces it comes later.
  if (!existsSync(bin.gantry)) {
    mkdirSync("dist", { recursive: true })
    writeFileSync(bin.gantry, '#!/usr/bin/env node\nthrow new Error("Gantry is not built yet. Run npm run build.")\n')
  }
  const shell = process.platform === "win32"
  const folder = shell ? `"${process.cwd()}"` : process.cwd()
  const install = ["pnpm", "--dir", folder, "install", "--frozen-lockfile", "--prod=false", "--ignore-scripts"]
  const { status, error } = spawnSync("npm", ["exec", "--yes", `--package=${packageManager}`, "--", ...install], {
    stdio: ["ignore", 2, 2],
    shell,
    // In this folder, npm would find the tests' copy of that pnpm, which has no command, and fetch none.
    cwd: tmpdir(),
    // pnpm asks before it replaces a node_modules that another tool made, and `npm pack --dry-run` passes its flag on.
    env: { ...process.env, CI: "true", npm_config_dry_run: "false" },
  })
  if (error) console.error(`Cannot start npm to fetch pnpm: ${error.message}. Put npm on the PATH.`)
  process.exitCode = status ?? 1
}
