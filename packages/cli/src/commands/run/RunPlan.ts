/** Runs any plan for the CLI: with a reporter, under the process's signals, to an exit code. */
import { DEFAULT_DIRECTORY } from "@gantry/core/cache/Options.js"
import { PipelineError } from "@gantry/core/definition/PipelineError.js"
import type { Observer } from "@gantry/core/events/RunEvent.js"
import { RunRecorder } from "@gantry/core/events/RunRecorder.js"
import type { Plan } from "@gantry/core/plan/Plan.js"
import * as Run from "@gantry/core/run/Run.js"
import { messageOf } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import * as Settings from "@gantry/core/workspace/Settings.js"
import { exercised } from "@gantry/node/Engines.js"
import * as NodeHost from "@gantry/node/NodeHost.js"
import { writeRecord } from "@gantry/node/pictures/WriteRecord.js"
import { ForkServerProgram } from "@gantry/node/process/forkServer/ForkServer.js"
import { stopOnSignal } from "@gantry/node/process/Signals.js"
import { fromNative } from "@gantry/node/process/System.js"
import type { RecordedRun } from "@gantry/node/replay/Recorder.js"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Arguments } from "../../flags/Parse.js"
import { remoteFlags } from "../../flags/RemoteFlags.js"
import { runFlags } from "../../flags/RunFlags.js"
import { drained } from "../../terminal/BackPressure.js"
import type { Blocks } from "../../terminal/Blocks.js"
import { reporter } from "../../terminal/Reporter.js"
import type { ViewOptions } from "../../terminal/View.js"
import { platformOf, type Remote } from "../remote/Remote.js"
import { ExitCode } from "./ExitCode.js"
import type { Profile } from "./Profiles.js"

/** `prepare` is for each plan that follows the first. */
export type Start = (plan: Plan, options: Run.Options, prepare?: (plan: Plan) => Plan) => ReturnType<typeof Run.start>

export interface Options extends ViewOptions, Pick<Run.Options, "continueOnError" | "cache"> {
  /** JSON events take the place of the text. */
  readonly events?: boolean | undefined
  /** The text is printed as JSON records. */
  readonly json?: boolean | undefined
  /** Where those records are written too; the variable by default. */
  readonly logFile?: string | undefined
  /** Which of several failures gives the exit code; the first by default. */
  readonly failures?: "first" | "highest" | undefined
  readonly remote?: Remote | undefined
  readonly profiles?: ReadonlyArray<Profile> | undefined
  /** Starts the run in another way, such as a watch. */
  readonly start?: Start | undefined
  /** Spares what the last run of this command line did, and leaves the record of this one. */
  readonly recorded?: RecordedRun | undefined
  /** The fork server's program, for a run without code of a user's. */
  readonly forkServer?: string | undefined
  /** Told of each event after the reporter. */
  readonly observers?: ReadonlyArray<Observer> | undefined
}

/** The options that mean the same for every kind of project. Flags win over `defaults`. */
export const optionsOf = (
  args: Arguments,
  defaults: Pick<Run.Options, "maxConcurrency" | "cache"> = {},
): Omit<Options, "terminal" | "nameOf"> => {
  const directory = args.get(runFlags.cacheDir)
  const force = args.get(runFlags.force)
  const clash = [runFlags.force, runFlags.noCache, remoteFlags.remoteOnly].find((flag) => args.get(flag))
  if (clash !== undefined && args.has(runFlags.cache))
    throw new UserError(
      `--cache and --${clash.name} cannot be used together. Say it all in --cache, as in --cache=local:w.`,
    )
  const local = args.get(remoteFlags.remoteOnly) ? { read: false, write: false } : args.get(runFlags.cache)?.local
  return {
    maxConcurrency: args.get(runFlags.concurrency) ?? defaults.maxConcurrency,
    continueOnError: args.get(runFlags.continue),
    cache: {
      ...defaults.cache,
      ...(force !== undefined && { read: !force, force }),
      ...local,
      ...(args.has(runFlags.cache) && { force: false }),
      ...(args.get(runFlags.noCache) && { write: false }),
      ...(directory !== undefined && { directory: fromNative(directory) }),
    },
    events: args.get(runFlags.events),
    json: args.get(runFlags.json),
    logFile: args.get(runFlags.logFile),
    profiles: [runFlags.profile, runFlags.anonProfile].flatMap((flag) => {
      const file = args.get(flag)
      return file === undefined ? [] : { file, anonymous: flag === runFlags.anonProfile }
    }),
    ui: args.get(runFlags.ui),
    logs: {
      shown: args.get(runFlags.outputLogs),
      order: args.get(runFlags.logOrder) === "grouped" ? "grouped" : "stream",
      prefix: args.get(runFlags.logPrefix),
      verbosity: args.get(runFlags.verbosity),
    },
  }
}

/** Only a run that holds lines back loads the code for it. */
const blocksFor = async ({ terminal, nameOf, logs = {} }: Options): Promise<Blocks | undefined> => {
  const { order = "stream", shown, shownOf } = logs
  if (order === "stream" && ![shown, ...(shownOf?.values() ?? [])].includes("errors-only")) return undefined
  return new (await import("../../terminal/Blocks.js")).Blocks(terminal, nameOf, order === "github")
}

