/** Runs a command's teardown under its deadline. It reports its failure, and never fails. */
import * as Effect from "effect/Effect"
import type { Action } from "../plan/Plan.js"
import { messageOf } from "../text/Text.js"
import { beside, type TaskSetting } from "./ActionContext.js"
import { either, machineSleep, perform } from "./Perform.js"
import type { Fault } from "./Failure.js"
import * as Spans from "./Spans.js"

const describe = (fault: Fault): string => {
  switch (fault._tag) {
    case "Exited":
      return `Teardown failed with exit code ${fault.code ?? 1}`
    case "NotStarted":
      return `Teardown failed: ${fault.message}`
    case "Failed":
      return `Teardown failed: ${messageOf(fault.error)}`
    case "Died":
      return `Teardown failed: ${messageOf(fault.defect)}`
  }
}

const attempt = (of: TaskSetting, action: Action, span: TaskSetting["span"]): Effect.Effect<void, Error> => {
  const { run, task, command } = of
  const fail = (message: string, cause?: unknown): Error =>
    new Error(run.secrets.hide(`[${task.name}] ${message}`), cause ? { cause } : {})
  let spawned = false
  const work = Effect.scopedWith((scope) =>
    perform(
      beside(of, {
        scope,
        span,
        role: "teardown",
        onStart: () => (spawned = true),
        onOutput: (stream, bytes) =>
          bytes.length > 0 && run.emit({ _tag: "TaskOutput", task, stream, bytes, source: "teardown" }),
      }),
      action,
    ),
  ).pipe(
    Effect.match({
      onSuccess: () => undefined,
      onFailure: (fault) =>
        fault._tag === "NotStarted" && !spawned
          ? fail(`Teardown failed to start: ${fault.message}`)
          : fail(describe(fault), fault._tag === "Failed" ? fault.error : undefined),
    }),
  )
  const millis = command.teardownTimeoutMs
  const deadline = Effect.map(action._tag === "Process" ? machineSleep(of, millis) : Effect.sleep(millis), () =>
    fail(`Teardown did not complete within ${millis}ms`),
  )
  return Effect.flatMap(either(work, deadline), (error) => (error ? Effect.fail(error) : Effect.void))
}

export const teardown = (of: TaskSetting, action: Action): Effect.Effect<void> =>
  Effect.suspend(() => {
    const { run, task } = of
    run.emit({ _tag: "TeardownStarted", task })
    return Effect.match(
      Effect.useSpan("gantry.teardown", Spans.optionsOf(task), (span) => attempt(of, action, span)),
      {
        onSuccess: () => run.emit({ _tag: "TeardownFinished", task, error: undefined }),
        onFailure: (error) => run.emit({ _tag: "TeardownFinished", task, error }),
      },
    )
  })
