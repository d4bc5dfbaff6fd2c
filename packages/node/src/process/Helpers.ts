/** Gantry's own two processes. Each is started when it is first needed, and ends with the Scope. */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { ForkServer } from "./forkServer/ForkServer.js"
import { Watchdog } from "./Watchdog.js"

export interface Helpers {
  readonly watchdog: Watchdog
  readonly forkServer: ForkServer
}

export const helpers: Effect.Effect<Helpers, never, Scope.Scope> = Effect.acquireRelease(
  Effect.sync(() => {
    const watchdog = new Watchdog()
    return { watchdog, forkServer: new ForkServer(watchdog) }
  }),
  ({ watchdog, forkServer }) => Effect.zipRight(forkServer.close, watchdog.close),
)
