/** The `Metrics` namespace of the Effect API: what every run counts. Each metric has one tag, which its comment names. */
import * as Metric from "effect/Metric"
import * as MetricBoundaries from "effect/MetricBoundaries"

/** From 1 ms to about two hours. */
const MILLISECONDS = MetricBoundaries.exponential({ start: 1, factor: 2, count: 25 })

/** Runs that have ended, by `status`: `success`, `failed` or `aborted`. */
export const runs: Metric.Metric.Counter<number> = Metric.counter("gantry_runs", {
  description: "Runs that have ended",
  incremental: true,
})

/** How long runs took, in milliseconds, by the same `status`. */
export const runDuration: Metric.Metric.Histogram<number> = Metric.histogram(
  "gantry_run_duration_ms",
  MILLISECONDS,
  "How long runs took",
)

/**
 * Commands that have ended, by `status`: `completed`, `cached`, `failed` or `aborted`.
 *
 * @example
 * ```ts
 * import { Effect, Metric } from "effect"
 * import { Metrics } from "gantry/core"
 *
 * const failures = Metric.value(Metric.tagged(Metrics.tasks, "status", "failed")).pipe(Effect.map(({ count }) => count))
 * ```
 */
export const tasks: Metric.Metric.Counter<number> = Metric.counter("gantry_tasks", {
  description: "Commands that have ended",
  incremental: true,
})

/** How long the commands that started took, in milliseconds, by the same `status`. */
export const taskDuration: Metric.Metric.Histogram<number> = Metric.histogram(
  "gantry_task_duration_ms",
  MILLISECONDS,
  "How long commands took",
)

/** Answers of the cache, by `result`: `hit` or `miss`. */
export const cacheLookups: Metric.Metric.Counter<number> = Metric.counter("gantry_cache_lookups", {
  description: "Answers of the cache",
  incremental: true,
})
