/** The Schemas that definitions and run options are checked against when a plan is made. */
import * as Schema from "effect/Schema"
import {
  type CommandFunction,
  type DurationInput,
  isEffect,
  isPlatformCommand,
  isRedacted,
  isSchedule,
  toMillis,
} from "./Command.js"

/** A field's description completes the sentence "<field> must be ...". */
const field = <A, I>(schema: Schema.Schema<A, I>, description: string): Schema.optional<Schema.Schema<A, I>> =>
  Schema.optional(schema).annotations({ description })

const isFunction = (value: unknown): value is (...args: Array<never>) => unknown => typeof value === "function"
const Callback = Schema.declare(isFunction)
const Pattern = Schema.instanceOf(RegExp)
const Strings = Schema.Array(Schema.String)
const Flag = field(Schema.Boolean, "true or false")
const Count = Schema.Number.pipe(Schema.filter((count) => count >= 1))

const Time = field(
  Schema.declare((value): value is DurationInput => !Array.isArray(value) && toMillis(value) !== undefined),
  'milliseconds or a duration such as "30 seconds"',
)

// Numbers and booleans are what untyped scripts write, and what a process would get as text.
const Variable = Schema.Union(
  Schema.String,
  Schema.Undefined,
  Schema.Number,
  Schema.Boolean,
  Schema.declare(isRedacted),
)
const AnyEffect = Schema.declare(isEffect)

const RunEnv = field(Schema.Record({ key: Schema.String, value: Variable }), "an object of strings")

const Env = field(
  Schema.Record({ key: Schema.String, value: Schema.Union(Variable, AnyEffect) }),
  "an object of strings",
)

const Units = field(
  Schema.Record({ key: Schema.String, value: Count.pipe(Schema.filter(Number.isInteger)) }),
  "an object of whole numbers from 1 up, such as { db: 1 }",
)

const Runnable = Schema.Union(
  Schema.String,
  AnyEffect,
  Schema.declare((value): value is CommandFunction => isFunction(value)),
  Strings,
  Schema.declare(isPlatformCommand),
)
const RUNNABLE = "a string, an array of arguments, a function or an Effect"

export const SIGNALS = [
  "SIGTERM",
  "SIGINT",
  "SIGHUP",
  "SIGQUIT",
  "SIGKILL",
  "SIGUSR1",
  "SIGUSR2",
  "SIGABRT",
  "SIGWINCH",
]

const isHttpUrl = (url: string): boolean => /^https?:\/\//i.test(url) && URL.canParse(url)

/** The forms of `readyWhen` that JSON can hold too. */
export const Probe = Schema.Union(
  Schema.Struct({ log: Schema.NonEmptyString }),
  Schema.Struct({ port: Schema.Int.pipe(Schema.between(1, 65535)), host: Schema.optional(Schema.NonEmptyString) }),
  Schema.Struct({ http: Schema.String.pipe(Schema.filter(isHttpUrl, { jsonSchema: { pattern: "^https?://" } })) }),
  Schema.Struct({ command: Schema.Union(Schema.String, Strings) }),
  Schema.Struct({ file: Schema.NonEmptyString }),
)

export const Cache = Schema.Struct({
  inputs: field(Schema.Array(Schema.Unknown), "an array of paths, globs, artifacts and resolvers"),
  outputs: field(Schema.Array(Schema.Unknown), "an array of paths and globs"),
  env: field(Strings, "an array of variable names"),
  version: field(Schema.String, "a string"),
  platform: Flag,
  restore: Flag,
  clean: Flag,
})

export const Command = Schema.Struct({
  run: Schema.propertySignature(Runnable).annotations({ description: RUNNABLE }),
  shell: Flag,
  dependencies: field(Schema.Array(Schema.Unknown), "an array of tasks"),
  env: Env,
  envFile: field(Schema.Union(Schema.String, Strings), "a path or an array of paths"),
  readyWhen: field(
    Schema.Union(Callback, Pattern, Schema.Struct({ log: Pattern }), Probe, Schema.Struct({ effect: AnyEffect })),
    "a function, a RegExp, { log }, { port, host? } with a port from 1 to 65535, { http } with a URL, { command }, { file } or { effect }",
  ),
  readyTimeout: Time,
  completedTimeout: Time,
  persistent: Flag,
  stopWhenUnused: Flag,
  interruptible: Flag,
  teardown: field(Runnable, RUNNABLE),
  teardownTimeout: Time,
  stopSignal: field(Schema.Literal(...SIGNALS), `one of ${SIGNALS.join(", ")}`),
  stopTimeout: Time,
  retry: field(
    Schema.Union(Schema.NonNegativeInt, Schema.declare(isSchedule)),
    "a whole number from 0 up, or a Schedule",
  ),
  resources: Units,
  interactive: Flag,
  cache: field(Schema.Object, "an object such as { inputs: [...], outputs: [...] }"),
})

/** What `Task.value` takes beside the fields of a task. A value is no service, and starts no process by itself. */
export const ValueCommand = Schema.Struct({
  run: Schema.propertySignature(Schema.Union(AnyEffect, Callback)).annotations({
    description: "an Effect or a function. Task.exec gives the output of a process",
  }),
  schema: field(Schema.declare(Schema.isSchema), "a Schema"),
  ...Command.pick("envFile", "completedTimeout", "teardown", "teardownTimeout", "retry", "resources", "cache").fields,
})

export const Task = Schema.Struct({
  name: Schema.optional(Schema.Unknown),
  commands: Schema.Unknown,
  dependencies: Schema.optional(Schema.Unknown),
  cwd: field(Schema.String, "a path"),
  allowSkip: Flag,
  env: Env,
})

export const Group = Schema.Struct({
  name: Schema.optional(Schema.Unknown),
  dependencies: Schema.optional(Schema.Unknown),
  env: Env,
  maxConcurrency: field(Schema.Union(Count, Callback), "a number from 1 up, or a function that returns one"),
})

const Listener = field(Callback, "a function")

export const RunOptions = Schema.Struct({
  command: field(
    Schema.Union(Schema.NonEmptyString, Schema.NonEmptyArray(Schema.NonEmptyString)),
    "a mode, or an array of modes",
  ),
  cwd: field(Schema.String, "a path"),
  env: RunEnv,
  strict: Flag,
  maxConcurrency: field(Count, "a number from 1 up"),
  continueOnError: field(
    Schema.Literal("never", "dependencies-successful", "always"),
    '"never", "dependencies-successful" or "always"',
  ),
  force: Flag,
  resources: Units,
  cacheDir: field(Schema.NonEmptyString, "a path"),
  cacheMaxSize: field(Count, "a number of bytes"),
  output: field(Schema.Literal("inherit", "prefixed", "none"), '"inherit", "prefixed" or "none"'),
  warnings: field(Schema.Literal("output", "logger"), '"output" or "logger"'),
  excludeTasks: field(
    Schema.declare((value): value is Iterable<unknown> => value instanceof Set || Array.isArray(value)),
    "a Set of tasks",
  ),
  onEvent: Listener,
  onTaskBegin: Listener,
  onTaskReady: Listener,
  onTaskComplete: Listener,
  onTaskSkipped: Listener,
  onTaskFailed: Listener,
  onTaskTeardown: Listener,
  onTaskTeardownError: Listener,
  onPipelineComplete: Listener,
  onPipelineError: Listener,
})
