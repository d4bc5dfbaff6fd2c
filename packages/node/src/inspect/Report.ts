/** The `Report` namespace of the Effect API: the page that `gantry report` writes, as a string. */
import * as Launch from "@gantry/core/api/Launch.js"
import * as Pipeline from "@gantry/core/api/Pipeline.js"
import { DEFAULT_DIRECTORY } from "@gantry/core/cache/Options.js"
import type { PipelineError } from "@gantry/core/definition/PipelineError.js"
import { RunRecorder } from "@gantry/core/events/RunRecorder.js"
import type { RunResult } from "@gantry/core/events/RunResult.js"
import { Host } from "@gantry/core/services/Host.js"
import type { Platform } from "@gantry/core/services/Platform.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { messageOf } from "@gantry/core/text/Text.js"
import * as Data from "effect/Data"
import * as Effect from "effect/Effect"
import { readRecord } from "../pictures/Read.js"
import { reportOf } from "../pictures/Write.js"
import { fromNative } from "../process/System.js"
import { nameIn, planOf } from "./Planned.js"

/** No run is recorded, or its record cannot be read. */
export class ReportError extends Data.TaggedError("ReportError")<{ readonly message: string }> {}

/** A run's result, and its report. */
export interface Reported<E> {
  readonly result: RunResult<E>
  /** A page that needs no other file. */
  readonly html: string
}

/**
 * Runs as `Pipeline.result` does, and gives the run's page too, also when a task has failed. It fails only if nothing
 * could start.
 *
 * @example
 * const { result, html } = yield* Report.run(pipeline, { command: "test" })
 */
export const run = <E = never, R = never>(
  source: Pipeline.Pipeline<E, R> | Launch.Plannable,
  options: Launch.RunOptions = {},
): Effect.Effect<Reported<E>, PipelineError<E>, R | Platform> =>
  Effect.gen(function* () {
    const plan = yield* planOf(source, options)
    const configured = Launch.isPlannable(source) ? source[Launch.PlannableTypeId].defaults.cache?.directory : undefined
    const directory = fromNative(options.cacheDir ?? configured ?? DEFAULT_DIRECTORY)
    const recorder = new RunRecorder(plan, nameIn(source), directory)
    const result = yield* Pipeline.result(source, {
      ...options,
      onEvent: (event) => {
        recorder.notify(event)
        return options.onEvent?.(event)
      },
    })
    if (recorder.record !== undefined) return { result, html: yield* reportOf(plan.root, recorder.record) }
    return yield* result.ok ? Effect.dieMessage("A run ended without its last event.") : Effect.fail(result.error)
  })

/** The page of the last run that the CLI made in a project. `root` is the project's folder, by default the working directory. */
export const ofLastRun = (root = ""): Effect.Effect<string, ReportError, Host> =>
  Effect.gen(function* () {
    const folder = Paths.resolve((yield* Host).cwd(), fromNative(root))
    const record = yield* Effect.try({
      try: () => readRecord(folder),
      catch: (thrown) => new ReportError({ message: messageOf(thrown) }),
    })
    return yield* reportOf(folder, record)
  })
