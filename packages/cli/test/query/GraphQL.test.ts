import { buildClientSchema, findBreakingChanges } from "graphql"
import { expect, test } from "vitest"
import { withTasks } from "../support/Project.js"
import { json, manifest, uses } from "../support/Selection.js"
import { bothAsJson, gantry, turbo } from "../support/Turbo.js"
import { expectSameAnswer, namesIn, sample } from "./Sample.js"

const relatives = (field: string) =>
  ["direct", "indirect", "all"]
    .flatMap((reach) => ["Dependencies", "Dependents"].map((side) => `${reach}${side} { length items { ${field} } }`))
    .join(" ")

test("packages, tasks and external packages are Turborepo's", async () => {
  // Turborepo gives all of a task's dependents for the indirect ones.
  const ofTasks = relatives("fullName").replace("indirectDependents", "again: allDependents")
  const data = await expectSameAnswer(
    [
      `{
        packages { length items { name path tags ${relatives("name")} tasks { items {
          name fullName package { name } tags script command logFile experimentalCI
          environment { env passThroughEnv } ${ofTasks}
        } } } }
        globalEnvironment { env passThroughEnv }
        externalDependencies { items { name } }
      }`,
    ],
    sample().root,
  )
  expect(namesIn(data.packages)).toBe("// @s/ui core docs kit theme web")
  expect(namesIn(data.externalDependencies)).toBe("deep@1.0.0 left@1.0.0 tool@1.0.0")
})

test("filters select what Turborepo's do", async () => {
  const pair = (field: string, value: unknown) => `{ field: ${field}, value: ${json(value)} }`
  const filters = {
    [`has: ${pair("TASK_NAME", "unnamed")}`]: "web",
    [`has: ${pair("TAG", "public")}`]: "web",
    [`equal: ${pair("TAG", "public")}`]: "",
    [`greaterThan: ${pair("ALL_DEPENDENT_COUNT", 1)}`]: "core",
    [`greaterThan: ${pair("NAME", 1)}`]: "",
    [`equal: ${pair("INDIRECT_DEPENDENCY_COUNT", 2)}`]: "web",
    [`lessThan: ${pair("DIRECT_DEPENDENT_COUNT", 1)}, notEqual: ${pair("NAME", "//")}`]: "docs kit web",
    [`or: [{ equal: ${pair("NAME", "kit")} }, { equal: ${pair("DIRECT_DEPENDENCY_COUNT", 2)} }]`]: "docs kit",
    [`and: [{ not: { equal: ${pair("NAME", "gone")} } }, { has: ${pair("TASK_NAME", "format")} }]`]: "//",
  }
  const ofTasks = {
    [`has: ${pair("TAG", "slow")}`]: "web#test",
    [`has: ${pair("TAG", "public")}, notEqual: ${pair("FULL_NAME", "web#test")}`]: "web#build web#lint web#unnamed",
    [`equal: { field: EXPERIMENTAL_CI, value: { size: "large" } }`]: "web#build",
  }
  const asked = (field: string, name: string, table: object) =>
    Object.keys(table).map((filter, at) => `f${at}: ${field}(filter: { ${filter} }) { items { ${name} } }`)
  const query = `{ ${asked("packages", "name", filters)} web: package(name: "web") { ${asked("tasks", "fullName", ofTasks)} } }`
  const { web, ...lists } = await expectSameAnswer([query], sample().root)
  expect(Object.values(lists).map(namesIn)).toEqual(Object.values(filters))
  expect(Object.values(web).map(namesIn)).toEqual(Object.values(ofTasks))
})

test("the graph has Turborepo's nodes and edges", async () => {
  const fields = "{ nodes { items { name } } edges { items { source target kind { kind } } } }"
  const query = `{ all: packageGraph ${fields} near: packageGraph(center: "@s/ui") ${fields} }`
  const both = await bothAsJson(["query", query], sample().root)
  const shown = ({ nodes, edges }) => [
    namesIn(nodes),
    ...edges.items.map(({ source, target, kind }) => `${source} ${target} ${kind.kind}`).sort(),
  ]
  expect(Object.values(both.gantry.data).map(shown)).toEqual(Object.values(both.turbo.data).map(shown))
  expect(shown(both.gantry.data.all)).toContain("docs theme development")
  expect(shown(both.gantry.data.near)).toEqual(["@s/ui core", "@s/ui core production", "web @s/ui production"])
})

test("the schema takes every query that Turborepo's does, except for files", async () => {
  const both = await bothAsJson(["query", "--schema"], sample().root)
  const lost = findBreakingChanges(buildClientSchema(both.turbo.data), buildClientSchema(both.gantry.data))
  expect(
    lost
      .map(({ description }) => description)
      .filter((text) => !text.startsWith("Standard scalar"))
      .sort(),
  ).toEqual(
    ["File", "Files", "ImportType", "RepositoryQuery.file", "TraceResult"].map((name) => `${name} was removed.`),
  )
})

