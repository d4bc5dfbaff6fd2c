// A command finds its outputs as it left them, whatever hits have done in between.
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { createRequire } from "node:module"
import { expect, it } from "vitest"
import { cached, project } from "./project.js"
import { filesIn, incremental, nextTick } from "./tools.js"

/** `at` lays the sources out, builds, and gives "hit" or "ran". */
const checkout = (tool = incremental) => {
  const p = project({ ".gitignore": "dist\nstate\n" })
  const lay = async (sources) => {
    await nextTick()
    for (const path of filesIn(p, "src")) if (!(path.slice(4) in sources)) p.remove(path)
    for (const [name, text] of Object.entries(sources))
      if (!p.exists(`src/${name}`) || p.read(`src/${name}`) !== text) p.write(`src/${name}`, text)
    await nextTick()
  }
  const at = async (sources, options?) => {
    await lay(sources)
    const run = await p.run(
      cached(() => tool(p)),
      options,
    )
    expect([run.ok, run.warnings]).toEqual([true, []])
    return run.outcome === "hit" ? "hit" : "ran"
  }
  const built = () => Object.fromEntries(filesIn(p, "dist").map((path) => [path.slice(5), p.read(path)]))
  return { ...p, lay, at, built }
}

const MAIN = { a: "1", b: "1" }
const FEATURE = { a: "2", b: "1", extra: "1" }
const LATER = { ...FEATURE, b: "2" }

it.each([
  ["nothing else happens", () => {}],
  ["the store is emptied", (p) => p.remove(".gantry/cache")],
  ["an output is deleted", (p) => p.remove("dist/a")],
])("puts back what a hit replaced and removed, if %s", async (_, meanwhile) => {
  const p = checkout()
  expect([await p.at(MAIN), await p.at(FEATURE), await p.at(MAIN), p.built()]).toEqual(["ran", "ran", "hit", MAIN])
  meanwhile(p)
  expect([await p.at(LATER), p.built()]).toEqual(["ran", LATER])
})

it("does so for a run that is forced", async () => {
  const p = checkout()
  for (const state of [MAIN, FEATURE, MAIN]) await p.at(state)
  await p.at(FEATURE, { force: true })
  expect(p.built()).toEqual(FEATURE)
})

it("does so after the outputs were deleted and restored", async () => {
  const p = checkout()
  for (const state of [MAIN, FEATURE]) await p.at(state)
  p.remove("dist")
  expect([await p.at(MAIN), await p.at(LATER), p.built()]).toEqual(["hit", "ran", LATER])
})

it.each([
  ["an incremental tool", incremental],
  ["a tool without state", (p) => filesIn(p, "src").forEach((path) => p.write(`dist${path.slice(3)}`, p.read(path)))],
])("brings no stale output back after a clean, for %s", async (_, tool) => {
  const p = checkout(tool)
  for (const state of [MAIN, { ...FEATURE, "old/c": "1" }]) await p.at(state)
  for (const path of ["dist", "state", "src/old"]) p.remove(path)
  expect([await p.at(MAIN), await p.at({ a: "3", b: "1" })]).toEqual(["hit", "ran"])
  expect(p.tree("dist")).toEqual({ dist: "(folder)", "dist/a": "3", "dist/b": "1" })
})

it("keeps a deleted output that the tool counts on, though it writes all the others", async () => {
  const p = checkout()
  for (const state of [{ a: "1" }, { a: "2", b: "1" }]) await p.at(state)
  p.remove("dist")
  expect([await p.at({ a: "1" }), await p.at({ a: "3", b: "1" }), p.built()]).toEqual([
    "hit",
    "ran",
    { a: "3", b: "1" },
  ])
})

it("keeps a deleted output whose source is there again by a change of config", async () => {
  const tsc = createRequire(import.meta.url).resolve("typescript/lib/tsc.js")
  const p = checkout((p) => execFileSync(process.execPath, [tsc, "-p", "src"], { cwd: p.root }))
  const compilerOptions = { incremental: true, tsBuildInfoFile: "../state", outDir: "../dist", types: [], lib: ["es5"] }
  const state = (a, ...files) => ({
    "a.ts": `export const a = ${a}`,
    "b.ts": "export const b = 1",
    "tsconfig.json": JSON.stringify({ compilerOptions: { ...compilerOptions, skipLibCheck: true }, files }),
  })
  for (const each of [state(1, "a.ts"), state(1, "a.ts", "b.ts")]) await p.at(each)
  p.remove("dist")
  expect([await p.at(state(1, "a.ts")), await p.at(state(2, "a.ts", "b.ts"))]).toEqual(["hit", "ran"])
  expect(Object.keys(p.built())).toEqual(["a.js", "b.js"])
})

it.each([
  ["has written nothing finds the hit's outputs there again", () => {}, MAIN],
  ["has written something keeps its own", (p) => p.write("dist/half", ""), { ...FEATURE, half: "" }],
])("a failed command that %s. It sees the old times, and its dependents new ones", async (_, write, left) => {
  const timeOf = () => fs.statSync(`${p.root}/dist/a`).mtimeMs
  const seen = []
  const p = checkout()
  for (const state of [MAIN, FEATURE]) await p.at(state)
  const old = timeOf()
  await p.at(MAIN)
  await p.lay(LATER)
  for (const passes of [false, false, true]) {
    const before = timeOf()
    await nextTick()
    const tool = () => {
      seen.push(Math.round(timeOf() - old))
      if (passes) return incremental(p)
      write(p)
      throw new Error("typo")
    }
    expect([(await p.run(cached(tool))).ok, timeOf() > before]).toEqual([passes, true])
    expect(p.built())[passes ? "toMatchObject" : "toEqual"](passes ? LATER : left)
  }
  expect(seen.map(Math.abs)).toEqual([0, 0, 0])
})

