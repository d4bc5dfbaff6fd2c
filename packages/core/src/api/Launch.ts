/** Takes a pipeline or a workspace from its options to a started run. Every door of the engine comes through here. */
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as Redacted from "effect/Redacted"
import type * as Scope from "effect/Scope"
import { checker } from "../definition/Check.js"
import { type Env, isRedacted, type SecretEnv } from "../definition/Command.js"
import { PipelineError } from "../definition/PipelineError.js"
import * as Schemas from "../definition/Schemas.js"
import { type Dependency, listedIn, referenceOf } from "../definition/Task.js"
import * as Output from "../render/Output.js"
import type { Selection } from "../plan/Discover.js"
import type { Plan, Warning } from "../plan/Plan.js"
import * as Planner from "../plan/Planner.js"
import { Host, type HostService } from "../services/Host.js"
import type { Platform } from "../services/Platform.js"
import * as Paths from "../text/Paths.js"
import { isSet } from "../text/Text.js"
import * as Callbacks from "../events/Callbacks.js"
import * as Run from "../run/Run.js"
import type { ContinueOnError } from "../run/RunContext.js"

/** How to run a pipeline. `R` is what the Effects that its callbacks return require. */
export interface RunOptions<R = never> extends Callbacks.Callbacks<R> {
  /** The mode, or several. By default `build` when NODE_ENV is `production`, and otherwise `dev`. */
  readonly command?: string | ReadonlyArray<string> | undefined
  /** The run's root, which relative paths start from. By default the working directory. */
  readonly cwd?: string | undefined
  /** Variables for every task. */
  readonly env?: SecretEnv | undefined
  /** A task without a command for the mode fails, unless it has `allowSkip`. */
  readonly strict?: boolean | undefined
  readonly maxConcurrency?: number | undefined
  readonly continueOnError?: ContinueOnError | undefined
  /** The size of each resource pool; 1 where none is given. */
  readonly resources?: Readonly<Record<string, number>> | undefined
  /** Run cached commands too, and store their results anew. */
  readonly force?: boolean | undefined
  /** `.gantry/cache` under the root by default. */
  readonly cacheDir?: string | undefined
  /** In bytes; 10 GB by default. */
  readonly cacheMaxSize?: number | undefined
  readonly output?: Output.OutputMode | undefined
  /** With `"logger"`, warnings go to `Effect.logWarning`, whatever `output` is. By default they are part of the output. */
  readonly warnings?: "output" | "logger" | undefined
  /** Leaves these tasks out, with their edges. */
  readonly excludeTasks?: Iterable<Dependency<unknown, unknown>> | undefined
}

/** The options as a planner gets them. */
export type PlanOptions = Omit<RunOptions<unknown>, "env"> & { readonly env?: Env | undefined }

/** The run hides these values wherever they turn up, so a plan may hold them as plain text. */
const revealed = ({ env, ...options }: RunOptions<unknown>): PlanOptions => ({
  ...options,
  env:
    env &&
    Object.fromEntries(
      Object.entries(env).map(([name, value]) => [name, isRedacted(value) ? Redacted.value(value) : value]),
    ),
})

export const PlannableTypeId: unique symbol = Symbol.for("gantry/Plannable")

/** Something other than a pipeline that can be run. It brings its own planner, so that this module need not import it. */
export interface Plannable {
  readonly [PlannableTypeId]: {
    readonly plan: (modes: ReadonlyArray<string>, options: PlanOptions) => Effect.Effect<Plan, PipelineError>
    readonly defaults: Pick<Run.Options, "maxConcurrency" | "cache">
    /** Reads it anew. */
    readonly reload: Effect.Effect<Plannable, Error>
  }
}

export const isPlannable = (value: unknown): value is Plannable =>
  typeof value === "object" && value !== null && PlannableTypeId in value

const checkOptions = checker(Schemas.RunOptions)

const modesOf = (command: RunOptions["command"], env: Env): ReadonlyArray<string> =>
  typeof command === "string"
    ? [command]
    : Array.isArray(command)
      ? command
      : [env["NODE_ENV"] === "production" ? "build" : "dev"]

/** Gives the warnings. */
const check = (options: RunOptions<unknown>): Either.Either<Array<Warning>, PipelineError> => {
  const { error, warnings } = checkOptions(options)
  if (error !== undefined) return Either.left(new PipelineError(`Invalid run option: ${error}`, "invalid-task"))
  return Either.right(warnings.map((message) => ({ message })))
}

