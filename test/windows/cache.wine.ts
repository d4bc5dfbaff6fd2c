import * as fs from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { COPY, project, script, workspace } from "./Wine.js"

const build = async (run) => /a:build: (cache .*)/.exec(await run("run", "build").passes())?.[1]
const hashOf = async (run) => JSON.parse(await run("run", "build", "--dry-run=json").passes()).tasks[0].hash

const TOKEN = "0123456789abcdef0123456789abcdef"

const server = async (where: "gantry" | "onLinux") => {
  const serving = project({}, { GANTRY_SERVER_TOKEN: TOKEN })[where]("cache", "serve", "--port", "0", "--dir", "store")
  await serving.prints("http:")
  return { TURBO_API: /http:\S+/.exec(serving.output())![0], TURBO_TOKEN: TOKEN, GANTRY_REMOTE_CACHE_TIMEOUT: "60" }
}

it("a workspace builds, hits, restores, and removes another run's outputs in another letter case", async () => {
  const made = workspace({
    "packages/a/build.js": `require("fs").rmSync("dist", { recursive: true, force: true });
    require("fs").cpSync("src", "dist", { recursive: true })`,
    "packages/a/src/Parts/Button.js": "",
  })
  const outputs = () => fs.readdirSync(made.at("packages/a/dist"), { recursive: true }).sort()
  const rename = (from, to) => fs.renameSync(made.at(`packages/a/src/${from}`), made.at(`packages/a/src/${to}`))
  expect(await build(made.gantry)).toContain("miss")
  made.remove("packages/a/dist")
  expect(await build(made.gantry)).toContain("hit")
  expect(made.read("packages/a/dist/main.txt")).toBe("one")
  rename("Parts", "parts")
  expect(await build(made.gantry)).toContain("miss")
  rename("parts", "Parts")
  expect(await build(made.gantry)).toContain("hit")
  expect(outputs()).toEqual(["Parts", "Parts/Button.js", "main.txt"])
})

it.each(["onLinux", "gantry"] as const)(
  "Linux never gets outputs without their executable bits (server: %s)",
  async (where) => {
    const files = { "packages/a/build.js": `${COPY}; fs.chmodSync("dist/main.txt", 0o755)` }
    const env = await server(where)
    const [windows, linux, other] = [workspace(files, env), workspace(files, env), workspace(files, env)]
    expect(await build(windows.gantry)).toContain("miss")
    expect(await build(linux.onLinux)).toContain("from Windows")
    expect(fs.statSync(linux.at("packages/a/dist/main.txt")).mode & 0o100).toBe(0o100)
    // Linux has replaced the entry with one that serves both, and Windows restores it only once.
    expect(await build(other.gantry)).toContain("hit")
    const { ino } = fs.statSync(other.at("packages/a/dist/main.txt"))
    expect(await build(other.gantry)).not.toContain("restored")
    expect(fs.statSync(other.at("packages/a/dist/main.txt")).ino).toBe(ino)
    expect(await build(workspace(files, env).onLinux)).toContain("hit")
  },
)

it("a result without outputs serves Linux, and an executable input has one key on both", async () => {
  const made = workspace({ "turbo.json": '{ "tasks": { "build": {} } }', "packages/a/run.sh": "#!/bin/sh\n" })
  expect(await build(made.gantry)).toContain("miss")
  expect(await build(made.onLinux)).toContain("hit")
  const before = await hashOf(made.gantry)
  fs.chmodSync(made.at("packages/a/run.sh"), 0o644)
  made.git("add", "--all")
  const after = await hashOf(made.gantry)
  expect([after === before, after]).toEqual([false, await hashOf(made.onLinux)])
})

it("an ignored file that git tracks in another letter case is an input", async () => {
  const made = workspace({ ".gitignore": "dist\nmain.txt\n" })
  made.git("config", "core.ignoreCase", "true")
  made.git("add", "--force", "packages/a/src/main.txt")
  fs.renameSync(made.at("packages/a/src"), made.at("packages/a/Src"))
  await build(made.gantry)
  made.write({ "packages/a/Src/main.txt": "two" })
  await build(made.gantry)
  expect(made.read("packages/a/dist/main.txt")).toBe("two")
})

it("a hit marks its entry as used, and replaces outputs that are read-only or open for a moment", async () => {
  const made = script(
    `import * as fs from "node:fs"
    import { spawn } from "node:child_process"
    import { once } from "node:events"
    const build = { run: "node build.js", cache: { inputs: ["src"], outputs: ["dist"], clean: true } }
    const run = async () => (await pipeline([task({ name: "a", commands: { build } })]).run({ command: "build" })).stats.tasks[0].cache
    await run()
    const entry = ".gantry/cache/" + fs.readdirSync(".gantry/cache", { recursive: true }).find((path) => path.endsWith(".entry"))
    fs.utimesSync(entry, 1000, 1000)
    for (const name of ["open", "fixed"]) fs.writeFileSync("dist/" + name, "damaged")
    fs.chmodSync("dist/fixed", 0o444)
    const reader = spawn("node", ["hold.js"])
    await once(reader.stdout, "data")
    const { hit, restored } = await run()
    console.log(hit, restored, fs.statSync(entry).mtimeMs > 1e9)`,
    {
      ".gitignore": "dist",
      "build.js": COPY,
      "src/open": "whole",
      "src/fixed": "whole",
      // It lets go once the restore has staged its files, and so has begun to wait.
      "hold.js": `const fs = require("fs"); fs.openSync("dist/open"); console.log("open")
        setInterval(() => fs.readFileSync("dist/fixed", "utf8") === "whole" && process.exit(), 5)`,
    },
  )
  expect(await made.run().passes()).toBe("true 2 true\n")
  expect([made.read("dist/open"), made.read("dist/fixed")]).toEqual(["whole", "whole"])
})

it("a workspace on a share is found, built in its own folder, and has the keys that it has on a drive", async () => {
  const made = workspace()
  const server = join(process.env["WINEPREFIX"]!, "dosdevices/unc/server")
  fs.mkdirSync(server, { recursive: true })
  fs.symlinkSync(join(made.root, ".."), join(server, "share"))
  fs.symlinkSync(made.root, join(server, "whole"))
  const from =
    (cwd) =>
    (...args) =>
      made.gantry(...args, "--cwd", cwd)
  expect(await build(from(`\\\\server\\share\\${made.root.split("/").at(-1)}`))).toContain("miss")
  for (const run of [from("\\\\server\\whole"), from("\\\\?\\UNC\\server\\whole\\packages\\a"), made.gantry]) {
    expect(made.read("packages/a/dist/main.txt")).toBe("one")
    made.remove("packages/a/dist")
    expect(await build(run)).toContain("hit")
  }
})
