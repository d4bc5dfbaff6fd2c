import { expect, it } from "vitest"
import { project, withTasks } from "../support/Project.js"

const json = JSON.stringify
const FILES = {
  "package.json": json({ name: "root", workspaces: ["apps/*"], scripts: { build: "gantry build" } }),
  "apps/web/package.json": json({
    name: "web",
    dependencies: { lib: "*" },
    scripts: { build: "next build", dev: "next dev", e2e: "playwright test" },
  }),
  "apps/lib/package.json": json({
    name: "lib",
    main: "./dist/index.js",
    scripts: { build: "tsc", prebuild: "rm -r dist", test: "vitest" },
  }),
  "apps/odd/package.json": json({ name: "odd", scripts: { build: "make" } }),
}

const planOf = async (made: ReturnType<typeof project>, ...tasks: Array<string>) => {
  const { code, stdout, stderr } = await made.run(["run", ...tasks, "--dry=json"])
  expect(code, stderr).toBe(0)
  const planned: Array<{ taskId: string; resolvedTaskDefinition: object }> = JSON.parse(stdout).tasks
  return Object.fromEntries(planned.map((task) => [task.taskId, task.resolvedTaskDefinition]))
}

it("writes a working config at the root, and caches only builds whose outputs it can tell", async () => {
  const made = project(FILES)
  expect((await made.run(["init"], { cwd: "apps/web" })).code).toBe(0)
  expect(await planOf(made, "build", "dev", "test", "e2e")).toMatchObject({
    "lib#build": { cache: true, outputs: ["dist/**"] },
    "web#build": { cache: true, outputs: expect.arrayContaining([".next/**"]), dependsOn: ["^build"] },
    "odd#build": { cache: false },
    "lib#test": { cache: true, dependsOn: ["^build"] },
    "web#dev": { cache: false, persistent: true },
    "web#e2e": { cache: false },
  })
  expect(made.read("gantry.json")).not.toContain("prebuild")
})

it("leaves the meaning of a turbo.json as it is", async () => {
  const made = project({ ...FILES, "turbo.json": json({ pipeline: { build: { env: ["A"] } } }) })
  const before = await planOf(made, "build")
  expect((await made.run(["init"])).code).toBe(0)
  expect(await planOf(made, "build")).toEqual(before)
})

it("overwrites nothing", async () => {
  const made = project({ ...FILES, "gantry.json": "{} // mine" })
  expect(await made.run(["init"])).toMatchObject({ code: 1, stderr: expect.stringContaining("exists already") })
  expect(made.read("gantry.json")).toBe("{} // mine")
})

it("writes nothing beside a config in code", async () => {
  const made = withTasks(['{ name: "app", commands: { build: "tsc" } }'])
  expect((await made.run(["init"])).code).toBe(1)
  expect(made.has("gantry.json")).toBe(false)
})

it("builds a package before a script that starts its output", async () => {
  const app = (name, scripts, more = {}) => ({
    [`apps/${name}/package.json`]: json({ name, scripts: { build: "tsc", ...scripts }, ...more }),
  })
  const made = project({
    ...FILES,
    ...app("api", { dev: "PORT=1 node --watch ./dist/server.js", clean: "rm -rf dist", start: "next start" }),
    ...app("main", { dev: "node ." }, { main: "dist/index.js" }),
    ...app("source", { dev: "node src/build/server.js" }),
  })
  await made.run(["init"])
  expect(await planOf(made, "dev", "clean", "start")).toMatchObject({
    "api#dev": { dependsOn: ["build"], persistent: true, interruptible: true, cache: false },
    "api#start": { dependsOn: ["build"] },
    "api#clean": { dependsOn: ["^clean"] },
    "main#dev": { dependsOn: ["build"] },
    "source#dev": { dependsOn: ["^build"], interruptible: false },
    "web#dev": { dependsOn: ["^build"] },
  })
})
