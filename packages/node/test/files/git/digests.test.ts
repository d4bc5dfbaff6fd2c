// A digest from git's index, held to the digest of the bytes on disk.
import * as fs from "node:fs"
import { service } from "@gantry/node/files/NodeFiles.js"
import { describe, expect, it } from "vitest"
import { project, seeded } from "../../cache/project.js"
import { git, listed, put, seeds, sourcesIn } from "./checkout.js"

const keepsCreationTimes = service.createdAt(import.meta.filename) !== undefined

/** Git writes these first and last, and its filter waits for the clock, so every other file is in a tick of its own. */
const SLOW = { "!first": "x", "~last": "x", ".git/info/attributes": "[!.]first filter=slow\n~last filter=slow\n" }

const origin = (files, ...flags) => {
  const p = project()
  git(p, "init", "-q", ...flags)
  for (const [path, content] of Object.entries({ ...files, ...SLOW })) put(p.at(path), content)
  // The blobs get the bytes as they are, whatever the attributes say.
  const paths = [...Object.keys(files), "!first", "~last"]
  const ids = git(p, "hash-object", "-w", "--no-filters", "--", ...paths).split("\n")
  git(p, "update-index", "--add", ...paths.flatMap((path, at) => ["--cacheinfo", `100644,${ids[at]},${path}`]))
  git(p, "commit", "-qm", "Start")
  return p
}

const clone = (from, { flags = [], home = {} } = {}) => {
  const around = project({ ".home/template/info/attributes": SLOW[".git/info/attributes"], ...home })
  const filters = [
    "filter.slow.smudge=sleep 0.025; cat",
    "filter.upper.smudge=tr a-z A-Z",
    "filter.upper.clean=tr A-Z a-z",
  ]
  const template = `--template=${around.at(".home/template")}`
  git(around, ...flags, "clone", "-q", template, ...filters.flatMap((filter) => ["-c", filter]), from.root, "work")
  return { ...around, root: around.at("work") }
}

/** The paths whose digest the index gives, each of which must be right. */
const fromIndex = (p, files = service) => {
  const sources = sourcesIn(p, files)
  return listed(p).filter((path) => {
    const absolute = `${p.root}/${path}`
    const stat = service.stat(absolute)
    const digest = stat && sources.digestFromIndex(absolute, stat)
    if (digest !== undefined) expect([path, digest]).toEqual([path, service.digestOf(fs.readFileSync(absolute))])
    return digest !== undefined && /\.(txt|js|bin)$/.test(path)
  })
}

const CONTENTS = [
  "one\ntwo\n",
  "one\ntwo\n",
  "one\r\ntwo\r\n",
  "one\r\ntwo\n",
  "one",
  "",
  "\0one\n",
  "$Id$\n",
  "\x01\n",
  "é\n",
]
const PATTERNS = ["*", "*", "*.txt", "*.TXT", "/a.js", "lib/**", "deep/*", '"\\141.txt"', "lib/"]
const ATTRIBUTES = [
  ...["text=auto", "text=auto eol=lf", "text", "-text", "binary", "eol=crlf", "text=auto eol=crlf", "crlf", "!text"],
  ...["ident", "filter=upper", "-filter", "working-tree-encoding=UTF-16LE", "diff=x", "mine"],
]
const SETTINGS = [
  "core.autocrlf=true",
  "core.autocrlf=input",
  "core.eol=crlf",
  "core.ignoreCase=true",
  "index.version=4",
  "core.splitIndex=true",
]

