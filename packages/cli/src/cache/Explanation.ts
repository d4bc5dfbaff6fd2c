/** Words the cache's forecast for some tasks, and follows each changed dependency down to its cause. */
import { differences, type Forecast } from "@gantry/core/cache/Forecast.js"
import * as Manifest from "@gantry/core/cache/Manifest.js"
import type { TaskRef } from "@gantry/core/plan/Plan.js"

export interface Explanation {
  readonly task: string
  readonly verdict: Forecast["verdict"]
  readonly reason: string | undefined
  readonly key: string | undefined
  /** From its last run or hit. */
  readonly differences: ReadonlyArray<Manifest.Difference>
  /** For a dependency that has run since: how it differed then. */
  readonly earlier: ReadonlyArray<Manifest.Difference>
  /** The dependencies to look at next: those that changed, and those that will run first. */
  readonly because: ReadonlyArray<string>
}

/** The named tasks, then each dependency that they lead to, once. */
export const explain = (
  forecasts: ReadonlyArray<Forecast>,
  named: ReadonlyArray<number>,
  nameOf: (task: TaskRef) => string,
): Array<Explanation> => {
  const unsettled = new Set(
    forecasts.flatMap(({ verdict }, index) => (verdict === "miss" || verdict === "unknown" ? index : [])),
  )
  const dependents = forecasts.map((): Array<number> => [])
  forecasts.forEach(({ upstream }, index) => upstream.forEach((dependency) => dependents[dependency]!.push(index)))
  for (const index of unsettled) for (const dependent of dependents[index]!) unsettled.add(dependent)

  const changed = new Set<number>()
  const queue = new Set(named)
  const explanations = new Map<number, Explanation>()
  for (const index of queue) {
    const forecast = forecasts[index]!
    const now = differences(forecast)
    const earlier = changed.has(index) && now.length === 0 ? (forecast.last()?.causes ?? []) : []
    const names = new Set([...now, ...earlier].flatMap(({ kind, name }) => (kind === "dependency" ? name : [])))
    const because = [...forecast.upstream].filter(([name, dependency]) => names.has(name) || unsettled.has(dependency))
    for (const [name, dependency] of because) {
      // One that was explained before it was known to have changed is explained again.
      if (names.has(name) && !changed.has(dependency) && changed.add(dependency) && explanations.has(dependency))
        queue.delete(dependency)
      queue.add(dependency)
    }
    explanations.set(index, {
      task: nameOf(forecast.task),
      verdict: forecast.verdict,
      reason: forecast.reason,
      key: forecast.fingerprint?.key,
      differences: now,
      earlier,
      because: because.map(([, dependency]) => nameOf(forecasts[dependency]!.task)),
    })
  }
  return [...explanations.values()]
}

const headline = ({ verdict, reason, differences, because }: Explanation): string => {
  if (verdict === "uncached") return "is not cached"
  if (verdict === "unknown") return `will run without the cache: ${reason}`
  if (verdict === "miss") return `will run: ${reason}`
  const hit = differences.length > 0 ? "is a cache hit, from an earlier run than its last" : "is a cache hit"
  return because.length > 0 && differences.length === 0 ? `${hit}, as its dependencies' outputs stand` : hit
}

export const render = (explanations: ReadonlyArray<Explanation>, bold: (text: string) => string): string =>
  explanations
    .map((explanation) => {
      const { task, differences, earlier, because, reason } = explanation
      const now = differences.map(Manifest.describe)
      const lines = [
        ...(now.length === 1 && now[0] === reason ? [] : now),
        ...earlier.map((difference) => `before that: ${Manifest.describe(difference)}`),
        ...(because.length > 0 ? [`see ${because.join(", ")}`] : []),
      ]
      return `${bold(task)} ${headline(explanation)}\n${lines.map((line) => `  ${line}\n`).join("")}`
    })
    .join("")
