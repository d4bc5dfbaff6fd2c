/** The Schemas of turbo.json and gantry.json. The shipped JSON Schema is made from them, so descriptions show in editors. */
import * as Schema from "effect/Schema"
import { toMillis } from "../../definition/Command.js"
import { Probe, SIGNALS } from "../../definition/Schemas.js"
import { parseAge, parseSize } from "../../text/Quantities.js"

/** `expected` completes the sentence "<key> must be ...". */
const must = <A>(schema: Schema.Schema<A>, expected: string): Schema.Schema<A> =>
  schema.annotations({ message: () => ({ message: expected, override: true }) })

const key = <A>(
  schema: Schema.Schema<A>,
  description: string,
): Schema.optionalWith<Schema.Schema<A>, { exact: true }> =>
  Schema.optionalWith(schema, { exact: true }).annotations({ description })

const listOf = <A>(item: Schema.Schema<A>): Schema.Schema<ReadonlyArray<A>> =>
  Schema.Array(item).annotations({ message: () => "an array, in [ and ]" })

const oneOf = <const A extends string>(...names: ReadonlyArray<A>): Schema.Schema<A> =>
  must(Schema.Literal(...names), `one of ${names.map((name) => `"${name}"`).join(", ")}`)

const textThat = (accepts: (text: string) => boolean): Schema.Schema<string> =>
  Schema.String.pipe(Schema.filter(accepts, { jsonSchema: {} }))

const Text = must(Schema.String, "a string")
const Texts = listOf(Text)
const Flag = must(Schema.Boolean, "true or false")
const Whole = must(Schema.NonNegativeInt, "a whole number from 0 up")
const Count = must(Schema.Int.pipe(Schema.positive()), "a whole number from 1 up")
const OneOrMore = must(
  Schema.Union(Schema.NonEmptyString, Schema.NonEmptyArray(Schema.String)),
  "a string or an array of strings",
)
const EnvMode = oneOf("strict", "loose")
const Logs = oneOf("full", "hash-only", "new-only", "errors-only", "none")
const Units = Schema.Record({ key: Schema.String, value: Count }).annotations({
  message: () => 'an object such as { "db": 1 }',
})
const Time = must(
  Schema.Union(
    Schema.JsonNumber.pipe(Schema.nonNegative()),
    textThat((text) => Number.isFinite(toMillis(text))),
  ),
  'milliseconds or a duration such as "30 seconds"',
)

const InputGroup = Schema.Struct({
  mode: key(oneOf("startup", "jit", "dependencyOutputs"), "Which files the group speaks of."),
  globs: key(Texts, "Globs, relative to the package."),
  from: key(Texts, "For dependencyOutputs: the dependencies whose outputs count. All direct ones by default."),
  withDefaults: key(Flag, "Also hash the package's default inputs."),
})
export type InputGroup = typeof InputGroup.Type

export const ownTaskKeys = {
  readyWhen: key(
    must(
      Probe,
      'one of { "log" }, { "port", "host"? } with a port from 1 to 65535, { "http" } with a URL, { "command" } and { "file" }',
    ),
    "When this service is ready, so that the tasks that depend on it may start.",
  ),
  readyTimeout: key(Time, "How long the service may take to become ready."),
  completedTimeout: key(Time, "How long the task may take to end."),
  teardown: key(OneOrMore, "A command that runs in the package when the run ends, however it ends."),
  teardownTimeout: key(Time, "How long the teardown may take. 60 seconds by default."),
  stopSignal: key(oneOf(...SIGNALS), "The signal that stops the task. SIGTERM by default."),
  stopTimeout: key(Time, "The time between that signal and SIGKILL. 5 seconds by default."),
  retry: key(Whole, "How often to try again after a failure."),
  resources: key(Units, "The units of named pools that the task holds while it runs."),
  envFile: key(OneOrMore, "Dotenv files to load and hash, relative to the package."),
  dependencyInputs: key(Flag, "Also hash the sources of the package's dependencies, without waiting for their tasks."),
  inputCommands: key(
    listOf(
      must(
        textThat((text) => text.trim() !== "" && !text.includes("\0")),
        'a command, such as "node --version"',
      ),
    ),
    "Commands whose output is hashed. Each runs once in a run, in the root.",
  ),
  cutoff: key(Flag, "Dependents hash this task's outputs in place of its key. Needs outputs."),
  clean: key(Flag, "Remove the last run's outputs before running."),
  platform: key(Flag, "Also hash the operating system and the CPU architecture."),
}