it.each(seeds(20))("gives no digest but that of the bytes, for seed %i", (seed) => {
  const { below, pick } = seeded(seed)
  const paths = ["", "lib/", "lib/deep/", "é/"].flatMap((folder) =>
    ["a.txt", "b.txt", "a.js", "c.bin"].map((name) => folder + name),
  )
  const attributes = () =>
    pick(["", "", `[attr]mine ${pick(ATTRIBUTES)}\n`]) +
    Array.from({ length: below(3) }, () => `${pick(PATTERNS)} ${pick(ATTRIBUTES)}`).join(pick(["\n", "\r\n"]))
  const from = origin(
    {
      ...Object.fromEntries(paths.map((path) => [path, pick(CONTENTS)])),
      ".gitattributes": attributes(),
      "lib/.gitattributes": attributes(),
    },
    ...(seed % 10 === 0 ? ["--object-format=sha256"] : []),
  )
  const p = clone(from, {
    flags: SETTINGS.filter(() => below(5) === 0).flatMap((setting) => ["-c", setting]),
    home: below(3) === 0 ? { ".home/.config/git/attributes": attributes() } : {},
  })
  const edit = (path = pick(paths)) => (put(`${p.root}/${path}`, pick(CONTENTS)), path)
  const steps = [
    () => edit(),
    () => git(p, "-c", `core.autocrlf=${pick(["true", "false"])}`, "add", edit()),
    () => (edit(), git(p, "commit", "-qam", "Edit")),
    () => git(p, "status"),
    () => git(p, "update-index", pick(["--assume-unchanged", "--skip-worktree"]), edit()),
    () => (git(p, "rm", "-q", "--cached", "a.txt"), git(p, "add", "-N", "a.txt")),
    () => fs.rmSync(`${p.root}/${pick([".gitattributes", "lib/.gitattributes"])}`, { force: true }),
    () => put(`${p.root}/${pick([".gitattributes", "lib/.gitattributes", ".git/info/attributes"])}`, attributes()),
    () => put(p.at(".home/.config/git/attributes"), ""),
    () => (git(p, "rm", "-qf", ".gitattributes"), git(p, "commit", "-qm", "Drop")),
    () => {
      for (const path of ["!first", "~last", ...paths.filter(() => below(2))])
        fs.rmSync(`${p.root}/${path}`, { force: true })
      git(p, "-c", pick(SETTINGS), "reset", "-q", "--hard")
    },
  ]
  fromIndex(p)
  for (let count = 0; count < 5; count++) {
    try {
      pick(steps)()
    } catch {
      // Git refuses some steps after others.
    }
    fromIndex(p)
  }
})

describe.runIf(keepsCreationTimes)("a fresh clone", () => {
  const TEXTS = { "a.txt": "one\n", "b.txt": "two\n", "lib/c.js": "three\n" }

  it.each(["", "* text=auto", "* text=auto eol=lf\n*.png binary"])("is known from one sample under %j", (rules) => {
    const p = clone(origin({ ...TEXTS, ".gitattributes": rules }))
    const read = []
    const files = { ...service, read: (path) => (read.push(path), service.read(path)) }
    expect(fromIndex(p, files)).toEqual(Object.keys(TEXTS))
    expect(read.filter((path) => /\.(txt|js)$/.test(path)).length).toBeLessThan(2)
  })

  it.each(["eol=crlf", "filter=upper", "ident"])("leaves out only the files with %s", (attribute) => {
    expect(fromIndex(clone(origin({ ...TEXTS, ".gitattributes": `*.txt ${attribute}` })))).toEqual(["lib/c.js"])
  })

  it("gives nothing if a setting on git's command line changed the line ends", () => {
    expect(fromIndex(clone(origin(TEXTS), { flags: ["-c", "core.autocrlf=true"] }))).toEqual([])
  })

  it("leaves out a file that a filter rewrote only because git's command line ignored case", () => {
    const from = origin({ ...TEXTS, ".gitattributes": "*.JS filter=upper" })
    const p = clone(from, { flags: ["-c", "core.ignoreCase=true"] })
    expect(fromIndex(p)).toEqual(["a.txt", "b.txt"])
  })

  it("leaves out a file that was edited, or added with CRLF", () => {
    const p = clone(origin({ ...TEXTS, ".gitattributes": "* text=auto" }))
    put(`${p.root}/b.txt`, "TWO\n")
    expect(fromIndex(p)).toEqual(["a.txt", "lib/c.js"])
    put(`${p.root}/b.txt`, "two\r\n")
    put(`${p.root}/~last`, "y")
    git(p, "-c", "filter.slow.clean=sleep 0.025; cat", "commit", "-qam", "Edit")
    expect(fromIndex(p)).not.toContain("b.txt")
  })

  it.each([[["add", "-u"]], [["commit", "-qam", "Edit"]]])("leaves out a file that is saved during git %j", (args) => {
    const p = clone(origin({ ...TEXTS, ".gitattributes": "* text=auto" }))
    for (const path of ["!first", "a.txt", "b.txt"]) put(`${p.root}/${path}`, "edited\n")
    const save = String.raw`printf 'new\n' > a.txt; printf 'new\r\n' > b.txt`
    const once = `[ -e .git/saved ] || { : > .git/saved; sleep 0.025; ${save}; sleep 0.025; }; cat`
    git(p, "-c", `filter.slow.clean=${once}`, ...args)
    expect(fromIndex(p)).not.toContain("b.txt")
  })
})
