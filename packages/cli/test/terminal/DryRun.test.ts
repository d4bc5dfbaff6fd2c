import { rmSync } from "node:fs"
import { expect, test } from "vitest"
import { withTasks } from "../support/Project.js"

test("tells what the cache would answer, and restores nothing", async () => {
  const command = `{ run: "cp in out", cache: { inputs: ["in"], outputs: ["out"] } }`
  const { run, write, path, has } = withTasks([`{ name: "app", commands: { go: ${command} } }`], { in: "1" })
  await run(["go"])
  rmSync(path("out"))
  const [task] = JSON.parse((await run(["go", "--dry=json"])).stdout).tasks
  expect(task.cache).toEqual({ verdict: "hit", source: "local", key: expect.any(String) })
  write({ in: "2" })
  expect((await run(["go", "--dry"])).stdout).toContain("  cache    miss: in changed\n")
  expect(has("out")).toBe(false)
})