export const Task = Schema.Struct({
  description: key(Text, "What the task is for."),
  extends: key(Flag, "In a package: false removes the task or, beside other keys, defines it afresh."),
  dependsOn: key(Texts, 'What must finish first: "^task" in dependencies, "task" in this package, or "package#task".'),
  with: key(Texts, "Tasks that run alongside this one, in no order."),
  inputs: key(
    listOf(
      must(
        Schema.Union(Schema.String, InputGroup),
        'a glob, or an object with "mode", "globs", "from" and "withDefaults"',
      ),
    ),
    'Globs of the files to hash. By default, and for "$TURBO_DEFAULT$", the files of the package that git does not ignore.',
  ),
  outputs: key(Texts, "Globs of the files to store and restore."),
  env: key(Texts, "Variables to hash and pass on. * is a wildcard and ! excludes."),
  passThroughEnv: key(Texts, "Variables to pass on without hashing them."),
  envMode: key(EnvMode, "Replaces the workspace's envMode for this task."),
  cache: key(Flag, "Whether the result is cached. True by default."),
  persistent: key(Flag, "The task is a service, which runs until it is stopped."),
  interactive: key(Flag, "The task gets the terminal's input. Needs cache: false."),
  interruptible: key(Flag, "Watching may restart this persistent task."),
  outputLogs: key(Logs, "Which output to show."),
  tags: key(Texts, "Labels for --filter=tag:name."),
  experimentalCI: key(Schema.Unknown, "Settings for a CI system, which a query hands on. A run does not read them."),
  ...ownTaskKeys,
})

/** A task under `pipeline`. */
export const OldTask = Schema.Struct({
  ...Task.fields,
  outputMode: key(Logs, "The earlier name of outputLogs."),
  dotEnv: key(Texts, "Files to hash beside the inputs."),
})
export type OldTask = typeof OldTask.Type

export const RemoteCache = Schema.Struct({
  enabled: key(Flag, "False keeps the cache local."),
  signature: key(Flag, "Sign uploads and check downloads."),
  preflight: key(Flag, "Send an OPTIONS request before each other one."),
  timeout: key(Whole, "Seconds that a request may take; 0 for no limit."),
  uploadTimeout: key(Whole, "Seconds that an upload may take; 0 for no limit."),
  apiUrl: key(Text, "The server's address."),
  loginUrl: key(Text, "The address to log in at."),
  teamId: key(Text, "The team's id."),
  teamSlug: key(Text, "The team's short name."),
}).annotations({ message: () => "an object" })

const UNUSED = "Accepted for Turborepo's sake; it has no effect."

const settings = {
  envMode: key(EnvMode, "strict gives a task only the variables that are declared, and loose gives it all."),
  concurrency: key(
    must(
      Schema.Union(Count, Schema.String.pipe(Schema.pattern(/^(?:0*[1-9]\d*|(?=[\d.]*[1-9])\d+(?:\.\d+)?%)$/))),
      'a count such as "10", or a share of the processors such as "50%"',
    ),
    'How many tasks may run at once: "10", or "50%" of the processors.',
  ),
  cacheDir: key(must(Schema.NonEmptyString, "a path"), "The cache's folder, relative to the root."),
  cacheMaxAge: key(
    must(
      textThat((text) => parseAge(text) !== undefined),
      'an age such as "7d" (s, m, h, d or w), or "0"',
    ),
    'Entries unused for this long are dropped, such as "7d".',
  ),
  cacheMaxSize: key(
    must(
      textThat((text) => parseSize(text) !== undefined),
      'a size such as "10GB", or "0"',
    ),
    'The bound of the cache, such as "10GB".',
  ),
  ui: key(oneOf("stream", "tui", "stream-with-experimental-timestamps"), "How a run is shown."),
  remoteCache: key(RemoteCache, "The shared cache."),
  daemon: key(Flag, UNUSED),
  noUpdateNotifier: key(Flag, UNUSED),
  dangerouslyDisablePackageManagerCheck: key(Flag, UNUSED),
}

