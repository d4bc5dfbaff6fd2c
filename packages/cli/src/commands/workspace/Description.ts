/** Describes a workspace's plan with Turborepo's field names. A variable's value appears only as a digest. */
import * as Fingerprint from "@gantry/core/cache/Fingerprint.js"
import type { Forecast } from "@gantry/core/cache/Forecast.js"
import { digestOfInputs } from "@gantry/core/files/Digests.js"
import { ITS_TARGET } from "@gantry/core/files/Sources.js"
import type { FoundFile } from "@gantry/core/files/Walk.js"
import * as Paths from "@gantry/core/text/Paths.js"
import type { CompiledTask } from "@gantry/core/workspace/Compile.js"
import type { FilesInput } from "@gantry/core/workspace/Inputs.js"
import { ROOT, type TaskDefinition } from "@gantry/core/workspace/Model.js"
import type { WorkspacePlan } from "./PlanWorkspace.js"
import type { Scm } from "./Scm.js"

/** Set by the build. */
declare const GANTRY_VERSION: string

const ID_DIGITS = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz"
const ID_EPOCH_SECONDS = 1_400_000_000

/** A KSUID, as Turborepo's ids are, so that the summaries of both tools sort by time. */
const newId = (): string => {
  const random = process.getBuiltinModule("node:crypto").randomBytes(16).toString("hex")
  let number = BigInt(`0x${(Math.floor(Date.now() / 1000) - ID_EPOCH_SECONDS).toString(16)}${random}`)
  let id = ""
  for (; id.length < 27; number /= 62n) id = ID_DIGITS[Number(number % 62n)]! + id
  return id
}

interface CacheState {
  readonly local: boolean
  readonly remote: boolean
  readonly status: "HIT" | "MISS"
  readonly source?: "LOCAL" | "REMOTE"
  readonly timeSaved: number
}

export const cacheState = ({ local, remote }: Pick<CacheState, "local" | "remote">, timeSaved = 0): CacheState => ({
  local,
  remote,
  status: local || remote ? "HIT" : "MISS",
  ...((local || remote) && { source: local ? "LOCAL" : "REMOTE" }),
  timeSaved: Math.round(timeSaved),
})

const orNull = (items: ReadonlyArray<string>): ReadonlyArray<string> | null => (items.length > 0 ? items : null)

/** Without a prototype it is a hash table from the start, and V8 makes no new shape for each of thousands of paths. */
const tableOf = (entries: ReadonlyArray<readonly [string, string]>): Record<string, string> => {
  const table: Record<string, string> = Object.create(null)
  for (const [key, value] of entries) table[key] = value
  return table
}

const resolved = (definition: TaskDefinition) => ({
  outputs: definition.outputs.toSorted(),
  cache: definition.cache,
  dependsOn: definition.dependsOn.toSorted(),
  inputs: definition.inputs.filter((glob) => glob !== "$TURBO_DEFAULT$").sort(),
  outputLogs: definition.outputLogs,
  persistent: definition.persistent,
  interruptible: definition.interruptible,
  env: definition.env.toSorted(),
  passThroughEnv: definition.passThroughEnv?.toSorted() ?? null,
  interactive: definition.interactive,
})

