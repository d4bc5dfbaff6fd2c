import { Audit, Pipeline, Task, Workspace } from "@gantry/core/index.js"
import { NodeAccessTracer, NodeGantry } from "@gantry/node/index.js"
import * as Effect from "effect/Effect"
import { expect, test } from "vitest"
import { project } from "../support/Project.js"
import { audited, canTrace } from "./Audited.js"

const run = (
  effect: Effect.Effect<unknown, unknown, Effect.Effect.Context<ReturnType<typeof Audit.run<never, never>>>>,
) => effect.pipe(Effect.provide([NodeGantry.layer, NodeAccessTracer.layer]), Effect.runPromise)

test.skipIf(!canTrace)("audits a workspace, mends it, and finds it clean", async () => {
  const { root } = audited("cat ../../base", { base: "" })
  await run(
    Effect.gen(function* () {
      const workspace = yield* Workspace.load({ cwd: root })
      const report = yield* Audit.run(workspace, { command: "build", output: "none" })
      expect(report.findings).toMatchObject([{ task: "app#build", kind: "input", names: ["base"] }])
      expect(yield* Audit.fix(workspace, report)).toEqual({ written: ["gantry.json"], left: [] })
      expect(yield* Audit.run(yield* Workspace.load({ cwd: root }), { command: "build" })).toMatchObject({
        clean: true,
      })
    }),
  )
})

test.skipIf(!canTrace)(
  "audits a task that depends on a value, and admits to a subtask that it did not watch",
  async () => {
    const { root } = project({ a: "", "a.cjs": "process.env.VERSION" })
    const version = Task.value({ name: "version", run: Effect.succeed("1") })
    const build = { run: "cat a && node a.cjs", cache: { inputs: ["a.cjs"] } }
    const app = Task.make({
      name: "app",
      dependencies: [version],
      env: { VERSION: Task.get(version) },
      commands: { build },
    })
    const parent = Task.make({
      name: "parent",
      commands: { build: Task.subtasks([Task.make({ name: "late", commands: { build } })]) },
    })
    expect(
      await run(Audit.run(Pipeline.make([app, parent]), { command: "build", cwd: root, output: "none" })),
    ).toMatchObject({
      findings: [{ task: "app#build", names: ["a"], mend: { line: 'cache: { inputs: [..., "a"] }' } }],
      incomplete: [{ task: "parent:late", reason: expect.stringContaining("subtask") }],
    })
  },
)
