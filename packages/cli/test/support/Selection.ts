/** A small monorepo under git, and the comparison of what Gantry and Turborepo select in it. */
import { execFileSync } from "node:child_process"
import { join } from "node:path"
import { expect } from "vitest"
import { type Files, project } from "./Project.js"
import { gantry, turbo } from "./Turbo.js"

export const json = JSON.stringify
export const manifest = (name: string, more: object = {}) =>
  json({ name, version: "1.0.0", scripts: { build: "echo", test: "echo" }, ...more })
export const uses = (...names: Array<string>) => ({
  dependencies: Object.fromEntries(names.map((name) => [name, "*"])),
})
export const rootManifest = (more: object = {}) =>
  json({ name: "root", packageManager: "npm@10.9.0", workspaces: ["apps/*", "libs/*", "libs/ui/kit"], ...more })

/** web -> @s/ui -> core, docs -> core, docs -> theme; kit lies inside @s/ui. `under` is its folder in the repository. */
export const shop = (more: Files = {}, under = "") => {
  const files: Files = {
    "package.json": rootManifest(),
    "turbo.json": json({ globalDependencies: ["shared/*.txt"], tasks: { build: {}, test: {} } }),
    ".gitignore": ".turbo\n.gantry\nnode_modules\n*.log\n",
    "apps/web/package.json": manifest("web", uses("@s/ui")),
    "apps/web/src/page.js": "page",
    "apps/docs/package.json": manifest("docs", uses("core", "theme")),
    "libs/ui/package.json": manifest("@s/ui", uses("core")),
    "libs/ui/kit/package.json": manifest("kit"),
    "libs/core/package.json": manifest("core"),
    "libs/core/index.js": "core",
    "libs/theme/package.json": manifest("theme"),
    ...more,
  }
  const made = project(Object.fromEntries(Object.entries(files).map(([name, text]) => [under + name, text])))
  const env = { PATH: process.env["PATH"], GIT_CONFIG_NOSYSTEM: "1" }
  const git = (...args: Array<string>) =>
    execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", ...args], {
      cwd: made.root,
      env,
      encoding: "utf8",
      stdio: "pipe",
    }).trim()
  const commit = (changed: Files = {}) => {
    made.write(changed)
    git("add", "-A")
    git("commit", "-qm", "change", "--allow-empty")
    return git("rev-parse", "HEAD")
  }
  git("init", "-q")
  git("checkout", "-qb", "main")
  commit()
  git("checkout", "-qb", "topic")
  return { ...made, git, commit }
}

type Env = Record<string, string>

const planned = async (tool: typeof gantry, args: Array<string>, cwd: string, env?: Env) => {
  const { code, stdout, stderr } = await tool(["run", "build", "--dry=json", ...args], cwd, env)
  const ids = code === 0 ? JSON.parse(stdout).tasks.map((task) => task.taskId.replace(/#build$/, "")) : ["refused"]
  return { names: ids.sort().join(" "), stderr }
}

/** The packages whose `build` Gantry plans, sorted and joined by spaces, or "refused". */
export const selected = (args: Array<string>, cwd: string, env?: Env) => planned(gantry, args, cwd, env)

/** Both tools must plan `build` in just these packages. */
export const expectSelected = async (names: string, args: Array<string>, cwd: string, env?: Env) => {
  const [ours, theirs] = await Promise.all([selected(args, cwd, env), planned(turbo, args, cwd, env)])
  expect
    .soft({ gantry: ours.names, turbo: theirs.names }, `${args.join(" ")} in ${cwd}\n${ours.stderr}`)
    .toEqual({ gantry: names, turbo: names })
}

/** As if both were started in a folder of the workspace. Turborepo learns of that folder from a variable. */
export const expectSelectedFrom = async (names: string, args: Array<string>, root: string, folder: string) => {
  const cwd = join(root, folder)
  const both = await Promise.all([selected(args, cwd), planned(turbo, args, root, { TURBO_INVOCATION_DIR: cwd })])
  expect(both.map((answer) => answer.names)).toEqual([names, names])
}

export const EVERY = "@s/ui core docs kit theme web"
