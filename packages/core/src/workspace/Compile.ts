/** Compiles a workspace's task graph to a plan. */
import { PACKAGE_JSON } from "../cache/Manifest.js"
import type { Env } from "../definition/Command.js"
import { toCommand } from "../plan/Commands.js"
import * as Graph from "../plan/Graph.js"
import type * as Plan from "../plan/Plan.js"
import { shareStdin } from "../plan/Stdin.js"
import * as Validate from "../plan/Validate.js"
import { quote } from "../text/CommandLine.js"
import * as Paths from "../text/Paths.js"
import { isSet } from "../text/Text.js"
import { type EnvOptions, envRules, isNoSecret, type TaskEnv } from "./EnvRules.js"
import { dependenciesOf, type FilesInput, type Inputs, inputsOf } from "./Inputs.js"
import {
  type Config,
  type EnvMode,
  type Monorepo,
  type Reader,
  ROOT,
  type ScriptLaunch,
  type ScriptRunner,
  type Slices,
  type WorkspaceTask,
} from "./Model.js"

/** Set for every script: the folder of the workspace, and the tasks of it that are running above this process. */
export const RUNNING = "GANTRY_RUNNING"

export interface Loaded {
  readonly reader: Reader
  readonly monorepo: Monorepo
  readonly config: Config
  readonly slices: Slices
  readonly runner: ScriptRunner
  /** Where the run was asked for, absolute. */
  readonly cwd: string
}

export interface CompileOptions extends EnvOptions {
  /** For the requested tasks alone. */
  readonly args?: ReadonlyArray<string> | undefined
  /** Drop the order among the tasks. */
  readonly parallel?: boolean | undefined
  readonly globalDependencies?: ReadonlyArray<string> | undefined
  readonly resources?: Readonly<Record<string, number>> | undefined
  /** Set for every script, and hashed. */
  readonly env?: Env | undefined
}

export interface CompiledTask extends WorkspaceTask {
  readonly env: TaskEnv
  readonly args: ReadonlyArray<string>
  /** Its own inputs, without the global ones. */
  readonly inputs: ReadonlyArray<FilesInput>
}

export interface Compiled {
  readonly plan: Plan.Plan
  /** In the order of the plan's first nodes. Any further nodes only lend keys to these. */
  readonly tasks: ReadonlyArray<CompiledTask>
  readonly globalInputs: Inputs["global"]
  /** That of the tasks which have none of their own. */
  readonly envMode: EnvMode
}

const escapeWildcards = (name: string): string => name.replace(/^!|\*/g, "\\$&")

const factsOf = ({ monorepo, config, runner }: Loaded, task: CompiledTask): Plan.CacheSpec["facts"] => {
  const { definition, env, package: own } = task
  const scripts = task.script === undefined ? [] : runner.scriptsOf(own, task.name).map((name) => own.scripts.get(name))
  const settings = task.script === undefined ? "" : runner.settingsOf(own)
  return {
    command: JSON.stringify([scripts, task.args]),
    "env settings": JSON.stringify([
      env.mode,
      definition.env,
      definition.passThroughEnv,
      config.globalEnv,
      config.globalPassThroughEnv,
    ]),
    engines: JSON.stringify(monorepo.packages.get(ROOT)!.manifest["engines"] ?? null),
    ...(settings !== "" && { "the package manager's settings": settings }),
  }
}

