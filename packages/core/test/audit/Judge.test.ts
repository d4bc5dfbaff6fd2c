import { readFileSync } from "node:fs"
import { describe, expect, test } from "vitest"
import { type Described, judged } from "./facts.js"

const app = (...trace: Array<string>): Described => ({ id: "app#build", trace })
const inputs = (...globs: Array<string>) =>
  `"inputs": ["$TURBO_DEFAULT$", ${globs.map((glob) => `"${glob}"`).join(", ")}]`
const LIB = { id: "lib#build", trace: ["read packages/lib/src/a.ts", "write packages/lib/dist/a.js"] }

describe("the recorded trace of", () => {
  const recorded = (tool: string, more = {}) =>
    judged([{ id: "app#build", trace: readFileSync(new URL(`traces/${tool}.txt`, import.meta.url), "utf8"), ...more }])
      .mends
  const both = [
    `package ${inputs("$TURBO_ROOT$/packages/stranger/package.json", "$TURBO_ROOT$/packages/stranger/src/index.ts")}`,
  ]
  const base = "$TURBO_ROOT$/tsconfig.base.json"

  test("tsc has a root config and a stranger's sources, and its build info is no output", () => {
    expect(recorded("tsc")).toEqual([...both, `input ${inputs(base)}`])
  })

  test("esbuild has its metafile too, and not the folders that it lists", () => {
    expect(recorded("esbuild")).toEqual([...both, `input ${inputs(base)}`, 'output "outputs": ["meta.json"]'])
  })

  test("Vite has the dotenv files that git ignores, and the variable of its bundled config", () => {
    expect(recorded("vite", { mentions: () => true })).toEqual([
      `input ${inputs(".env*")}`,
      `input ${inputs(base)}`,
      ...both,
      'variable "env": ["FLAVOR"]',
    ])
  })
})

test.each<[string, Array<string>, Array<string>]>([
  ["a file that is made and removed", ["write packages/app/t", "read packages/app/t", "remove packages/app/t"], []],
  ["state that is read and then written", ["miss packages/app/a.state", "write packages/app/a.state"], []],
  [
    "a file that is written and then read",
    ["write packages/app/a.state", "read packages/app/a.state"],
    ['output "outputs": ["a.state"]'],
  ],
  [
    "a database that is opened and not changed",
    ["update data.db", "read data.db"],
    [`input ${inputs("$TURBO_ROOT$/data.db")}`],
  ],
  ["a dotenv file that would count once it is there", ["absent packages/app/.env.test"], []],
  [
    "a package manager's look at the workspace",
    [
      "list packages",
      "read pnpm-lock.yaml",
      ...["app", "lib", "stranger"].map((name) => `read packages/${name}/package.json`),
    ],
    [],
  ],
  [
    "one manifest of a stranger",
    ["read packages/stranger/package.json"],
    [`package ${inputs("$TURBO_ROOT$/packages/stranger/package.json")}`],
  ],
  ["a stranger's outputs", ["read packages/stranger/dist/a"], ['package "dependsOn": ["stranger#build"]']],
  ["a dependency's sources", ["read packages/lib/src/a.ts"], ['input "dependencyInputs": true']],
  ["the commit", ["read .git/HEAD", "read .git/refs/heads/main"], ['input "inputCommands": ["git rev-parse HEAD"]']],
  ["git's other files", ["read .git/HEAD", "read .git/index"], []],
  [
    "many files of a folder",
    [..."abcd"].map((name) => `read data/${name}/x`),
    [`input ${inputs("$TURBO_ROOT$/data/**")}`],
  ],
  [
    "many files of the root",
    [..."abcd"].map((name) => `read ${name}`),
    [`input ${inputs(...[..."abcd"].map((name) => `$TURBO_ROOT$/${name}`))}`],
  ],
  [
    "a folder of its own making",
    ["write packages/app/out/a/1", "write packages/app/out/b/2"],
    ['output "outputs": ["out/**"]'],
  ],
  [
    "files among its sources",
    ["read packages/app/src/a.ts", "write packages/app/src/a.js", "write packages/app/src/gen/b.js"],
    ['output "outputs": ["src/a.js", "src/gen/**"]'],
  ],
  ["a committed file that is written as it was", ["read packages/app/env.d.ts", "write packages/app/env.d.ts"], []],
  ["a variable of the machine", ["variable packages/app/a.js HOME"], []],
  ["a variable that a tool reads", ["variable node_modules/tool/a.js DEBUG", "variable .yarn/releases/yarn.cjs A"], []],
  [
    "a variable of a library in generated code",
    ["write packages/app/dist/a.js", "variable packages/app/dist/a.js A"],
    [],
  ],
])("%s", (_, trace, mends) => {
  expect(judged([app(...trace)]).mends).toEqual(mends)
})

