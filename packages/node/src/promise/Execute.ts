/** Runs a pipeline to its end for a script: on Node's platform, under its signals, and without ever rejecting. */
import { PipelineError } from "@gantry/core/definition/PipelineError.js"
import * as Launch from "@gantry/core/api/Launch.js"
import { aborted } from "@gantry/core/run/Run.js"
import type { RunResult } from "@gantry/core/events/RunResult.js"
import { Host } from "@gantry/core/services/Host.js"
import { messageOf } from "@gantry/core/text/Text.js"
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as NodeGantry from "../NodeGantry.js"
import { stopOnSignal } from "../process/Signals.js"
import * as Remote from "../remote/RemoteCache.js"
import type { PipelineRunConfig } from "./Types.js"

export const failure = (message: string, defect?: unknown): RunResult => {
  const error = new PipelineError(message, "invalid-task", undefined, { defect })
  return { ok: false, error, stats: error.stats }
}

const configError = ({ signal, spawn }: PipelineRunConfig): PipelineError | undefined => {
  if (signal && typeof signal.addEventListener !== "function")
    return new PipelineError("Invalid run option: signal must be an AbortSignal.", "invalid-signal")
  if (spawn && typeof spawn !== "function")
    return new PipelineError("Invalid run option: spawn must be a function.", "invalid-task")
  return signal?.aborted ? aborted() : undefined
}

const program = (pipeline: unknown, config: PipelineRunConfig): Effect.Effect<RunResult> => {
  const { signal, spawn, remoteCache, ...options } = config
  return Effect.gen(function* () {
    const refusal = configError(config)
    const start = Launch.start(pipeline, options, { refusal })
    const run = yield* remoteCache ? Effect.provide(start, Remote.context(remoteCache)) : start
    yield* stopOnSignal(run)
    if (signal && refusal === undefined) {
      const abort = (): void => run.cancel(aborted())
      signal.addEventListener("abort", abort)
      yield* Effect.addFinalizer(() => Effect.sync(() => signal.removeEventListener("abort", abort)))
      if (signal.aborted) abort()
    }
    const result = yield* run.result
    // The script may call process.exit next.
    yield* Effect.flatMap(Host, (host) => host.flushed)
    return result
  }).pipe(Effect.scoped, Effect.provide(NodeGantry.layerWith({ spawn })))
}

export const execute = (pipeline: unknown, config: PipelineRunConfig): Promise<RunResult> =>
  Effect.suspend(() => program(pipeline, config)).pipe(
    Effect.catchAllCause((cause) =>
      Effect.sync(() => failure(`The run broke down: ${messageOf(Cause.squash(cause))}`, Cause.squash(cause))),
    ),
    Effect.runPromise,
  )
