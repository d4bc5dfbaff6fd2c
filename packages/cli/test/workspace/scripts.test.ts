import { execFile } from "node:child_process"
import * as fs from "node:fs"
import { promisify } from "node:util"
import { describe, expect, it } from "vitest"
import { install, MANAGERS } from "../managers/Managers.js"
import { type Kind, KINDS } from "../support/Locked.js"
import { type Files, project } from "../support/Project.js"
import { gantry } from "../support/Turbo.js"

const REPORT = `require("fs").appendFileSync(__dirname + "/seen", JSON.stringify({ argv: process.argv.slice(2), cwd: process.cwd(), env: process.env }) + "\\n")`
const AWKWARD = [
  "--",
  "a b",
  "",
  "it's",
  '"',
  "$(touch hacked)",
  "`touch hacked`",
  "; touch hacked",
  "$HOME",
  "*",
  "--silent",
  "é\\",
]

interface Seen {
  argv: Array<string>
  cwd: string
  env: Record<string, string>
}

/** Without these settings, pnpm 12 asks the registry about itself and installs before a script. */
const pnpm12 = (setting: string) => ({
  "pnpm-workspace.yaml": `packages: [packages/*]\nverifyDepsBeforeRun: false\npmOnFail: ignore\n${setting}\n`,
})

const workspace = async (
  kind: Kind,
  { files = {} as Files, name = "go", text = "node ../../report.js", user = "", global = "" } = {},
) => {
  const home = project()
  const { command, env } = install(MANAGERS[kind], home.root)
  fs.appendFileSync(home.path(".npmrc"), user)
  fs.mkdirSync(home.path(".config/pnpm"), { recursive: true })
  fs.writeFileSync(home.path(".config/pnpm/config.yaml"), global)
  const made = project({
    "package.json": JSON.stringify({
      name: "root",
      private: true,
      packageManager: MANAGERS[kind].id,
      workspaces: ["packages/*"],
    }),
    ...(command === "pnpm" && { "pnpm-workspace.yaml": "packages:\n  - packages/*\n" }),
    ...(kind === "pnpm12" && pnpm12("nodeOptions: --no-warnings")),
    ...(kind === "berry" && { "yarn.lock": "", ".yarnrc.yml": "nodeLinker: node-modules\n" }),
    ".npmrc": "save-exact=true\nnode-options=--no-deprecation\n//example.invalid/:_authToken=secret\n",
    "turbo.json": JSON.stringify({ tasks: { [name]: { cache: false } } }),
    "report.js": REPORT,
    "packages/a/package.json": JSON.stringify({
      name: "a",
      version: "1.2.3",
      description: "two\nlines",
      bin: { tool: "./tool.js" },
      engines: { node: ">=18" },
      config: { port: 80, host: "h", ...(kind === "pnpm12" && { none: null }), deep: { on: true, off: false } },
      scripts: {
        [`pre${name}`]: "node ../../report.js pre",
        [name]: text,
        [`post${name}`]: "node ../../report.js post",
      },
    }),
    ...files,
  })
  const manager = (args: Array<string>) => promisify(execFile)(command, args, { cwd: made.path("packages/a"), env })
  if (kind === "berry") await manager(["install"])
  const collect = (): Array<Seen> => {
    const lines = made.read("seen").trim().split("\n")
    fs.rmSync(made.path("seen"))
    return lines.map((line) => JSON.parse(line))
  }
  return {
    ...made,
    theirs: async (args: Array<string> = []) => {
      await manager([
        "run",
        name,
        ...(command === "pnpm" || kind === "berry" || args.length === 0 ? [] : ["--"]),
        ...args,
      ])
      return collect()
    },
    ours: async (args: Array<string> = []) => {
      const { code, stdout, stderr } = await gantry(["run", `a#${name}`, "--", ...args], made.root, env)
      expect(code, stdout + stderr).toBe(0)
      return collect()
    },
    /** After this, only a script that is started directly can run. */
    breakManager: () => {
      fs.rmSync(home.path(`bin/${command}`))
      fs.writeFileSync(home.path(`bin/${command}`), "#!/bin/sh\nexit 9\n", { mode: 0o755 })
    },
  }
}

const MIRRORED =
  /^(npm_(package_|lifecycle_|command|node_execpath|config_(save_exact|user_agent|local_prefix|node_options))|INIT_CWD|NODE$|NODE_OPTIONS|PNPM_SCRIPT)/

