// What a scanner has read ahead, or read once for many walks, must not outlive the files that it came from.
import { execFileSync } from "node:child_process"
import { setTimeout as pause } from "node:timers/promises"
import { Scanner } from "@gantry/core/files/Scanner.js"
import { isSettled } from "@gantry/core/files/StatIndex.js"
import { service } from "@gantry/node/files/NodeFiles.js"
import * as Effect from "effect/Effect"
import { expect, it } from "vitest"
import { project } from "../cache/project.js"

/** Its second thread is done before the first one has begun. */
const eager = {
  ...service,
  lookAhead: (items, holds) => {
    const verdicts = items.map((item) => holds(service, item))
    return { take: (place) => verdicts[place], stop: () => {} }
  },
}

const scannerOf = (p, memos = new Map()) => {
  const scanner = new Scanner(
    { files: eager, root: p.root, cacheDirectory: "" },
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
