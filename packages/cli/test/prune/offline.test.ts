import { execFile } from "node:child_process"
import * as fs from "node:fs"
import { promisify } from "node:util"
import { expect, it, onTestFinished } from "vitest"
import { install, MANAGERS } from "../managers/Managers.js"
import { serve } from "../managers/Registry.js"
import { json } from "../support/Monorepo.js"
import { project } from "../support/Project.js"

/** Yarn 2+ adds duplexify to this version of mqtt by itself, and its lockfile does not show that. */
const PUBLISHED = [
  { name: "mqtt", version: "4.2.6" },
  { name: "duplexify", version: "4.1.3" },
  { name: "@scope/small", version: "1.0.0" },
]

it.each([
  [
    "berry",
    { ".yarnrc.yml": "enableGlobalCache: false\n", "yarn.lock": "" },
    ".yarn/cache",
    "--immutable --immutable-cache",
  ],
  ["yarn", { ".yarnrc": 'yarn-offline-mirror "./mirror"\n' }, "mirror", "--frozen-lockfile --offline"],
])("%s installs the output from its archives alone", { timeout: 120_000 }, async (kind, files, folder, flags) => {
  const { registry, server } = await serve(project().root, PUBLISHED)
  onTestFinished(() => void server.close())
  const p = project({
    "package.json": json({ name: "root", private: true, packageManager: MANAGERS[kind].id, workspaces: ["p/*"] }),
    "p/a/package.json": json({ name: "a", version: "1.0.0", dependencies: { "@scope/small": "1.0.0" } }),
    "p/b/package.json": json({ name: "b", version: "1.0.0", dependencies: { mqtt: "4.2.6" } }),
    ...files,
  })
  /** With a new home each time, so that no global cache helps. */
  const yarn = (cwd, args = []) => {
    const { command, env } = install(MANAGERS[kind], project().root, registry)
    return promisify(execFile)(command, ["install", ...args], { cwd, env }).catch((error) =>
      expect.fail(error.message + error.stdout),
    )
  }
  await yarn(p.root)
  server.close()
  for (const [name, archives] of [
    ["a", ["@scope"]],
    ["b", kind === "berry" ? ["duplexify", "mqtt"] : ["mqtt"]],
  ]) {
    const out = project()
    expect(await p.run(["prune", name, "--docker", "--out-dir", out.root])).toMatchObject({ code: 0, stderr: "" })
    expect(fs.readdirSync(out.path(`json/${folder}`)).map((file) => file.split("-")[0])).toEqual(archives)
    await yarn(out.path("json"), flags.split(" "))
  }
})