export const Global = Schema.Struct({
  inputs: key(Texts, "Globs, relative to the root, that join every task's inputs. A task may exclude them."),
  env: key(Texts, "The same as globalEnv."),
  passThroughEnv: key(Texts, "The same as globalPassThroughEnv."),
  ...settings,
}).annotations({ message: () => "an object" })

const Accepted = Schema.Struct({
  task: key(Text, 'The tasks for which it is accepted, such as "app#build" or "*#test". All by default.'),
  kind: oneOf("input", "package", "output", "variable", "difference").annotations({
    description: "The kind of finding, as the audit prints it.",
  }),
  name: must(Schema.NonEmptyString, "a glob, or the name of a package or variable").annotations({
    description: "A glob relative to the root, or the name of a package or variable, in which * is a wildcard.",
  }),
  reason: must(
    textThat((text) => text.trim() !== ""),
    "a sentence on why this does no harm",
  ).annotations({ description: "Why this does no harm." }),
}).annotations({ message: () => 'an object with "kind", "name" and "reason"' })

export const Audit = Schema.Struct({
  accept: key(listOf(Accepted), "Findings that are known and do no harm."),
}).annotations({ message: () => "an object" })

export const ownRootKeys = {
  audit: key(Audit, "Settings of gantry audit."),
  resources: key(Units, "The size of each resource pool. A pool that is not named has 1 unit."),
  scriptRunner: key(
    oneOf("direct", "package-manager"),
    "Whether Gantry starts scripts itself, or the package manager does.",
  ),
}

const Table = must(Schema.Record({ key: Schema.String, value: Schema.Unknown }), "an object")

export const packageKeys = {
  $schema: key(Text, "Where editors find this schema."),
  "//": key(Schema.Unknown, "A comment."),
  extends: key(Texts, 'In a package: the configs that it builds on, starting with "//" for the root.'),
  tags: key(Texts, "Labels of this package, for --filter=tag:name."),
  boundaries: key(Table, "Rules for what packages may import. A run does not read them."),
  tasks: key(Table, "The tasks."),
  pipeline: key(Table, "The tasks, as Turborepo 1 has them."),
}

/** A file whose tasks are yet to be checked, one by one. */
export const File = Schema.Struct({
  ...packageKeys,
  globalDependencies: key(Texts, "Globs, relative to the root, of files that every task hashes."),
  globalDotEnv: key(Texts, "Turborepo 1's list of further files that every task hashes."),
  globalEnv: key(Texts, "Variables that every task hashes and sees."),
  globalPassThroughEnv: key(Texts, "Variables that every task sees, unhashed."),
  ...settings,
  global: key(Global, "The workspace's settings in one block."),
  futureFlags: key(
    Schema.Record({ key: Schema.String, value: Flag }).annotations({ message: () => "an object" }),
    "Turborepo's switches for coming behaviour.",
  ),
  agentGuidance: key(Flag, UNUSED),
  ...ownRootKeys,
})
export type File = typeof File.Type

export const GantryJson = Schema.Struct({
  ...File.fields,
  tasks: key(
    Schema.Record({ key: Schema.String, value: Task }),
    'The tasks, by the name of their script, by "package#script", or by "//#script" for the root.',
  ),
  pipeline: key(Schema.Record({ key: Schema.String, value: OldTask }), "The tasks, as Turborepo 1 has them."),
}).annotations({ title: "gantry.json", description: "Configures a Gantry workspace, or one of its packages." })
