/** One command's life in a run, from its turn to its end: the cache, a slot, its attempts, and its teardown's Scope. */
import * as Effect from "effect/Effect"
import * as Either from "effect/Either"
import * as ExecutionStrategy from "effect/ExecutionStrategy"
import * as Exit from "effect/Exit"
import * as Schedule from "effect/Schedule"
import * as Scope from "effect/Scope"
import type { Span } from "effect/Tracer"
import type { Miss } from "../cache/Lookup.js"
import { type Recording, UNRECORDED } from "../cache/Recording.js"
import type { Env } from "../definition/Command.js"
import type { OutputStream } from "../events/RunEvent.js"
import * as EnvFiles from "../files/EnvFiles.js"
import type { Command, Node, TaskRef } from "../plan/Plan.js"
import { kindOf } from "../services/Files.js"
import type { Gen } from "../text/Generators.js"
import { orElse } from "../text/Text.js"
import { type ActionContext, beside } from "./ActionContext.js"
import { Attempt, type AttemptOwner } from "./Attempt.js"
import * as CurrentTask from "./CurrentTask.js"
import { type CommandEnd, scopeExit } from "./Decisions.js"
import * as Environment from "./Environment.js"
import type { Execution } from "./Executor.js"
import * as Failure from "./Failure.js"
import type { RunContext } from "./RunContext.js"
import { FREE, type Slot, type Slots } from "./Slots.js"
import * as Spans from "./Spans.js"
import * as TaskVariables from "./TaskVariables.js"
import { teardown } from "./Teardown.js"
import * as Values from "./Values.js"

/** Numbers the commands as they start. */
let starts = 0

export interface Ended extends CommandEnd {
  /** Tears the command down, if it started. */
  readonly close: Effect.Effect<void> | undefined
}

/** It waits for the end of the run, and so must not keep the TaskRun alive. */
const closing = (
  scope: Scope.CloseableScope,
  own: CommandEnd["exit"],
  wasReady: boolean,
  run: RunContext,
): Effect.Effect<void> => Effect.suspend(() => Scope.close(scope, scopeExit(own, wasReady, run.exit())))

