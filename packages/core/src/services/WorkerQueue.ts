/** Hands tasks to other machines. A run uses it through the Executor in workers/. */
import * as Data from "effect/Data"
import type * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Job, Outcome } from "./Job.js"

/** The queue is of no further use to this run. The message holds no secret. */
export class QueueLost extends Data.TaggedError("QueueLost")<{ readonly message: string }> {}

export interface Dispatch {
  /**
   * Queues a job and waits for its end; interrupting that cancels it. A lower `rank` goes first.
   * `onTaken` is called each time that a worker takes it.
   */
  readonly run: (job: Job, rank: number, onTaken: (worker: string) => void) => Effect.Effect<Outcome, QueueLost>
  /** Cancels every job, and fails all that wait with this error. */
  readonly abandon: (error: QueueLost) => void
}

export interface WorkerQueueService {
  /** Connects when the first job comes. Closing the Scope cancels what is left, and leaves nothing in the queue. */
  readonly open: Effect.Effect<Dispatch, never, Scope.Scope>
}
