// Writes ./lockfiles anew: each real manager installs one workspace from a registry on loopback.
// Beside each lockfile, installed.json lists what Node could then resolve from each package.
import { execFile, execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { dirname, join } from "node:path"
import { promisify } from "node:util"
import { install, MANAGERS } from "./Managers.js"
import { serve } from "./Registry.js"
import { workspaceFor } from "./Sample.js"

const scratch = fs.realpathSync(fs.mkdtempSync(join(tmpdir(), "gantry-lockfiles-")))

const write = (folder, files) => {
  for (const [name, content] of Object.entries(files)) {
    fs.mkdirSync(dirname(join(folder, name)), { recursive: true })
    fs.writeFileSync(
      join(folder, name),
      typeof content === "string" ? content : `${JSON.stringify(content, null, 2)}\n`,
    )
  }
}

const { registry, server } = await serve(scratch)

const repository = join(scratch, "cloned.git")
write(repository, { "package.json": { name: "cloned", version: "1.0.0" } })
const git = (...args) =>
  execFileSync("git", ["-c", "user.name=Gantry", "-c", "user.email=gantry@example.invalid", ...args], {
    cwd: repository,
  })
git("init", "-qb", "main")
git("add", ".")
git("commit", "-qm", "Start")
const commit = String(git("rev-parse", "HEAD")).trim()

const reachable = (root, start) => {
  const manifestOf = (folder) => JSON.parse(fs.readFileSync(join(folder, "package.json"), "utf8"))
  const folders = new Set([start])
  for (const folder of folders) {
    const { dependencies, devDependencies, optionalDependencies, peerDependencies } = manifestOf(folder)
    for (const name of Object.keys({
      ...dependencies,
      ...devDependencies,
      ...optionalDependencies,
      ...peerDependencies,
    })) {
      let above = folder
      while (above !== root && !fs.existsSync(join(above, "node_modules", name))) above = dirname(above)
      const found = fs.realpathSync(join(above, "node_modules", name))
      if (dirname(found) !== join(root, "packages")) folders.add(found)
    }
  }
  return [...folders]
    .slice(1)
    .map(manifestOf)
    .map(({ name, version }) => `${name}@${version}`)
    .sort()
}

try {
  for (const [kind, manager] of Object.entries(MANAGERS)) {
    const root = join(scratch, kind, "workspace")
    const { command, env } = install(manager, dirname(root), registry)
    write(root, {
      ...workspaceFor(kind, manager.id, `git+file://${repository}#main`),
      ...(kind === "berry" && { "yarn.lock": "" }),
    })
    await promisify(execFile)(command, ["install"], { cwd: root, env })
    const name = fs.readdirSync(root).find((file) => file.includes("lock"))
    const text = fs.readFileSync(join(root, name), "utf8")
    const packages = fs
      .readdirSync(join(root, "packages"))
      .map((each) => [each, reachable(root, join(root, "packages", each))])
    write(join(import.meta.dirname, "lockfiles", kind), {
      // The suffix keeps tools from taking it for a lockfile of this repository.
      [`${name}.txt`]: text
        .replaceAll(registry, "https://example.invalid")
        .replaceAll(scratch, "/example")
        .replaceAll(commit, "c0ffee00".repeat(5)),
      "installed.json": Object.fromEntries([["//", reachable(root, root)], ...packages]),
    })
  }
} finally {
  server.close()
  fs.rmSync(scratch, { recursive: true, force: true })
}
