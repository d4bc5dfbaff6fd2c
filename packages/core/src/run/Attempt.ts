/** One try at a command: its action, raced against its timeouts and watched for readiness. */
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type * as Scope from "effect/Scope"
import type { Command, Stdin, TaskRef } from "../plan/Plan.js"
import type { OutputStream } from "../events/RunEvent.js"
import * as Failure from "./Failure.js"
import { Mailbox } from "./Mailbox.js"
import type { ActionContext, TaskSetting, WithoutSlot } from "./ActionContext.js"
import * as CurrentTask from "./CurrentTask.js"
import { machineSleep, perform } from "./Perform.js"
import type { Fault } from "./Failure.js"
import * as Readiness from "./Readiness.js"
import type { RunContext } from "./RunContext.js"
import { Tail } from "./Tail.js"

/** The command's life, of which an attempt is a part. */
export interface AttemptOwner extends TaskSetting, Pick<ActionContext, "onStart" | "onOutput"> {
  readonly withoutSlot: WithoutSlot
  /** Runs at most once for an attempt, and before it ends. */
  readonly onReady: () => void
  /** Called as soon as the last attempt has failed, before its processes are stopped. */
  readonly onFailing: (failure: Failure.Failure) => void
  /** The program never ran after all, so there is nothing to tear down. */
  readonly onNeverStarted: () => void
}

type Signal = "started" | "passed" | Failure.Failure | { readonly answer: Readiness.Pending }

export class Attempt implements ActionContext {
  readonly run: RunContext
  readonly index: number
  readonly task: TaskRef
  readonly command: Command
  readonly configured: ActionContext["configured"]
  readonly env: ActionContext["env"]
  readonly span: ActionContext["span"]
  readonly stdin: Stdin
  readonly role = "command"
  /** What the function or Effect gave, once it has passed. */
  result: unknown
  private readonly signals = new Mailbox<Signal>()
  private readonly fibers: Array<Fiber.RuntimeFiber<unknown>> = []
  private readonly tail = new Tail()
  private watch: Readiness.Watcher | undefined
  private started = false
  private ready = false
  private ended = false

  constructor(
    private readonly owner: AttemptOwner,
    readonly scope: Scope.Scope,
    private readonly last: boolean,
  ) {
    this.run = owner.run
    this.task = owner.task
    this.command = owner.command
    this.index = owner.index
    this.configured = owner.configured
    this.env = owner.env
    this.span = owner.span
    this.stdin = owner.command.stdin
    this.watch = Readiness.watcher(owner.command.readiness)
  }

  /**
   * Gives the failure, if there is one, once nothing of the attempt is left running. With `mayKeepFiber`, the caller has
   * nothing left to do that an Effect's changes to the fiber could disturb, so one that nothing watches needs no other.
   */
  execute(mayKeepFiber: boolean): Effect.Effect<Failure.Failure | undefined> {
    // The run may have begun to stop since this attempt was decided on. The scheduler then interrupts it.
    const action = Effect.suspend(() => (this.run.stopping() ? Effect.never : perform(this, this.command.action)))
    const performed = Effect.matchCause(action, {
      onSuccess: (result) => this.onPassed(result),
      onFailure: (cause) => this.onFailed(cause),
    })
    const inline = mayKeepFiber && this.command.action._tag === "Effect" && !this.isWatched
    const stopAll = Effect.withFiberRuntime<void>((own) => {
      this.ended = true
      const running = this.fibers.filter((fiber) => fiber.unsafePoll() === null)
      if (!inline) return running.length === 0 ? Effect.void : Fiber.interruptAll(running)
      return Effect.flatMap(own.children, (children) =>
        children.length === 0 ? Effect.void : Fiber.interruptAll(children),
      )
    })
    return Effect.ensuring(
      Effect.flatMap(inline ? performed : this.fork(performed), () => this.supervise()),
      stopAll,
    )
  }

  private get isWatched(): boolean {
    const { readiness, readyTimeoutMs, completedTimeoutMs } = this.command
    return readiness !== undefined || readyTimeoutMs < Infinity || completedTimeoutMs < Infinity
  }

  get withoutSlot(): WithoutSlot | undefined {
    return this.ended ? undefined : (effect) => this.owner.withoutSlot(effect)
  }

