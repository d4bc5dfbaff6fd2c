/** Performs one action: processes, a function or an Effect. Interrupting it stops the work and waits until it is gone. */
import * as Cause from "effect/Cause"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import * as FiberRef from "effect/FiberRef"
import * as HashMap from "effect/HashMap"
import * as Inspectable from "effect/Inspectable"
import * as Option from "effect/Option"
import * as Scope from "effect/Scope"
import * as Tracer from "effect/Tracer"
import type { CommandFunction } from "../definition/Command.js"
import type { Action, Command, Invocation, Stdin, TaskRef } from "../plan/Plan.js"
import type { OutputStream } from "../events/RunEvent.js"
import type { Process, SpawnRequest } from "../services/Spawner.js"
import { encode, messageOf } from "../text/Text.js"
import { CurrentTask, type TaskContext } from "./CurrentTask.js"
import { overlay, type Variables } from "./Environment.js"
import type { Fault } from "./Failure.js"
import type { RunContext } from "./RunContext.js"

export interface ActionContext {
  readonly run: RunContext
  readonly task: TaskRef
  readonly command: Command
  readonly env: () => Variables
  /** The parent of an Effect's own spans. */
  readonly span?: Tracer.Span | undefined
  readonly role: SpawnRequest["role"]
  readonly stdin: Stdin
  /** The Scope of an Effect, and of what a process leaves behind for its teardown. */
  readonly scope: Scope.Scope
  readonly onStart: (pid: number | undefined) => void
  readonly onReady: () => void
  readonly onOutput: (stream: OutputStream, bytes: Uint8Array) => void
}

/** The earlier of two waits. It also works inside a finalizer, where an uninterruptible loser would hold it up. */
export const either = <A, B>(first: Effect.Effect<A>, second: Effect.Effect<B>): Effect.Effect<A | B> =>
  Effect.raceFirst(Effect.interruptible(first), Effect.interruptible(second))

const graceOf = ({ run, command }: ActionContext): Effect.Effect<void> =>
  either(Effect.sleep(command.stopTimeoutMs), run.hurried)

const pump = (context: ActionContext, process: Process): Effect.Effect<void> =>
  Effect.flatMap(process.read, (chunk) => {
    if (chunk === undefined) return Effect.void
    context.onOutput(chunk.stream, chunk.bytes)
    return Effect.flatMap(context.run.drained, () => pump(context, process))
  })

const runStep = (context: ActionContext, invocation: Invocation, first: boolean): Effect.Effect<void, Fault> =>
  Effect.uninterruptibleMask((restore) =>
    Effect.gen(function* () {
      const { run, task, role, command, stdin } = context
      const env = invocation.env ? overlay(context.env(), invocation.env, run.host.platform === "win32") : context.env()
      const process = yield* run.spawner.spawn({ task, role, invocation, cwd: command.cwd, env, stdin })
      context.onStart(process.pid)
      // Output is read on while the process is being stopped, since that is when it reports its cleanup.
      const reader = yield* Effect.forkDaemon(Effect.interruptible(pump(context, process)))
      const stop = process.stop(command.stopSignal, graceOf(context))
      const abandon = stop.pipe(
        Effect.zipRight(either(Fiber.await(reader), run.hurried)),
        Effect.zipRight(Fiber.interrupt(reader)),
      )
      const exit = yield* restore(Effect.zipLeft(process.exit, Fiber.join(reader))).pipe(Effect.onError(() => abandon))
      const passed = exit.code === 0 && exit.signal === undefined
      // A command with a teardown may be a launcher, whose background processes serve its dependents until then.
      yield* passed && role === "command" && command.teardown ? Scope.addFinalizer(context.scope, stop) : stop
      return passed ? undefined : exit
    }),
  ).pipe(
    Effect.matchEffect({
      onFailure: ({ message }) => Effect.fail<Fault>({ _tag: "NotStarted", message, first }),
      onSuccess: (exit) => (exit === undefined ? Effect.void : Effect.fail<Fault>({ _tag: "Exited", ...exit })),
    }),
  )

/** The environment is built only for a task that asks for it. */
class RunningTask implements TaskContext {
  readonly name: string
  readonly mode: string
  readonly cwd: string
  readonly #context: ActionContext

  constructor(context: ActionContext) {
    this.#context = context
    this.name = context.task.name
    this.mode = context.task.mode
    this.cwd = context.command.cwd
  }

  get env(): Variables {
    return this.#context.env()
  }

  readonly ready = (): void => this.#context.onReady()

  readonly log = (...parts: ReadonlyArray<unknown>): void => {
    const words = parts.map((part) => (part instanceof Error ? String(part) : Inspectable.toStringUnknown(part, 0)))
    this.#context.onOutput("stdout", encode(`${words.join(" ")}\n`))
  }
}

const runFunction = (context: ActionContext, body: CommandFunction): Effect.Effect<void, Fault> =>
  Effect.async<void, Fault>((resume) => {
    const controller = new AbortController()
    const { cwd, env, log, ready } = new RunningTask(context)
    context.onStart(undefined)
    const settled = new Promise((resolve) => resolve(body({ signal: controller.signal, cwd, env, log, ready }))).then(
      () => resume(Effect.void),
      (thrown: unknown) => {
        const error = thrown instanceof Error ? thrown : new Error(messageOf(thrown), { cause: thrown })
        resume(Effect.fail({ _tag: "Failed", error }))
      },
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

/** It has a fiber of its own, so what it sets there need not be undone. */
const runEffect = (
  context: ActionContext,
  effect: Effect.Effect<unknown, unknown, unknown>,
): Effect.Effect<void, Fault> =>
  Effect.withFiberRuntime<unknown, unknown>((fiber) => {
    const { label, mode } = context.task
    const services = new Map(fiber.currentContext.unsafeMap)
      .set(Scope.Scope.key, context.scope)
      .set(CurrentTask.key, new RunningTask(context))
    if (context.span !== undefined) services.set(Tracer.ParentSpan.key, context.span)
    const annotations = fiber
      .getFiberRef(FiberRef.currentLogAnnotations)
      .pipe(HashMap.set<string, unknown>("task", label), HashMap.set<string, unknown>("mode", mode))
    context.onStart(undefined)
    return Effect.zipRight(
      FiberRef.set(FiberRef.currentLogAnnotations, annotations),
      Effect.mapInputContext<unknown, unknown, unknown, never>(effect, () => Context.unsafeMake(services)),
    )
  }).pipe(
    Effect.matchCauseEffect({
      onSuccess: () => Effect.void,
      onFailure: (cause) =>
        Effect.fail(
          Option.match(Cause.failureOption(cause), {
            onSome: (error): Fault => ({ _tag: "Failed", error }),
            onNone: (): Fault => ({ _tag: "Died", defect: Cause.squash(cause) }),
          }),
        ),
    }),
  )

export const perform = (context: ActionContext, action: Action): Effect.Effect<void, Fault> => {
  switch (action._tag) {
    case "Process":
      return Effect.forEach(action.steps, (step, at) => runStep(context, step, at === 0), { discard: true })
    case "Function":
      return runFunction(context, action.run)
    case "Effect":
      return runEffect(context, action.effect)
  }
}