test("a task's hash is that of a dry run", async () => {
  const { root } = sample()
  const [asked, dry] = await Promise.all([
    gantry(["query", `{ package(name: "web") { tasks { items { fullName hash } } } }`], root),
    gantry(["run", "build", "lint", "test", "--dry=json"], root),
  ])
  const hashes = new Map(JSON.parse(dry.stdout).tasks.map((task) => [task.taskId, task.hash]))
  expect(hashes.get("web#lint")).toMatch(/^[\da-f]{32}$/)
  expect(JSON.parse(asked.stdout).data.package.tasks.items).toEqual(
    ["build", "lint", "test", "unnamed"].map((name) => ({
      fullName: `web#${name}`,
      hash: hashes.get(`web#${name}`) ?? null,
    })),
  )
})

test("a query and its variables come from files, as people save them", async () => {
  const { root, write } = sample()
  const query = "# The folder\r\nquery ($name: String!) {\r\n  package(name: $name) { path }\r\n}\r\n"
  write({ "q.gql": query, "v.json": json({ name: "web" }) })
  const data = await expectSameAnswer(["q.gql", "-V", "v.json"], root)
  expect(data).toEqual({ package: { path: "apps/web" } })
  write({ "q.gql": Buffer.from(`\ufeff${query}`, "utf16le"), "v.json": '\ufeff{ "name": "web", // which\r\n}' })
  expect(JSON.parse((await gantry(["query", "q.gql", "--variables=v.json"], root)).stdout).data).toEqual(data)
})

test("a cycle of tasks fails only the fields that need their graph", async () => {
  const { root } = sample({ "libs/core/package.json": manifest("core", uses("web")) })
  expect((await gantry(["query", "{ packages { items { tasks { length } } } }"], root)).code).toBe(0)
  expect(await gantry(["query", "affected"], root)).toMatchObject({ code: 2, stderr: expect.stringContaining("cycle") })
})

test("a wrong query has Turborepo's form and exit code", async () => {
  const { root } = sample()
  for (const query of ["{ pakages { length } }", `{ package(name: "wbe") { name } }`]) {
    const [ours, theirs] = await Promise.all([gantry(["query", query], root), turbo(["query", query], root)])
    const form = ({ code, stdout }) => [code, JSON.parse(stdout).data, Object.keys(JSON.parse(stdout).errors[0])]
    expect(form(ours)).toEqual(form(theirs))
    expect(ours).toMatchObject({ code: 2, stderr: expect.stringMatching(/^gantry: line 1, column \d+ of the query: /) })
  }
})

test("each mistake is named, and exits with 2", async () => {
  const { root, write } = sample()
  write({
    "list.json": "[1]",
    "deep.gql": `{ packages(filter: ${"{not:".repeat(20_000)}{}${"}".repeat(20_000)}) { length } }`,
  })
  const mistakes: Array<[Array<string>, string]> = [
    [[`{ file(path: "a.js") { contents } }`], 'no "file" field'],
    [[], "no GraphiQL server"],
    [["{ packages { "], "line 1, column 14 of the query: Syntax Error"],
    [["afected"], 'There is no file "afected"'],
    [["{", "version", "}"], "Put the query in quotes"],
    [["{ version }", "-V", "list.json"], "list.json:1:1: The file must hold an object"],
    [["{ version }", "--exit-code"], '--exit-code is for "gantry query affected"'],
    [["deep.gql"], "nested too deeply"],
    [[`{ packageGraph(center: "ui") { nodes { length } } }`], 'Did you mean "@s/ui"?'],
    [[`{ packages(filter: { has: { field: TASK_NAME, value: "biuld" } }) { length } }`], 'Did you mean "build"?'],
  ]
  const ends = await Promise.all(mistakes.map(([args]) => gantry(["query", ...args], root)))
  expect(ends).toMatchObject(mistakes.map(([, words]) => ({ code: 2, stderr: expect.stringContaining(words) })))
  const pipeline = await withTasks([`{ name: "a", commands: { build: "true" } }`]).run(["query", "{ version }"])
  expect(pipeline).toMatchObject({ code: 2, stderr: expect.stringContaining("is for workspaces") })
})

test("query ls is ls", async () => {
  const both = await bothAsJson(["query", "ls", "--output", "json", "-F", "web..."], sample().root)
  expect(both.gantry).toEqual(both.turbo)
  expect(namesIn(both.gantry.packages)).toBe("@s/ui core web")
})