  onStart(pid: number | undefined): void {
    if (this.started) return
    this.started = true
    this.owner.onStart(pid)
    if (this.isWatched) this.signals.offer("started")
  }

  onReady(): void {
    if (this.ready) return
    this.ready = true
    this.watch = undefined
    if (!this.ended) this.owner.onReady()
  }

  onOutput(stream: OutputStream, shown: Uint8Array, written: Uint8Array): void {
    this.tail.add(shown)
    this.owner.onOutput(stream, shown, written)
    try {
      const answer = this.watch?.(stream, written)
      if (answer === true) this.onReady()
      else if (answer) this.signals.offer({ answer })
    } catch (thrown) {
      this.watch = undefined
      this.end(Failure.predicateThrew(this.task, thrown))
    }
  }

  private end(signal: "passed" | Failure.Failure): void {
    this.ended = true
    this.signals.offer(signal)
  }

  private onPassed(result: unknown): void {
    this.result = result
    this.end("passed")
  }

  private onFailed(cause: Cause.Cause<Fault>): void {
    const fault: Fault = Cause.isFailType(cause) ? cause.error : { _tag: "Died", defect: Cause.squash(cause) }
    if (fault._tag === "NotStarted" && fault.first && this.started) this.owner.onNeverStarted()
    this.end(Failure.fromFault(this.task, fault))
  }

  private supervise(): Effect.Effect<Failure.Failure | undefined> {
    return Effect.flatMap(this.signals.take, (signal) => {
      if (signal === "passed") return Effect.succeed(undefined)
      if (signal === "started") return Effect.flatMap(this.startWatching(), () => this.supervise())
      if ("error" in signal) return Effect.succeed(this.failed(signal))
      return Effect.flatMap(this.fork(this.readyIf(CurrentTask.enter(this, signal.answer))), () => this.supervise())
    })
  }

  private failed(cause: Failure.Failure): Failure.Failure {
    const { tail } = this
    // What the process prints while it is being stopped belongs to its last lines.
    const failure: Failure.Failure = {
      ...cause,
      get lastLines() {
        return tail.lines()
      },
    }
    if (this.last) this.owner.onFailing(failure)
    return failure
  }

  private readyIf(answer: Effect.Effect<boolean, unknown>): Effect.Effect<void> {
    return Effect.matchCause(answer, {
      onSuccess: (ready) => void (ready && this.onReady()),
      onFailure: (cause) => void (this.ready || this.end(Failure.predicateFailed(this.task, cause))),
    })
  }

  private startWatching(): Effect.Effect<unknown> {
    const { task } = this
    const { readiness, readyTimeoutMs, completedTimeoutMs, action } = this.command
    const isProcess = action._tag === "Process"
    const onMachine = (millis: number): Effect.Effect<void> => machineSleep(this, millis)
    const sleep = isProcess ? onMachine : Effect.sleep
    const sleepForReady = Readiness.isOnMachine(readiness) ? onMachine : sleep
    const after = (wait: typeof onMachine, millis: number, then: () => void): Array<Effect.Effect<void>> =>
      millis === Infinity ? [] : [Effect.map(wait(millis), then)]
    let lastAnswer: string | undefined
    const probe = Readiness.probe(this, sleepForReady, (message) => (lastAnswer = message))
    // A function or an Effect can become ready without `readyWhen`; a process cannot.
    const canBeReady = readiness !== undefined || !isProcess
    const watchers = [
      ...after(sleep, completedTimeoutMs, () => this.end(Failure.notCompleted(task, completedTimeoutMs))),
      ...after(
        sleepForReady,
        canBeReady ? readyTimeoutMs : Infinity,
        () => this.ready || this.end(Failure.notReady(task, readyTimeoutMs, lastAnswer)),
      ),
      ...(probe === undefined ? [] : [this.readyIf(probe)]),
    ]
    if (readiness?._tag === "Started") this.onReady()
    return Effect.forEach(watchers, (watcher) => this.fork(watcher), { discard: true })
  }

  private fork(effect: Effect.Effect<unknown>): Effect.Effect<unknown> {
    return Effect.uninterruptible(
      Effect.map(Effect.forkDaemon(Effect.interruptible(effect)), (fiber) => this.fibers.push(fiber)),
    )
  }
}
