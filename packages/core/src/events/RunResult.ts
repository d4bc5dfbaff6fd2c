/** How a run ended. */
import type { PipelineError } from "../definition/PipelineError.js"
import type { PipelineStats } from "../definition/Stats.js"

/** The stats of a run, and its error if it failed. */
export type RunResult<E = unknown> =
  | { readonly ok: true; readonly error: null; readonly stats: PipelineStats }
  | { readonly ok: false; readonly error: PipelineError<E>; readonly stats: PipelineStats }
