// Installs the last commit into new projects, from a tarball and from git, with npm and with pnpm, and uses it there.
// It needs the registry, so it is no part of `npm test`. Arguments choose among the ways: `pnpm-git npm-tarball`.
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { pathToFileURL } from "node:url"
import { checks, createProject, root, run } from "./install/consumer.js"

const WAYS = ["npm-tarball", "npm-git", "pnpm-tarball", "pnpm-git"]
const ways = process.argv.length > 2 ? process.argv.slice(2) : WAYS
if (!ways.every((way) => WAYS.includes(way))) {
  console.error(`Choose among ${WAYS.join(", ")}, or give no argument for all of them.`)
  process.exit(1)
}

const { packageManager, dependencies, version } = JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8"))
const scratch = fs.mkdtempSync(join(tmpdir(), "gantry-install-"))
const clone = join(scratch, "gantry")

const install = async (/** @type {string} */ way, /** @type {string} */ folder) => {
  const source = way.endsWith("git") ? `git+${pathToFileURL(clone)}` : join(clone, `gantry-${version}.tgz`)
  const packages = [source, `effect@${dependencies.effect}`]
  if (way.startsWith("npm")) return run(folder, "npm", "install", "--no-audit", "--no-fund", ...packages)
  if (way.endsWith("git")) {
    // pnpm allows a build from git only by its whole address and commit.
    const commit = (await run(clone, "git", "rev-parse", "HEAD")).trim()
    fs.writeFileSync(join(folder, "pnpm-workspace.yaml"), `onlyBuiltDependencies:\n  - "gantry@${source}#${commit}"\n`)
  }
  return run(folder, "npm", "exec", "--yes", "--", packageManager, "add", ...packages)
}

/** @type {(name: string, step: () => Promise<unknown>) => Promise<boolean>} */
const attempt = async (name, step) => {
  try {
    await step()
    console.log(`ok      ${name}`)
    return true
  } catch (error) {
    console.log(`FAILED  ${name}\n${error}`)
    process.exitCode = 1
    return false
  }
}

try {
  await run(scratch, "git", "clone", "--quiet", root, clone)
  if (ways.some((way) => way.endsWith("tarball"))) await attempt("npm pack", () => run(clone, "npm", "pack"))
  for (const way of ways) {
    const folder = join(scratch, way)
    createProject(folder)
    if (!(await attempt(`${way} installs`, () => install(way, folder)))) continue
    for (const [name, check] of Object.entries(checks)) await attempt(`${way} ${name}`, () => check(folder))
  }
} finally {
  fs.rmSync(scratch, { recursive: true, force: true })
}
