/** Performs one action: processes, a function or an Effect. Interrupting it stops the work and waits until it is gone. */
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as Scope from "effect/Scope"
import type { CommandFunction } from "../definition/Command.js"
import * as Returned from "../definition/Returned.js"
import type { Action, Invocation } from "../plan/Plan.js"
import { onMachineClock } from "../services/Host.js"
import type { Process } from "../services/Spawner.js"
import * as Paths from "../text/Paths.js"
import type { ActionContext } from "./ActionContext.js"
import * as CurrentTask from "./CurrentTask.js"
import { overlay } from "./Environment.js"
import { type Fault, faultOf, type ProcessFault } from "./Failure.js"

/** The earlier of two waits. It also works inside a finalizer, where an uninterruptible loser would hold it up. */
export const either = <A, B>(first: Effect.Effect<A>, second: Effect.Effect<B>): Effect.Effect<A | B> =>
  Effect.raceFirst(Effect.interruptible(first), Effect.interruptible(second))

/** A wait on a process or a socket. */
export const machineSleep = ({ run }: Pick<ActionContext, "run">, millis: number): Effect.Effect<void> =>
  onMachineClock(run.host, Effect.sleep(millis))

const graceOf = (context: ActionContext): Effect.Effect<void> =>
  either(machineSleep(context, context.command.stopTimeoutMs), context.run.hurried)

const pump = (context: ActionContext, process: Process): Effect.Effect<void> => {
  const { secrets, drained } = context.run
  const filters = { stdout: secrets.filter(), stderr: secrets.filter() }
  const next: Effect.Effect<void> = Effect.flatMap(process.read, (chunk) => {
    if (chunk !== undefined) {
      context.onOutput(chunk.stream, filters[chunk.stream].push(chunk.bytes), chunk.bytes)
      return Effect.zipRight(drained, next)
    }
    for (const stream of ["stdout", "stderr"] as const) {
      const rest = filters[stream].end()
      if (rest.length > 0) context.onOutput(stream, rest, new Uint8Array(0))
    }
    return Effect.void
  })
  return next
}

export const runProcess = (
  context: ActionContext,
  invocation: Invocation,
  first: boolean,
): Effect.Effect<void, ProcessFault> =>
  Effect.uninterruptibleMask((restore) =>
    Effect.gen(function* () {
      const { run, task, role, command, stdin } = context
      const env = invocation.env ? overlay(context.env(), invocation.env, run.host.platform === "win32") : context.env()
      const cwd = invocation.cwd === undefined ? command.cwd : Paths.resolve(command.cwd, invocation.cwd)
      const process = yield* run.spawner.spawn({ task, role, invocation, cwd, env, stdin })
      context.onStart(process.pid)
      // Output is read on while the process is being stopped, since that is when it reports its cleanup.
      const reader = yield* Effect.forkDaemon(Effect.interruptible(pump(context, process)))
      const stop = process.stop(
        command.stopSignal,
        Effect.suspend(() => graceOf(context)),
      )
      const abandon = (): Effect.Effect<unknown> =>
        stop.pipe(Effect.zipRight(either(Fiber.await(reader), run.hurried)), Effect.zipRight(Fiber.interrupt(reader)))
      const exit = yield* Effect.onError(restore(Effect.zipLeft(process.exit, Effect.flatten(reader.await))), abandon)
      const passed = exit.code === 0 && exit.signal === undefined
      // A command with a teardown may be a launcher, whose background processes serve its dependents until then.
      yield* passed && role === "command" && command.teardown ? Scope.addFinalizer(context.scope, stop) : stop
      return passed ? undefined : exit
    }),
  ).pipe(
    Effect.matchEffect({
      onFailure: ({ message }) => Effect.fail<ProcessFault>({ _tag: "NotStarted", message, first }),
      onSuccess: (exit) => (exit === undefined ? Effect.void : Effect.fail<ProcessFault>({ _tag: "Exited", ...exit })),
    }),
  )

const runEffect = (
  context: ActionContext,
  effect: Effect.Effect<unknown, unknown, unknown>,
): Effect.Effect<unknown, Fault> =>
  Effect.catchAllCause(CurrentTask.enter(context, effect), (cause) => Effect.fail(faultOf(cause)))

/** What the function returns is awaited, and then run if it is an Effect. */
const runFunction = (context: ActionContext, body: CommandFunction): Effect.Effect<unknown, Fault> =>
  Effect.async<unknown, Fault>((resume) => {
    const controller = new AbortController()
    const { cwd, env, log, ready } = new CurrentTask.RunningTask(context)
    context.onStart(undefined)
    let isWork = Returned.isWork
    const call = (): unknown => {
      const returned = body({ signal: controller.signal, cwd, env, log, ready })
      if (Returned.isPromise(returned)) isWork = Returned.isAwaitedWork
      return returned
    }
    const settled = new Promise((resolve) => resolve(call())).then(
      (result) => resume(isWork(result) ? runEffect(context, Returned.finish(result)) : Effect.succeed(result)),
      (thrown: unknown) => resume(Effect.fail({ _tag: "Failed", error: Returned.rejection(thrown) })),
    )
    return Effect.gen(function* () {
      controller.abort()
      const ended = yield* either(
        Effect.as(
          Effect.promise(() => settled),
          true,
        ),
        graceOf(context),
      )
      const message = "The function did not end after its signal was aborted, and is no longer waited for."
      if (!ended) context.run.emit({ _tag: "Warning", task: context.task, message })
    })
  })

/** Gives the result of a function or an Effect. */
export const perform = (context: ActionContext, action: Action): Effect.Effect<unknown, Fault> => {
  switch (action._tag) {
    case "Process":
      return Effect.forEach(action.steps, (step, at) => runProcess(context, step, at === 0), { discard: true })
    case "Function":
      return runFunction(context, action.run)
    case "Effect":
      context.onStart(undefined)
      return runEffect(context, action.effect)
  }
}
