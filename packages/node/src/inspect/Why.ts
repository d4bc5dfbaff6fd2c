/** The `Why` namespace of the Effect API: `gantry why` as an Effect. */
import * as Launch from "@gantry/core/api/Launch.js"
import type { PipelineError } from "@gantry/core/definition/PipelineError.js"
import type { Platform } from "@gantry/core/services/Platform.js"
import type * as Explanation from "@gantry/core/why/Explanation.js"
import { why } from "@gantry/core/why/Why.js"
import { brief } from "@gantry/core/why/WhyText.js"
import * as Effect from "effect/Effect"
import { fromNative } from "../process/System.js"
import { nameIn, planOf, type Source } from "./Planned.js"

/** Why one task would run, or would not. */
export interface Answer extends Explanation.Explanation {
  /** What has changed, and in which task: this one, or one that it depends on. The nearest come first. */
  readonly causes: ReadonlyArray<{ readonly task: string; readonly change: string }>
  /** What `gantry why` prints for this task. */
  readonly text: string
}

/**
 * Tells for each command of a run whether it would run, and why. It runs nothing, and asks the local cache alone.
 *
 * @example
 * const answers = yield* Why.explain(pipeline, { command: "build" })
 * const misses = answers.filter(({ runs }) => runs !== "no")
 */
export const explain = (
  source: Source,
  options: Launch.RunOptions = {},
): Effect.Effect<ReadonlyArray<Answer>, PipelineError, Platform> =>
  Effect.gen(function* () {
    const plan = yield* planOf(source, options)
    const cache = {
      ...(Launch.isPlannable(source) && source[Launch.PlannableTypeId].defaults.cache),
      ...(options.force !== undefined && { read: !options.force, force: options.force }),
      ...(options.cacheDir !== undefined && { directory: fromNative(options.cacheDir) }),
    }
    const { named, nameAt } = yield* why({ plan, cache, nameOf: nameIn(source), isNamed: () => true })
    return named.map(([explanation, prediction]) => ({
      ...explanation,
      causes: prediction.causes.map(({ root, text }) => ({ task: nameAt(root), change: text })),
      text: brief([[explanation, prediction]], { nameAt, bold: (text) => text }),
    }))
  })