const specOf = (loaded: Loaded, task: CompiledTask, global: Inputs["global"]): Plan.CacheSpec => {
  const { monorepo, slices, reader } = loaded
  const { definition, env, package: own } = task
  const root = monorepo.packages.get(ROOT)!
  let facts: Plan.CacheSpec["facts"] | undefined
  const hashed = definition.dependencyInputs ? dependenciesOf(monorepo, own.name) : []
  const locked = ({ of }: Slices): Record<string, string> => ({
    "locked dependencies": of(own),
    "the root's locked dependencies": of(root),
    ...(hashed.length > 0 && {
      "its dependencies' locked dependencies": reader.files.hash(hashed.map(of).join()).slice(0, 32),
    }),
  })
  return {
    name: own.name,
    enabled: definition.cache && !definition.persistent && task.script !== undefined,
    // A task that is recalled needs none.
    get facts() {
      return (facts ??= factsOf(loaded, task))
    },
    externals: {
      ...locked(slices),
      // It passes a cutoff, since it says which output an import leads to.
      ...(definition.cutoff && { [PACKAGE_JSON]: reader.files.hash(JSON.stringify(own.manifest)) }),
    },
    reread: () => slices.again().then(locked),
    externalPaths: () =>
      [own, root, ...hashed]
        .flatMap(slices.localTo)
        .concat(monorepo.manager.lockfile ?? [])
        .map((path) => Paths.resolve(monorepo.root, path)),
    inputs: [...task.inputs, ...global],
    commands: definition.inputCommands.map((line) => ({ line, inherit: isNoSecret })),
    outputs: { cwd: Paths.child(monorepo.root, own.folder), patterns: definition.outputs },
    env: [...env.global, ...env.configured, ...env.inferred].map(escapeWildcards),
    platform: definition.platform,
    restore: true,
    clean: definition.clean,
    chained: true,
    cutoff: definition.cutoff && task.script !== undefined,
  }
}

const commandOf = (
  { monorepo, reader, runner, cwd: invokedIn }: Loaded,
  task: CompiledTask,
  script: string,
  stopWhenUnused: boolean,
  variables: Env,
): Plan.Command => {
  const { definition, package: own, args } = task
  const { persistent, interactive, interruptible } = definition
  const setting = { root: monorepo.root, windows: reader.windows, unattended: isSet(reader.env["CI"]) }
  // The action is replaced below; the rest means what it means in code.
  const base = toCommand(
    { ...definition.command, run: ["script"], persistent, interactive, interruptible },
    Paths.child(monorepo.root, own.folder),
    variables,
    setting,
  )
  let launched: ScriptLaunch | undefined
  const launch = (): ScriptLaunch => (launched ??= runner.launch(own, task.name, args))
  return {
    ...base,
    stopWhenUnused: stopWhenUnused && base.readiness !== undefined,
    action: {
      _tag: "Process",
      display: [script, ...args.map(quote)].join(" "),
      get steps(): ReadonlyArray<Plan.Invocation> {
        const running = [reader.env[RUNNING], `${monorepo.root} ${task.id}`].filter(Boolean).join("\n")
        const env = { TURBO_INVOCATION_DIR: invokedIn, GANTRY_INVOCATION_DIR: invokedIn, [RUNNING]: running }
        return launch().steps.map((step) => ({ ...step, env: { ...step.env, ...env } }))
      },
    },
    env: {
      ...base.env,
      inherit: task.env.sees,
      keyVariables: ["TURBO_HASH", "GANTRY_HASH"],
      get bins(): ReadonlyArray<string> {
        return launch().bins
      },
    },
  }
}

/**
 * A task that the run does not wait for still lends its dependents a key: from its sources, and unless it is a running
 * service, from its outputs as they lie on disk. Its other name keeps such results apart from those of a whole run.
 */
const keyOnlyNode = (
  node: Omit<Plan.Node, "dependencies">,
  spec: Plan.CacheSpec,
  settled: boolean,
): Omit<Plan.Node, "dependencies"> => {
  const outputs: Array<Plan.Input> = settled ? [{ _tag: "Artifact", name: "its outputs", files: spec.outputs }] : []
  return {
    task: { ...node.task, id: `${node.task.id} (not awaited)` },
    work: { _tag: "Skip" },
    groups: [],
    cache: {
      ...spec,
      name: `${spec.name} (not awaited)`,
      enabled: false,
      cutoff: false,
      inputs: [...spec.inputs, ...outputs],
    },
  }
}

/** The services that stay up until the user ends the run: those asked for, and what runs `with` them. */
const longLivedServices = (tasks: ReadonlyMap<string, WorkspaceTask>): Set<string> => {
  const kept = new Set([...tasks.values()].flatMap((task) => (task.role === "requested" ? task.id : [])))
  for (const task of tasks.values())
    if (!task.definition.persistent && task.role !== "unused") for (const id of task.with) kept.add(id)
  for (const id of kept) for (const companion of tasks.get(id)?.with ?? []) kept.add(companion)
  return kept
}

