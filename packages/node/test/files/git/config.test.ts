// Git's settings and variables, held to what the real git makes of them.
import * as fs from "node:fs"
import { describe, expect, it } from "vitest"
import { project, seeded } from "../../cache/project.js"
import { gantrySees, git, gitSees, put, seeds, setOf, sourcesIn } from "./checkout.js"

/** A checkout in `work`, beside the home folder. */
const checkout = (files = {}) => {
  const around = project(files)
  fs.mkdirSync(around.at("work"), { recursive: true })
  const p = { ...around, root: around.at("work"), env: {} }
  git(p, "init", "-q", "-b", "topic/one")
  return p
}

const RULE_FILES = ["plain", "two words", "semi;colon", 'quo"te', "é", "back\\slash"]

it.each(seeds(40))("finds the excludes that git finds, for seed %i", (seed) => {
  const { below, pick } = seeded(seed)
  const p = checkout({ ".home/.config/git/ignore": "default", ".home/xdg/git/ignore": "xdg" })
  const main = p.root
  git(p, "remote", "add", "origin", "https://example.invalid/team/repo.git")
  if (below(3) === 0) git(p, "config", "extensions.worktreeConfig", "true")
  const linked = below(3) === 0
  if (linked) {
    git(p, "commit", "-q", "--allow-empty", "-m", "Start")
    git(p, "worktree", "add", "-q", "-b", "other", p.at("tree"))
    p.root = p.at("tree")
  }
  RULE_FILES.forEach((name, at) => put(p.at(`.home/${name}`), `f${at}\n`))
  for (const name of ["default", "xdg", "F0", "F1", "F2", "DEFAULT", "f3", "f4", "f5"]) put(`${p.root}/lib/${name}`, "")
  for (const name of ["f0", "f1", "f2"]) put(`${p.root}/app/${name}`, "")
  fs.symlinkSync(p.at(".home/deep/er"), p.at(".home/link"))

  const path = () => pick(["~/", p.at(".home/"), "../.home/", "~/link/../../"]) + pick(RULE_FILES)
  const spell = (value) => {
    const escaped = value.replace(/["\\]/g, "\\$&")
    const quoted = pick([`"${escaped}"`, escaped.replace(";", '";"')])
    return pick([quoted, quoted.replace("/", "/\\\n")]) + pick(["", "  ", " # excludesFile = no", ';"'])
  }
  const excludes = () =>
    `${pick(["excludesFile", "EXCLUDESFILE"])}${pick(["=", " = ", "\t=\t"])}${spell(below(8) ? path() : "")}`
  const conditions = [
    ...[`${p.at("")}/`, `${main}/.git`, "work/", "WORK/", "work", "~/", "w[a-z]rk/.git", "./", "worktrees/*"].flatMap(
      (glob) => [`gitdir:${glob.replace("//", "/")}`, `gitdir/i:${glob.replace("//", "/")}`],
    ),
    ...["topic/", "topic", "*", "**/one", "other"].map((glob) => `onbranch:${glob}`),
    ...["https://example.invalid/**", "https://example.invalid/*"].map((glob) => `hasconfig:remote.*.url:${glob}`),
    "unknown:x",
  ]
  let included = 0
  const config = (depth) => {
    const include = () => {
      const name = `part${included++}`
      if (below(6) > 0) put(p.at(`.home/${name}`), config(depth + 1))
      return `path = ${pick([`~/${name}`, p.at(`.home/${name}`), ...(depth > 0 ? [name] : [])])}`
    }
    const parts = [
      () => `${pick(["[core]\n\t", "[CORE] ", "[core] ; note\n"])}${excludes()}`,
      () => `${pick(["[other]", '[core "sub"]', "[core.sub]", '[x "a]\\"b"]'])}\n${excludes()}`,
      () => `[core]\n${pick(["#", ";"])} excludesFile = ~/plain \\`,
      () => `[alias]\nx = one \\\n[core] excludesFile = ~/plain`,
      () => `[core]\nignoreCase${pick(["", "=", " = yes", "= Off", "=1", "=0", '="true"'])}`,
      ...(depth > 1 ? [] : [() => `[include]\n${include()}`]),
      ...(depth > 1 ? [] : [0, 1, 2].map(() => () => `[includeIf "${pick(conditions)}"]\n${include()}`)),
    ]
    const text = Array.from({ length: depth + below(3) }, () => pick(parts)()).join("\n") + pick(["", "\n"])
    return pick(["", "\uFEFF"]) + text.replaceAll("\n", pick(["\n", "\r\n"]))
  }
  fs.mkdirSync(p.at(".home/deep/er"), { recursive: true })
  for (const name of ["system", ".gitconfig", ".config/git/config", "xdg/git/config", "global"])
    put(p.at(`.home/${name}`), config(0))
  fs.appendFileSync(`${main}/.git/config`, config(0).replace("\uFEFF", ""))
  put(`${main}/.git/${linked ? "worktrees/tree/" : ""}config.worktree`, config(0))
  const variables = [
    { XDG_CONFIG_HOME: pick([p.at(".home/xdg"), ""]) },
    { GIT_CONFIG_GLOBAL: pick([p.at(".home/global"), "/dev/null", ""]) },
    { GIT_CONFIG_NOSYSTEM: pick(["1", "false"]) },
    { GIT_CONFIG_COUNT: pick(["0", "1"]), GIT_CONFIG_KEY_0: "Core.excludesFile", GIT_CONFIG_VALUE_0: path() },
    {
      GIT_CONFIG_PARAMETERS: pick([
        `'a.b'='it'\\''s' 'core.excludesFile'='${path()}'`,
        `'core.excludesfile=${path()}'`,
        "'core.ignoreCase'=",
      ]),
    },
  ]
  Object.assign(p.env, ...variables.filter(() => below(5) === 0))
  expect(gantrySees(p)).toEqual(gitSees(p))
})

it("gives a walk another context once an included file names other rules", () => {
  const p = checkout({ ".home/.gitconfig": "[include]\npath = more", ".home/rules": "a", "work/lib/a": "" })
  const sources = sourcesIn(p)
  const before = sources.contextOf(setOf(p, "lib"))
  p.write(".home/more", "[core]\nexcludesFile = ~/rules")
  sources.forgetExcludes()
  expect(sources.contextOf(setOf(p, "lib"))).not.toBe(before)
  expect(sources.find(setOf(p, "lib")).files).toEqual([])
})

it.each([
  ['[core]\nexcludesFile = "open', "line 2 of"],
  ["[core]\n\nexcludesFile = C:\\rules", "line 3 of"],
  ["[core\n", "line 1 of"],
  [Buffer.from("\uFEFF[core]", "utf16le"), "line 1 of"],
  ["[include]\npath = .gitconfig", "in a circle"],
])("refuses a configuration that git refuses: %j", (text, message) => {
  const p = checkout()
  put(p.at(".home/.gitconfig"), text)
  expect(() => gitSees(p)).toThrow()
  expect(() => gantrySees(p)).toThrow(message)
})

describe("in a hook", () => {
  const FILES = { "work/.gitignore": "*.gen", "work/a.gen": "", "work/b.gen": "" }

  it.each([".git/next-index.lock", "../index"])("uses the index %s", (index) => {
    const p = checkout(FILES)
    git(p, "add", "-f", "a.gen")
    p.env = { GIT_DIR: p.at("work/.git"), GIT_INDEX_FILE: index }
    git(p, "add", "-f", "b.gen")
    expect(gantrySees(p)).toEqual([".gitignore", "b.gen"])
    expect(gitSees(p)).toEqual([".gitignore", "b.gen"])
  })

  it.each([{}, { GIT_WORK_TREE: "." }])("uses a repository that lies elsewhere, with %j", (more) => {
    const p = checkout(FILES)
    git(p, "add", "-f", "a.gen")
    fs.renameSync(p.at("work/.git"), p.at("elsewhere"))
    p.env = { GIT_DIR: p.at("elsewhere"), ...more }
    expect(gantrySees(p)).toEqual([".gitignore", "a.gen"])
    expect(gitSees(p)).toEqual([".gitignore", "a.gen"])
  })

  it("of another repository, keeps to its own", () => {
    const p = checkout(FILES)
    git(p, "add", "-f", "a.gen")
    const other = checkout()
    p.env = { GIT_DIR: other.at("work/.git"), GIT_INDEX_FILE: other.at("work/.git/index") }
    expect(gantrySees(p)).toEqual([".gitignore", "a.gen"])
  })
})
