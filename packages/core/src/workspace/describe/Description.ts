/** Describes a workspace's plan with Turborepo's field names. A variable's value appears only as a digest. */
import * as Fingerprint from "../../cache/Fingerprint.js"
import type { Forecast } from "../../cache/Forecast.js"
import { digestOfInputs } from "../../files/Digests.js"
import { ITS_TARGET } from "../../files/Sources.js"
import type { FoundFile } from "../../files/Walk.js"
import * as Paths from "../../text/Paths.js"
import type { Compiled, CompiledTask } from "../Compile.js"
import type { FilesInput } from "../Inputs.js"
import { logFileOf } from "../LogFile.js"
import { ROOT, type TaskDefinition } from "../Model.js"
import type { Workspace } from "../Load.js"

/** Set by the build. */
declare const GANTRY_VERSION: string

export interface PlannedWorkspace extends Compiled {
  readonly workspace: Workspace
  /** The names of the packages in scope. */
  readonly packages: () => ReadonlyArray<string>
  readonly frameworkInference: boolean
  /** Those after `--`. Turborepo lists them for every task, though only the named ones get them. */
  readonly cliArguments: ReadonlyArray<string>
}

export interface Scm {
  readonly type: "git"
  readonly sha: string | null
  readonly branch: string | null
}

interface Origin {
  readonly id: string
  readonly scm: Scm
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

const descriptionOf = (planned: PlannedWorkspace, forecasts: ReadonlyArray<Forecast>, { id, scm }: Origin) => {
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
      cliArguments: planned.cliArguments,
      outputs: orNull(outputs.filter((glob) => !glob.startsWith("!"))),
      excludedOutputs: orNull(outputs.flatMap((glob) => (glob.startsWith("!") ? glob.slice(1) : []))),
      logFile: monorepo.single ? undefined : logFileOf(own.folder, task.name),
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
    id,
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
export const describe = (planned: PlannedWorkspace, forecasts: ReadonlyArray<Forecast>, origin: Origin): Description =>
  descriptionOf(planned, forecasts, origin)

export const byId = (a: { readonly taskId: string }, b: { readonly taskId: string }): number =>
  Paths.compare(a.taskId, b.taskId)
