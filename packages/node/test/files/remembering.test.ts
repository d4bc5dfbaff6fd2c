// What a scanner has read ahead, or read once for many walks, must not outlive the files that it came from.
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { setTimeout as pause } from "node:timers/promises"
import { Scanner } from "@gantry/core/files/Scanner.js"
import { isSettled } from "@gantry/core/files/StatIndex.js"
import { service } from "@gantry/node/files/NodeFiles.js"
import * as Effect from "effect/Effect"
import { describe, expect, it } from "vitest"
import { project } from "../cache/project.js"

/** Its second thread is done before the first one has begun. */
const eager = {
  ...service,
  lookAhead: (items, holds) => {
    const verdicts = items.map((item) => holds(service, item))
    return { take: (place) => verdicts[place], stop: () => {} }
  },
}

const scannerOf = (p, memos = new Map(), files = eager) => {
  const scanner = new Scanner(
    { files, root: p.root, cacheDirectory: "" },
    { readMemo: (name) => memos.get(name), writeMemo: (name, bytes) => memos.set(name, bytes) },
    { env: () => ({ HOME: p.root }), isShared: () => false, large: true },
  )
  return { scanner, digest: (set, as = "inputs") => Effect.runPromise(scanner.digest(set, as)) }
}

const settled = async (p, ...paths) => {
  while (!paths.every((path) => isSettled(service.stat(p.at(path)), Date.now()))) await pause(10)
}

const sourcesOf = (p, folder) => ({ cwd: p.at(folder), patterns: [], shallow: true, tracked: true })

it.each(["digest", "scan"])("drops what it read ahead once its %s meets another run's outputs", async (look) => {
  const p = project({ made: "one" })
  const made = { cwd: p.root, patterns: ["made"] }
  const large = { cwd: p.root, patterns: Array.from({ length: 20_000 }, (_, at) => `missing${at}`) }
  const memos = new Map()
  await settled(p, "made")
  const first = scannerOf(p, memos)
  await first.digest(large)
  const before = await first.digest(made)
  first.scanner.save()

  const second = scannerOf(p, memos)
  await second.digest(large)
  p.write("made", "two")
  await settled(p, "made")
  await Effect.runPromise(second.scanner[look](made, "outputs"))
  expect((await second.digest(made)).digest).not.toBe(before.digest)
})

describe("what was read ahead, once outputs have been restored", () => {
  /** A run that has read ahead on `set`, as an earlier one left it. `stats` counts its own calls. */
  const readAhead = async (p, patterns) => {
    const set = { cwd: p.root, patterns }
    const large = { cwd: p.root, patterns: Array.from({ length: 20_000 }, (_, at) => `missing${at}`) }
    const memos = new Map()
    await settled(p, ".", ...fs.readdirSync(p.root, { recursive: true }))
    const first = scannerOf(p, memos)
    await first.digest(large)
    const before = await first.digest(set)
    first.scanner.save()
    const stats = []
    const second = scannerOf(p, memos, { ...eager, stat: (path) => (stats.push(path), service.stat(path)) })
    await second.digest(large)
    return { ...second, stats, hasChanged: async () => (await second.digest(set)).digest !== before.digest }
  }

  const restore = async (p, scanner, path) => {
    const { files } = await Effect.runPromise(scanner.digest({ cwd: p.root, patterns: ["lib/dist"] }, "outputs"))
    p.write(path, "restored")
    scanner.changed([{ path, kind: "file" }], files)
  }

  it.each([
    ["a file that was replaced", { "lib/dist/a": "old" }, ["lib/dist/a"], "lib/dist/a"],
    ["a new file in a folder", { "lib/dist/a": "old" }, ["lib/dist"], "lib/dist/b"],
    ["a path that was missing", { "lib/src": "" }, ["lib/dist/a"], "lib/dist/a"],
    ["a new folder in one that was listed", { "lib/src": "" }, ["lib"], "lib/dist/a"],
  ])("does not hide %s", async (_, files, patterns, path) => {
    const p = project(files)
    const { scanner, hasChanged } = await readAhead(p, patterns)
    await restore(p, scanner, path)
    expect(await hasChanged()).toBe(true)
  })

  it("does not hide that another run has removed outputs since", async () => {
    const p = project({ "lib/dist/a": "old" })
    const { scanner, hasChanged } = await readAhead(p, ["lib/dist"])
    p.remove("lib/dist")
    await restore(p, scanner, "lib/dist/b")
    expect(await hasChanged()).toBe(true)
  })

  it("still spares the stats of files elsewhere", async () => {
    const p = project({ "lib/dist/a": "old", "app/src/a": "" })
    const { scanner, hasChanged, stats } = await readAhead(p, ["app/src/a"])
    await restore(p, scanner, "lib/dist/a")
    expect([await hasChanged(), stats.includes(p.at("app/src/a"))]).toEqual([false, false])
  })
})

it.each([
  ["an ignored folder", "dist/", "lib/dist/a", true],
  ["a file of that name, which is not ignored", "dist/", "lib/dist", false],
  ["a folder that is not ignored", "", "lib/dist/a", false],
  ["another folder", "dist/", "lib/more/a", false],
])("a walk that expects a folder, and then gets %s", async (_, rules, path, untouched) => {
  const p = project({ ".gitignore": rules, "lib/a": "" })
  await settled(p, "lib", "lib/a")
  const { scanner } = scannerOf(p)
  const { accessLog } = await Effect.runPromise(scanner.digest(sourcesOf(p, "lib"), "inputs", () => ["dist"]))
  expect(scanner.untouched([accessLog])).toBe(true)
  p.write(path, "")
  expect(scanner.untouched([accessLog])).toBe(untouched)
})

it("reads git's excludes again for a watch's next round", async () => {
  const p = project({ "lib/a.log": "", ".git/info/exclude": "*.log" })
  const { scanner, digest } = scannerOf(p)
  expect((await digest(sourcesOf(p, "lib"))).count).toBe(0)
  p.write(".git/info/exclude", "")
  scanner.refresh()
  expect((await digest(sourcesOf(p, "lib"))).count).toBe(1)
})

it("keeps no walk by an earlier index under the stamp of a later one", async () => {
  const p = project({ ".gitignore": "*.log", "a/lib/x.log": "", "b/.gitignore": "", "b/lib/x.log": "" })
  const git = (...args) => execFileSync("git", args, { cwd: p.root, stdio: "ignore" })
  git("init", "-q")
  const { digest } = scannerOf(p)
  await digest(sourcesOf(p, "a/lib"))
  git("add", "-f", "b/lib/x.log")
  expect((await digest(sourcesOf(p, "b/lib"))).count).toBe(1)
})