/** Bun claims a version of Node of its own, and pnpm 8 quotes every argument. */
const INCIDENTAL: Partial<Record<Kind, RegExp>> = { bun: / node\/\S+/, pnpm8: /"/g }

const essence =
  (root: string, kind: Kind) =>
  ({ argv, cwd, env }: Seen) => ({
    argv,
    cwd,
    // Yarn 2+ makes a new folder for `node` each time.
    variables: Object.fromEntries(
      Object.entries(env)
        .filter(([name]) => MIRRORED.test(name) && !(kind === "berry" && name === "npm_node_execpath"))
        .map(([name, value]) => [name, value.replace(INCIDENTAL[kind] ?? "", "")]),
    ),
    program: kind === "berry" || env["npm_execpath"],
    // These two come without a node-gyp of their own.
    bins: [...new Set(env["PATH"]!.split(":"))].filter(
      (folder) => folder.startsWith(root) || (kind !== "yarn" && kind !== "pnpm12" && folder.endsWith("node-gyp-bin")),
    ),
  })

const steps = (seen: Array<Seen>) => seen.map(({ argv }) => argv)

describe.each(KINDS)("a script in a workspace of %s", (kind) => {
  it("sees the hooks, variables, PATH and arguments that the real manager gives it", async () => {
    const { root, theirs, ours } = await workspace(kind)
    const expected = await theirs(["--flag", "word"])
    const seen = await ours(["--flag", "word"])
    expect(seen.map(essence(root, kind))).toEqual(expected.map(essence(root, kind)))
    expect(JSON.stringify(seen)).not.toContain("secret")
  })

  it.each(["direct", "package-manager"])(
    "gets its name and arguments as text with the runner %s",
    async (scriptRunner) => {
      const files = { "gantry.json": JSON.stringify({ scriptRunner }) }
      const { ours, has, breakManager } = await workspace(kind, { name: "go; touch hacked", files })
      if (scriptRunner === "direct" && kind !== "berry") breakManager()
      if (scriptRunner !== "direct" && kind === "pnpm8")
        await expect(ours(AWKWARD)).rejects.toThrow("cannot pass the argument")
      else expect(steps(await ours(AWKWARD))).toContainEqual(AWKWARD)
      expect(has("packages/a/hacked")).toBe(false)
    },
  )
})

describe("hooks", () => {
  it.each([
    ["npm", { files: { ".npmrc": "ignore-scripts=true" } }, 1],
    ["npm", { user: "ignore-scripts=true" }, 1],
    ["pnpm8", { files: { ".npmrc": "enable-pre-post-scripts=true" } }, 3],
    ["pnpm9", { files: { "packages/a/.npmrc": "enable-pre-post-scripts=false" } }, 1],
    ["pnpm10", { files: { "pnpm-workspace.yaml": "packages: [packages/*]\nenablePrePostScripts: false" } }, 1],
    ["pnpm10", { files: { ".npmrc": "ignore-scripts=true" } }, 3],
    ["pnpm10", { text: "node ../../report.js prego" }, 2],
    ["pnpm12", { files: pnpm12("enablePrePostScripts: false") }, 1],
    ["pnpm12", { files: { ".npmrc": "enable-pre-post-scripts=false" } }, 3],
    ["pnpm12", { global: "enablePrePostScripts: false" }, 3],
    ["pnpm12", { text: "node ../../report.js prego" }, 2],
    ["yarn", { files: { ".yarnrc": "ignore-scripts true" } }, 3],
  ] as const)("%s with %j runs %i scripts", async (kind, options, count) => {
    const { theirs, ours } = await workspace(kind, options)
    const expected = steps(await theirs())
    expect(steps(await ours())).toEqual(expected)
    expect(expected).toHaveLength(count)
  })
})

describe("what only the manager can do", () => {
  const shell = "node ../../report.js $0"
  it.each([
    ["npm", { files: { ".npmrc": "script-shell=/bin/bash" }, text: shell }],
    ["pnpm10", { user: "script-shell=/bin/bash", text: shell }],
    [
      "pnpm10",
      { files: { ".npmrc": "shell-emulator=true" }, text: "node ../../report.js ../../**/repor?.js $((1+1))" },
    ],
    ["pnpm12", { global: "scriptShell: /bin/bash", text: shell }],
    [
      "pnpm12",
      {
        files: { ".pnpmfile.cjs": 'exports.hooks = { updateConfig: (all) => ({ ...all, scriptShell: "/bin/bash" }) }' },
        text: shell,
      },
    ],
    ["yarn", { files: { ".yarnrc": 'script-shell "/bin/bash"' }, text: shell }],
    [
      "bun",
      { files: { "packages/a/bunfig.toml": '[run]\nshell = "bun"' }, text: "node ../../report.js $(echo {a,b}) $BASH" },
    ],
    ["bun", { text: "npm run prego" }],
  ] as const)("is left to %s with %j", async (kind, options) => {
    const { theirs, ours } = await workspace(kind, options)
    expect(steps(await ours())).toEqual(steps(await theirs()))
  })
})
