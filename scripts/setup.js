// Installs the development dependencies with the pinned pnpm, which need not be installed itself.
import { spawnSync } from "node:child_process"
import { existsSync, readFileSync } from "node:fs"
import { fileURLToPath } from "node:url"

const root = fileURLToPath(new URL("..", import.meta.url))
const read = (/** @type {string} */ path) => (existsSync(root + path) ? readFileSync(root + path, "utf8") : undefined)

// A package manager that installs Gantry from git has put the dependencies in place already, in its own way.
const done = process.argv.includes("--if-missing")
  ? existsSync(`${root}node_modules/esbuild`)
  : read("node_modules/.pnpm/lock.yaml") === read("pnpm-lock.yaml")

if (!done) {
  const { packageManager } = JSON.parse(read("package.json") ?? "{}")
  const install = ["install", "--frozen-lockfile", "--prod=false", "--ignore-scripts"]
  const { status } = spawnSync("npm", ["exec", "--yes", "--", packageManager, ...install], {
    cwd: root,
    stdio: ["ignore", 2, 2],
    shell: process.platform === "win32",
    // pnpm asks before it replaces a node_modules that another tool made, and `npm pack --dry-run` passes its flag on.
    env: { ...process.env, CI: "true", npm_config_dry_run: "false" },
  })
  process.exitCode = status ?? 1
}
