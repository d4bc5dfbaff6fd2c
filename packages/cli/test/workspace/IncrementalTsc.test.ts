// tsc trusts its state, wherever that lies, so the state and the outputs must go together through hits.
import { execFileSync } from "node:child_process"
import * as fs from "node:fs"
import { createRequire } from "node:module"
import { expect, test } from "vitest"
import { json, manifest, monorepo } from "../support/Monorepo.js"

const TSC = createRequire(import.meta.url).resolve("typescript/lib/tsc.js")

/** `at` builds `lib` with these values of `a` and `b`, and gives those that its outputs then hold. */
const compiled = (state: string, tasks: object) => {
  const options = {
    incremental: true,
    noEmitOnError: true,
    rootDir: "src",
    outDir: "dist",
    types: [],
    lib: ["es5"],
    skipLibCheck: true,
  }
  const made = monorepo(
    { tasks },
    {
      ...manifest("lib", {
        build: `node ${TSC}`,
        check: `node ${TSC} --noEmit --tsBuildInfoFile dist/check.tsbuildinfo`,
      }),
      "packages/lib/tsconfig.json": json({ compilerOptions: { ...options, tsBuildInfoFile: state }, include: ["src"] }),
      ".gitignore": "dist\nran\n.turbo\n*.tsbuildinfo\n",
    },
  )
  const lay = (a: number, b: number) =>
    made.write({ "packages/lib/src/a.ts": `export const a = ${a}`, "packages/lib/src/b.ts": `export const b = ${b}` })
  const valueOf = (name: string) =>
    made.has(`packages/lib/dist/${name}.js`) && Number(/= (\d);/.exec(made.read(`packages/lib/dist/${name}.js`))![1])
  return {
    ...made,
    lay,
    byHand: () => execFileSync(process.execPath, [TSC], { cwd: made.path("packages/lib") }),
    at: async (a: number, b: number) => {
      lay(a, b)
      await made.ran("build --filter=./packages/lib")
      return ["a", "b"].map(valueOf)
    },
  }
}

const building = (...outputs: Array<string>) => ({ build: { outputs } })

/** The last build is a hit, and the command has last run with `b` = 2. */
const switched = async (state: string, tasks: object) => {
  const made = compiled(state, tasks)
  for (const b of [1, 2, 1]) expect(await made.at(1, b)).toEqual([1, b])
  return made
}

test("a build by hand after a hit, with the state among the outputs", async () => {
  const { at, lay, byHand } = await switched("dist/x.tsbuildinfo", building("dist/**"))
  lay(3, 1)
  byHand()
  expect(await at(3, 1)).toEqual([3, 1])
})

test("a hit in a fresh checkout, with a state that another task declares too", async () => {
  const tasks = { ...building("dist/**", "*.tsbuildinfo"), check: { outputs: ["*.tsbuildinfo"] } }
  const { at, path } = compiled("x.tsbuildinfo", tasks)
  await at(1, 1)
  for (const name of [".gantry/state", "packages/lib/dist", "packages/lib/x.tsbuildinfo"])
    fs.rmSync(path(name), { recursive: true })
  expect([await at(1, 1), await at(3, 1)]).toEqual([
    [1, 1],
    [3, 1],
  ])
})

test("a type checker's state among the outputs, and the build's own outside them", async () => {
  const { at, lay, ran } = compiled("x.tsbuildinfo", { ...building("dist/**"), check: { cache: false } })
  const checked = async (a: number, b: number) => (lay(a, b), await ran("lib#check"), at(a, b))
  expect([await checked(1, 1), await checked(1, 2), await at(1, 1), await checked(3, 2)]).toEqual([
    [1, 1],
    [1, 2],
    [1, 1],
    [3, 2],
  ])
})

test("a type error after a hit in a fresh checkout, which tsc notes in its state", async () => {
  const { at, path, write, run, has } = compiled("dist/x.tsbuildinfo", building("dist/**"))
  await at(1, 1)
  for (const name of [".gantry/state", "packages/lib/dist"]) fs.rmSync(path(name), { recursive: true })
  await at(1, 1)
  write({ "packages/lib/src/a.ts": "export const a: string = 1" })
  const { code } = await run(["lib#build"])
  expect([code !== 0, has("packages/lib/dist/b.js"), await at(3, 1)]).toEqual([true, true, [3, 1]])
})

test("outputs that no longer name the state", async () => {
  const { at, write } = await switched("x.tsbuildinfo", building("dist/**", "*.tsbuildinfo"))
  write({ "turbo.json": json({ tasks: building("dist/**") }) })
  expect(await at(1, 1)).toEqual([1, 1])
})

test("a package that gets a new name after a hit", async () => {
  const { at, write, read } = await switched("x.tsbuildinfo", building("dist/**"))
  write({ "packages/lib/package.json": read("packages/lib/package.json").replace('"lib"', '"renamed"') })
  expect(await at(1, 2)).toEqual([1, 2])
})
