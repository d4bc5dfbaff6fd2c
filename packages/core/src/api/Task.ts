/** The `Task` namespace of the Effect API: the ways to define a task, and what an Effect can do inside one. */
import * as Effect from "effect/Effect"
import { dual } from "effect/Function"
import type * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as ParseResult from "effect/ParseResult"
import * as Schema from "effect/Schema"
import type { ProcessCommand } from "../definition/Command.js"
import * as Define from "../definition/Define.js"
import type {
  CarriedContext,
  CarriedError,
  ContextOf,
  ErrorOf,
  Only,
  OnlyInCache,
  ResultOf,
} from "../definition/Inference.js"
import {
  type AnyLayer,
  type CheckedTaskConfig,
  type Codec,
  type CommandCacheConfig,
  type Dependency,
  isTask,
  listedIn,
  PipelineTypeId,
  type Task,
  type TaskConfig,
  TaskTypeId,
  type ValueConfig,
  type ValueTask,
} from "../definition/Task.js"
import type { ExecError, SubtaskError, ValueError } from "../definition/TaskErrors.js"
import * as CurrentTask from "../run/CurrentTask.js"
import * as Exec from "../run/Exec.js"
import * as Subtasks from "../run/Subtasks.js"
import * as Values from "../run/Values.js"

export { isTask } from "../definition/Task.js"
export type { Artifact, Dependency, Task, TaskCommand, TaskConfig, ValueConfig, ValueTask } from "../definition/Task.js"
export type { TaskContext } from "../run/CurrentTask.js"
export type { ExecOptions, ExecResult } from "../run/Exec.js"

/**
 * Defines a task: a name, and a command for each mode that it takes part in.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Task } from "gantry/core"
 *
 * const build = Task.make({ name: "build", commands: { release: "tsc" } })
 *
 * const announce = Task.make({
 *   name: "announce",
 *   dependencies: [build],
 *   commands: {
 *     release: Effect.fn("announce")(function* () {
 *       yield* Task.log("built")
 *     }),
 *   },
 * })
 * ```
 */
export const make: <C extends TaskConfig>(config: CheckedTaskConfig<C>) => Task<ErrorOf<C>, ContextOf<C>> = Define.task

/** The Schema's type where there is one, since that is what a hit gives back. */
type ValueOf<C extends ValueConfig> = C extends { readonly schema: { readonly Type: infer A } } ? A : ResultOf<C["run"]>

/** The result must fit the Schema, and a cached value must have one. */
type FitsSchema<C extends ValueConfig> = C extends { readonly schema: object }
  ? [ResultOf<C["run"]>] extends [ValueOf<C>]
    ? unknown
    : { readonly run: Effect.Effect<ValueOf<C>, unknown, unknown> }
  : C extends { readonly cache: object }
    ? { readonly schema: Schema.Schema.AnyNoContext }
    : unknown

/** A message of the parser would quote the value. */
const codecOf = (schema: Schema.Schema.AnyNoContext): Codec => {
  const where = (issue: ParseResult.ParseIssue): string =>
    `at ${ParseResult.ArrayFormatter.formatIssueSync(issue)[0]?.path.map(String).join(".") || "the top"}`
  return {
    encode: (value) => Effect.mapError(ParseResult.encodeUnknown(schema)(value), where),
    decode: (encoded) => Effect.mapError(ParseResult.decodeUnknown(schema)(encoded), where),
  }
}

/**
 * Defines a task of every mode whose result is kept for its dependents. With `cache` it needs a `schema`, and a hit gives
 * the stored value back. A cached task that depends on it holds the value in its key, which needs a `schema` too.
 *
 * @example
 * ```ts
 * import { Effect, Schema } from "effect"
 * import { Task } from "gantry/core"
 *
 * const commit = Task.value({
 *   name: "commit",
 *   schema: Schema.String,
 *   run: Task.exec("git rev-parse HEAD").pipe(Effect.map(({ stdout }) => stdout.trim())),
 * })
 *
 * const build = Task.make({
 *   name: "build",
 *   dependencies: [commit],
 *   env: { COMMIT: Task.get(commit) },
 *   commands: { build: { run: "vite build", cache: { inputs: ["src"], outputs: ["dist"] } } },
 * })
 * ```
 */
export const value: <C extends ValueConfig>(
  config: C & NoInfer<Only<C, ValueConfig> & OnlyInCache<C, CommandCacheConfig> & FitsSchema<C>>,
) => ValueTask<ValueOf<C>, ErrorOf<C>, ContextOf<C>> = (config) =>
  typed(Define.value(config, Schema.isSchema(config.schema) ? codecOf(config.schema) : undefined))

/** The engine forgets the types of Effects and values. The signatures in this module know them, and this puts them back. */
const typed = <A>(untyped: unknown): A => untyped as A