it("leaves a hit's outputs in a checkout whose first command fails", async () => {
  const [p, other] = [checkout(), checkout()]
  const options = { cacheDir: `${p.root}/.gantry/cache` }
  await p.at(MAIN)
  // Where the cache lies elsewhere, only a checkout with this folder logs a hit that adds files.
  other.write(".gantry/keep", "")
  await other.at(MAIN, options)
  await other.lay(LATER)
  const { ok } = await other.run(
    cached(() => Promise.reject(new Error("typo"))),
    options,
  )
  expect([ok, other.built(), await other.at(LATER, options), other.built()]).toEqual([false, MAIN, "ran", LATER])
})

it("takes away what the same hit has added several times over", async () => {
  const p = checkout((p) => incremental(p, { removesStale: true }))
  await p.at(FEATURE)
  await p.at(MAIN)
  for (let round = 0; round < 3; round++) {
    p.remove("dist")
    expect(await p.at(FEATURE)).toBe("hit")
  }
  expect([await p.at({ ...MAIN, b: "2" }), p.built()]).toEqual(["ran", { ...MAIN, b: "2" }])
})

it("takes away what a hit added, which the tool would not know to remove", async () => {
  const p = checkout((p) => incremental(p, { removesStale: true }))
  for (const state of [FEATURE, MAIN, FEATURE]) await p.at(state)
  expect([await p.at({ ...MAIN, b: "2" }), p.built()]).toEqual(["ran", { ...MAIN, b: "2" }])
})

it("puts back what a build by hand had left", async () => {
  const p = checkout()
  await p.at(MAIN)
  await p.lay(FEATURE)
  incremental(p)
  expect([await p.at(MAIN), p.read("dist/a"), await p.at(LATER), p.built()]).toEqual(["hit", "1", "ran", LATER])
})

it("leaves alone what was built by hand from nothing since the hit", async () => {
  const p = checkout()
  for (const state of [MAIN, FEATURE, MAIN]) await p.at(state)
  await nextTick()
  for (const path of ["dist", "state"]) p.remove(path)
  incremental(p)
  await p.at({ ...MAIN, b: "2" })
  expect(p.built()).toEqual({ ...MAIN, b: "2" })
})

it("does not bring back damage that a hit has repaired", async () => {
  const p = checkout()
  await p.at(MAIN)
  await nextTick()
  p.write("dist/a", "a line for debugging")
  expect([await p.at(MAIN), await p.at({ ...MAIN, b: "2" }), p.read("dist/a")]).toEqual(["hit", "ran", "1"])
})

it("hits on states whose outputs were built by hand first, here and in another checkout", async () => {
  const p = checkout()
  for (const state of [MAIN, FEATURE]) {
    await p.lay(state)
    incremental(p)
    await p.at(state)
  }
  expect([await p.at(MAIN), p.built(), await p.at(FEATURE), p.built()]).toEqual(["hit", MAIN, "hit", FEATURE])
  const other = checkout()
  other.write("dist/a", "from a watcher")
  expect([await other.at(MAIN, { cacheDir: `${p.root}/.gantry/cache` }), other.built()]).toEqual(["hit", MAIN])
})

it.each([
  ["in place", () => {}],
  ["deleted", (p) => p.remove("dist")],
])("shows a tool that goes by times the old ones, where the outputs were %s", async (_, meanwhile) => {
  const p = checkout((p) => {
    const timeOf = (path) => fs.statSync(p.at(path), { throwIfNoEntry: false })?.mtimeMs ?? 0
    for (const path of filesIn(p, "src"))
      if (timeOf(path) > timeOf(path.replace("src", "dist"))) p.write(path.replace("src", "dist"), p.read(path))
  })
  for (const state of [MAIN, { a: "2", b: "1" }]) await p.at(state)
  meanwhile(p)
  await p.at(MAIN)
  await p.at({ a: "3", b: "1" })
  expect(p.built()).toEqual({ a: "3", b: "1" })
})

it("keeps a composite tsc project whole across branches", async () => {
  const compilerOptions = {
    composite: true,
    rootDir: "src",
    outDir: "dist",
    types: [],
    lib: ["es5"],
    skipLibCheck: true,
  }
  const tsc = createRequire(import.meta.url).resolve("typescript/lib/tsc.js")
  const p = checkout((p) => execFileSync(process.execPath, [tsc], { cwd: p.root }))
  p.write("tsconfig.json", JSON.stringify({ compilerOptions, include: ["src"] }))
  const main = { "index.ts": "export const v = 1\n" }
  const feature = { ...main, "extra.ts": "export const extra = 1\n" }
  expect([await p.at(main), await p.at(feature), await p.at(main)]).toEqual(["ran", "ran", "hit"])
  await p.at({ ...feature, "index.ts": 'export * from "./extra"\n' })
  expect(Object.keys(p.built())).toEqual(["extra.d.ts", "extra.js", "index.d.ts", "index.js"])
})
