/** A workspace that a real package manager installs, from a registry on loopback. */
import { execFile } from "node:child_process"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { join } from "node:path"
import { readMonorepo } from "@gantry/core/workspace/Discovery.js"
import { staleInstall } from "@gantry/core/workspace/installs/StaleInstall.js"
import { service } from "@gantry/node/files/NodeFiles.js"
import { afterAll, beforeAll } from "vitest"
import { install, MANAGERS } from "../managers/Managers.js"
import { serve } from "../managers/Registry.js"
import { PUBLISHED } from "../managers/Sample.js"
import type { Kind } from "./Locked.js"
import { type Files, project } from "./Project.js"
import { gantry } from "./Turbo.js"

const FOREIGN = { name: "foreign", version: "1.0.0", os: ["aix"], dependencies: { inner: "^1.0.0" } }
const BUILD = `node -e "fs.mkdirSync('dist',{recursive:true});fs.writeFileSync('dist/host',require('host/package.json').version)"`

/** Call it at the top of a test file. */
export const withRegistry = () => {
  const scratch = fs.mkdtempSync(join(tmpdir(), "gantry-registry-"))
  let served
  beforeAll(async () => void (served = await serve(scratch, [...PUBLISHED, FOREIGN])))
  afterAll(() => {
    served.server.close()
    fs.rmSync(scratch, { recursive: true })
  })

  /** `settings` are lines of pnpm-workspace.yaml, .yarnrc.yml or bunfig.toml. */
  return (kind: Kind, settings = "", files: Files = {}) => {
    const { command, env } = install(MANAGERS[kind], project().root, served.registry)
    const manifests = {
      "package.json": {
        name: "root",
        private: true,
        packageManager: MANAGERS[kind].id,
        workspaces: ["p/*"],
        devDependencies: { tool: "^1.0.0" },
      },
      "p/a/package.json": {
        name: "a",
        version: "1.0.0",
        scripts: { build: BUILD },
        dependencies: { mid: "^1.0.0", plugin: "^1.0.0", host: "^1.0.0" },
        devDependencies: { leaf: "^2.0.0", extra: "^1.0.0" },
        optionalDependencies: { foreign: "^1.0.0" },
      },
      "p/b/package.json": {
        name: "b",
        version: "1.0.0",
        dependencies: { nick: "npm:real@^1.0.0", a: kind === "npm" || kind === "yarn" ? "*" : "workspace:*" },
        devDependencies: { ping: "^1.0.0" },
      },
    }
    const made = project({
      ...Object.fromEntries(Object.entries(manifests).map(([path, fields]) => [path, JSON.stringify(fields)])),
      "turbo.json": JSON.stringify({ tasks: { build: { outputs: ["dist/**"] } } }),
      ".gitignore": "node_modules\ndist\n",
      ...(command === "pnpm" && { "pnpm-workspace.yaml": `packages: [p/*]\npmOnFail: ignore\n${settings}\n` }),
      ...(kind === "berry" && { "yarn.lock": "", ".yarnrc.yml": settings }),
      ...(kind === "bun" && { "bunfig.toml": settings }),
      ...files,
    })
    const exec = (program: string, line: string) =>
      new Promise<void>((resolve, reject) =>
        execFile(program, line.split(" "), { cwd: made.root, env }, (error, stdout) =>
          error ? reject(new Error(error.message + stdout)) : resolve(),
        ),
      )
    const reader = { files: service, env: {}, windows: false, warn: () => {}, remember: (_, __, compute) => compute() }
    const check = async () => staleInstall(reader, await readMonorepo(reader, made.root))
    /** The manifests and lockfiles, as a commit holds them. */
    const snapshot = (): Files =>
      Object.fromEntries(
        ["", "p/a/", "p/b/", "locks/"].flatMap((folder) =>
          (made.has(folder) ? fs.readdirSync(made.path(folder)) : [])
            .filter((name) => /^package\.json$|lock(\..*)?$/.test(name))
            .map((name) => [folder + name, made.read(folder + name)]),
        ),
      )
    return {
      ...made,
      check,
      snapshot,
      stale: async () => (await check())(),
      manager: (line: string) => exec(command, line),
      git: (line: string) => exec("git", line),
      build: (more = {}) => gantry(["run", "build"], made.root, { ...env, ...more }),
      /** Sets a dependency of the package in this folder. */
      depend: (folder: string, name: string, range: string, field = "dependencies") => {
        const manifest = JSON.parse(made.read(`${folder}/package.json`))
        manifest[field] = { ...manifest[field], [name]: range }
        made.write({ [`${folder}/package.json`]: JSON.stringify(manifest) })
      },
      uninstall: () => {
        for (const path of ["node_modules", "p/a/node_modules", "p/b/node_modules", ".pnp.cjs", ".yarn", ".store"])
          fs.rmSync(made.path(path), { recursive: true, force: true })
      },
    }
  }
}
