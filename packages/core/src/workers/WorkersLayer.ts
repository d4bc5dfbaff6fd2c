/** Gives every run in a context its workers. The code for them is loaded when a run first starts. */
import * as Effect from "effect/Effect"
import * as Layer from "effect/Layer"
import { Executor } from "../run/Executor.js"
import type { WorkerQueueService } from "../services/WorkerQueue.js"

export const layer = (queue: WorkerQueueService): Layer.Layer<Executor> =>
  Layer.succeed(Executor, {
    open: (run) =>
      Effect.flatMap(
        Effect.promise(() => import("./Delegation.js")),
        ({ open }) => open(queue, run),
      ),
  })
