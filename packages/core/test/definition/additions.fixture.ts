/** Compiled by types.test.ts, and never run. */
import * as Command from "@effect/platform/Command"
import * as Config from "effect/Config"
import type { ConfigError } from "effect/ConfigError"
import * as Effect from "effect/Effect"
import type * as Layer from "effect/Layer"
import * as Option from "effect/Option"
import * as Redacted from "effect/Redacted"
import * as Schedule from "effect/Schedule"
import * as Schema from "effect/Schema"
import type * as Scope from "effect/Scope"
import type * as Stream from "effect/Stream"
import { pipeline, task } from "gantry"
import type {
  ExecError,
  PipelineError,
  PipelineStats,
  Platform,
  RunEvent,
  RunResult,
  SubtaskError,
  ValueError,
} from "gantry/core"
import { Pipeline, Task, Workspace, type WorkspaceError } from "gantry/core"
import { is } from "./is.js"

type Busy = { readonly _tag: "Busy"; readonly seconds: number }
type Gone = { readonly _tag: "Gone" }
declare const seed: Effect.Effect<number, "seed", "Db" | Scope.Scope>
declare const ask: Effect.Effect<boolean, "ask", "Http">
declare const push: Effect.Effect<void, Busy | Gone>
declare const DbLive: Layer.Layer<"Db", "connect", "Url">
const one = <const C extends Parameters<typeof Task.make>[0]["commands"][string]>(command: C) => ({
  name: "t",
  commands: { a: command },
})

// Functions that return Effects.
const seeded = Task.make({
  name: "t",
  commands: {
    a: Effect.fn("seed")(function* () {
      yield* seed
    }),
  },
})
is<Task.Task<"seed", "Db">>()(seeded)
is<Task.Task<"seed", "Db">>()(
  Task.make({ name: "t", commands: { a: { run: ({ cwd }) => Effect.as(seed, cwd.length) } } }),
)
is<Task.Task<"seed" | Error, "Db">>()(Task.make(one(async () => seed)))
is<Task.Task<Error, never>>()(Task.make(one(async () => Option.some(1))))
is<Task.Task<Error, never>>()(Task.make(one(() => JSON.parse(""))))
is<Task.Task<never, "Db">>()(Task.make({ name: "t", commands: { a: { run: "x", teardown: () => seed } } }))

// Readiness, variables and Commands.
is<Task.Task<"ask", "Http">>()(
  Task.make({ name: "t", commands: { a: { run: "x", readyWhen: (out) => Effect.as(ask, out.length > 0) } } }),
)
is<Task.Task<never, "Http">>()(Task.make({ name: "t", commands: { a: { run: "x", readyWhen: { effect: ask } } } }))
is<Task.Task<never, never>>()(
  Task.make({ name: "t", commands: { a: { run: "x", readyWhen: async (out) => out === "" } } }),
)
is<Task.Task<ConfigError | "seed", "Db">>()(
  Task.make({
    name: "t",
    env: { A: Config.redacted("A"), B: Redacted.make("b"), C: "c" },
    commands: { a: { run: "x", env: { D: seed } } },
  }),
)
is<Task.Task<"ask", "Http">>()(Pipeline.make([]).toTask({ name: "g", env: { A: ask } }))
is<Task.Task<never, never>>()(
  Task.make({ name: "t", commands: { a: Command.make("x"), b: { run: "x", teardown: Command.make("y") } } }),
)
Task.make(one({ run: push, retry: Schedule.recurWhile((error: Busy | Gone) => error._tag === "Busy") }))
// @ts-expect-error A variable is no object.
Task.make({ name: "t", env: { A: Effect.succeed({}) }, commands: {} })

// Values.
const count = Task.value({ name: "count", run: seed })
is<Task.ValueTask<number, "seed", "Db">>()(count)
is<Effect.Effect<number, ValueError>>()(Task.get(count))
is<Task.ValueTask<string, Error, never>>()(Task.value({ name: "v", run: async ({ cwd }) => cwd }))
is<Task.ValueTask<boolean, "ask" | "seed", "Http" | "Db">>()(
  Task.value({ name: "v", dependencies: [count], run: () => ask }),
)
is<Task.ValueTask<Date, never, never>>()(
  Task.value({ name: "v", run: Effect.succeed(new Date()), schema: Schema.Date, cache: { version: "1" } }),
)
is<Task.Task<"seed" | ValueError, "Db">>()(
  Task.make({ name: "t", dependencies: [count], env: { N: Task.get(count) }, commands: { a: "x" } }),
)
// @ts-expect-error The result does not fit the Schema.
Task.value({ name: "v", run: seed, schema: Schema.String })
// @ts-expect-error A cached value needs a Schema.
Task.value({ name: "v", run: seed, cache: { version: "1" } })
// @ts-expect-error It is no value task.
Task.get(seeded)

