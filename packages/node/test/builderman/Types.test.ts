import * as fs from "node:fs"
import { join } from "node:path"
import { expect, it } from "vitest"
import { project, ROOT, startNode } from "../support/Script.js"

const program = (library: string) => `
import { spawn } from "node:child_process"
import { createInputResolver, pipeline, PipelineError, task } from "${library}"
import type {
  Command, CommandConfig, Commands, InputResolver, InputResolverConfig, Pipeline, PipelineErrorCode, PipelineRunConfig,
  PipelineStats, PipelineTaskConfig, ResolveContext, ResolvedInput, RunResult, Task, TaskConfig, TaskStats, TaskStatus,
} from "${library}"

const find = ({ taskCwd, rootCwd }: ResolveContext): ResolvedInput[] => [{ type: "file", path: taskCwd + rootCwd }]
const resolverConfig: InputResolverConfig = { name: "files", resolve: find }
const resolver: InputResolver = createInputResolver(resolverConfig)

const lib = task({
  name: "lib",
  commands: { build: { run: "tsc", cache: { inputs: ["src", resolver], outputs: ["dist"] } }, lint: "eslint" },
})
// @ts-expect-error This mode has no outputs.
lib.artifact("lint")
const producer: Task = lib.artifact("build").task

const serve: CommandConfig = { run: "vite", readyWhen: (stdout) => stdout.includes("ready"), dependencies: [] }
serve.teardown = "down"
serve.env = { ...serve.env, PORT: "1" }
serve.dependencies?.push(producer)
const lint: Command = "eslint"
const commands: Commands = { dev: serve, lint }
commands.test = { run: "vitest", cache: { inputs: [lib.artifact("build")] } }
const config: TaskConfig = { name: "app", commands, dependencies: [lib], env: { A: "b" } }
config.cwd = "app"
config.commands.extra = "true"
config.dependencies?.push(lib)
const variables: Record<string, string> = config.env ?? {}
const define = <T extends Commands>(commands: T): Task<T> => task({ name: "made", commands })
interface Described extends TaskConfig { description: string }
const described: Described = { ...config, description: "" }

const tasks: Task[] = [lib, task(config), task(described), define({ dev: "x" })]
const groupConfig: PipelineTaskConfig = { name: "all", maxConcurrency: (mode) => mode.length }
groupConfig.dependencies = [lib]
const all: Pipeline = pipeline([pipeline(tasks).toTask(groupConfig)])

const options: PipelineRunConfig = {
  spawn,
  env: variables,
  excludeTasks: new Set([lib]),
  onTaskSkipped: (name, id, mode, reason) => reason === "cache-hit" && console.log(name + id + mode),
  onTaskTeardownError: (_name, _id, error) => console.log(error.message),
}
options.signal = AbortSignal.timeout(1)
options.command = "build"
options.excludeTasks?.add(lib)
options.onTaskBegin?.("name", "id")

const result: RunResult = await all.run(options)
const stats: PipelineStats = result.stats
const icons: Record<TaskStatus, string> = { pending: "", skipped: "", running: "", completed: "", failed: "", aborted: "" }
const show = (each: TaskStats): string => icons[each.status] + each.cache?.cacheFile + each.subtasks?.map(show)
stats.tasks.sort((a, b) => (a.durationMs ?? 0) - (b.durationMs ?? 0)).map(show)
class Wrapped extends PipelineError {}
if (!result.ok) {
  const error: PipelineError = result.error
  const code: PipelineErrorCode = error.code
  const plain: Error = error
  if (plain instanceof PipelineError && code === PipelineError.TaskFailed) throw new Wrapped("", plain.code, error.taskName)
}
`

it("compiles a typed builderman program after a change of import", async () => {
  const compilerOptions = { strict: true, noEmit: true, module: "nodenext", target: "es2022", skipLibCheck: true }
  const folder = project({
    "before.mts": program("builderman"),
    "after.mts": program("gantry"),
    "tsconfig.json": JSON.stringify({
      compilerOptions: { ...compilerOptions, typeRoots: [join(ROOT, "node_modules/@types")], types: ["node"] },
    }),
  })
  fs.symlinkSync(join(ROOT, "packages/node/node_modules/builderman"), join(folder, "node_modules/builderman"))
  const tsc = startNode(folder, [join(ROOT, "node_modules/typescript/bin/tsc")])
  expect(await tsc.ended).toMatchObject({ stdout: "", code: 0 })
})
