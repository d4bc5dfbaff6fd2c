/** The `Workspace` namespace of the Effect API: a monorepo, read as the CLI reads it, for `Pipeline` to run. */
import * as Effect from "effect/Effect"
import { PipelineError } from "../definition/PipelineError.js"
import type { Plan } from "../plan/Plan.js"
import { type Plannable, PlannableTypeId, type PlanOptions } from "./Launch.js"
import { guardEffect } from "./Effect4.js"
import { Host } from "../services/Host.js"
import type { Platform } from "../services/Platform.js"
import { Spawner } from "../services/Spawner.js"
import * as Paths from "../text/Paths.js"
import type { CompiledTask, Loaded } from "../workspace/Compile.js"
import * as Load from "../workspace/Load.js"
import { type EnvMode, ROOT, type Selection, type WorkspaceError } from "../workspace/Model.js"
import { select } from "../workspace/select/Select.js"
import { fromPrinted } from "../workspace/TaskNames.js"

/** Each means what the CLI's flag of that name means. */
export interface LoadOptions {
  /** A folder in the workspace; the working directory by default. It does not narrow the selection. */
  readonly cwd?: string | undefined
  readonly filter?: string | ReadonlyArray<string> | undefined
  readonly affected?: boolean | undefined
  readonly only?: boolean | undefined
  readonly parallel?: boolean | undefined
  /** What follows `--`. */
  readonly args?: ReadonlyArray<string> | undefined
  readonly envMode?: EnvMode | undefined
  readonly frameworkInference?: boolean | undefined
  readonly globalDeps?: ReadonlyArray<string> | undefined
  readonly singlePackage?: boolean | undefined
  readonly cacheDir?: string | undefined
}

/** One package of a workspace. */
export interface Package {
  readonly name: string
  /** Relative to the root. */
  readonly path: string
  readonly scripts: Readonly<Record<string, string>>
  /** The packages of the workspace that it depends on directly. */
  readonly dependencies: ReadonlyArray<string>
}

/** A loaded monorepo. The runners of `Pipeline` take it in place of a pipeline, and `command` names its tasks. */
export interface Workspace extends Plannable {
  readonly [PlannableTypeId]: Plannable[typeof PlannableTypeId] & {
    readonly loaded: Loaded
    /** The tasks that one of its plans was compiled from. */
    readonly tasksOf: (plan: Plan) => ReadonlyArray<CompiledTask>
  }
  /** Absolute. */
  readonly root: string
  /** The selected packages, by name, without the root unless it is the only one. A run also takes in the tasks of others that theirs depend on. */
  readonly packages: ReadonlyArray<Package>
}

const FOR_PIPELINES = ["cwd", "strict", "excludeTasks"] as const

/**
 * Reads the manifests, configs and lockfile once. Load again to see a change in them, or in the variables.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Pipeline, Workspace } from "gantry/core"
 *
 * const build = Effect.flatMap(Workspace.load({ filter: "web..." }), Pipeline.run({ command: "build" }))
 * ```
 */
export const load = (options: LoadOptions = {}): Effect.Effect<Workspace, WorkspaceError, Platform> =>
  Effect.gen(function* () {
    const host = yield* Host
    const { filter = [], affected, singlePackage, globalDeps: globalDependencies } = options
    const portable = (path: string): string => Paths.toSlashes(path, host.platform === "win32")
    const cwd = Paths.resolve(host.cwd(), portable(options.cwd ?? ""))
    const cacheDir = options.cacheDir && portable(options.cacheDir)
    const loaded = yield* Load.load({ cwd, singlePackage, cacheDir })
    const { root, packages, single } = loaded.monorepo
    const filters = [filter].flat()
    const spawner = yield* Spawner
    const choose = (tasks?: ReadonlyArray<string>): Effect.Effect<Selection, WorkspaceError> =>
      Effect.provideService(select(loaded, { tasks, filters, affected, globalDependencies }), Spawner, spawner)
    const platform = yield* Effect.context<Platform>()
    const selection = yield* choose()
    const { filterUsingTasks, affectedUsingTaskInputs } = loaded.config.futureFlags
    const compiledTasks = new WeakMap<Plan["nodes"], ReadonlyArray<CompiledTask>>()

    const plan = (words: ReadonlyArray<string>, run: PlanOptions): Effect.Effect<Plan, PipelineError> => {
      const tasks = words.map((word) => fromPrinted(loaded.monorepo, loaded.config, word))
      const stray = FOR_PIPELINES.find((name) => run[name] !== undefined)
      if (stray !== undefined) {
        const message = `Invalid run option: a workspace takes no ${stray}. Choose what runs with the options of Workspace.load.`
        return Effect.fail(new PipelineError(message, "invalid-task"))
      }
      const { env, resources } = run
      // Under these flags, what is selected depends on the tasks.
      return (filterUsingTasks || affectedUsingTaskInputs ? choose(tasks) : Effect.succeed(selection)).pipe(
        Effect.flatMap((chosen) =>
          Load.plan(loaded, chosen, { ...options, tasks, globalDependencies, env, resources }),
        ),
        Effect.mapBoth({
          onFailure: ({ message }) => new PipelineError(message, "invalid-graph"),
          onSuccess: (compiled) => {
            compiledTasks.set(compiled.plan.nodes, compiled.tasks)
            return compiled.plan
          },
        }),
      )
    }
    return {
      root,
      packages: selection.packages
        .filter((name) => single || name !== ROOT)
        .map((name): Package => {
          const { folder, scripts, internal } = packages.get(name)!
          return { name, path: folder, scripts: Object.fromEntries(scripts), dependencies: internal }
        }),
      [PlannableTypeId]: {
        plan,
        defaults: loaded.defaults,
        reload: Effect.provide(load(options), platform),
        loaded,
        tasksOf: ({ nodes }: Plan) => compiledTasks.get(nodes) ?? [],
      },
    }
  }).pipe(guardEffect)
