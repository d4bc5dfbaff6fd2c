// Ignore files and the index, held to what the real git says.
import * as fs from "node:fs"
import { expect, it } from "vitest"
import { project, seeded } from "../../cache/project.js"
import { gantrySees, git, gitIgnores, gitSees, listed, put, seeds, setOf, sourcesIn } from "./checkout.js"

const words = (text) => text.trim().split(/\s+/)
const NAMES = [
  ...words(String.raw`a b ab C.LOG Abc a.js b.log .env [a] #a !a é É a- ] a\ \ abab 1 �`),
  "c d",
  "a ",
  "a\t",
]
const PARTS = [
  ...words(
    String.raw`a b a b * * ** *** a* *.js *.LOG A abc ? ?? [ab] [!a] [^a] [a-c]b [A-C]* [B]* \[a] .* \#a \!a é É`,
  ),
  ...words(
    String.raw`[[:alpha:]] [[:upper:]]* [[:digit:]a] [[:no:]a] [[:a] [a a[-] []] []-b] [b-a] [a-] [a\]] [\a-\b]`,
  ),
  ...words(String.raw`a\\ a\ \A* *a*b* *a*a*b *?*b*b **b [é]* [a-b-z]`),
  "c d",
  "a\\ ",
  "a\t",
]
const INDEXES = [[], ["--index-version", "4"], ["--split-index"]]
const ENCODINGS = [
  ...Array.from({ length: 6 }, () => (text) => text),
  (text) => `\uFEFF${text}`,
  (text) => Buffer.from(text, "latin1"),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le"),
  (text) => Buffer.from(text, "utf16le"),
  (text) => Buffer.from(`\uFEFF${text}`, "utf16le").swap16(),
]

it.each(seeds(25))("lists and judges files as git does, for seed %i", (seed) => {
  const { below, pick } = seeded(seed)
  const p = project()
  git(p, "init", "-q", ...(seed % 5 === 0 ? ["--object-format=sha256"] : []))
  if (seed % 3 === 0) git(p, "config", "core.ignoreCase", "true")
  const somewhere = () => Array.from({ length: below(4) }, () => `${pick(["a", "b", "ab"])}/`).join("") + pick(NAMES)
  const written = []
  for (let count = 0; count < 120; count++) {
    const path = somewhere()
    try {
      put(p.at(path), "x")
      written.push(path)
    } catch {
      // A file has this folder's name, or the other way round.
    }
  }
  const rule = () =>
    pick(["", "", "", "!", "!", "#"]) +
    pick(["", "", "/"]) +
    Array.from({ length: pick([1, 1, 1, 2, 3]) }, () => pick(PARTS)).join("/") +
    pick(["", "", "", "/", "  ", "/ "])
  const inner = Array.from({ length: 5 }, () => pick(written).replace(/[^/]*$/, ".gitignore"))
  for (const [at, place] of [...new Set([".git/info/exclude", ".gitignore", ...inner])].entries()) {
    const end = pick(["\n", "\r\n"])
    const content = pick(ENCODINGS)(Array.from({ length: below(6) }, rule).join(end) + pick(["", end, "\r"]))
    const linked = below(8) === 0
    put(p.at(linked ? `.git/rules${at}` : place), content)
    if (linked) fs.rmSync(p.at(place), { force: true })
    if (linked) fs.symlinkSync(p.at(`.git/rules${at}`), p.at(place))
  }
  const added = Array.from({ length: pick([6, 100]) }, () => pick(written))
  git(p, "update-index", "--add", "--", ...added)
  git(p, "update-index", ...pick(INDEXES))
  const keepSplit = ["-c", "splitIndex.maxPercentChange=100", "update-index"]
  git(p, ...keepSplit, "--force-remove", "--", ...added.slice(0, pick([1, 3, added.length - 1])))
  git(p, ...keepSplit, "--add", "--", pick(written), pick(added))

  const expected = gitSees(p)
  expect(gantrySees(p)).toEqual(expected)
  for (const folder of ["a", "b/a"]) {
    const inside = expected.filter((path) => path.startsWith(`${folder}/`))
    if (inside.length > 0) expect(gantrySees(p, folder)).toEqual(inside)
  }

  const paths = [...written, ...Array.from({ length: 40 }, () => `${pick(["", "a/"])}new/${somewhere()}`)]
  const statuses = () => {
    const sources = sourcesIn(p)
    return Object.fromEntries(paths.map((path) => [path, sources.statusOf(p.at(path))]))
  }
  const gitStatuses = () => {
    const [tracked, ignored] = [listed(p), gitIgnores(p, paths)]
    const statusOf = (path) => (tracked.includes(path) ? "tracked" : ignored.has(path) ? "ignored" : "untracked")
    return Object.fromEntries(paths.map((path) => [path, statusOf(path)]))
  }
  expect(statuses()).toEqual(gitStatuses())

  // Without a repository, the .gitignore files say what they would say in a new one.
  fs.rmSync(p.at(".git"), { recursive: true })
  const outside = statuses()
  git(p, "init", "-q")
  git(p, "config", "core.ignoreCase", "false")
  expect(outside).toEqual(gitStatuses())
})

