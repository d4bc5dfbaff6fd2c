import * as Effect from "effect/Effect"
import { Pipeline, Workspace, WorkspaceError } from "gantry/core"
import { NodeGantry } from "gantry/node"
import { readFileSync } from "node:fs"
import { join } from "node:path"
import { expect, test } from "vitest"
import { repository } from "../support/Bin.js"
import { BUILD, monorepo } from "../support/Monorepo.js"

const perform = (effect) => Effect.runPromise(Effect.provide(effect, NodeGantry.layer))

test("a loaded workspace has its packages, and shares its plan and cache with the CLI", async () => {
  const { root, ran, noted } = monorepo({ cacheDir: "store", tasks: { build: BUILD } })
  const workspace = await perform(Workspace.load({ cwd: root, filter: "app" }))
  expect(workspace).toMatchObject({ root, packages: [{ name: "app", path: "packages/app", dependencies: ["lib"] }] })
  const { tasks } = await perform(Pipeline.plan(workspace, { command: "build" }))
  expect(Object.fromEntries(tasks.map((task) => [task.id, task.dependencies]))).toEqual({
    "app#build": ["lib#build"],
    "lib#build": [],
  })
  const stats = await perform(Pipeline.run(workspace, { command: "build", output: "none" }))
  expect([stats.summary.completed, noted()]).toEqual([2, ["lib", "app"]])
  expect(await ran()).toEqual([])
})

test("a fault in loading is a WorkspaceError, and one in planning a PipelineError", async () => {
  const { root } = monorepo()
  expect(await perform(Effect.flip(Workspace.load({ cwd: root, filter: "nope" })))).toBeInstanceOf(WorkspaceError)
  const workspace = await perform(Workspace.load({ cwd: root }))
  const errorOf = async (options) => (await perform(Pipeline.result(workspace, options))).error
  expect(await errorOf({ command: "nope" })).toMatchObject({
    code: "invalid-graph",
    message: expect.stringContaining("nope"),
  })
  expect((await errorOf({ command: "build", strict: true })).message).toContain("a workspace takes no strict")
})

test("the Promise API's bundle holds no workspace code", () => {
  const holds = (name: string) => readFileSync(join(repository, "dist", name), "utf8").includes("turbo.json")
  expect([holds("cli.bundle.cjs"), holds("promise.bundle.cjs")]).toEqual([true, false])
})