const descriptionOf = (planned: WorkspacePlan, forecasts: ReadonlyArray<Forecast>, scm: Scm) => {
  const { workspace, tasks, globalInputs } = planned
  const { monorepo, config, slices, reader } = workspace
  const { files } = reader
  const root = monorepo.packages.get(ROOT)!
  const digests = (names: ReadonlyArray<string> = []): Array<string> =>
    names.map((name) => `${name}=${files.hash(reader.env[name] ?? "")}`)
  const filesOf = (forecast: Forecast | undefined, inputs: ReadonlyArray<FilesInput>): Array<FoundFile> =>
    inputs.flatMap((input) => (forecast?.fingerprint ? Fingerprint.filesOf(forecast.fingerprint, input.files) : []))
  const listed = (found: ReadonlyArray<FoundFile>, folder: string): Record<string, string> =>
    tableOf(
      found
        // Version 1 lists a link by its text; later ones list what it leads to.
        .filter((file) => (config.version === 1 ? !file.indirect : !file.unlisted))
        .map((file) =>
          file.indirect && file.path.endsWith(ITS_TARGET)
            ? { ...file, path: file.path.slice(0, -ITS_TARGET.length) }
            : file,
        )
        .map(
          ({ path, kind, content }) =>
            [Paths.relative(folder, path), kind === "link" ? files.digestOf(content) : content] as const,
        )
        .sort(([a], [b]) => Paths.compare(a, b)),
    )

  const dependents = new Map(tasks.map(({ id }): [string, Array<string>] => [id, []]))
  for (const { id, dependencies } of tasks) for (const dependency of dependencies) dependents.get(dependency)?.push(id)
  const shownId = (id: string): string => (monorepo.single ? id.slice(`${ROOT}#`.length) : id)
  const shownIds = (ids: ReadonlyArray<string>): Array<string> =>
    ids
      .filter((id) => dependents.has(id))
      .map(shownId)
      .sort()

  const describeTask = (task: CompiledTask, index: number) => {
    const { definition, env, package: own } = task
    const forecast = forecasts[index]!
    const outputs = definition.outputs.toSorted()
    const expandedOutputs: ReadonlyArray<string> = []
    return {
      taskId: shownId(task.id),
      task: task.name,
      package: monorepo.single ? undefined : own.name,
      hash: forecast.fingerprint?.key ?? null,
      hashReason: forecast.fingerprint ? undefined : forecast.reason,
      inputs: listed(filesOf(forecast, task.inputs), own.folder),
      hashOfExternalDependencies: slices.of(own),
      cache: cacheState(
        { local: forecast.verdict === "hit", remote: forecast.remote ?? false },
        forecast.entry?.durationMs,
      ),
      command: task.script ?? (task.definition.removed ? "<OPT OUT>" : "<NONEXISTENT>"),
      cliArguments: task.args,
      outputs: orNull(outputs.filter((glob) => !glob.startsWith("!"))),
      excludedOutputs: orNull(outputs.flatMap((glob) => (glob.startsWith("!") ? glob.slice(1) : []))),
      logFile: monorepo.single
        ? undefined
        : Paths.child(own.folder, `.turbo/turbo-${task.name.replaceAll(":", () => "$colon$")}.log`),
      directory: monorepo.single ? undefined : own.folder,
      dependencies: shownIds(task.dependencies),
      dependents: shownIds(dependents.get(task.id)!),
      with: shownIds(task.with),
      resolvedTaskDefinition: resolved(definition),
      expandedOutputs,
      framework: env.framework ?? "",
      envMode: env.mode,
      environmentVariables: {
        specified: { env: definition.env.toSorted(), passThroughEnv: definition.passThroughEnv?.toSorted() ?? null },
        configured: digests(env.configured),
        inferred: digests(env.inferred),
        passthrough: definition.passThroughEnv && digests(env.passedThrough),
      },
    }
  }

  const keyed = forecasts.find((forecast) => forecast.fingerprint !== undefined)
  const internal = filesOf(keyed, globalInputs.slice(1))
  return {
    id: newId(),
    version: "1",
    turboVersion: GANTRY_VERSION,
    monorepo: !monorepo.single,
    globalCacheInputs: {
      rootKey: "gantry",
      files: listed(filesOf(keyed, [globalInputs[0]]), ""),
      hashOfExternalDependencies: slices.of(root),
      hashOfInternalDependencies: internal.length > 0 ? digestOfInputs(files, internal) : "",
      environmentVariables: {
        specified: {
          env: config.globalEnv.toSorted(),
          passThroughEnv: config.globalPassThroughEnv?.toSorted() ?? null,
        },
        configured: digests(tasks[0]?.env.global),
        inferred: [],
        passthrough: config.globalPassThroughEnv && digests(tasks[0]?.env.globalPassedThrough),
      },
      engines: root.manifest["engines"] ?? null,
    },
    packages: monorepo.single ? undefined : planned.packages(),
    envMode: planned.envMode,
    frameworkInference: planned.frameworkInference,
    /** In the order of the plan's nodes. */
    tasks: tasks.map(describeTask),
    user: "",
    scm,
  }
}

export type Description = ReturnType<typeof descriptionOf>

/** `forecasts` are in the order of the plan's nodes. */
export const describe = (planned: WorkspacePlan, forecasts: ReadonlyArray<Forecast>, scm: Scm): Description =>
  descriptionOf(planned, forecasts, scm)

export const byId = (a: { readonly taskId: string }, b: { readonly taskId: string }): number =>
  Paths.compare(a.taskId, b.taskId)