const committed = (files) => {
  const p = project(files)
  git(p, "init", "-q")
  git(p, "add", "-f", ".")
  git(p, "commit", "-qm", "Start")
  return p
}

it("finds a tracked file in a folder whose case has changed, if git ignores case", () => {
  const p = committed({ ".gitignore": "gen", "lib/src/gen/x": "" })
  fs.renameSync(p.at("lib/src"), p.at("lib/Src"))
  git(p, "config", "core.ignoreCase", "false")
  const before = sourcesIn(p).contextOf(setOf(p, "lib"))
  git(p, "config", "core.ignoreCase", "true")
  expect(gantrySees(p, "lib")).toEqual(["lib/Src/gen/x"])
  expect(sourcesIn(p).contextOf(setOf(p, "lib"))).not.toBe(before)
})

it("finds a tracked file whose accents the disk spells apart", () => {
  const p = committed({ ".gitignore": "*.gen", "lib/\u00e9.gen": "" })
  git(p, "config", "core.precomposeUnicode", "true")
  fs.renameSync(p.at("lib/\u00e9.gen"), p.at("lib/e\u0301.gen"))
  expect(gantrySees(p, "lib")).toEqual(["lib/e\u0301.gen"])
})

it("counts a file as tracked in a folder that a sparse index leaves out", () => {
  const p = committed({ ".gitignore": "*.gen", "in/a": "", "out/deep/a.gen": "" })
  git(p, "sparse-checkout", "set", "--cone", "--sparse-index", "in")
  expect(listed(p, "--sparse")).toContain("out/")
  for (const path of ["out/deep/a.gen", "in/b.gen"]) p.write(path, "edited")
  expect(gantrySees(p)).toEqual([".gitignore", "in/a", "out/deep/a.gen"])
})

it("judges a submodule's files by its own rules and index", () => {
  const origin = committed({ ".gitignore": "*.log", "kept.log": "", "a.gen": "" })
  const p = committed({ ".gitignore": "*.gen\nsub" })
  git(p, "-c", "protocol.file.allow=always", "submodule", "add", "-f", origin.root, "lib/sub")
  for (const name of ["new.log", "new.gen"]) p.write(`lib/sub/${name}`, "")
  expect(gantrySees(p, "lib")).toEqual(gitSees({ ...p, root: p.at("lib/sub") }).map((path) => `lib/sub/${path}`))
  const statuses = ["kept.log", "new.log", "new.gen"].map((name) => sourcesIn(p).statusOf(p.at(`lib/sub/${name}`)))
  expect(statuses).toEqual(["tracked", "ignored", "untracked"])
})

it("takes a folder for an ordinary one if its .git is a stray, or came after its files", () => {
  const p = committed({ ".gitignore": "*.log", "late/.gitignore": "*.gen", "late/a.gen": "" })
  git(p, "init", "-q", "late")
  for (const path of ["stray/.git/nothing", "stray/a.log", "stray/a", "late/a.log"]) p.write(path, "")
  expect(gantrySees(p)).toEqual(gitSees(p))
})

it("judges a file behind a link by its real path", () => {
  const p = committed({ ".gitignore": "dist", "shared/a": "" })
  fs.symlinkSync("shared", p.at("dist"))
  expect(["dist/a", "dist/b"].map((path) => sourcesIn(p).statusOf(p.at(path)))).toEqual(["tracked", "untracked"])
})

it("reads very many rules, and one of many stars", () => {
  const rules = Array.from({ length: 30_000 }, (_, at) => `file-${at}.*`)
  const long = "a".repeat(200)
  const p = project({ ".gitignore": [...rules, `${"*a".repeat(30)}*b`].join("\n"), "file-7.x": "", [long]: "" })
  expect(gantrySees(p)).toEqual([".gitignore", long])
})

it.each([".gitignore", ".git/info/exclude", ".git/config"])("refuses a %s of more than 10 MB by name", (path) => {
  const p = committed({ ".gitignore": "" })
  p.write(path, "")
  fs.truncateSync(p.at(path), 2 ** 30)
  expect(() => gantrySees(p)).toThrow(`${p.at(path)} has 1`)
})
