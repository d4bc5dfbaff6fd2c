// A package's default inputs, held to what the real git says.
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { Sources } from "@gantry/core/files/Sources.js"
import { service as files } from "@gantry/node/files/NodeFiles.js"
import { describe, expect, it } from "vitest"
import { project, seeded } from "../cache/project.js"

const envOf = (p) => ({ PATH: process.env.PATH, HOME: p.at(".home"), GIT_CONFIG_NOSYSTEM: "1" })
const git = (p, ...args) =>
  execFileSync("git", ["-c", "user.name=test", "-c", "user.email=test@example.invalid", ...args], {
    cwd: p.root,
    env: envOf(p),
    encoding: "utf8",
    stdio: "pipe",
  })

const sourcesOf = (p, folder = "", patterns = [], root = p.root) =>
  new Sources({ files, root, cacheDirectory: "" }, () => envOf(p))
    .find({ cwd: folder ? `${root}/${folder}` : root, patterns, shallow: true, tracked: true })
    .files.map((file) => file.path)

const NAMES = ["a", "b", "ab", "a.js", "b.log", ".env", "c d", "[a]", "#a", "!a", "é", "a-"]
const PARTS = [
  "a",
  "b",
  "*",
  "**",
  "a*",
  "*.js",
  "?",
  "[ab]",
  "[!a]",
  "[a-c]b",
  "\\[a]",
  "c d",
  ".*",
  "\\#a",
  "\\!a",
  "é",
  "[[:alpha:]]",
  "[a",
  "a[-]",
]
const INDEXES = [[], ["--index-version", "4"], ["--split-index"]]

it.each(Array.from({ length: Number(process.env.GANTRY_IGNORE_SEEDS ?? 20) }, (_, seed) => seed + 1))(
  "agrees with git for seed %i",
  (seed) => {
    const { below, pick } = seeded(seed)
    const p = project()
    git(p, "init", "-q", ...(seed % 5 === 0 ? ["--object-format=sha256"] : []))
    const folder = () => Array.from({ length: below(4) }, () => `${pick(["a", "b", "ab"])}/`).join("")
    const written = []
    for (let count = 0; count < 80; count++) {
      const path = folder() + pick(NAMES)
      try {
        p.write(path, "x")
        written.push(path)
      } catch {
        // A file has this folder's name, or the other way round.
      }
    }
    const rule = () =>
      pick(["", "", "!"]) +
      pick(["", "", "/"]) +
      Array.from({ length: pick([1, 1, 2, 3]) }, () => pick(PARTS)).join("/") +
      pick(["", "", "/", "  "])
    for (const place of [
      ".git/info/exclude",
      ...Array.from({ length: 5 }, () => pick(written).replace(/[^/]*$/, ".gitignore")),
      ".gitignore",
    ]) {
      p.write(place, Array.from({ length: below(5) }, rule).join(pick(["\n", "\r\n"])))
    }
    git(p, "--literal-pathspecs", "add", "-f", ...Array.from({ length: 6 }, () => pick(written)))
    git(p, "update-index", ...pick(INDEXES))
    const expected = git(p, "ls-files", "-z", "--cached", "--others", "--exclude-standard")
      .split("\0")
      .slice(0, -1)
      .sort()
    expect(sourcesOf(p)).toEqual(expected)
    for (const inner of ["a", "b/a"]) {
      const below = expected.filter((path) => path.startsWith(`${inner}/`))
      if (below.length > 0) expect(sourcesOf(p, inner)).toEqual(below)
    }
  },
)

describe("default inputs", () => {
  it("honour .gitignore without a repository, and leave node_modules out", () => {
    const p = project({
      ".gitignore": "dist\n",
      "lib/.gitignore": "\uFEFF*.log\n",
      "lib/a": "",
      "lib/a.log": "",
      "lib/dist/a": "",
      "lib/node_modules/a": "",
    })
    expect(sourcesOf(p, "lib")).toEqual(["lib/.gitignore", "lib/a"])
  })

  it("honour the user's global rules", () => {
    const p = project({
      ".home/.gitconfig": "[core]\n\texcludesFile = ~/rules\n",
      ".home/rules": ".DS_Store",
      "lib/.DS_Store": "",
      "lib/a": "",
    })
    git(p, "init", "-q")
    expect(sourcesOf(p, "lib")).toEqual(["lib/a"])
  })

  it("are not empty for a workspace or a package that is ignored as a whole", () => {
    const p = project({ ".gitignore": "*\n", "scratch/work/lib/a": "" })
    git(p, "init", "-q")
    expect(sourcesOf(p, "lib", [], p.at("scratch/work"))).toEqual(["lib/a"])
    p.write(".gitignore", "lib\n")
    expect(sourcesOf(p, "scratch/work/lib")).toEqual(["scratch/work/lib/a"])
  })

  it("use the index of a linked work tree, and the rules of a nested repository", () => {
    const p = project({ ".gitignore": "*.gen\n", "lib/kept.gen": "" })
    git(p, "init", "-q")
    git(p, "add", "-f", ".")
    git(p, "commit", "-qm", "Start")
    git(p, "worktree", "add", "-q", "tree")
    git(p, "init", "-q", "tree/lib/nested")
    for (const path of ["other.gen", "nested/own.gen"]) p.write(`tree/lib/${path}`, "")
    expect(sourcesOf(p, "lib", [], p.at("tree"))).toEqual(["lib/kept.gen", "lib/nested/own.gen"])
  })

  it("gain ignored files by pattern, and lose files by exclusion", () => {
    const p = project({ ".gitignore": ".env*\n", "lib/.env.local": "", "lib/a": "", "lib/docs/a.md": "" })
    expect(sourcesOf(p, "lib", [".env*", "!docs"])).toEqual(["lib/.env.local", "lib/a"])
  })

  it("hold links, and what they lead to", () => {
    const p = project({ "shared/a": "", file: "", "lib/a": "" })
    for (const [target, name] of [
      ["../shared", "folder"],
      ["../file", "file"],
      ["..", "up"],
      ["nowhere", "dangling"],
    ])
      fs.symlinkSync(target, p.at(`lib/${name}`))
    expect(sourcesOf(p, "lib")).toEqual([
      "lib/a",
      "lib/dangling",
      "lib/file",
      "lib/file (its target)",
      "lib/folder",
      "lib/folder/a",
      "lib/up",
    ])
  })
})
