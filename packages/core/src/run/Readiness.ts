/** Tells when a service is ready: by watching its output, or by probing it. */
import * as Effect from "effect/Effect"
import * as Schedule from "effect/Schedule"
import type { Readiness } from "../plan/Plan.js"
import type { OutputStream } from "../events/RunEvent.js"
import { stripEscapes } from "../text/Text.js"
import { either, perform, type ActionContext } from "./Perform.js"

/** How many characters of output a predicate sees, and a pattern. */
const PREDICATE_WINDOW = 1 << 20
const PATTERN_WINDOW = 1 << 16

const PROBE_INTERVAL_MS = 100
/** One attempt that hangs must not keep the next from being made. */
const NETWORK_ATTEMPT_MS = 10_000
const COMMAND_ATTEMPT_MS = 30_000

export type Watcher = (stream: OutputStream, bytes: Uint8Array) => boolean

/** Gives the recent text of one stream, with each new chunk in full. */
const textWindow = (size: number): ((bytes: Uint8Array) => string) => {
  const decoder = new TextDecoder()
  let text = ""
  return (bytes) => (text = text.slice(-size) + decoder.decode(bytes, { stream: true }))
}

/** A watcher throws what a predicate throws. */
export const watcher = (readiness: Readiness | undefined): Watcher | undefined => {
  if (readiness?._tag === "Predicate") {
    const stdout = textWindow(PREDICATE_WINDOW)
    // On a terminal the same program colours its words, which a predicate need not expect.
    const passes = (text: string): boolean =>
      [...new Set([text, stripEscapes(text)])].some((form) => readiness.test(form))
    return (stream, bytes) => stream === "stdout" && passes(stdout(bytes))
  }
  if (readiness?._tag !== "Log") return undefined
  const { pattern } = readiness
  // `^` and `$` are the ends of a line, and `g` or `y` would make the match depend on the last one.
  const expression =
    typeof pattern === "string" ? undefined : new RegExp(pattern, `${pattern.flags.replace(/[gym]/g, "")}m`)
  const windows = { stdout: textWindow(PATTERN_WINDOW), stderr: textWindow(PATTERN_WINDOW) }
  return (stream, bytes) => {
    const text = stripEscapes(windows[stream](bytes))
    return expression ? expression.test(text) : text.includes(String(pattern))
  }
}

const within = (millis: number, attempt: Effect.Effect<boolean>): Effect.Effect<boolean> =>
  either(attempt, Effect.as(Effect.sleep(millis), false))

const attemptOf = (readiness: Readiness | undefined, context: ActionContext): Effect.Effect<boolean> | undefined => {
  const { files, network } = context.run
  switch (readiness?._tag) {
    case "Port":
      return within(NETWORK_ATTEMPT_MS, network.accepts(readiness.port, readiness.host))
    case "Http":
      return within(
        NETWORK_ATTEMPT_MS,
        Effect.map(network.status(readiness.url), (status) => status !== undefined && status >= 200 && status < 400),
      )
    case "File":
      return Effect.try(() => files.statTarget(readiness.path) !== undefined).pipe(Effect.orElseSucceed(() => false))
    case "Command": {
      const ignore = (): void => {}
      const quiet: ActionContext = {
        ...context,
        role: "probe",
        stdin: "closed",
        onStart: ignore,
        onReady: ignore,
        onOutput: ignore,
      }
      let warned = false
      const attempt = perform(quiet, { _tag: "Process", steps: [readiness.invocation], display: "" }).pipe(
        Effect.match({
          onSuccess: () => true,
          onFailure: (fault) => {
            if (fault._tag !== "NotStarted" || warned) return false
            warned = true
            context.run.emit({
              _tag: "Warning",
              task: context.task,
              message: `readyWhen.command failed to start: ${fault.message}`,
            })
            return false
          },
        }),
      )
      return within(COMMAND_ATTEMPT_MS, attempt)
    }
    default:
      return undefined
  }
}

/** Ends once the service answers; absent for the kinds of readiness that need no probe. */
export const probe = (readiness: Readiness | undefined, context: ActionContext): Effect.Effect<unknown> | undefined => {
  const attempt = attemptOf(readiness, context)
  return (
    attempt &&
    Effect.repeat(attempt, Schedule.spaced(PROBE_INTERVAL_MS).pipe(Schedule.untilInput((ready: boolean) => ready)))
  )
}
