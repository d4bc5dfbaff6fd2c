/** Runs a command's teardown under its deadline. It reports its failure, and never fails. */
import * as Effect from "effect/Effect"
import type { Action } from "../plan/Plan.js"
import { messageOf } from "../text/Text.js"
import { either, perform, type ActionContext } from "./Perform.js"
import type { Fault } from "./Failure.js"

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

export const teardown = (
  of: Pick<ActionContext, "run" | "task" | "command" | "env">,
  action: Action,
): Effect.Effect<void> =>
  Effect.gen(function* () {
    const { run, task, command } = of
    const error = (message: string, cause?: unknown): Error =>
      new Error(`[${task.name}] ${message}`, cause ? { cause } : {})
    let spawned = false
    run.emit({ _tag: "TeardownStarted", task })
    const work = Effect.scopedWith((scope) =>
      perform(
        {
          ...of,
          scope,
          role: "teardown",
          stdin: "closed",
          onStart: () => (spawned = true),
          onReady: () => {},
          onOutput: (stream, bytes) => run.emit({ _tag: "TaskOutput", task, stream, bytes, source: "teardown" }),
        },
        action,
      ),
    ).pipe(
      Effect.match({
        onSuccess: () => undefined,
        onFailure: (fault) =>
          fault._tag === "NotStarted" && !spawned
            ? error(`Teardown failed to start: ${fault.message}`)
            : error(describe(fault), fault._tag === "Failed" ? fault.error : undefined),
      }),
    )
    const deadline = Effect.map(Effect.sleep(command.teardownTimeoutMs), () =>
      error(`Teardown did not complete within ${command.teardownTimeoutMs}ms`),
    )
    run.emit({ _tag: "TeardownFinished", task, error: yield* either(work, deadline) })
  })
