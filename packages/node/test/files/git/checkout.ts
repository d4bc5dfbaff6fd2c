// The real git and Gantry's reading of it, in one environment that holds nothing of the machine's.
import { execFileSync, spawnSync } from "node:child_process"
import * as fs from "node:fs"
import { dirname } from "node:path"
import { setImmediate } from "node:timers/promises"
import { Sources } from "@gantry/core/files/Sources.js"
import { service } from "@gantry/node/files/NodeFiles.js"
import { afterEach } from "vitest"

// These tests never wait, and vitest gives up on a worker that reads no message for a minute.
afterEach(() => setImmediate())

export const envOf = (p) => ({
  PATH: process.env.PATH,
  HOME: p.at(".home"),
  GIT_CONFIG_SYSTEM: p.at(".home/system"),
  ...p.env,
})

export const git = (p, ...args) =>
  execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", ...args], {
    cwd: p.root,
    env: envOf(p),
    encoding: "utf8",
    stdio: "pipe",
  })

export const listed = (p, ...args) =>
  [
    ...new Set(
      git(p, "ls-files", "-z", ...args)
        .split("\0")
        .slice(0, -1),
    ),
  ].sort()

export const gitSees = (p) => listed(p, "--cached", "--others", "--exclude-standard")

export const gitIgnores = (p, paths) => {
  const input = paths.map((path) => `./${path}\0`).join("")
  const options = { cwd: p.root, env: envOf(p), input, encoding: "utf8" }
  const { status, stdout, stderr } = spawnSync("git", ["check-ignore", "--no-index", "-z", "--stdin"], options)
  if (status > 1) throw new Error(stderr)
  return new Set(stdout.split("\0").map((path) => path.slice(2)))
}

export const sourcesIn = (p, files = service) =>
  new Sources({ files, root: p.root, cacheDirectory: "" }, () => envOf(p))

export const setOf = (p, folder = "") => ({
  cwd: folder ? `${p.root}/${folder}` : p.root,
  patterns: [],
  shallow: true,
  tracked: true,
})

export const gantrySees = (p, folder = "") =>
  sourcesIn(p)
    .find(setOf(p, folder))
    .files.flatMap((file) => (file.indirect ? [] : file.path))

export const put = (path, content) => {
  fs.mkdirSync(dirname(path), { recursive: true })
  fs.writeFileSync(path, content)
}

export const seeds = (count) => Array.from({ length: Number(process.env.GANTRY_GIT_SEEDS ?? count) }, (_, at) => at + 1)
