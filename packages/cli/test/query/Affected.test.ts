import { expect, test } from "vitest"
import { project } from "../support/Project.js"
import { json, rootManifest } from "../support/Selection.js"
import { gantry, turbo } from "../support/Turbo.js"
import { CONFIG, expectSameAnswer, lockfile, namesIn, ROOT, sample } from "./Sample.js"

const on = (fields: string, ...types: Array<string>) => types.map((type) => `... on ${type} { ${fields} }`).join(" ")

const REASONS = `{
  affectedPackages { items { name reason { __typename
    ${on("filePath", "FileChanged", "GlobalDepsChanged", "DefaultGlobalFileChanged")}
    ${on("dependencyName", "DependencyChanged")} ${on("rootInternalDep", "RootInternalDepChanged")}
    ${on("added { items { name } }", "LockfileChanged")}
  } } }
  affectedTasks { withDependencies { items { fullName } } items { fullName reason { __typename
    ${on("filePath", "TaskFileChanged", "TaskGlobalFileChanged", "TaskGlobalDepsChanged")}
    ${on("taskName packageName", "TaskDependencyTaskChanged")} ${on("packageName", "TaskPackageDependencyChanged")}
    ${on("description", "TaskAllChanged")}
  } } }
}`

const ALL = "// @s/ui core docs kit theme web"

test.each([
  ["nothing", {}, ""],
  ["a library", { "libs/core/index.js": "new" }, "@s/ui core docs web"],
  ["a package inside another", { "libs/ui/kit/new.js": "" }, "kit"],
  ["a file of the root", { "README.md": "" }, "//"],
  ["a global dependency", { "shared/a.txt": "" }, ALL],
  ["the config", { "turbo.json": `${json(CONFIG)} ` }, ALL],
  ["a package's part of the lockfile", { "package-lock.json": lockfile("1.1.0") }, "// @s/ui core docs web"],
  ["the lockfile, beyond reading", { "package-lock.json": "{" }, ALL],
])("after a change of %s, the reasons are Turborepo's", async (_, files, names) => {
  const { root, write } = sample()
  write(files)
  expect(namesIn((await expectSameAnswer([REASONS], root)).affectedPackages)).toBe(names)
})

test("what the root depends on affects everything", async () => {
  const { root, commit } = sample({ "package.json": rootManifest({ ...ROOT, dependencies: { theme: "*" } }) })
  commit({ "libs/theme/a.css": "" })
  expect(namesIn((await expectSameAnswer([REASONS], root)).affectedPackages)).toBe(ALL)
})

test("affectedUsingTaskInputs leaves out the tasks whose inputs are as they were", async () => {
  const { root, commit } = sample({ "turbo.json": json({ ...CONFIG, futureFlags: { affectedUsingTaskInputs: true } }) })
  commit({ "apps/web/src/page.js": "new" })
  const { affectedTasks } = await expectSameAnswer([REASONS], root)
  expect(namesIn(affectedTasks)).toBe("//#format @s/ui#build core#build web#build web#test")
})

test("a lockfile's reason names what has come and gone, and who uses it", async () => {
  const { root, commit } = sample()
  commit({ "package-lock.json": lockfile("1.1.0") })
  const reason = on(
    "added { items { name internalDependents { length } } } removed { items { name } }",
    "LockfileChanged",
  )
  const query = `{ affectedPackages(filter: { equal: { field: NAME, value: "core" } }) { items { reason { ${reason} } } } }`
  expect(JSON.parse((await gantry(["query", query], root)).stdout).data.affectedPackages.items[0].reason).toEqual({
    added: { items: [{ name: "deep@1.1.0", internalDependents: { length: 4 } }] },
    removed: { items: [{ name: "deep@1.0.0" }] },
  })
})

test("the shorthand's flags select as Turborepo's do", async () => {
  const { root, commit } = sample()
  const first = commit({ "libs/theme/a.css": "" })
  commit({ "apps/web/src/page.js": "new" })
  const lines = {
    "--packages": "docs theme web",
    "--packages web kit": "web",
    "--tasks lint": "web#lint",
    "--tasks web#build": "@s/ui#build core#build web#build",
    "--tasks test build --packages theme": "theme#build theme#test",
    [`--packages --base ${first}`]: "web",
    [`--packages --head ${first}`]: "docs theme",
  }
  for (const [line, names] of Object.entries(lines)) {
    const data = await expectSameAnswer(["affected", ...line.split(" ")], root)
    expect(namesIn(data.affectedPackages ?? data.affectedTasks), line).toBe(names)
  }
})

test("--exit-code tells something, nothing and a mistake apart", async () => {
  const { root, commit } = sample()
  commit({ "libs/theme/a.css": "" })
  for (const [line, code] of Object.entries({ "--packages docs": 1, "--packages web": 0, "--base nowhere": 2 })) {
    const args = ["query", "affected", "--exit-code", ...line.split(" ")]
    const ends = await Promise.all([gantry(args, root), turbo(args, root)])
    expect(ends, line).toMatchObject([{ code }, { code }])
  }
})

test("an unknown package or task is an error, never an empty list", async () => {
  const { root } = sample()
  const mistakes = {
    "--packages web dosc": 'There is no package "dosc". Did you mean "docs"?',
    "--tasks biuld": 'There is no task "biuld". Did you mean "build"?',
    "--tasks build,test": "Put spaces between several names",
    "--tasks unnamed": 'There is a script "unnamed", but no such task',
    "--tasks wbe#build": 'Did you mean "web#build"?',
    web: "Put names after --packages or --tasks",
  }
  const ends = await Promise.all(
    Object.keys(mistakes).map((line) => gantry(["query", "affected", "--exit-code", ...line.split(" ")], root)),
  )
  expect(ends).toMatchObject(
    Object.values(mistakes).map((text) => ({ code: 2, stderr: expect.stringContaining(text) })),
  )
})

test("where the history cannot tell, everything is affected, with a warning", async () => {
  const { root, git, commit } = sample()
  commit({ "libs/theme/a.css": "" })
  const shallow = project().path("clone")
  git("clone", "-q", "--depth=1", `file://${root}`, shallow)
  const ends = await Promise.all([
    gantry(["query", "affected", "--packages", "--base=HEAD^"], shallow),
    gantry(["query", "affected", "--packages", "--base="], root, { TURBO_SCM_BASE: "gone" }),
  ])
  for (const { stdout, stderr } of ends) {
    expect(namesIn(JSON.parse(stdout).data.affectedPackages)).toBe(ALL)
    expect(stderr).toContain("selects everything")
  }
})