/**
 * The result of a value task, inside a task that depends on it, directly or not. It also works in that task's `env`.
 * Anywhere else it fails at once, and says which dependency to add.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Task } from "gantry/core"
 *
 * const port = Task.value({ name: "port", run: Effect.succeed(4000) })
 *
 * const show = Task.make({
 *   name: "show",
 *   dependencies: [port],
 *   commands: { dev: Effect.flatMap(Task.get(port), (number) => Task.log(number + 1)) },
 * })
 * ```
 */
export const get = <A>(task: ValueTask<A, unknown, unknown>): Effect.Effect<A, ValueError> =>
  typed(CurrentTask.withContext((context) => Values.get(context, task[TaskTypeId])))

/**
 * Runs a process with the task's folder, variables, output and rules for stopping, and gives what it printed. It also
 * works in a teardown and in a finalizer. Its input is closed, and it has no terminal.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Task } from "gantry/core"
 *
 * const isClean = Task.exec(["git", "diff", "--quiet"]).pipe(
 *   Effect.as(true),
 *   Effect.catchIf(
 *     (error) => error.exitCode === 1,
 *     () => Effect.succeed(false),
 *   ),
 * )
 * ```
 */
export const exec = (
  command: ProcessCommand,
  options: Exec.ExecOptions = {},
): Effect.Effect<Exec.ExecResult, ExecError> =>
  CurrentTask.withContext((context) => Exec.exec(context, command, options))

type Results<T> = { -readonly [K in keyof T]: T[K] extends ValueTask<infer A, unknown, unknown> ? A : void }

/**
 * Runs tasks that are known only now: in the caller's mode and with its variables, under the run's limit, cache, events
 * and stats. It ends once each is ready or done, and gives the results of those that are values. The caller holds no slot
 * meanwhile. They are torn down when the caller is, or at once if one of them fails.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Task } from "gantry/core"
 *
 * const testIn = (name: string) => Task.make({ name, cwd: `packages/${name}`, commands: { test: "npm test" } })
 *
 * const tests = Task.make({
 *   name: "tests",
 *   commands: {
 *     test: Effect.gen(function* () {
 *       const { stdout } = yield* Task.exec("ls packages", { quiet: true })
 *       yield* Task.subtasks(stdout.trim().split("\n").map(testIn))
 *     }),
 *   },
 * })
 * ```
 */
export const subtasks = <const T extends ReadonlyArray<Dependency<unknown, unknown>>>(
  tasks: T,
): Effect.Effect<Results<T>, SubtaskError<CarriedError<T[number]>>, CarriedContext<T[number]>> =>
  typed(
    CurrentTask.withContext((context) =>
      Subtasks.run(context, listedIn(tasks) ?? Define.pipeline(tasks)[PipelineTypeId]),
    ),
  )

type Providing<T, Out, E2, In> =
  T extends ValueTask<infer A, infer E, infer R>
    ? ValueTask<A, E | E2, Exclude<R, Out> | In>
    : Task<CarriedError<T> | E2, Exclude<CarriedContext<T>, Out> | In>

/**
 * Gives a Layer to the Effects of a task and of all that it depends on, and takes its services out of `R`. The result is
 * the same task, which still runs once. The Layer is built when an Effect first needs it, once in a run, and is released
 * after the last teardown.
 *
 * @example
 * ```ts
 * import { Context, Effect, Layer } from "effect"
 * import { Task } from "gantry/core"
 *
 * class Greeting extends Context.Tag("Greeting")<Greeting, string>() {}
 *
 * const greet: Task.Task = Task.make({ name: "greet", commands: { dev: Effect.flatMap(Greeting, Task.log) } }).pipe(
 *   Task.provide(Layer.succeed(Greeting, "hello")),
 * )
 * ```
 */
export const provide: {
  <Out, E2, In>(
    layer: Layer.Layer<Out, E2, In>,
  ): <T extends Task<unknown, unknown>>(self: T) => Providing<T, Out, E2, In>
  <T extends Task<unknown, unknown>, Out, E2, In>(self: T, layer: Layer.Layer<Out, E2, In>): Providing<T, Out, E2, In>
} = dual(2, (self: unknown, layer: AnyLayer) => {
  if (!isTask(self)) throw new TypeError("Task.provide takes a task. For a pipeline, use Pipeline.provide.")
  return Define.provideTask(self, layer)
})

/** The task's name, mode, folder and environment; `None` outside a run. */
export const current: Effect.Effect<Option.Option<CurrentTask.TaskContext>> = CurrentTask.current

/**
 * Releases the task's dependents, and its slot, while the Effect goes on. Outside a run it does nothing.
 *
 * @example
 * ```ts
 * import { Effect } from "effect"
 * import { Task } from "gantry/core"
 *
 * const queue = Task.make({ name: "queue", commands: { dev: Effect.zipRight(Task.ready, Effect.never) } })
 * ```
 */
export const ready: Effect.Effect<void> = Effect.map(current, (task) => Option.getOrUndefined(task)?.ready())

/** Writes one line to the task's output. Outside a run it does nothing. */
export const log = (...parts: ReadonlyArray<unknown>): Effect.Effect<void> =>
  Effect.map(current, (task) => Option.getOrUndefined(task)?.log(...parts))
