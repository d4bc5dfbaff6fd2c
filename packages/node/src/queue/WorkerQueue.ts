/** The queue of workers as a Layer. Its code, and BullMQ, load when a run starts with it. */
import { type DurationInput, toMillis } from "@gantry/core/definition/Command.js"
import type { Executor } from "@gantry/core/run/Executor.js"
import * as WorkersLayer from "@gantry/core/workers/WorkersLayer.js"
import * as Effect from "effect/Effect"
import type * as Layer from "effect/Layer"
import * as Redacted from "effect/Redacted"
import { DEFAULT_NAME } from "./Redis.js"

/** Which queue to hand tasks to. */
export interface Options {
  /** `redis://` or `rediss://`. */
  readonly url: string | Redacted.Redacted<string>
  /** Only workers with the same name take this run's tasks. */
  readonly name?: string | undefined
  /** How long to wait while there is no worker, before running everything here. 15 seconds by default. */
  readonly wait?: DurationInput | undefined
}

const DEFAULT_WAIT_MS = 15_000

/** A run that is given this and a `RemoteCache` hands its cached tasks to `gantry worker`. */
export const layer = ({ url, name = DEFAULT_NAME, wait }: Options): Layer.Layer<Executor> =>
  WorkersLayer.layer({
    open: Effect.acquireRelease(
      Effect.promise(async () => {
        const waitMs = (wait === undefined ? undefined : toMillis(wait)) ?? DEFAULT_WAIT_MS
        return new (await import("./Dispatcher.js")).Dispatcher({
          url: typeof url === "string" ? url : Redacted.value(url),
          name,
          waitMs,
        })
      }),
      (dispatcher) => Effect.promise(() => dispatcher.close()),
    ),
  })
