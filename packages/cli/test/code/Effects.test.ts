import * as fs from "node:fs"
import { dirname, join } from "node:path"
import { expect, test } from "vitest"
import { repository } from "../support/Bin.js"
import { project } from "../support/Project.js"

const CONFIG = `
import * as Effect from "effect/Effect"
import { Pipeline, Task } from "gantry/core"
console.log("evaluated")
const say = (text) => Effect.sync(() => console.log(text))
const serve = Effect.gen(function* () {
  const fiber = yield* Effect.withFiberRuntime(Effect.succeed)
  yield* say("same runtime: " + (fiber.constructor === Effect.runFork(Effect.void).constructor))
  yield* Effect.addFinalizer(() => say("finalized"))
  yield* Task.ready
  yield* Effect.onInterrupt(Effect.never, () => say("interrupted"))
})
export default Pipeline.make([Task.make({ name: "app", commands: { dev: { run: serve, readyWhen: /never printed/ } } })])
`

/** A second copy of Effect, as a project has whose Gantry is installed globally. */
const copyEffect = (into: string) => {
  const source = fs.realpathSync(join(repository, "node_modules/effect"))
  const filter = (path: string) => !path.endsWith(".map")
  for (const part of ["package.json", "dist/esm"])
    fs.cpSync(join(source, part), join(into, "effect", part), { recursive: true, filter })
  for (const name of fs.readdirSync(dirname(source)).filter((name) => name !== "effect"))
    fs.symlinkSync(join(dirname(source), name), join(into, name), "junction")
}

test.each([
  ["gantry.config.ts", "shared"],
  ["gantry.config.mjs", "shared"],
  ["gantry.config.ts", "its own"],
])("%s runs its Effects once, on %s copy of Effect, to their finalizers", async (name, copy) => {
  const { start, link, path } = project({ [name]: CONFIG })
  if (copy === "shared") link("gantry", "effect")
  else copyEffect(path("node_modules"))
  const { child, printed, ended } = start(["dev"])
  await printed("app: ready")
  child.kill("SIGINT")
  const { code, stdout, stderr } = await ended
  expect(stdout.split("\n").filter((line) => line && !/^(app|Tasks|Time|Ended):/.test(line))).toEqual([
    "evaluated",
    "same runtime: true",
    "interrupted",
    "finalized",
  ])
  expect([code, stderr.split("\n").length]).toEqual([130, 2])
})

test("a mistake is one line on that engine too", async () => {
  const { run, link } = project({ "gantry.config.mjs": CONFIG })
  link("gantry", "effect")
  expect((await run(["dve"])).stderr).toBe(
    'gantry: No task has the mode "dve". Did you mean "dev"? The modes are: dev.\n',
  )
})

test("values and subtasks show in the output and the report, are cached, and keep their secrets", async () => {
  const { run, link, path } = project({
    "gantry.config.mjs": `
      import * as Config from "effect/Config"
      import * as Effect from "effect/Effect"
      import * as Schema from "effect/Schema"
      import { Task } from "gantry/core"
      const version = Task.value({ name: "version", schema: Schema.String, cache: { version: "1" }, run: Effect.succeed("1.2.3") })
      const env = { V: Task.get(version), S: Config.redacted("TOKEN") }
      const one = Task.make({ name: "one", env, commands: { build: { run: "echo $V $S", cache: {} } } })
      export default Task.make({ name: "all", dependencies: [version], commands: { build: () => Task.subtasks([one]) } })`,
  })
  link("gantry", "effect")
  const env = { TOKEN: "hunter2" }
  for (const tally of ["3 succeeded, 3 total", "1 succeeded, 2 cached, 3 total"]) {
    const lines = (await run(["build"], { env })).stdout.split("\n")
    expect(lines).toEqual(
      expect.arrayContaining(["version: value: 1.2.3", "all:one: 1.2.3 <redacted>", `Tasks:  ${tally}`]),
    )
  }
  expect((await run(["report", "report.html"])).code).toBe(0)
  const page = fs.readFileSync(path("report.html"), "utf8")
  for (const text of ["all:one", "Value: 1.2.3"]) expect(page).toContain(text)
  const kept = fs
    .readdirSync(path(".gantry"), { recursive: true, withFileTypes: true })
    .filter((entry) => entry.isFile())
  expect(
    [page, ...kept.map(({ parentPath, name }) => fs.readFileSync(join(parentPath, name), "latin1"))].join(),
  ).not.toContain("hunter2")
})
