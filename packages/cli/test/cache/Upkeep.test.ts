import * as fs from "node:fs"
import { expect, it } from "vitest"
import { withTasks } from "../support/Project.js"

const built = async () => {
  const tasks = ["small", "large"].map(
    (name, at) =>
      `{ name: "${name}", commands: { build: { run: "head -c ${at * 100_000} /dev/zero > ${name}", cache: { outputs: ["${name}"] } } } }`,
  )
  const p = withTasks(tasks)
  await p.run(["build"])
  const held = async () =>
    JSON.parse((await p.run(["cache", "status", "--output=json"])).stdout).tasks.map(({ task }) => task)
  return { ...p, held }
}

it("shows what the cache holds, and ends with the total", async () => {
  const { stdout } = await (await built()).run(["cache", "status"])
  expect(stdout).toMatch(
    /^Task .*\nlarge#build +1 +98.* KB .*\nsmall#build.*\n\n.*\.gantry\/cache\/v1: 2 entries, 98\.\d KB of at most 10 GB\n$/,
  )
})

it("cleans one task, or all, and no output", async () => {
  const p = await built()
  expect((await p.run(["cache", "clean", "large"])).stdout).toMatch(/^Removed 1 entry, 98/)
  expect(await p.held()).toEqual(["small#build"])
  expect((await p.run(["build"])).stdout).toContain("large: cache miss: no earlier run")
  await p.run(["cache", "clean"])
  expect([await p.held(), p.has("large")]).toEqual([[], true])
})

it.each([
  ["--max-size=50KB", ["small#build"]],
  ["--max-age=7d", ["small#build"]],
  ["--max-age=2w", ["large#build", "small#build"]],
  ["--max-size=0", []],
])("prunes with %s", async (bound, left) => {
  const p = await built()
  const entries = fs.readdirSync(p.path(".gantry"), { recursive: true }).filter((path) => /large.*\.entry$/.test(path))
  fs.utimesSync(p.path(`.gantry/${entries[0]}`), 0, Date.now() / 1000 - 10 * 86_400)
  expect((await p.run(["cache", "prune", bound])).code).toBe(0)
  expect(await p.held()).toEqual(left)
})

it("refuses what it does not understand, and removes nothing", async () => {
  const p = await built()
  for (const [args, message] of [
    [["clean", "lareg"], 'Did you mean "large"?'],
    [["clean", "--max-age=7d"], "takes no --max-age"],
    [["prune", "--max-age=7"], "an age such as"],
    [["prune", "--max-size=lots"], "a size such as"],
    [["claen"], 'Did you mean "clean"?'],
  ]) {
    expect(await p.run(["cache", ...args])).toMatchObject({ code: 1, stderr: expect.stringContaining(message) })
  }
  expect(await p.held()).toHaveLength(2)
})

it("yields its name to a mode, unless --builtin is given", async () => {
  const p = withTasks(['{ name: "a", commands: { cache: "echo mine" } }'])
  expect((await p.run(["cache"])).stdout).toContain("a: mine")
  expect((await p.run(["cache", "--builtin"])).stdout).toContain("0 entries")
})