// Processes and subtasks.
is<Effect.Effect<Task.ExecResult, ExecError>>()(Task.exec(Command.make("x"), { env: { A: Redacted.make("a") } }))
is<Task.Task<ExecError, never>>()(Task.make(one(Task.exec("x"))))
is<Effect.Effect<[number, void], SubtaskError<"seed">, "Db">>()(Task.subtasks([count, seeded]))
is<Effect.Effect<Array<number>, SubtaskError<"seed">, "Db">>()(Task.subtasks(["a"].map(() => count)))
is<Task.Task<"seed", "Db">>()(Task.make(one(Task.subtasks([seeded]))))

// Providing.
is<Task.Task<"seed" | "connect", "Url">>()(seeded.pipe(Task.provide(DbLive)))
const [providedCount, providedAll] = [Task.provide(count, DbLive), Pipeline.provide(seeded, DbLive)]
is<Task.ValueTask<number, "seed" | "connect", "Url">>()(providedCount)
is<Pipeline.Pipeline<"seed" | "connect", "Url">>()(Pipeline.make([seeded]).pipe(Pipeline.provide(DbLive)))
is<Pipeline.Pipeline<"seed" | "connect", "Url">>()(providedAll)

// The runners: data-last, on a task, and with callbacks.
type Run<R = never> = Effect.Effect<PipelineStats, PipelineError<"seed">, "Db" | Platform | R>
is<Run>()(Pipeline.run(seeded))
is<Run>()(seeded.pipe(Pipeline.run({ command: "a" })))
is<Run<"Http">>()(seeded.pipe(Pipeline.run({ onTaskBegin: (name) => Effect.as(ask, name.length) })))
is<Run>()(Pipeline.run<"seed", "Db">(seeded))
const wrapped = <E, R>(of: Pipeline.Pipeline<E, R>) => Effect.scoped(Pipeline.run(of))
is<Run>()(wrapped(Pipeline.make([seeded])))
is<Effect.Effect<PipelineStats, WorkspaceError | PipelineError, Platform>>()(
  Workspace.load().pipe(Effect.flatMap(Pipeline.run)),
)
is<Run>()(seeded.pipe(Pipeline.run))
is<Run>()(Pipeline.run(seeded, { onTaskBegin: (name) => [""].push(name), onEvent: async () => {} }))
is<Run<"Http">>()(Pipeline.run(seeded, { onTaskBegin: (name) => Effect.as(ask, name.length) }))
is<Effect.Effect<RunResult<"seed">, never, "Db" | Platform>>()(Pipeline.make([seeded]).pipe(Pipeline.result({})))
is<Stream.Stream<RunEvent<"seed">, never, "Db" | Platform>>()(seeded.pipe(Pipeline.stream({})))
is<Layer.Layer<never, PipelineError<"seed">, "Db" | Platform>>()(Pipeline.layer(seeded))
is<Layer.Layer<never, PipelineError<"seed">, "Db" | Platform>>()(seeded.pipe(Pipeline.layer({ command: "a" })))
is<Effect.Effect<PipelineStats, PipelineError<Error>, Platform>>()(Pipeline.run(task({ name: "t", commands: {} })))
pipeline([count.pipe(Task.provide(null as unknown as Layer.Layer<"Db">))])

// Catching by tag.
const pushing = Pipeline.run(Task.make(one(push)))
type Caught = Effect.Effect<PipelineStats | number, PipelineError<Gone>, Platform>
is<Caught>()(pushing.pipe(Pipeline.catchTag("Busy", ({ seconds }) => Effect.succeed(seconds))))
const caught = Pipeline.catchTag(pushing, "Busy", (_, error) => Effect.succeed(error.stats.durationMs))
is<Caught>()(caught)
// @ts-expect-error No task fails with this tag.
pushing.pipe(Pipeline.catchTag("Bussy", () => Effect.void))

// Misspelt fields.
// @ts-expect-error Of a task.
Task.make({ name: "t", dependecies: [seeded], commands: {} })
// @ts-expect-error Of a command.
Task.make({ name: "t", commands: { a: { run: "x", readyWhem: /up/ } } })
// @ts-expect-error Of a cache.
Task.make({ name: "t", commands: { a: { run: "x", cache: { inputs: [], output: [] } } } })
// @ts-expect-error After andThen.
seeded.andThen({ name: "t", cdw: "x", commands: {} })
// @ts-expect-error Of a group.
Pipeline.make([]).toTask({ name: "g", maxConcurency: 1 })
// @ts-expect-error Of a value.
Task.value({ name: "v", run: seed, shema: Schema.Number })
// @ts-expect-error Of the options.
Pipeline.run(seeded, { comand: "a" })
// @ts-expect-error Of the options, data-last.
Pipeline.run({ command: "a", maxConcurency: 1 })
