import * as Effect from "effect/Effect"
import { Pipeline, Task, Workspace } from "gantry/core"
import { Graph, NodeGantry, Report, Why } from "gantry/node"
import { beforeAll, expect, test, vi } from "vitest"
import { pages } from "../../../../scripts/build/pages.js"
import { monorepo } from "../support/Monorepo.js"
import { project } from "../support/Project.js"

beforeAll(async () => void vi.stubGlobal("GANTRY_PAGES", JSON.parse(await pages())))

const perform = (effect) => effect.pipe(Effect.provide(NodeGantry.layer), Effect.runPromise)
const inWorkspace = (p, use) => perform(Effect.flatMap(Workspace.load({ cwd: p.root }), use))
const dataOf = (html: string) => JSON.parse(/id="data">(.*)<\/script>/.exec(html)![1]!)

test("Why.explain gives the causes of a miss as the CLI does, and runs nothing", async () => {
  const p = monorepo()
  await p.ran()
  p.write({ "packages/lib/src/a.txt": "new", ran: "" })
  const answers = await inWorkspace(p, (workspace) => Why.explain(workspace, { command: "app:build" }))
  expect(answers.find(({ task }) => task === "app#build")).toMatchObject({
    runs: "yes",
    causes: [{ task: "lib#build", change: "packages/lib/src/a.txt changed" }],
    text: (await p.run(["why", "app#build"])).stdout,
  })
  expect(p.noted()).toEqual([])
})

test("Why.explain looks in the cache that a pipeline's run is given", async () => {
  const cache = { inputs: ["in"] }
  const pipeline = Pipeline.make([Task.make({ name: "a", commands: { build: { run: "true", cache } } })])
  const options = { command: "build", cwd: project({ in: "1" }).root, cacheDir: "elsewhere" }
  const runs = async (more = {}) => (await perform(Why.explain(pipeline, { ...options, ...more })))[0].runs
  await perform(Pipeline.run(pipeline, options))
  expect([await runs(), await runs({ cacheDir: undefined }), await runs({ force: true })]).toEqual(["no", "yes", "yes"])
})

test("Graph.render draws what --graph draws, and refuses what it cannot", async () => {
  const p = monorepo()
  const draw = (options) => inWorkspace(p, (workspace) => Effect.merge(Graph.render(workspace, options)))
  expect(await draw({ command: "build" })).toBe((await p.run(["build", "--graph"])).stdout)
  expect(
    dataOf(await draw({ command: "build", format: "html" }))
      .map(({ name }) => name)
      .sort(),
  ).toEqual(["app#build", "lib#build"])
  expect(await draw({ command: "build", format: "png" })).toMatchObject({
    message: expect.stringContaining('not "png"'),
  })
  expect(await draw({ command: "biuld" })).toMatchObject({ _tag: "PipelineError" })
})

test("Report.run gives the page of a failed run, with its typed error", async () => {
  const pipeline = Pipeline.make([Task.make({ name: "a", commands: { test: Effect.fail("broke") } })])
  const seen = []
  const options = { command: "test", cwd: project().root, onEvent: ({ _tag }) => void seen.push(_tag) }
  const { result, html } = await perform(Report.run(pipeline, options))
  expect(result.error.cause).toBe("broke")
  expect(dataOf(html)).toMatchObject({ status: "failed", tasks: [{ name: "a#test", status: "failed" }] })
  expect(seen).toContain("TaskFailed")
})

test("a report holds the logs of hits, and the CLI's last run can be read", async () => {
  const p = monorepo()
  expect(await perform(Effect.flip(Report.ofLastRun(p.root)))).toMatchObject({ _tag: "ReportError" })
  await p.ran()
  const logs = (html) =>
    dataOf(html)
      .tasks.map(({ status, log }) => `${status} ${log}`)
      .sort()
  expect(logs(await perform(Report.ofLastRun(p.root)))).toEqual(["passed built app\n", "passed built lib\n"])
  const { html } = await inWorkspace(p, (workspace) => Report.run(workspace, { command: "build", output: "none" }))
  expect(logs(html)).toEqual(["cached built app\n", "cached built lib\n"])
})
