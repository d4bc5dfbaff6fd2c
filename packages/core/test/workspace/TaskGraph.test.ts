import { expect, it } from "vitest"
import { load, SCRIPTS } from "./config/workspace.js"

const build = { dependsOn: ["^build"] }
const withTasks = (tasks: object, members = {}, single = false) => load({ "turbo.json": { tasks } }, members, single)

it("orders through a package that lacks the script", async () => {
  const { edges, graph } = await withTasks({ build })
  expect(edges(["build"], ["web"])).toEqual({ "web#build": ["ui#build"], "ui#build": ["lib#build"], "lib#build": [] })
  expect(graph(["ui#build"])[0]?.script).toBeUndefined()
})

it("runs a root script only under its own key", async () => {
  const { edges } = await withTasks({ build: {}, "//#lint": {}, lint: { dependsOn: ["//#lint"] } })
  expect(edges(["build"], ["//"])).toEqual({})
  expect(edges(["lint"], ["lib"])).toEqual({ "lib#lint": ["//#lint"], "//#lint": [] })
})

it("adds the package of a positional package#task to the selection", async () => {
  const { edges } = await withTasks({ test: {}, lint: {} })
  expect(Object.keys(edges(["lib#test", "lint"], ["web"]))).toEqual(["lib#test", "web#lint", "lib#lint"])
})

it("keeps what --only leaves out as unused, and still starts companions", async () => {
  const { roles } = await withTasks({
    build: { with: ["test"] },
    lint: {},
    test: {},
    dev: { dependsOn: ["build"], with: ["lib#lint"] },
  })
  expect(roles(["dev"], ["web"], { only: true })).toEqual({
    "web#dev": "requested",
    "web#build": "unused",
    "lib#lint": "with",
  })
})

it("lets version 1's --only keep a task of that name in any package", async () => {
  const { roles } = await load({ "turbo.json": { pipeline: { build: {}, test: { dependsOn: ["^test", "build"] } } } })
  expect(roles(["test"], ["ui"], { only: true })).toMatchObject({ "lib#test": "dependency", "ui#build": "unused" })
})

it("starts only from packages with the script under strictTaskEntrypointSelection", async () => {
  const { edges } = await load({
    "turbo.json": { futureFlags: { strictTaskEntrypointSelection: true }, tasks: { test: {} } },
  })
  expect(Object.keys(edges(["test"]))).toEqual(["lib#test", "web#test"])
})

it("runs a single package's other scripts uncached", async () => {
  const { graph } = await withTasks({ build: { dependsOn: ["^build", "lint"] } }, {}, true)
  expect(graph(["build"]).map((task) => [task.id, task.definition.cache])).toEqual([
    ["//#build", true],
    ["//#lint", false],
  ])
})

it.each([
  [{ build }, "biuld", 'There is no task "biuld". Did you mean "build"?'],
  [{ build }, "wbe#build", 'There is no package "wbe". Did you mean "web"?'],
  [{ build }, "lint", 'Add "lint": {} to the tasks in turbo.json'],
  [{ "web#build": build }, "build", "web#build depends on ui#build, which is not defined"],
  [{ build: { dependsOn: ["//#lint"] }, lint: {} }, "build", 'add "//#lint": {}'],
  [{ build: { with: ["api#dev"] } }, "build", 'runs with api#dev, but there is no package "api"'],
  [{ build: { dependsOn: ["build"] } }, "web#build", "web#build depends on itself"],
  [
    { build, "lib#build": { dependsOn: ["web#build"] } },
    "web#build",
    "web#build -> ui#build -> lib#build -> web#build",
  ],
  [
    { test: { dependsOn: ["dev"] }, dev: { persistent: true } },
    "web#test",
    "web#test depends on web#dev, which is persistent",
  ],
])("refuses %j for %s", async (tasks, asked, message) => {
  const { graph } = await withTasks(tasks)
  expect(() => graph([asked])).toThrow(message)
})

it("allows a persistent dependency that has readyWhen or no script, or that nothing waits for", async () => {
  const { graph } = await load({
    "turbo.json": { tasks: { test: { dependsOn: ["dev"] }, dev: { persistent: true } } },
    "gantry.json": { tasks: { "web#dev": { readyWhen: { log: "up" } } } },
  })
  expect(graph(["test"], ["web", "ui"])).toHaveLength(4)
  expect(graph(["test"], ["lib"], { parallel: true })).toHaveLength(2)
})

it.each([
  ["turbo run lint", true],
  ["tsc && CI=1 pnpm exec gantry lint", true],
  ["dotenv -e .env -- turbo lint", true],
  ["eslint turbo gantry", false],
  ["gantry lint --cwd docs", false],
])("judges whether the root script %s is recursive", async (lint, refused) => {
  const { graph } = await withTasks({ "//#lint": {} }, { "//": { scripts: { lint } } })
  if (refused) expect(() => graph(["lint"])).toThrow("recursive")
  else expect(graph(["lint"])).toHaveLength(1)
})

it("takes a chain of 100,000 tasks, and refuses more", { timeout: 60_000 }, async () => {
  const names = Array.from({ length: 25_000 }, (_, index) => `p${index}`)
  const chain = Object.fromEntries(names.map((name, index) => [name, { needs: index > 0 ? [`p${index - 1}`] : [] }]))
  const tasks = Object.keys(SCRIPTS)
  const { graph } = await withTasks(Object.fromEntries(tasks.map((task) => [task, { dependsOn: [`^${task}`] }])), chain)
  expect(graph(tasks, ["p24999"])).toHaveLength(100_000)
  expect(() => graph([...tasks, "lib#build"], ["p24999"])).toThrow("more than 100,000 tasks")
})
