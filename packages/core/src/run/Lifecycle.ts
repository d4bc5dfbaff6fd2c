/** One command's life in a run, from its turn to its end: the cache, a slot, its attempts, and its teardown's Scope. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import * as ExecutionStrategy from "effect/ExecutionStrategy"
import * as Exit from "effect/Exit"
import * as Schedule from "effect/Schedule"
import * as Scope from "effect/Scope"
import type { Span } from "effect/Tracer"
import type { Recording } from "../cache/Cache.js"
import type { Env } from "../definition/Command.js"
import type { Command, TaskRef } from "../plan/Plan.js"
import { kindOf } from "../services/Files.js"
import type { OutputStream } from "../events/RunEvent.js"
import { Attempt, type Owner } from "./Attempt.js"
import * as Environment from "./Environment.js"
import * as Failure from "./Failure.js"
import type { Gen } from "../text/Generators.js"
import type { RunContext } from "./RunContext.js"
import type { Slots, Ticket } from "./Slots.js"
import { teardown } from "./Teardown.js"

export class Lifecycle implements Owner {
  /** Whether `TaskStarted` was emitted. */
  started = false
  /** Closing it tears the command down. Set once there may be something to tear down. */
  scope: Scope.CloseableScope | undefined
  /** Set before the command's processes are stopped, so that it outlives an interruption during that. */
  failure: Failure.Failure | undefined
  /** Told of its end in place of the scheduler that started it, once a later plan has taken the service over. */
  heir: ((exit: Exit.Exit<"ran" | "cached", Failure.Failure>) => void) | undefined
  readonly task: TaskRef
  span: Span | undefined
  private ticket: Ticket | undefined
  private recording: Recording | undefined
  private configured: Env = {}
  private key: string | undefined
  private variables: Environment.Variables | undefined
  private readyAt: number | undefined
  /** How many attempts really ran something. */
  private launches = 0

  constructor(
    readonly run: RunContext,
    private readonly index: number,
    readonly command: Command,
    private readonly satisfy: () => void,
  ) {
    this.task = run.plan.nodes[index]!.task
  }

  get ready(): boolean {
    return this.readyAt !== undefined
  }

  /** `release` must follow, however this ends. */
  *execute(slots: Slots, span: Span): Gen<"ran" | "cached", Failure.Failure> {
    this.span = span
    const { run, task, command, index } = this
    if (!this.hasFolder()) return yield* Effect.fail(Failure.missingFolder(task, command.cwd))
    this.configured = yield* Effect.mapError(
      Environment.configured(command.env, run.files, (path) =>
        run.emit({ _tag: "Warning", task, message: `The envFile ${path} does not exist.` }),
      ),
      (error) => Failure.badEnvironment(task, error),
    )
    // A slot is never held while waiting for another process's lock, and the lock is not held while waiting for a slot.
    while (this.recording === undefined) {
      const verdict = yield* run.cache.check(index, this.configured)
      if (verdict._tag === "Hit") return "cached"
      this.key = verdict.key
      if (run.workers !== undefined && verdict.elsewhere !== undefined && this.ticket === undefined) {
        const durationMs = yield* run.workers.offer(index, verdict.elsewhere(), () => this.announceStart(undefined))
        if (durationMs !== undefined) {
          run.cache.noteDuration(index, durationMs)
          return "ran"
        }
      }
      this.ticket = slots.request(index)
      if (this.ticket.granted !== Effect.void) run.emit({ _tag: "TaskWaiting", task })
      yield* this.ticket.granted
      if (run.stopping()) return yield* Effect.interrupt
      yield* verdict.record((recording) => (this.recording = recording))
      if (this.recording !== undefined) break
      yield* this.ticket.release
      yield* verdict.turn
    }
    const startedAt = run.now()
    yield* this.attempts()
    const durationMs = run.now() - startedAt
    run.cache.noteDuration(index, this.readyAt === undefined ? durationMs : this.readyAt - startedAt)
    yield* this.recording.save(durationMs)
    return "ran"
  }

  /** Gives back the slot and the lock, and leaves the teardown with the Scope. */
  release(): Effect.Effect<void> {
    const { run, task, command, scope } = this
    this.recording?.close()
    const released = this.ticket?.release ?? Effect.void
    if (scope === undefined || this.launches === 0 || command.teardown === undefined) return released
    const finalizer = teardown({ run, task, command, env: this.env }, command.teardown)
    return Effect.zipRight(Scope.addFinalizer(scope, finalizer), released)
  }

  readonly env = (): Environment.Variables => {
    const { run, configured, key } = this
    const windows = run.host.platform === "win32"
    return (this.variables ??= Environment.resolve(this.command, {
      inherited: run.hostEnv(),
      configured,
      key,
      root: run.plan.root,
      windows,
    }))
  }

  private hasFolder(): boolean {
    if (this.command.action._tag !== "Process" && this.command.cwd === this.run.plan.root) return true
    try {
      const stat = this.run.files.statTarget(this.command.cwd)
      return stat !== undefined && kindOf(stat) === "folder"
    } catch {
      return false
    }
  }

  private *attempts(): Gen<void, Failure.Failure> {
    const { run, task, command } = this
    const scope = (this.scope = yield* Scope.make())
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
      this.recording?.restart()
    }
  }

  onStart(pid: number | undefined): void {
    this.launches++
    this.announceStart(pid)
  }

  private announceStart(pid: number | undefined): void {
    if (this.started) return
    this.started = true
    this.run.emit({ _tag: "TaskStarted", task: this.task, pid })
  }

  onNeverStarted(): void {
    this.launches--
  }

  onOutput(stream: OutputStream, bytes: Uint8Array): void {
    this.recording?.log(stream, bytes)
    this.run.emit({ _tag: "TaskOutput", task: this.task, stream, bytes, source: "command" })
  }

  onFailing(failure: Failure.Failure): void {
    this.failure = failure
    this.run.fail(failure.error)
  }

  onReady(): Effect.Effect<void> {
    if (this.readyAt !== undefined) return Effect.void
    this.readyAt = this.run.now()
    this.recording?.detach()
    this.run.emit({ _tag: "TaskReady", task: this.task })
    this.satisfy()
    return this.ticket?.releaseSlot ?? Effect.void
  }
}
