/** Turns the cache's forecast into the facts that `gantry why` reasons from, and into the tree that it prints. */
import type { Forecast } from "../cache/Forecast.js"
import * as Manifest from "../cache/Manifest.js"
import type { Node, Plan, TaskRef } from "../plan/Plan.js"
import type { Edge, Facts, Prediction } from "./Causes.js"

export interface Explanation {
  readonly task: string
  readonly verdict: Forecast["verdict"]
  /** Unlike `verdict`, it allows for what dependencies have yet to put out. */
  readonly runs: Prediction["runs"]
  readonly reason: string | undefined
  readonly key: string | undefined
  /** From its last run or hit. */
  readonly differences: ReadonlyArray<Manifest.Difference>
  /** For a dependency that has run since: how it differed then. */
  readonly earlier: ReadonlyArray<Manifest.Difference>
  /** The dependencies to look at next: those that changed, and those that will run first. */
  readonly because: ReadonlyArray<string>
}

/** An artifact of a command that declares no outputs stands for that command's key. */
const heldOf = ({ cache: consumer }: Node, { cache: producer }: Node): Edge["holds"] => {
  if (consumer?.chained) return producer?.cutoff ? "cutoff" : "key"
  return producer?.outputs.patterns.length === 0 ? "key" : "outputs"
}

export const factsOf = ({ nodes }: Plan, forecasts: ReadonlyArray<Forecast>): Array<Facts> =>
  forecasts.map(({ verdict, reason, fingerprint, last, upstream }, at) => {
    const node = nodes[at]!
    const record = last()
    return {
      verdict,
      reason,
      hasCommand: node.work._tag === "Command",
      differences: record && fingerprint && Manifest.differences(record.manifest, fingerprint.manifest),
      earlier: record?.causes ?? [],
      externals: Object.keys(node.cache?.externals ?? {}),
      edges: [...upstream].map(([name, index]) => ({ name, index, holds: heldOf(node, nodes[index]!) })),
    }
  })

/** The named tasks, then each dependency that they lead to, once. */
export const explain = (
  forecasts: ReadonlyArray<Forecast>,
  facts: ReadonlyArray<Facts>,
  predictions: ReadonlyArray<Prediction>,
  named: ReadonlyArray<number>,
  nameOf: (task: TaskRef) => string,
): Map<number, Explanation> => {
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
    const now = facts[index]!.differences ?? []
    const earlier = changed.has(index) && now.length === 0 ? facts[index]!.earlier : []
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
      runs: predictions[index]!.runs,
      reason: forecast.reason,
      key: forecast.fingerprint?.key,
      differences: now,
      earlier,
      because: because.map(([, dependency]) => nameOf(forecasts[dependency]!.task)),
    })
  }
  return explanations
}
