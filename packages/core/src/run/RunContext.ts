/** What a run gives the scheduler of one plan, and its tasks. */
import type * as Effect from "effect/Effect"
import type * as Exit from "effect/Exit"
import type * as Scope from "effect/Scope"
import type { Cache } from "../cache/Cache.js"
import type { PipelineError } from "../definition/PipelineError.js"
import type { Plan } from "../plan/Plan.js"
import type { FilesService } from "../services/Files.js"
import type { HostService } from "../services/Host.js"
import type { NetworkService } from "../services/Network.js"
import type { SpawnerService } from "../services/Spawner.js"
import type { Durations } from "./Durations.js"
import type { Execute } from "./Executor.js"
import type { Layers } from "./Layers.js"
import type { Branch } from "./PlanTree.js"
import type { Secrets } from "./Secrets.js"
import type { Emit } from "../events/RunEvent.js"

export type ContinueOnError = "never" | "dependencies-successful" | "always"

export interface RunContext {
  readonly plan: Plan
  readonly host: HostService
  /** The host's variables as they were when they were first needed. */
  readonly hostEnv: () => Readonly<Record<string, string>>
  readonly files: FilesService
  readonly network: NetworkService
  readonly spawner: SpawnerService
  /** The plan's place among those of the run, and its values. */
  readonly branch: Branch
  readonly layers: Layers
  readonly secrets: Secrets
  /** Whether a tracer records spans. */
  readonly traced: boolean
  readonly maxConcurrency: number
  readonly cache: Cache
  /** For a plan of subtasks. */
  readonly openCache: (plan: Plan) => Effect.Effect<Cache, never, Scope.Scope>
  readonly execute: Execute
  readonly durations: Pick<Durations, "note" | "weights">
  readonly now: () => number
  /** The time as a span has it. */
  readonly nanos: () => bigint
  readonly emit: Emit
  /** Ends when the observers can take more output. */
  readonly drained: Effect.Effect<void>
  /** Ends when the user will wait for no more grace periods. */
  readonly hurried: Effect.Effect<void>
  readonly continueOnError: ContinueOnError
  /** Notes a task's failure. The first decides the result, and stops the run unless it continues on errors. */
  readonly fail: (error: PipelineError<unknown>) => void
  /** The task that failed so is to run again. A run that is already stopping keeps its result. */
  readonly forgive: (error: PipelineError<unknown>) => void
  readonly failed: () => boolean
  /** How the run stands, as the Exit that a task's Scope closes with. */
  readonly exit: () => Exit.Exit<unknown, unknown>
  /** Whether the run is being stopped, so that nothing new may start. */
  readonly stopping: () => boolean
}
