// Walks and package discovery beside files and folders that are closed to the user.
import * as fs from "node:fs"
import { dirname } from "node:path"
import { Tracker } from "@gantry/core/files/AccessLog.js"
import * as Selector from "@gantry/core/files/Selector.js"
import { Sources } from "@gantry/core/files/Sources.js"
import { walk } from "@gantry/core/files/Walk.js"
import { readMonorepo } from "@gantry/core/workspace/Discovery.js"
import { service } from "@gantry/node/files/NodeFiles.js"
import { describe, expect, it } from "vitest"
import { project } from "../cache/project.js"
import { envOf, git } from "./git/checkout.js"

/** The file system of a user who has these modes, by path. The real ones mean nothing to root, who may run the tests. */
const closed = (p, modes) => {
  const byPath = new Map(Object.entries(modes).map(([path, mode]) => [p.at(path), mode]))
  const allows = (path, bit) => ((byPath.get(path) ?? 7) & bit) === bit
  const reaches = (path) => path === dirname(path) || (allows(dirname(path), 1) && reaches(dirname(path)))
  const guard = (call, bit) => (path) => {
    if (reaches(path) && allows(path, bit)) return call(path)
    throw Object.assign(new Error(`EACCES: permission denied, ${path}`), { code: "EACCES" })
  }
  for (const path of byPath.keys()) if (fs.statSync(path).isFile()) fs.chmodSync(path, 0o600)
  return {
    ...service,
    stat: guard(service.stat, 0),
    statTarget: guard(service.statTarget, 0),
    list: guard(service.list, 4),
    read: guard(service.read, 4),
    canRead: (path) => allows(path, 4),
  }
}

const FILES = { "lib/a.js": "", "lib/data/b.js": "", "lib/data/deep/c.js": "" }

const finder =
  (p, files) =>
  (as, ...patterns) => {
    const context = { files, root: p.root, cacheDirectory: "" }
    const set = { cwd: p.at("lib"), patterns, shallow: as === "sources", tracked: patterns.length === 0 }
    const walked =
      as === "sources" ? new Sources(context, () => envOf(p)).find(set) : walk(context, Selector.make(files, set), as)
    return walked.files.map((file) => file.path)
  }

describe.each([
  ["closed", 0],
  ["open to listing only", 4],
  ["open to searching only", 1],
])("a folder that is %s", (_, mode) => {
  const setUp = (rules) => {
    const p = project({ ...FILES, ".gitignore": rules })
    return finder(p, closed(p, { "lib/data": mode }))
  }

  it.each(["data", "data/", "lib/data/*", "**/data/**"])("is passed over if git ignores %s", (rules) => {
    const find = setUp(rules)
    for (const as of ["sources", "inputs", "outputs"]) expect(find(as, "**/a.js")).toEqual(["lib/a.js"])
    for (const as of ["sources", "inputs"]) expect(find(as, "**")).toEqual(["lib/a.js"])
    expect(find("sources")).toEqual(["lib/a.js"])
  })

  it("is a fault if git does not ignore it", () => {
    const find = setUp("*.log")
    for (const as of ["sources", "inputs", "outputs"]) expect(() => find(as, "**/a.js")).toThrow("EACCES")
    expect(() => find("sources")).toThrow("EACCES")
  })

  it("is a fault if it is named, or is an output", () => {
    const find = setUp("data")
    for (const as of ["sources", "inputs", "outputs"]) expect(() => find(as, "data/**")).toThrow("EACCES")
    expect(() => find("outputs", "**")).toThrow("EACCES")
  })
})

it("does not pass over a closed folder that holds a tracked file", () => {
  const p = project({ ...FILES, ".gitignore": "data" })
  git(p, "init", "-q")
  git(p, "add", "-f", "lib/data/b.js")
  const find = finder(p, closed(p, { "lib/data": 0 }))
  expect(() => find("sources")).toThrow("EACCES")
  expect(() => find("sources", "**/*.js")).toThrow("EACCES")
})

it("passes over an unreadable file only if git ignores it and a glob came across it", () => {
  const p = project({ ...FILES, "lib/key.pem": "", ".gitignore": "*.pem\ndeep" })
  const find = finder(p, closed(p, { "lib/key.pem": 0, "lib/a.js": 0, "lib/data/deep/c.js": 0 }))
  expect(find("sources", "**", "!a.js")).toEqual(["lib/data/b.js"])
  for (const pattern of ["key.pem", "*.js", "data/deep/**"]) expect(() => find("sources", pattern)).toThrow("EACCES")
})

it("keeps no access log of a walk that passed something over, since the rules may change", () => {
  const p = project({ ...FILES, ".gitignore": "data" })
  const logOf = (modes) => {
    const tracker = new Tracker(closed(p, modes))
    return tracker.follow(p.root, Infinity, () => finder(p, tracker.files)("sources", "**"))[1]
  }
  expect(logOf({})).toBeDefined()
  expect(logOf({ "lib/data": 0 })).toBeUndefined()
  expect(logOf({ "lib/data/b.js": 0 })).toBeUndefined()
})

describe("package discovery", () => {
  const packages = async (glob, rules, mode) => {
    const p = project({
      "package.json": JSON.stringify({ packageManager: "npm@10.0.0", workspaces: [glob] }),
      ".gitignore": rules,
      "p/a/package.json": '{"name":"a"}',
      "p/data/base/1": "",
    })
    const files = closed(p, { "p/data": mode })
    const reader = { files, env: envOf(p), warn: () => {}, remember: (_name, _source, compute) => compute() }
    return [...(await readMonorepo(reader, p.root)).packages.keys()]
  }

  it.each(["p/*", "p/**", "*/*"])("passes over an ignored folder under %s", async (glob) => {
    for (const mode of [0, 4]) expect(await packages(glob, "data/", mode)).toEqual(["//", "a"])
  })

  it("names a closed folder that may be a package", async () => {
    await expect(packages("p/*", "", 0)).rejects.toThrow("p/data/package.json cannot be read")
  })
})
