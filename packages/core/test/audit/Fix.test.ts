import * as Effect from "effect/Effect"
import { expect, test } from "vitest"
import { fix } from "../../src/audit/Fix.js"
import type { Change } from "../../src/audit/Report.js"
import * as TestGantry from "../../src/testing/TestGantry.js"
import * as Load from "../../src/workspace/Load.js"

const json = JSON.stringify
const BASE: Change = { key: "inputs", add: ["$TURBO_ROOT$/base"] }

/** Mends the builds of `a` and `b`, and gives the files and the definitions afterwards. */
const mended = (given: Record<string, string>, changes: Record<string, Change>) => {
  const files = {
    "package.json": json({ workspaces: ["packages/*"], packageManager: "npm@10.8.2" }),
    "turbo.json": json({ tasks: { build: { outputs: ["dist/**"] } } }),
    "packages/a/package.json": json({ name: "a", scripts: { build: "x" } }),
    "packages/b/package.json": json({ name: "b", scripts: { build: "x" } }),
    ...given,
  }
  const findings = Object.entries(changes).map(([name, change]) => {
    const mend = { ...change, line: json(change) }
    return { task: `${name}#build`, kind: "input" as const, names: [], files: [], why: "", mend }
  })
  return Effect.gen(function* () {
    const fixed = yield* fix(yield* Load.load({}), findings)
    const { config, monorepo } = yield* Load.load({})
    const disk = (yield* TestGantry.Machine).files
    expect(disk.read("turbo.json")).toBe(files["turbo.json"])
    const [a, b] = ["a", "b"].map((name) => config.definitionOf(monorepo.packages.get(name)!, "build"))
    return { ...fixed, a, b, text: disk.read(fixed.written[0] ?? "gantry.json") }
  }).pipe(Effect.provide(TestGantry.layer({ files })), Effect.runPromise)
}

test("makes gantry.json, and adds to turbo.json's lists without hiding them", async () => {
  const { text, a, b } = await mended({}, { a: { key: "outputs", add: ["out/**"] } })
  expect(text).toBe(
    `{\n  "tasks": {\n    "a#build": {\n      "outputs": ["$TURBO_EXTENDS$", "out/**"]\n    }\n  }\n}\n`,
  )
  expect([a?.outputs, b?.outputs]).toEqual([["dist/**", "out/**"], ["dist/**"]])
})

test("says once what every package needs, and keeps comments, tabs, line ends and trailing commas", async () => {
  const lines = (...inside: Array<string>) =>
    ["// Ours.", "{", '\t"tasks": {', '\t\t"build": {', ...inside, "\t\t},", "\t},", "}", ""].join("\r\n")
  const cutoff = '\t\t\t/* fast */ "retry": 1,\r\n\t\t\t"cutoff": true, // measured'
  const { text } = await mended({ "gantry.json": lines(cutoff) }, { a: BASE, b: BASE })
  expect(text).toBe(lines(cutoff, '\t\t\t"inputs": ["$TURBO_DEFAULT$", "$TURBO_ROOT$/base"],'))
})

test("keeps for one package all that gantry.json says of every package", async () => {
  const { a, b, written } = await mended(
    { "gantry.json": json({ tasks: { build: { env: ["A"], cutoff: true } } }) },
    { a: BASE },
  )
  expect(written).toEqual(["gantry.json"])
  expect(a).toMatchObject({ env: ["A"], cutoff: true, inputs: ["$TURBO_DEFAULT$", "../../base"] })
  expect(b).toMatchObject({ env: ["A"], inputs: [] })
})

test("writes beside a package's own config where that has the last word", async () => {
  const own = json({ extends: ["//"], tasks: { build: { inputs: ["src/**"] } } })
  const { a, written } = await mended({ "packages/a/turbo.json": own }, { a: BASE })
  expect(written).toEqual(["packages/a/gantry.json"])
  expect(a?.inputs).toEqual(["src/**", "../../base"])
})

test("keeps the default inputs where there were only exclusions, and gets past an exclusion", async () => {
  const turbo = { "turbo.json": json({ tasks: { build: { inputs: ["!*.md"] } } }) }
  const { a, b } = await mended(turbo, { a: BASE, b: { key: "inputs", add: [{ mode: "jit", globs: ["README.md"] }] } })
  expect(a?.inputs).toEqual(["!*.md", "$TURBO_DEFAULT$", "../../base"])
  expect(b?.extraInputs).toEqual(["README.md"])
})

test("leaves a mend that would close a cycle", async () => {
  const { a, b, left } = await mended(
    {},
    { a: { key: "dependsOn", add: ["b#build"] }, b: { key: "dependsOn", add: ["a#build"] } },
  )
  expect([a?.dependsOn, b?.dependsOn, left.map(({ task }) => task)]).toEqual([["b#build"], [], ["b#build"]])
})

test("keeps the outputs that an old turbo.json implies", async () => {
  const { a, left } = await mended(
    { "turbo.json": json({ pipeline: { build: {} } }) },
    { a: { key: "outputs", add: ["out/**"] } },
  )
  expect([a?.outputs, left]).toEqual([["dist/**", "build/**", "out/**"], []])
})
