/** Projects in which the installed package runs on Node for Windows, or on this Linux for comparison. */
import { execFileSync, spawn } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import { join } from "node:path"
import { onTestFinished } from "vitest"
import { type Tree, writeFiles } from "../../packages/node/test/support/Folder.js"
import { eventually } from "../../packages/node/test/support/Liveness.js"
import type { puppets } from "../../packages/node/test/support/Puppets.js"

export const SCRATCH = process.env["WINDOWS_SCRATCH"]!
export const BIN = join(SCRATCH, "projects/node_modules/gantry/dist/bin.cjs")

export const onWindows = (path: string) => `Z:${path.replaceAll("/", "\\")}`

export const puppetArgv = (stage: Awaited<ReturnType<typeof puppets>>, name: string) => {
  const [, script, ...args] = stage.argv(name)
  return ["node", onWindows(script), ...args]
}

const kept = Object.entries(process.env).filter(([name]) => /^(WINE|PATH$|DISPLAY$|TMPDIR$)/.test(name))
const BASE_ENV = {
  ...Object.fromEntries(kept),
  HOME: SCRATCH,
  LC_ALL: "C.UTF-8",
  NO_COLOR: "1",
  npm_config_update_notifier: "false",
}

/** Output goes to a file, since Node under Wine cannot write to a pipe of Linux. */
const start = (cwd: string, [program, ...args]: Array<string>, env: NodeJS.ProcessEnv) => {
  const log = join(SCRATCH, `${crypto.randomUUID()}.log`)
  const file = fs.openSync(log, "a")
  const child = spawn(program, args, { cwd, env: { ...BASE_ENV, ...env }, stdio: ["ignore", file, file] })
  fs.closeSync(file)
  onTestFinished(() => void child.kill("SIGKILL"))
  const output = () => fs.readFileSync(log, "utf8").replaceAll("\r\n", "\n")
  const ended = once(child, "exit").then(([code]) => ({ code, output: output() }))
  return {
    child,
    output,
    ended,
    prints: (text: string, times = 1) => eventually(() => output().split(text).length > times),
    /** Gives the output. */
    passes: async () => {
      const { code, output } = await ended
      if (code !== 0) throw new Error(`${args.join(" ")} exited with ${code}:\n${output}`)
      return output
    },
  }
}

export const project = (files: Tree = {}, env: NodeJS.ProcessEnv = {}) => {
  const root = fs.mkdtempSync(join(SCRATCH, "projects/a project-"))
  writeFiles(root, files)
  const at = (path: string) => join(root, path)
  const wine = (...argv: Array<string>) => start(root, ["wine", ...argv], env)
  const identity = ["-c", "user.name=test", "-c", "user.email=test@example.invalid"]
  const git = (...args: Array<string>) => execFileSync("git", [...identity, ...args], { cwd: root, env: BASE_ENV })
  return {
    root,
    at,
    git,
    wine,
    node: (...args: Array<string>) => wine("node", ...args),
    gantry: (...args: Array<string>) => wine("node", onWindows(BIN), ...args),
    onLinux: (...args: Array<string>) => start(root, [process.execPath, BIN, ...args], env),
    write: (more: Tree) => writeFiles(root, more),
    read: (path: string) => fs.readFileSync(at(path), "utf8"),
    remove: (path: string) => fs.rmSync(at(path), { recursive: true }),
  }
}

export const COPY = `const fs = require("fs")
fs.mkdirSync("dist", { recursive: true })
for (const name of fs.readdirSync("src")) fs.copyFileSync("src/" + name, "dist/" + name)`

/** An npm workspace in git, with the package `a`, whose build copies `src` to `dist`. */
export const workspace = (files: Tree = {}, env: NodeJS.ProcessEnv = {}) => {
  const made = project(
    {
      "package.json": JSON.stringify({ name: "root", workspaces: ["packages/*"], packageManager: "npm@11.0.0" }),
      "package-lock.json": JSON.stringify({ lockfileVersion: 3, packages: { "": {}, "packages/a": {} } }),
      "turbo.json": JSON.stringify({ tasks: { build: { dependsOn: ["^build"], outputs: ["dist/**"] } } }),
      ".gitignore": "node_modules\ndist\n",
      "packages/a/package.json": JSON.stringify({ name: "a", scripts: { build: "node build.js" } }),
      "packages/a/build.js": COPY,
      "packages/a/src/main.txt": "one",
      ...files,
    },
    env,
  )
  made.git("init", "--quiet")
  made.git("add", "--all")
  return made
}

/** A project whose `script.mjs` has `task` and `pipeline`. */
export const script = (body: string, files: Tree = {}, env: NodeJS.ProcessEnv = {}) => {
  const made = project({ ...files, "script.mjs": `import { pipeline, task } from "gantry"\n${body}` }, env)
  return { ...made, run: () => made.node("script.mjs") }
}