const warned = (plan: Plan, warnings: ReadonlyArray<Warning>): Plan => ({
  ...plan,
  warnings: [...warnings, ...plan.warnings],
})

export const plan = (
  pipeline: unknown,
  options: RunOptions<unknown>,
  host: HostService,
  select?: Selection,
): Either.Either<Plan, PipelineError> => {
  const listed = listedIn(pipeline)
  if (listed === undefined)
    return Either.left(new PipelineError("Expected a pipeline. Make one from an array of tasks.", "invalid-task"))
  return Either.flatMap(check(options), (warnings) => {
    const env = host.env()
    const windows = host.platform === "win32"
    const planned = Planner.plan(listed, {
      root: Paths.resolve(host.cwd(), Paths.toSlashes(options.cwd ?? "", windows)),
      windows,
      unattended: isSet(env["CI"]),
      modes: modesOf(options.command, env),
      env: revealed(options).env,
      strict: options.strict,
      resources: options.resources,
      excluded: new Set([...(options.excludeTasks ?? [])].flatMap((task) => referenceOf(task)?.task ?? [])),
      select,
    })
    return Either.map(planned, (plan) => warned(plan, warnings))
  })
}

/** The same for a pipeline or a `Plannable`. */
export const planAny = (
  source: unknown,
  options: RunOptions<unknown>,
  host: HostService,
): Effect.Effect<Plan, PipelineError> =>
  isPlannable(source)
    ? Effect.flatMap(check(options), (warnings) =>
        Effect.map(source[PlannableTypeId].plan(modesOf(options.command, host.env()), revealed(options)), (plan) =>
          warned(plan, warnings),
        ),
      )
    : plan(source, options, host)

const logWarning: Callbacks.Listener = (event) =>
  event._tag === "Warning" &&
  Effect.annotateLogs(
    Effect.logWarning(event.message),
    event.task ? { task: event.task.label, mode: event.task.mode } : {},
  )

/** What the engine is asked for by a caller's options, over the defaults of a workspace. */
export const engineOptions = (source: unknown, options: RunOptions<unknown>, host: HostService): Run.Options => {
  const logged = options.warnings === "logger"
  const defaults = isPlannable(source) ? source[PlannableTypeId].defaults : {}
  const { maxConcurrency = defaults.maxConcurrency, continueOnError, force, cacheDir, cacheMaxSize } = options
  return {
    observers: Output.observers(host, options.output, !logged),
    listeners: [...(logged ? [logWarning] : []), ...Callbacks.listeners(options)],
    secrets: Object.values<unknown>(options.env ?? {}).filter(isRedacted),
    maxConcurrency,
    continueOnError,
    cache: {
      ...defaults.cache,
      ...(force !== undefined && { read: !force, force }),
      ...(typeof cacheDir === "string" && { directory: Paths.toSlashes(cacheDir, host.platform === "win32") }),
      ...(cacheMaxSize !== undefined && { maxBytes: cacheMaxSize }),
    },
  }
}

/** A pipeline that cannot be planned still gives a run, with no tasks, that fails at once. */
export const start = <R = never>(
  pipeline: unknown,
  options: RunOptions<unknown>,
  extra: Partial<Pick<Run.Options, "observers" | "hold" | "refusal">> = {},
  begin: (plan: Plan, options: Run.Options) => Effect.Effect<Run.Run, never, R | Platform | Scope.Scope> = Run.start,
): Effect.Effect<Run.Run, never, R | Platform | Scope.Scope> =>
  Effect.gen(function* () {
    const host = yield* Host
    const planned = yield* Effect.either(planAny(pipeline, options, host))
    const how = engineOptions(pipeline, options, host)
    const observers = [...how.observers, ...(extra.observers ?? [])]
    if (Either.isLeft(planned)) {
      const modes = modesOf(options.command, host.env())
      const empty: Plan = { root: host.cwd(), modes, nodes: [], resources: {}, claims: () => [], warnings: [] }
      return yield* Run.start(empty, { observers, listeners: how.listeners, refusal: planned.left })
    }
    return yield* begin(planned.right, { ...extra, ...how, observers })
  })
