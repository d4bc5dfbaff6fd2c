/** Asks the cache about a plan, and explains the answer for some of its tasks. */
import * as Effect from "effect/Effect"
import { forecast } from "../cache/Forecast.js"
import type { Options } from "../cache/Options.js"
import type { Plan, TaskRef } from "../plan/Plan.js"
import type { Platform } from "../services/Platform.js"
import { type Prediction, predict } from "./Causes.js"
import { type Explanation, explain, factsOf } from "./Explanation.js"

export interface Question {
  readonly plan: Plan
  readonly cache: Options
  readonly nameOf: (task: TaskRef) => string
  /** A group that is named stands for its members. */
  readonly isNamed: (task: TaskRef) => boolean
}

/** Why the tasks that were asked about would run, or would not. */
export interface Answer {
  readonly named: ReadonlyArray<readonly [Explanation, Prediction]>
  /** The named tasks, then each dependency that they lead to. */
  readonly all: ReadonlyArray<Explanation>
  readonly nameAt: (index: number) => string
}

export const why = ({ plan, cache, nameOf, isNamed }: Question): Effect.Effect<Answer, never, Platform> =>
  Effect.map(forecast(plan, cache), (forecasts) => {
    const groups = new Set(
      plan.nodes.flatMap(({ task, work }) => (work._tag === "Group" && isNamed(task) ? work.members : [])),
    )
    const named = plan.nodes.flatMap(({ task, work }, index) =>
      work._tag === "Command" && (isNamed(task) || groups.has(index)) ? index : [],
    )
    const facts = factsOf(plan, forecasts)
    const predictions = predict(facts)
    const explanations = explain(forecasts, facts, predictions, named, nameOf)
    return {
      named: named.map((index) => [explanations.get(index)!, predictions[index]!]),
      all: [...explanations.values()],
      nameAt: (index) => nameOf(plan.nodes[index]!.task),
    }
  })
