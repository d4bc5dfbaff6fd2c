/** Runs the real Turborepo, offline, and compares its plans with Gantry's. */
import { execFile } from "node:child_process"
import { join } from "node:path"
import { expect } from "vitest"
import { bin, type Ended, repository } from "./Bin.js"
import { project } from "./Project.js"

const TURBO = join(repository, "packages/cli/node_modules/turbo/bin/turbo")

const OFFLINE = {
  DO_NOT_TRACK: "1",
  TURBO_TELEMETRY_DISABLED: "1",
  TURBO_NO_UPDATE_NOTIFIER: "1",
  TURBO_API: "http://127.0.0.1:9",
  npm_config_update_notifier: "false",
}

type Env = Record<string, string>

/** Both tools get the same few variables, and an empty home. */
const execute = (args: Array<string>, cwd: string, more: Env) =>
  new Promise<Ended>((resolve) => {
    const env = { PATH: process.env["PATH"], HOME: project().root, NO_COLOR: "1", ...OFFLINE, ...more }
    const child = execFile(process.execPath, args, { cwd, env, maxBuffer: 1 << 28 }, (_, stdout, stderr) =>
      resolve({ code: child.exitCode, stdout, stderr }),
    )
  })

/** `cwd` is absolute. */
export const turbo = (args: Array<string>, cwd: string, env: Env = {}) =>
  execute([TURBO, "--skip-infer", ...args], cwd, env)

export const gantry = (args: Array<string>, cwd: string, env: Env = {}) => execute([bin, ...args], cwd, env)

/** What each tool prints as JSON for one command line. */
export const bothAsJson = async (args: Array<string>, cwd: string, env: Env = {}) => {
  const parse = ({ code, stdout, stderr }: Ended) => {
    expect(code, stderr).toBe(0)
    return JSON.parse(stdout)
  }
  const [theirs, ours] = await Promise.all([turbo(args, cwd, env), gantry(args, cwd, env)])
  return { turbo: parse(theirs), gantry: parse(ours) }
}

interface DryTask {
  taskId: string
  command: string
  directory?: string
  dependencies: Array<string>
  outputs: Array<string> | null
  excludedOutputs: Array<string> | null
  inputs: Record<string, string>
  resolvedTaskDefinition: { cache: boolean; persistent: boolean }
  environmentVariables: { specified: { env: Array<string> } }
}

/** What must agree in two dry runs. Keys are each tool's own. */
export const essence = (dry: { packages?: Array<string>; tasks: Array<DryTask> }) => ({
  packages: dry.packages?.toSorted(),
  tasks: Object.fromEntries(
    dry.tasks.map((task) => [
      task.taskId,
      {
        command: task.command,
        directory: task.directory,
        dependencies: task.dependencies.toSorted(),
        outputs: task.outputs?.toSorted() ?? [],
        excludedOutputs: task.excludedOutputs?.toSorted() ?? [],
        cache: task.resolvedTaskDefinition.cache,
        persistent: task.resolvedTaskDefinition.persistent,
        env: task.environmentVariables.specified.env.toSorted(),
        inputs: Object.keys(task.inputs).sort(),
      },
    ]),
  ),
})

/** `args` follow `run`. Gives the ids of the planned tasks, sorted. */
export const expectSamePlan = async (args: Array<string>, cwd: string, env: Env = {}) => {
  const both = await bothAsJson(["run", "--dry=json", ...args], cwd, env)
  const ours = essence(both.gantry)
  expect(ours).toEqual(essence(both.turbo))
  return Object.keys(ours.tasks).sort()
}
