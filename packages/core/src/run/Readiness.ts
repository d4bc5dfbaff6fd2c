/** Tells when a service is ready: by watching its output, or by probing it. */
import * as Effect from "effect/Effect"
import * as Returned from "../definition/Returned.js"
import type { Readiness } from "../plan/Plan.js"
import type { OutputStream } from "../events/RunEvent.js"
import { messageOf, stripEscapes } from "../text/Text.js"
import { type ActionContext, beside } from "./ActionContext.js"
import * as CurrentTask from "./CurrentTask.js"
import { either, machineSleep, runProcess } from "./Perform.js"

/** How many characters of output a predicate sees, and a pattern. */
const PREDICATE_WINDOW = 1 << 20
const PATTERN_WINDOW = 1 << 16

const PROBE_INTERVAL_MS = 100
/** One attempt that hangs must not keep the next from being made. */
const NETWORK_ATTEMPT_MS = 10_000
const COMMAND_ATTEMPT_MS = 30_000

/** A predicate's answer that has yet to come. */
export type Pending = Effect.Effect<boolean, unknown, unknown>

export type Watcher = (stream: OutputStream, bytes: Uint8Array) => boolean | Pending

/** Gives the recent text of one stream, with each new chunk in full. */
const textWindow = (size: number): ((bytes: Uint8Array) => string) => {
  const decoder = new TextDecoder()
  let text = ""
  return (bytes) => (text = text.slice(-size) + decoder.decode(bytes, { stream: true }))
}

/** While an answer is pending the predicate is not asked again. It then gets all that has come meanwhile. */
const predicateWatcher = (test: (stdout: string) => unknown): Watcher => {
  const stdout = textWindow(PREDICATE_WINDOW)
  let unasked: Array<string> = []
  let waiting = false
  const ask = (): boolean | Pending => {
    for (let text = unasked.shift(); text !== undefined; text = unasked.shift()) {
      const answer = test(text)
      waiting = Returned.isWork(answer)
      if (!waiting && answer) return true
      if (!waiting) continue
      // A rejected promise is a predicate that threw.
      const awaited = Returned.isPromise(answer) ? Effect.orDie(Returned.finish(answer)) : Returned.finish(answer)
      return Effect.flatMap(awaited, (ready) => {
        const next = Boolean(ready) || ask()
        return typeof next === "boolean" ? Effect.succeed(next) : next
      })
    }
    return (waiting = false)
  }
  return (stream, bytes) => {
    if (stream !== "stdout") return false
    const text = stdout(bytes)
    // On a terminal the same program colours its words, which a predicate need not expect.
    unasked = [...new Set([text, stripEscapes(text)])]
    return !waiting && ask()
  }
}

/** A watcher throws what a predicate throws. */
export const watcher = (readiness: Readiness | undefined): Watcher | undefined => {
  if (readiness?._tag === "Predicate") return predicateWatcher(readiness.test)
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

/** Whether it is told by a process, a socket or a file, and so takes real time. */
export const isOnMachine = (readiness: Readiness | undefined): boolean =>
  readiness !== undefined && ["Port", "Http", "File", "Command"].includes(readiness._tag)

const attemptOf = (
  readiness: Readiness | undefined,
  context: ActionContext,
  onFailure: (message: string) => void,
): Effect.Effect<boolean> | undefined => {
  const { files, network } = context.run
  const within = (millis: number, attempt: Effect.Effect<boolean>): Effect.Effect<boolean> =>
    either(attempt, Effect.as(machineSleep(context, millis), false))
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
      let warned = false
      const attempt = runProcess(
        beside(context, { role: "probe", scope: context.scope }),
        readiness.invocation,
        true,
      ).pipe(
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
    case "Effect": {
      const attempt = Effect.scopedWith((scope) =>
        CurrentTask.enter(beside(context, { role: "probe", scope }), readiness.effect),
      )
      const notYet = (error: unknown): boolean => {
        onFailure(messageOf(error))
        return false
      }
      return within(COMMAND_ATTEMPT_MS, Effect.match(attempt, { onSuccess: Boolean, onFailure: notYet }))
    }
    default:
      return undefined
  }
}

/** Ends once the service answers; absent for the kinds of readiness that need no probe. */
export const probe = (
  context: ActionContext,
  sleep: (millis: number) => Effect.Effect<void>,
  onFailure: (message: string) => void,
): Effect.Effect<boolean> | undefined => {
  const attempt = attemptOf(context.command.readiness, context, onFailure)
  if (attempt === undefined) return undefined
  const untilReady: Effect.Effect<boolean> = Effect.flatMap(attempt, (ready) =>
    ready ? Effect.succeed(true) : Effect.zipRight(sleep(PROBE_INTERVAL_MS), untilReady),
  )
  return untilReady
}
