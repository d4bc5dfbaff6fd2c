// The one law: whatever happened before, a run with the cache leaves the outputs of a run from nothing.
import * as fs from "node:fs"
import { expect, it } from "vitest"
import { cached, project, seeded } from "./project.js"
import { filesIn } from "./tools.js"

const SEEDS = Number(process.env.GANTRY_LAW_SEEDS ?? 12)
const NAMES = ["a", "b", "c d", "sub/a", "sub/[e]", "sub/deep/f"]
const CONTENTS = ["one", "two", "six", "#one", "#two", ""]

/** `lib` drops comments and rebuilds from nothing; `app` joins lib's outputs, and relies on `clean`. */
const tasksFor = (p) => {
  const lib = cached(
    ({ env }) => {
      p.remove("lib/dist")
      p.write("lib/dist/flavour", env.FLAVOUR)
      for (const path of filesIn(p, "lib/src")) {
        const target = path.replace("src", "dist")
        p.write(target, p.read(path).replace(/^#.*/, ""))
        if (fs.statSync(p.at(path)).mode & 0o100) fs.chmodSync(p.at(target), 0o755)
      }
    },
    {},
    { name: "lib", cwd: "lib" },
  )
  const join = () => {
    p.write(
      "app/out/all.js",
      JSON.stringify(
        filesIn(p, "lib/dist")
          .sort()
          .map((path) => p.tree(path)),
      ),
    )
    for (const path of filesIn(p, "app/src")) p.write(`app/out/${path.slice(8).replaceAll("/", "-")}.js`, p.read(path))
  }
  return cached(
    join,
    { inputs: ["src/**", lib.artifact("build")], outputs: ["out/*.js"], clean: true },
    { name: "app", cwd: "app" },
  )
}

it.each(Array.from({ length: SEEDS }, (_, seed) => seed + 1))("holds for seed %i", async (seed) => {
  const { below, pick } = seeded(seed)
  const p = project({ "lib/src/a": "one", "app/src/a": "one" })
  const fresh = project()
  const states = []
  let env = { FLAVOUR: "plain" }
  const source = () => `${pick(["lib", "app"])}/src/${pick(NAMES)}`
  const sources = () => [...filesIn(p, "lib/src"), ...filesIn(p, "app/src")]
  const outputs = () => [...filesIn(p, "lib/dist"), ...filesIn(p, "app/out")]
  const snapshot = () => sources().map((path) => [path, p.read(path), fs.statSync(p.at(path)).mode])
  const lay = (into, files) => {
    for (const folder of ["lib/src", "app/src"]) {
      into.remove(folder)
      fs.mkdirSync(into.at(folder), { recursive: true })
    }
    for (const [path, content, mode] of files) {
      into.write(path, content)
      fs.chmodSync(into.at(path), mode)
    }
  }
  const sameTime = (path, content) => {
    fs.utimesSync(p.at(path), 1000, 1000)
    p.write(path, content)
    fs.utimesSync(p.at(path), 1000, 1000)
  }
  const onOne = (paths, change) => () => {
    const path = pick(paths())
    if (path !== undefined) change(path)
  }
  const edits = [
    () => p.write(source(), pick(CONTENTS)),
    () => p.write(source(), pick(CONTENTS)),
    onOne(sources, (path) => sameTime(path, pick(["one", "two", "six"]))),
    onOne(sources, (path) => p.remove(path)),
    onOne(sources, (path) => fs.chmodSync(p.at(path), pick([0o644, 0o755]))),
    onOne(sources, (path) => {
      const target = source()
      if (target !== path) p.write(target, "")
      fs.renameSync(p.at(path), p.at(target))
    }),
    () => (env = { FLAVOUR: pick(["plain", "spicy"]) }),
    ...Array(2).fill(() => {
      const state = pick(states)
      lay(p, state.files)
      env = state.env
    }),
  ]
  // Damage is not combined with edits: an edited leftover is the user's file, which Gantry keeps on purpose.
  const damages = [
    onOne(outputs, (path) => p.remove(path)),
    onOne(outputs, (path) => p.write(path, "damaged")),
    onOne(outputs, (path) => sameTime(path, "?".repeat(p.read(path).length))),
    onOne(outputs, (path) => fs.chmodSync(p.at(path), pick([0o644, 0o755]))),
    () => p.remove(pick(["lib/dist", "app/out"])),
  ]

  let hits = 0
  for (let step = 0; step < 30; step++) {
    const changes = below(3) === 0 ? damages : edits
    for (let count = step === 0 ? 0 : 1 + below(2); count > 0; count--) pick(changes)()
    // Lets the stat index come to trust the files, so that it is under test too.
    if (below(3) === 0) await new Promise((resolve) => setTimeout(resolve, 30))
    states.push({ files: snapshot(), env })
    const run = await p.run(tasksFor(p), { env })
    hits += run.stats.summary.cache.hits
    for (const folder of ["lib", "app", ".gantry"]) fresh.remove(folder)
    lay(fresh, snapshot())
    await fresh.run(tasksFor(fresh), { env })
    expect(run.error).toBeNull()
    for (const folder of ["lib/dist", "app/out"]) expect(p.tree(folder), `step ${step}`).toEqual(fresh.tree(folder))
  }
  expect(hits).toBeGreaterThan(10)
})
