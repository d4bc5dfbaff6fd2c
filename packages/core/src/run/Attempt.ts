/** One try at a command: its action, raced against its timeouts and watched for readiness. */
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Failure from "./Failure.js"
import { Inbox } from "./Inbox.js"
import { type Fault, perform, type Stage } from "./Perform.js"
import * as Readiness from "./Readiness.js"
import { Tail } from "./Tail.js"

export interface Hooks {
  /** Runs at most once, and before the attempt ends. */
  readonly ready: Effect.Effect<void>
  /** Called as soon as the attempt has failed, before its processes are stopped. */
  readonly failing: (failure: Failure.Failure) => void
  /** The program never ran after all, so there is nothing to tear down. */
  readonly neverStarted: () => void
}

type Signal =
  { readonly _tag: "Started" | "Ready" | "Passed" } | { readonly _tag: "Failed"; readonly failure: Failure.Failure }

export const attempt = (outer: Omit<Stage, "onReady">, hooks: Hooks): Effect.Effect<void, Failure.Failure> =>
  Effect.suspend(() => {
    const { command, task } = outer
    const { readiness, readyTimeoutMs, completedTimeoutMs } = command
    const signals = new Inbox<Signal>()
    const fail = (failure: Failure.Failure): void => signals.offer({ _tag: "Failed", failure })
    const tail = new Tail()
    const fibers: Array<Fiber.RuntimeFiber<unknown>> = []
    let watch = Readiness.watcher(readiness)
    let started = false
    let ready = false

    const stage: Stage = {
      ...outer,
      onStart: (pid) => {
        if (started) return
        started = true
        outer.onStart(pid)
        if (readiness !== undefined || readyTimeoutMs < Infinity || completedTimeoutMs < Infinity)
          signals.offer({ _tag: "Started" })
      },
      onReady: () => {
        if (ready) return
        ready = true
        watch = undefined
        signals.offer({ _tag: "Ready" })
      },
      onOutput: (stream, bytes) => {
        tail.add(bytes)
        outer.onOutput(stream, bytes)
        try {
          if (watch?.(stream, bytes)) stage.onReady()
        } catch (thrown) {
          watch = undefined
          fail(Failure.predicateThrew(task, thrown))
        }
      },
    }

    const fork = (effect: Effect.Effect<unknown>): Effect.Effect<unknown> =>
      Effect.uninterruptible(Effect.map(Effect.forkDaemon(Effect.interruptible(effect)), (fiber) => fibers.push(fiber)))

    const after = (millis: number, then: () => void): Effect.Effect<unknown> =>
      millis === Infinity ? Effect.void : fork(Effect.map(Effect.sleep(millis), then))

    const onExit = (exit: Exit.Exit<void, Fault>): void => {
      if (Exit.isSuccess(exit)) return signals.offer({ _tag: "Passed" })
      const { cause } = exit
      const fault: Fault = Cause.isFailType(cause) ? cause.error : { _tag: "Died", defect: Cause.squash(cause) }
      if (fault._tag === "NotStarted" && fault.first) hooks.neverStarted()
      fail(Failure.fromFault(task, fault))
    }

    const supervise = Effect.gen(function* () {
      // The run may have begun to stop since this attempt was decided on. The scheduler then interrupts it.
      const action = Effect.suspend(() => (outer.run.stopping() ? Effect.never : perform(stage, command.action)))
      yield* fork(Effect.map(Effect.exit(action), onExit))
      while (true) {
        for (const signal of yield* signals.takeAll) {
          if (signal._tag === "Passed") return
          if (signal._tag === "Failed") {
            // What the process prints while it is being stopped belongs to its last lines.
            const failure: Failure.Failure = {
              ...signal.failure,
              get lastLines() {
                return tail.lines()
              },
            }
            hooks.failing(failure)
            return failure
          }
          if (signal._tag === "Ready") {
            yield* hooks.ready
            continue
          }
          yield* after(completedTimeoutMs, () => fail(Failure.notCompleted(task, completedTimeoutMs)))
          // A function or an Effect can become ready without `readyWhen`; a process cannot.
          if (readiness !== undefined || command.action._tag !== "Process") {
            yield* after(readyTimeoutMs, () => ready || fail(Failure.notReady(task, readyTimeoutMs)))
          }
          const probe = Readiness.probe(readiness, stage)
          if (probe !== undefined) yield* fork(Effect.map(probe, stage.onReady))
          if (readiness?._tag === "Started") stage.onReady()
        }
      }
    })

    const stopAll = Effect.suspend(() => {
      const running = fibers.filter((fiber) => fiber.unsafePoll() === null)
      return running.length === 0 ? Effect.void : Fiber.interruptAll(running)
    })

    return Effect.flatMap(Effect.ensuring(supervise, stopAll), (failure) =>
      failure === undefined ? Effect.void : Effect.fail(failure),
    )
  })