const logFileOf = async ({ root }: Plan, options: Options): Promise<Array<Observer>> => {
  const asked = options.logFile ?? Settings.variable(NodeHost.service.env(), "LOG_FILE", Settings.anyText) ?? "false"
  return asked === "false" || asked === "0" ? [] : [(await import("./StructuredLog.js")).toFile(options, root, asked)]
}

const describeSettings = ({ root }: Plan, { maxConcurrency = Infinity, cache = {}, remote }: Options): string => {
  const access = `${cache.read === false ? "" : "r"}${cache.write === false ? "" : "w"}`
  return `gantry: root ${root}, concurrency ${maxConcurrency}, cache local:${access} in ${cache.directory ?? DEFAULT_DIRECTORY}${remote ? `, ${remote.description}` : ""}\n`
}

/**
 * Node would end the process, with no teardown, on an error that a function task throws from a callback, and also when
 * a task waits for something that holds no handle open.
 */
const keepProcessAlive = (run: Run.Run): Effect.Effect<void, never, Scope.Scope> =>
  Effect.suspend(() => {
    const onError = (defect: unknown): void => {
      const message = `Code in the config threw outside any task: ${messageOf(defect)}`
      run.cancel(new PipelineError(message, "invalid-task", undefined, { defect }))
    }
    const timer = setInterval(() => {}, 2 ** 30)
    process.on("uncaughtException", onError)
    return Effect.addFinalizer(() =>
      Effect.sync(() => {
        clearInterval(timer)
        process.off("uncaughtException", onError)
      }),
    )
  })

const NOTHING_TO_RUN = { message: "No selected task has a command to run." }

/** Gives the exit code, once every process is gone and every teardown has ended. */
export const runPlan = async (plan: Plan, options: Options): Promise<number> => {
  const { maxConcurrency, continueOnError } = options
  const asData = options.events || options.json
  const view =
    process.stdout.isTTY && !asData ? await (await import("../../terminal/View.js")).openView(plan, options) : undefined
  const cache = { ...options.cache, logFilter: view?.logFilter }
  const { recorded } = options
  const shown = view?.terminal ?? options.terminal
  const sink = recorded?.capture(shown) ?? shown
  const blocks = asData || view?.reports ? undefined : await blocksFor({ ...options, terminal: sink })
  const terminal = blocks ?? sink
  if (options.logs?.verbosity) terminal.write("stderr", describeSettings(plan, options))
  const notify = options.events
    ? (await import("../../terminal/Events.js")).reporter(terminal)
    : options.json
      ? (await import("./StructuredLog.js")).toStdout(options)
      : view?.reports
        ? () => {}
        : reporter({ ...options, terminal }, blocks, view?.taskOutput)
  const exitCode = new ExitCode(options.failures)
  const recorder = new RunRecorder(plan, options.nameOf, cache?.directory ?? DEFAULT_DIRECTORY)
  const logFile = await logFileOf(plan, { ...options, terminal })
  if (view?.reports || logFile.length > 0 || options.logs?.verbosity) recorded?.neverRepeat()
  const platform = platformOf(options.remote)
  const observers = [
    { notify, drained: drained(terminal) },
    ...(view ? [{ notify: view.notify }] : []),
    ...logFile,
    ...(recorded ? [recorded] : []),
    exitCode,
    recorder,
    ...(options.observers ?? []),
  ]
  const idle = plan.nodes.every(({ work }) => work._tag === "Skip" || work._tag === "Group")
  const warnings = idle ? [...plan.warnings, NOTHING_TO_RUN] : plan.warnings
  const result = await Effect.gen(function* () {
    const begin: Start = options.start ?? Run.start
    const start = begin(
      { ...(view?.plan ?? plan), warnings },
      { observers, maxConcurrency, continueOnError, cache },
      view?.replan,
    )
    const { forkServer } = options
    const started = view?.start(start) ?? start
    const run = yield* forkServer === undefined
      ? started
      : Effect.provideService(started, ForkServerProgram, forkServer)
    yield* stopOnSignal(run, (signal) => exitCode.received(signal))
    yield* keepProcessAlive(run)
    return yield* run.result
  }).pipe(Effect.scoped, Effect.provide(recorded?.platform(platform) ?? platform), Effect.runPromise)
  await blocks?.flush()
  const { record } = recorder
  if (record) writeRecord(plan.root, record)
  const code = exitCode.of(result)
  recorded?.save(code === 0 ? record : undefined)
  if (record && options.profiles?.length)
    (await import("./Profiles.js")).write(plan.root, record, options.profiles, options.terminal)
  const { hits, misses } = result.stats.summary.cache
  if (hits > 0) exercised("hit")
  if (result.stats.tasks.some((task) => task.cache?.restored)) exercised("restore")
  if (misses > 0) exercised("miss")
  if (result.stats.summary.completed > 0) exercised("run")
  if (options.events) exercised("events")
  return code
}
