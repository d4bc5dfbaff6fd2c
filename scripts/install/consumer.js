// What a project that has installed Gantry must be able to do. Each check takes the project's folder, and throws.
import assert from "node:assert/strict"
import { execFile, spawn } from "node:child_process"
import { once } from "node:events"
import * as fs from "node:fs"
import { createRequire } from "node:module"
import { join } from "node:path"

export const root = join(import.meta.dirname, "../..")

/** `npm run` passes its own settings and this checkout's tools on, and a user's shell has neither. */
const userEnv = () => ({
  ...Object.fromEntries(
    Object.entries(process.env).filter(
      ([name]) => !/^(npm_(?!config_)|npm_config_(local_)?prefix|NODE_PATH)/.test(name),
    ),
  ),
  PATH: process.env["PATH"]?.replaceAll(join(root, "node_modules/.bin"), join(root, "nowhere")),
  npm_config_update_notifier: "false",
})

/** @type {(cwd: string, program: string, ...args: Array<string>) => Promise<string>} */
export const run = (cwd, program, ...args) =>
  new Promise((resolve, reject) => {
    execFile(program, args, { cwd, env: userEnv() }, (error, stdout) =>
      error ? reject(new Error(`${error.message}\n${stdout}`)) : resolve(stdout),
    ).stdin?.end()
  })

/** Lays out a project that uses every entry point, and has nothing installed yet. */
export const createProject = (/** @type {string} */ folder) => {
  fs.cpSync(join(root, "test/consumer"), folder, { recursive: true })
  fs.writeFileSync(join(folder, "package.json"), JSON.stringify({ name: "consumer", private: true, type: "module" }))
}

/** @typedef {(folder: string) => Promise<unknown>} Check */

/** @type {(expected: string, program: string, ...args: Array<string>) => Check} */
const prints =
  (expected, program, ...args) =>
  async (folder) => {
    const output = await run(folder, program, ...args)
    assert.ok(
      output.split("\n").some((line) => line.endsWith(expected)),
      `No line ends in "${expected}":\n${output}`,
    )
  }

/** @type {(file: string, ...options: Array<string>) => Check} */
const compiles =
  (file, ...options) =>
  (folder) => {
    const tsc = createRequire(import.meta.url).resolve("typescript/bin/tsc")
    return run(folder, "node", tsc, file, "--noEmit", "--strict", "--target", "es2022", ...options)
  }

const gantry = "node_modules/.bin/gantry"
const { version } = JSON.parse(fs.readFileSync(join(root, "package.json"), "utf8"))
const withNodeTypes = ["--lib", "es2022", "--types", "node", "--typeRoots", join(root, "node_modules/@types")]

const servesCache = async (/** @type {string} */ folder) => {
  const env = { ...userEnv(), GANTRY_SERVER_TOKEN: "token" }
  const args = ["cache", "serve", "--port", "0"]
  const server = spawn(gantry, args, { cwd: folder, env, stdio: ["ignore", "pipe", "inherit"] })
  const ended = once(server, "close")
  try {
    const first = String(await Promise.race([once(server.stdout, "data"), ended]))
    const url = `${/http:\S+/.exec(first)?.[0]}/v8/artifacts/abc?slug=team`
    const headers = { authorization: "Bearer token" }
    await fetch(url, { method: "PUT", headers, body: "an entry" })
    assert.equal(await (await fetch(url, { headers })).text(), "an entry")
  } finally {
    server.kill()
    await ended
  }
}

/** @type {Record<string, Check>} */
export const checks = {
  "prints its version": prints(version, gantry, "--version"),
  "runs a pipeline from the CLI": prints("hello from the CLI", gantry, "build"),
  "runs a config that holds an Effect": prints(
    "hello from an Effect config",
    gantry,
    "build",
    "--config",
    "effect.config.ts",
  ),
  "runs a pipeline from the Promise API": prints("hello from the Promise API", "node", "promise.js"),
  "runs a pipeline from the Effect API": prints("hello from the Effect API", "node", "effect.js"),
  "can be required": prints("hello from CommonJS", "node", "required.cjs"),
  "serves a cache": servesCache,
  // Neither skips the check of libraries.
  "has types for nodenext, with @types/node": compiles("types.ts", "--module", "nodenext", ...withNodeTypes),
  "has types for CommonJS": compiles("required.cjs", "--allowJs", "--checkJs", "--module", "node16", ...withNodeTypes),
  "has types for a bundler, without @types/node": compiles(
    "types.ts",
    "--module",
    "esnext",
    "--moduleResolution",
    "bundler",
  ),
}