export class TaskRun implements AttemptOwner {
  readonly task: TaskRef
  readonly #node: Node
  #span: Span | undefined
  #startOrder: number | undefined
  #ended = false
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
    readonly index: number,
    readonly command: Command,
    private readonly onSatisfied: () => void,
    private onEnd: (end: Ended) => void,
  ) {
    this.#node = run.plan.nodes[index]!
    this.task = this.#node.task
  }

  /** Whether `TaskStarted` was emitted. */
  get started(): boolean {
    return this.#startOrder !== undefined
  }

  /** Higher for a command that started later. */
  get startOrder(): number | undefined {
    return this.#startOrder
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
    return this.holdsNothing()
      ? this.report(Effect.gen(() => this.runAtOnce()))
      : Effect.scopedWith((scope) => this.report(Effect.gen(() => this.takeTurn(scope))))
  }

  /** Runs the turn, in the task's span if anybody can see one, and reports its end. */
  private report(turn: Effect.Effect<"ran" | "cached", Failure.Failure>): Effect.Effect<void> {
    const { run, task, command } = this
    const reported = Effect.matchCauseEffect(Effect.interruptible(turn), {
      onSuccess: (how) => this.end(Exit.succeed(how)),
      onFailure: (cause) => this.end(Exit.failCause(cause)),
    })
    if (!run.traced && command.action._tag === "Process") return reported
    return Effect.flatMap(Effect.makeSpan(task.label, Spans.optionsOf(task)), (span) => {
      this.#span = span
      return reported
    })
  }

  /** Whether it has nothing to read, look up, wait for or record. For a short task those steps would be most of the work. */
  private holdsNothing(): boolean {
    const { files, computed } = this.command.env
    const plain = files.length === 0 && computed === undefined && this.#node.value === undefined
    return plain && this.run.cache.unobserved && this.slots.isFree(this.index)
  }

  private *runAtOnce(): Gen<"ran", Failure.Failure> {
    if (!this.hasFolder()) return yield* Effect.fail(Failure.missingFolder(this.task, this.command.cwd))
    this.#env = { configured: this.command.env.variables, key: undefined }
    const scope = yield* Scope.make()
    this.#running = { slot: FREE, recording: UNRECORDED, scope }
    yield* this.attempts(scope, UNRECORDED)
    return "ran"
  }

  private cacheStep<A>(name: string, step: Effect.Effect<A>): Effect.Effect<A> {
    return this.run.traced && this.#node.cache
      ? Effect.withSpan(step, name, Spans.optionsOf(this.task, this.#span))
      : step
  }

  /** For the user's Effects that are not the command itself. */
  private aside(scope: Scope.Scope): ActionContext {
    return beside(this, { role: "probe", scope, onOutput: (stream, bytes) => this.onOutput(stream, bytes) })
  }

  /** Each Effect among the variables sees those before it. */
  private *configure(scope: Scope.Scope): Gen<Env, Failure.Failure> {
    const { run, task, command } = this
    const onMissing = (path: string): void =>
      run.emit({ _tag: "Warning", task, message: `The envFile ${path} does not exist.` })
    let configured = yield* Effect.mapError(EnvFiles.configured(command.env, run.files, onMissing), (error) =>
      Failure.badEnvironment(task, error),
    )
    for (const [name, effect] of Object.entries(command.env.computed ?? {})) {
      this.#env = { configured, key: undefined }
      configured = { ...configured, [name]: yield* TaskVariables.compute(this.aside(scope), name, effect) }
    }
    return configured
  }

  private *takeTurn(scope: Scope.Scope): Gen<"ran" | "cached", Failure.Failure> {
    const { run, task, command, index } = this
    const { cache, value } = this.#node
    if (value !== undefined) run.branch.values.delete(index)
    if (!this.hasFolder()) return yield* Effect.fail(Failure.missingFolder(task, command.cwd))
    const { files, computed, variables } = command.env
    const configured = files.length === 0 && computed === undefined ? variables : yield* this.configure(scope)
    let stored: unknown
    const values = cache && run.branch.hasValues ? Values.forLookup(this, (found) => (stored = found)) : undefined
    while (true) {
      const answer = yield* this.cacheStep("gantry.cache.lookup", run.cache.lookUp(index, configured, values))
      if (answer._tag === "Hit" && value !== undefined) yield* Values.publish(this, stored)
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
    const result = yield* this.attempts(scope, recording)
    const endedAt = run.now()
    const value = this.#node.value && (yield* this.keep(result))
    yield* this.cacheStep("gantry.cache.store", recording.save(endedAt - startedAt, value))
    return { _tag: "Ran", durationMs: (this.#readyAt ?? endedAt) - startedAt }
  }

  /** Gives a value task's result as its entry holds it. */
  private keep(result: unknown): Effect.Effect<string | false> {
    const { run, task } = this
    const refuse = (reason: string): false => {
      if (this.#node.cache) run.emit({ _tag: "Warning", task, message: `The result is not stored: it ${reason}.` })
      return false
    }
    return Effect.map(Values.publish(this, result), Either.getOrElse(refuse))
  }

  private *attempts(scope: Scope.CloseableScope, recording: Recording): Gen<unknown, Failure.Failure> {
    const { run, task, command } = this
    const { retry } = command
    const driver = typeof retry === "number" ? undefined : yield* Schedule.driver(retry)
    for (let number = 1; ; number++) {
      const last = typeof retry === "number" && number > retry
      const own = last ? scope : yield* Scope.fork(scope, ExecutionStrategy.sequential)
      const attempt = new Attempt(this, own, last)
      const failure = yield* attempt.execute(last && recording === UNRECORDED && this.#node.value === undefined)
      if (failure === undefined) return attempt.result
      if (last || run.stopping()) return yield* Effect.fail(failure)
      yield* Effect.ignoreLogged(Effect.sandbox(Scope.close(own, Exit.fail(failure.error))))
      if (driver !== undefined) {
        const next = CurrentTask.enter(this.aside(scope), driver.next(Failure.retryInput(failure)))
        yield* Effect.mapError(next, () => failure)
      }
      if (run.stopping()) return yield* Effect.fail(failure)
      run.emit({ _tag: "TaskRetrying", task, attempt: number + 1, error: failure.error })
      recording.restart()
    }
  }

  /** The teardown is the last finalizer to be added, and so the first to run. */
  private end(exit: CommandEnd["exit"]): Effect.Effect<void> {
    const { run, command } = this
    const scope = this.#running?.scope
    this.#ended = true
    if (run.traced && Exit.isSuccess(exit)) this.#span?.attribute("cached", exit.value === "cached")
    this.#span?.end(
      run.nanos(),
      Exit.isSuccess(exit) ? exit : Exit.mapError(exit, ({ error }) => run.secrets.hideInError(error)),
    )
    this.onEnd({
      exit,
      failure: this.#failure,
      started: this.started,
      isProcess: command.action._tag === "Process",
      close: scope && closing(scope, exit, this.ready, run),
    })
    if (scope === undefined || this.#launches === 0 || command.teardown === undefined) return Effect.void
    return Scope.addFinalizer(scope, teardown(this, command.teardown))
  }

  readonly configured = (): Env => this.#env!.configured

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
    if (this.started) return
    this.#startOrder = starts++
    this.run.emit({ _tag: "TaskStarted", task: this.task, pid })
  }

  onStart(pid: number | undefined): void {
    this.#launches++
    this.announceStart(pid)
  }

  onNeverStarted(): void {
    this.#launches--
  }

  /** What comes after the command's end is from the finalizers of its Scope. */
  onOutput(stream: OutputStream, bytes: Uint8Array): void {
    if (bytes.length === 0) return
    if (!this.#ended) this.#running?.recording.log(stream, bytes)
    this.run.emit({ _tag: "TaskOutput", task: this.task, stream, bytes, source: this.#ended ? "teardown" : "command" })
  }

  /** Nor does it hold its lock in the cache, which a subtask of the same name would wait for. */
  withoutSlot<A, E>(effect: Effect.Effect<A, E>): Effect.Effect<A, E> {
    this.#running!.recording.detach()
    return this.#running!.slot.without(effect)
  }

  onFailing(failure: Failure.Failure): void {
    this.#failure = failure
    this.run.fail(failure.error)
  }

  /** The dependents of a value task wait for its result. */
  onReady(): void {
    if (this.#readyAt !== undefined || this.#node.value !== undefined) return
    this.#readyAt = this.run.now()
    this.#running?.recording.detach()
    this.run.emit({ _tag: "TaskReady", task: this.task })
    this.onSatisfied()
    this.#running?.slot.releasePermit()
  }
}