test("a committed file that is changed is an output, and one that is edited in place cannot be cached", () => {
  const changing = (...trace: Array<string>) =>
    judged([{ ...app(...trace), changed: () => true }], { files: ["packages/app/a"] }).mends
  expect(changing("write packages/app/a")).toEqual(['output "outputs": ["a"]'])
  expect(changing("read packages/app/a", "write packages/app/a")).toEqual(['output "cache": false'])
})

test("state that another task reads is an output", () => {
  const gen = { id: "app#gen", trace: ["miss packages/app/a.state", "write packages/app/a.state"] }
  expect(judged([gen, { ...app("read packages/app/a.state"), upstream: [0] }]).mends).toEqual([
    'output "outputs": ["a.state"]',
  ])
})

test("a key upstream vouches for its sources, but not behind a cutoff", () => {
  const reader = { ...app("read packages/lib/src/a.ts", "read packages/lib/dist/a.js"), upstream: [0] }
  expect(judged([LIB, reader])).toMatchObject({ clean: true, advice: [] })
  expect(judged([{ ...LIB, cutoff: true }, reader]).findings).toMatchObject([{ names: ["packages/lib/src/a.ts"] }])
})

test("cutoff is advised only where every dependent was seen to need nothing but the outputs", () => {
  const advised = (...readers: Array<Described>) =>
    judged([
      { ...LIB, env: ["A"], holds: (path) => path === "base" || path.startsWith("packages/lib/src") },
      ...readers.map((each) => ({ ...each, upstream: [0] })),
    ]).advice.map(({ task }) => task)
  const outputs = ["read packages/lib/dist/a.js", "read packages/lib/package.json"]
  expect(advised(app(...outputs))).toEqual(["lib#build"])
  expect(advised(app(...outputs, "read base"))).toEqual([])
  expect(advised(app(...outputs, "gap unseen"))).toEqual([])
  expect(
    advised({ ...app(...outputs, "read packages/app/a.js", "variable packages/app/a.js A"), receives: () => true }),
  ).toEqual([])
  expect(advised(app(...outputs), { id: "app#test" })).toEqual([])
  expect(advised()).toEqual([])
})

test("an uncached task counts only where a cached one reads what it wrote", () => {
  const gen = { ...LIB, cached: false, trace: [...LIB.trace, "read schema"] }
  expect(judged([gen, { ...app(), upstream: [0] }]).findings).toEqual([])
  expect(judged([gen, { ...app("read packages/lib/dist/a.js"), upstream: [0] }]).findings).toMatchObject([
    { task: "lib#build", names: ["schema"] },
  ])
})

test("a variable's finding tells whether it is dropped or passed on", () => {
  const trace = [
    "read packages/app/a.js",
    ...["DECLARED", "DROPPED", "PASSED"].map((name) => `variable packages/app/a.js ${name}`),
  ]
  expect(
    judged([{ ...app(...trace), env: ["DECLARED"], receives: (name) => name !== "DROPPED" }]).findings,
  ).toMatchObject([
    { names: ["DROPPED"], files: ["packages/app/a.js"], why: expect.stringContaining("strict mode drops it") },
    { names: ["PASSED"], why: expect.stringContaining("another value would still hit") },
  ])
})

test("a difference is put down to the first task that has it", () => {
  const lib = { ...LIB, differences: ["packages/lib/dist/a.js"] }
  const blamed = (...trace: Array<string>) =>
    judged([lib, { ...app(...trace), upstream: [0], differences: ["packages/app/dist/a"] }]).findings.map(
      ({ task }) => task,
    )
  expect(blamed("read packages/lib/dist/a.js")).toEqual(["lib#build"])
  expect(blamed()).toEqual(["lib#build", "app#build"])
})

test("an acceptance takes only its own task, kind and names", () => {
  const reads = ["read docs/a", "read base"]
  const accept = [
    { task: "app#*", kind: "input", name: "docs", reason: "Harmless." },
    { kind: "output", name: "base", reason: "Another kind." },
  ] as const
  const { findings, accepted } = judged([app(...reads), { id: "lib#build", trace: reads }], { accept })
  expect(findings.map(({ task, names }) => `${task} ${names}`)).toEqual([
    "app#build base",
    "lib#build base",
    "lib#build docs/a",
  ])
  expect(accepted).toEqual([{ task: "app#build", kind: "input", names: ["docs/a"], reason: "Harmless." }])
})

test("a package below a task's own folder is no stranger to it", () => {
  const root = { id: "//#lint", folder: "", trace: ["read packages/lib/a"] }
  expect(judged([root]).mends).toEqual([`input ${inputs("packages/lib/a")}`])
})

test("a trace with a gap is not clean", () => {
  expect(judged([app("gap unseen")])).toMatchObject({
    clean: false,
    findings: [],
    incomplete: [{ task: "app#build", reason: "unseen" }],
  })
})
