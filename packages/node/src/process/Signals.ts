/** Turns the signals of a script or the CLI into the end of a run. The Effect API does not use this. */
import { PipelineError } from "@gantry/core/definition/PipelineError.js"
import type { Run } from "@gantry/core/run/Run.js"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { suspend } from "./Suspension.js"
import { TERMINATING_SIGNALS, windows } from "./System.js"

/** One Ctrl-C arrives twice when a package manager forwards what the terminal has sent to both. */
const ECHO_MS = 100

type Listener = (signal: NodeJS.Signals) => void

/** All runs share one listener for each signal, so that many at once stay under Node's warning limit. */
const listeners = new Set<Listener>()
const dispatchers = [
  ...TERMINATING_SIGNALS.map((signal) => [signal, (): void => listeners.forEach((each) => each(signal))] as const),
  ...(windows ? [] : [["SIGTSTP", suspend] as const]),
]

/** Calls the listener for each terminating signal until the Scope closes. Meanwhile Ctrl-Z suspends tasks too. */
export const listen = (listener: Listener): Effect.Effect<void, never, Scope.Scope> =>
  Effect.acquireRelease(
    Effect.sync(() => {
      if (listeners.size === 0) for (const [signal, dispatch] of dispatchers) process.on(signal, dispatch)
      listeners.add(listener)
    }),
    () =>
      Effect.sync(() => {
        listeners.delete(listener)
        if (listeners.size === 0) for (const [signal, dispatch] of dispatchers) process.off(signal, dispatch)
      }),
  )

/** The first signal stops the run, and a second ends the grace periods. */
export const stopOnSignal = (
  run: Pick<Run, "cancel" | "hurry">,
  onFirst?: Listener,
): Effect.Effect<void, never, Scope.Scope> => {
  let firstAt: number | undefined
  return listen((signal) => {
    if (firstAt !== undefined) return void (Date.now() - firstAt >= ECHO_MS && run.hurry())
    firstAt = Date.now()
    onFirst?.(signal)
    run.cancel(new PipelineError(`Received ${signal}`, "process-terminated"))
  })
}