const claimsOf = ({ monorepo, config }: Loaded): Array<Plan.Claim> =>
  [...monorepo.packages.values()].flatMap((own) =>
    config.tasksOf(own).flatMap((mode) => {
      const patterns = own.scripts.has(mode) ? config.definitionOf(own, mode)?.outputs : undefined
      return patterns
        ? [{ name: own.name, mode, outputs: { cwd: Paths.child(monorepo.root, own.folder), patterns } }]
        : []
    }),
  )

const lazyInstallCheck = ({ reader, monorepo }: Loaded): (() => Promise<string | undefined>) => {
  let check: Promise<() => Promise<string | undefined>> | undefined
  return async () => {
    check ??= import("./installs/StaleInstall.js").then(({ staleInstall }) => staleInstall(reader, monorepo))
    return (await check)()
  }
}

/** `graph` has no cycle. Throws a `PipelineError` for a plan that could never finish. */
export const compile = (loaded: Loaded, graph: ReadonlyArray<WorkspaceTask>, options: CompileOptions): Compiled => {
  const { monorepo, config, reader } = loaded
  const envOf = envRules(reader, config, options, monorepo)
  const inputs = inputsOf(monorepo, config, [...config.globalDependencies, ...(options.globalDependencies ?? [])])
  const used = graph.filter((task) => task.role !== "unused")
  const requested = new Set(used.flatMap((task) => (task.role === "requested" ? task.name : [])))
  const all = [...used, ...graph.filter((task) => task.role === "unused")].map((task): CompiledTask => ({
    ...task,
    env: envOf(task),
    args: requested.has(task.name) ? (options.args ?? []) : [],
    inputs: inputs.of(task.package, task.definition),
  }))
  const byId = new Map(all.map((task) => [task.id, task]))
  const places = new Map(all.map((task, index) => [task.id, index]))
  const kept = longLivedServices(byId)

  /** Whoever needs a service needs its companions too, which therefore stop with it. */
  const needs = (task: WorkspaceTask): Array<number> => {
    const ids = new Set(task.dependencies)
    for (const id of ids)
      for (const companion of byId.get(id)?.with ?? [])
        if (!kept.has(companion) && companion !== task.id) ids.add(companion)
    return [...ids].flatMap((id) => places.get(id) ?? [])
  }
  const offset = options.parallel ? all.length : 0
  const keyOnlyNodes: Array<Plan.Node> = []
  const nodes = all.map((task): Plan.Node => {
    const { id, name, script, package: own } = task
    const ref = {
      id,
      name: monorepo.single ? name : id,
      label: monorepo.single ? name : `${own.name}:${name}`,
      mode: name,
    }
    const work: Plan.Work =
      script === undefined
        ? { _tag: "Skip" }
        : {
            _tag: "Command",
            command: commandOf(loaded, task, script, !kept.has(id) && !options.parallel, options.env ?? {}),
          }
    const cache = specOf(loaded, task, inputs.global)
    const dependencies = needs(task).map((index) => index + offset)
    const node = { task: ref, work, groups: [], cache, dependencies }
    if (options.parallel) keyOnlyNodes.push({ ...keyOnlyNode(node, cache, !task.definition.persistent), dependencies })
    return task.role === "unused"
      ? { ...keyOnlyNode(node, cache, true), task: { ...ref, id: `${id} (left out)` }, dependencies }
      : node
  })
  shareStdin(nodes)
  const plan: Plan.Plan = {
    root: monorepo.root,
    modes: [...requested],
    nodes: [...nodes, ...keyOnlyNodes],
    resources: { ...config.resources, ...options.resources },
    claims: () => claimsOf(loaded),
    staleInstall: lazyInstallCheck(loaded),
    warnings: [],
  }
  if (all.some((task) => task.with.length > 0))
    Validate.order(Graph.make(plan.nodes), (index) => plan.nodes[index]!.task.id)
  Validate.resources(plan)
  return {
    plan,
    tasks: all.slice(0, used.length),
    globalInputs: inputs.global,
    envMode: options.envMode ?? config.envMode,
  }
}
