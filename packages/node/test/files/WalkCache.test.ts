// An access log stands in for a walk, so whatever happens, its digest must be that of a walk from nothing.
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { setTimeout as pause } from "node:timers/promises"
import { isScanned, Scanner } from "@gantry/core/files/Scanner.js"
import { service } from "@gantry/node/files/NodeFiles.js"
import * as Effect from "effect/Effect"
import { expect, it } from "vitest"
import { project, seeded } from "../cache/project.js"

const scannerOf = (p, files, memos) =>
  new Scanner(
    { files, root: p.root, cacheDirectory: "" },
    { readMemo: (name) => memos.get(name), writeMemo: (name, bytes) => memos.set(name, bytes) },
    { env: () => ({ HOME: p.root }), isShared: () => false, large: false },
  )

const PATHS = [
  "lib/a",
  "lib/b.log",
  "lib/dist",
  "lib/dist/a",
  "lib/src",
  "lib/src/a.ts",
  "lib/src/[id]/b.ts",
  "shared/a",
]
const RULES = ["", "dist", "dist/", "*.log", "src/*\n!a.ts", ".gitignore\na"]

it.each([1, 2, 3, 4, 5, 6])("agrees with a fresh walk for seed %i", async (seed) => {
  const { below, pick } = seeded(seed)
  const p = project({ ".gitignore": "dist/", "lib/src/a.ts": "one", "lib/dist/a": "one", "shared/a": "one" })
  const git = (...args) => execFileSync("git", args, { cwd: p.root, stdio: "ignore" })
  git("init", "-q")
  // Half the seeds run as on a file system whose folders' stats are not trusted.
  const files = seed % 2 === 0 ? service : { ...service, stampsFolders: undefined }
  const cwd = p.at("lib")
  const sets = [
    [{ cwd, patterns: [], shallow: true, tracked: true }, "inputs"],
    [{ cwd, patterns: ["dist/**", "!src/a.ts"], shallow: true, tracked: true }, "inputs"],
    [{ cwd, patterns: ["src/[id]", "**/*.log", "a", "../shared"] }, "inputs"],
    [{ cwd, patterns: ["dist/**"] }, "outputs"],
  ]
  const changes = [
    () => p.write(pick(PATHS), pick(["one", "two"])),
    () => p.write(pick(PATHS), pick(["one", "two"])),
    () => p.remove(pick(PATHS)),
    () => fs.chmodSync(p.at(pick(PATHS)), pick([0o755, 0o744, 0o700])),
    () => fs.mkdirSync(p.at(pick(PATHS))),
    () => fs.symlinkSync(p.at(pick(["shared", "shared/a"])), p.at(pick(PATHS.slice(0, 3)))),
    () => p.write(pick([".gitignore", "lib/.gitignore"]), pick(RULES)),
    () => git("add", "-f", pick(PATHS)),
    () => git("rm", "-rf", "--cached", "lib"),
  ]
  const memos = new Map()
  let spared = 0
  for (let step = 0; step < 40; step++) {
    try {
      pick(changes)()
    } catch {
      // The change does not fit the tree as it is.
    }
    if (below(4) > 0) await pause(30)
    const scanner = scannerOf(p, files, memos)
    for (const [set, as] of sets) {
      const outline = await Effect.runPromise(scanner.digest(set, as))
      const walked = await Effect.runPromise(scannerOf(p, service, new Map()).scan(set, as))
      expect(outline.digest, `step ${step}, ${set.patterns}`).toBe(walked.digest)
      if (!isScanned(outline)) spared++
    }
    scanner.save()
  }
  expect(spared).toBeGreaterThan(10)
})

it("gives the verdicts of another thread, each once", async () => {
  const p = project({ here: "" })
  const places = Array.from({ length: 2000 }, (_, at) => p.at(at % 2 === 0 ? "here" : "gone"))
  const ahead = service.lookAhead(places, (files, path) => files.stat(path) !== undefined)
  if (ahead === undefined) return expect(process.getBuiltinModule("node:os").availableParallelism()).toBe(1)
  let place = 0
  let verdict
  for (; (verdict = ahead.take(place)) === undefined; place++) await pause(20)
  expect([verdict, ahead.take(place + 1), ahead.take(place)]).toEqual([place % 2 === 0, place % 2 === 1, undefined])
  ahead.stop()
})
