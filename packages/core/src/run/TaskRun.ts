/** One command's life in a run, from its turn to its end: the cache, a slot, its attempts, and its teardown's Scope. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as ExecutionStrategy from "effect/ExecutionStrategy"
import * as Exit from "effect/Exit"
import * as Schedule from "effect/Schedule"
import * as Scope from "effect/Scope"
import type { Span } from "effect/Tracer"
import type { Miss } from "../cache/Lookup.js"
import type { Recording } from "../cache/Recording.js"
import type { Env } from "../definition/Command.js"
import type { OutputStream } from "../events/RunEvent.js"
import * as EnvFiles from "../files/EnvFiles.js"
import type { Command, TaskRef } from "../plan/Plan.js"
import { kindOf } from "../services/Files.js"
import type { Gen } from "../text/Generators.js"
import { orElse } from "../text/Text.js"
import { Attempt, type AttemptOwner } from "./Attempt.js"
import type { CommandEnd } from "./Decisions.js"
import * as Environment from "./Environment.js"
import type { Execution } from "./Executor.js"
import * as Failure from "./Failure.js"
import type { RunContext } from "./RunContext.js"
import type { Slot, Slots } from "./Slots.js"
import { teardown } from "./Teardown.js"

export interface Ended extends CommandEnd {
  /** Tears the command down, if it started. */
  readonly close: Effect.Effect<void> | undefined
}

export class TaskRun implements AttemptOwner {
  readonly task: TaskRef
  #span: Span | undefined
  #started = false
  #failure: Failure.Failure | undefined
  #readyAt: number | undefined
  /** How many attempts really ran something. */
  #launches = 0
  #env: { readonly configured: Env; readonly key: string | undefined; resolved?: Environment.Variables } | undefined
  /** Present once it runs on this machine. Closing `scope` tears it down. */
  #running: { readonly slot: Slot; readonly recording: Recording; readonly scope: Scope.CloseableScope } | undefined

  /** `onEnd` is called before the slot goes back, so that the dependents that this end releases compete for it. */
  constructor(
    readonly run: RunContext,
    private readonly slots: Slots,
    private readonly index: number,
    readonly command: Command,
    private readonly onSatisfied: () => void,
    private onEnd: (end: Ended) => void,
  ) {
    this.task = run.plan.nodes[index]!.task
  }

  /** Whether `TaskStarted` was emitted. */
  get started(): boolean {
    return this.#started
  }

  get ready(): boolean {
    return this.#readyAt !== undefined
  }

  get failure(): Failure.Failure | undefined {
    return this.#failure
  }

  get span(): Span | undefined {
    return this.#span
  }

  /** For the scheduler of a later plan, which has taken the service over. */
  reportTo(onEnd: (end: Ended) => void): void {
    this.onEnd = onEnd
  }

  /** To be run uninterruptibly, so that it reports its end even if it is stopped at once. */
  execute(): Effect.Effect<void> {
    const { label, mode } = this.task
    const options = { attributes: { task: label, mode }, captureStackTrace: false }
    return Effect.scopedWith((scope) =>
      Effect.useSpan(label, options, (span) => {
        this.#span = span
        return Effect.interruptible(Effect.gen(() => this.takeTurn(scope)))
      }).pipe(
        Effect.exit,
        Effect.flatMap((exit) => this.end(exit)),
      ),
    )
  }

  private *takeTurn(scope: Scope.Scope): Gen<"ran" | "cached", Failure.Failure> {
    const { run, task, command, index } = this
    if (!this.hasFolder()) return yield* Effect.fail(Failure.missingFolder(task, command.cwd))
    const onMissing = (path: string): void =>
      run.emit({ _tag: "Warning", task, message: `The envFile ${path} does not exist.` })
    const configured = yield* Effect.mapError(EnvFiles.configured(command.env, run.files, onMissing), (error) =>
      Failure.badEnvironment(task, error),
    )
    while (true) {
      const answer = yield* run.cache.lookUp(index, configured)
      if (answer._tag === "Hit") return "cached"
      this.#env = { configured, key: answer.keyed?.key }
      const execution = yield* run.execute({
        miss: answer.keyed,
        onStart: () => this.announceStart(undefined),
        locally: Effect.gen(() => this.runHere(answer, scope)),
      })
      if (execution._tag === "Ran") {
        run.durations.note(index, execution.durationMs)
        return "ran"
      }
      yield* execution.wait
    }
  }

