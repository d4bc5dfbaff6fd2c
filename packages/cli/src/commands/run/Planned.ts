/** A plan as the CLI holds it, whichever kind of project it came from. */
import type { Options } from "@gantry/core/cache/Options.js"
import type { Plan, TaskRef } from "@gantry/core/plan/Plan.js"

export interface Planned {
  readonly plan: Plan
  readonly nameOf: (task: TaskRef) => string
  readonly cache: Options
  /** Whether the words name this node itself, and not only something that depends on it. */
  readonly isNamed: (task: TaskRef) => boolean
}
