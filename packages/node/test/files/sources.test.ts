// A package's default inputs, held to what the real git says.
import * as fs from "node:fs"
import { Sources } from "@gantry/core/files/Sources.js"
import { service as files } from "@gantry/node/files/NodeFiles.js"
import { describe, expect, it } from "vitest"
import { project } from "../cache/project.js"
import { envOf, git } from "./git/checkout.js"

const sourcesOf = (p, folder = "", patterns = [], root = p.root) =>
  new Sources({ files, root, cacheDirectory: "" }, () => envOf(p))
    .find({ cwd: folder ? `${root}/${folder}` : root, patterns, shallow: true, tracked: true })
    .files.map((file) => file.path)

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