  /** No slot is held while waiting for another run's lock, and no lock while waiting for a slot. */
  private *runHere(miss: Miss, turn: Scope.Scope): Gen<Execution, Failure.Failure> {
    const { run, task, index } = this
    const held = yield* Scope.fork(turn, ExecutionStrategy.sequential)
    const slot = yield* this.slots.acquire(index, held, () => run.emit({ _tag: "TaskWaiting", task }))
    if (run.stopping()) return yield* Effect.interrupt
    const recording = yield* Scope.extend(miss.begin, held)
    if ("wait" in recording)
      return yield* Effect.as(Scope.close(held, Exit.void), { _tag: "Busy" as const, ...recording })

    const startedAt = run.now()
    const scope = yield* Scope.make()
    this.#running = { slot, recording, scope }
    yield* this.attempts(scope, recording)
    const endedAt = run.now()
    yield* recording.save(endedAt - startedAt)
    return { _tag: "Ran", durationMs: (this.#readyAt ?? endedAt) - startedAt }
  }

  private *attempts(scope: Scope.CloseableScope, recording: Recording): Gen<void, Failure.Failure> {
    const { run, task, command } = this
    const { retry } = command
    const driver = typeof retry === "number" ? undefined : yield* Schedule.driver(retry)
    for (let number = 1; ; number++) {
      const last = typeof retry === "number" && number > retry
      const own = last ? scope : yield* Scope.fork(scope, ExecutionStrategy.sequential)
      const failure = yield* new Attempt(this, own, last).execute()
      if (failure === undefined) return
      if (last || run.stopping()) return yield* Effect.fail(failure)
      yield* Effect.ignoreLogged(Effect.sandbox(Scope.close(own, Exit.fail(failure.error))))
      if (driver !== undefined) {
        const next = Effect.mapInputContext(driver.next(failure.error), (own: Context.Context<never>) =>
          Context.merge(run.services, own),
        )
        yield* Effect.mapError(next, () => failure)
      }
      if (run.stopping()) return yield* Effect.fail(failure)
      run.emit({ _tag: "TaskRetrying", task, attempt: number + 1, error: failure.error })
      recording.restart()
    }
  }

  /** The teardown is the last finalizer to be added, and so the first to run. */
  private end(exit: CommandEnd["exit"]): Effect.Effect<void> {
    const { run, task, command } = this
    const scope = this.#running?.scope
    this.onEnd({
      exit,
      failure: this.#failure,
      started: this.#started,
      isProcess: command.action._tag === "Process",
      close:
        scope &&
        Scope.close(
          scope,
          Exit.mapError(exit, (failure) => failure.error),
        ),
    })
    if (scope === undefined || this.#launches === 0 || command.teardown === undefined) return Effect.void
    return Scope.addFinalizer(scope, teardown({ run, task, command, env: this.env }, command.teardown))
  }

  readonly env = (): Environment.Variables => {
    const { run } = this
    const env = this.#env!
    return (env.resolved ??= Environment.resolve(this.command, {
      ...env,
      inherited: run.hostEnv(),
      root: run.plan.root,
      windows: run.host.platform === "win32",
    }))
  }

  private hasFolder(): boolean {
    const { action, cwd } = this.command
    if (action._tag !== "Process" && cwd === this.run.plan.root) return true
    const stat = orElse(() => this.run.files.statTarget(cwd), undefined)
    return stat !== undefined && kindOf(stat) === "folder"
  }

  private announceStart(pid: number | undefined): void {
    if (this.#started) return
    this.#started = true
    this.run.emit({ _tag: "TaskStarted", task: this.task, pid })
  }

  onStart(pid: number | undefined): void {
    this.#launches++
    this.announceStart(pid)
  }

  onNeverStarted(): void {
    this.#launches--
  }

  onOutput(stream: OutputStream, bytes: Uint8Array): void {
    this.#running?.recording.log(stream, bytes)
    this.run.emit({ _tag: "TaskOutput", task: this.task, stream, bytes, source: "command" })
  }

  onFailing(failure: Failure.Failure): void {
    this.#failure = failure
    this.run.fail(failure.error)
  }

  onReady(): void {
    if (this.#readyAt !== undefined) return
    this.#readyAt = this.run.now()
    this.#running?.recording.detach()
    this.run.emit({ _tag: "TaskReady", task: this.task })
    this.onSatisfied()
    this.#running?.slot.releasePermit()
  }
}
