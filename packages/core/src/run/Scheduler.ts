/**
 * Runs a plan. One fiber reads the board, forks a fiber for each task whose turn has come, and closes what is no longer
 * needed. Independent tasks are stopped side by side; teardowns run one at a time.
 */
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Scope from "effect/Scope"
import * as Graph from "../plan/Graph.js"
import type { TaskRef } from "../plan/Plan.js"
import { messageOf } from "../text/Text.js"
import { Board } from "./Board.js"
import * as Failure from "./Failure.js"
import { type Ending, Groups } from "./Groups.js"
import { Inbox } from "./Inbox.js"
import { Lifecycle } from "./Lifecycle.js"
import type { RunContext } from "./RunContext.js"
import * as Slots from "./Slots.js"
import * as Starvation from "./Starvation.js"

export interface Options {
  readonly maxConcurrency: number
  /** The caller uses what the run has set up: it ends only when it is stopped, or after a failure. */
  readonly hold: boolean
  /** Called once, when every task is ready or done. */
  readonly onSatisfied: () => void
  /** Called when no task is left to run. */
  readonly onFinished: () => void
  /** Called when a held run has gone as far as it can after a failure, and so will never be handed to its caller. */
  readonly onFellShort: () => void
}

type Message = { readonly _tag: "Begin" | "Close"; readonly vertex: number } | { readonly _tag: "Look" }

const LOOK: Message = { _tag: "Look" }

/**
 * Of many tasks that may all start, this many do before the first get to go on, so that short ones end while they are
 * young and cheap to collect. Under a limit all must queue first, for the longest path to be found.
 */
const BATCH = 32

export class Scheduler {
  private readonly inbox = new Inbox<Message>()
  private readonly teardowns = new Inbox<number>()
  private readonly fibers = new Map<number, Fiber.RuntimeFiber<unknown>>()
  /** What closes the Scope of each command that started. */
  private readonly closers = new Map<number, Effect.Effect<void>>()
  /** Services that are being stopped because nothing needs them. */
  private readonly unused = new Set<number>()
  private readonly graph: Graph.Graph
  private readonly board: Board
  private readonly groups: Groups
  private readonly slots: Slots.Slots

  constructor(
    private readonly run: RunContext,
    private readonly options: Options,
  ) {
    const { nodes } = run.plan
    const graph = (this.graph = Graph.make(nodes))
    this.groups = new Groups(run.plan, run.emit)
    this.slots = Slots.make(
      run.plan,
      options.maxConcurrency,
      () => Graph.remainingPaths(graph.before, run.cache.expectedDurations()),
      Starvation.make(run, graph),
    )
    const stoppable = (after: Graph.Edges, vertex: number): boolean => {
      const work = nodes[vertex]?.work
      if (work?._tag !== "Command" || !work.command.stopWhenUnused) return false
      return (
        !options.hold || [...Graph.reach(after, after[vertex]!)].some((next) => nodes[next]?.work._tag === "Command")
      )
    }
    this.board = new Board(graph.before, stoppable, {
      runnable: (vertex) => this.inbox.offer({ _tag: "Begin", vertex }),
      closable: (vertex) => this.inbox.offer({ _tag: "Close", vertex }),
      blocked: (vertex) => {
        if (vertex >= nodes.length) this.groups.blocked(graph.nodeOf[vertex]!)
        else if (!graph.gateOf.has(vertex)) this.groups.ended(vertex, { _tag: "Unfinished" })
      },
    })
  }

  /** Has the scheduler look at `run.stopping` again. */
  wake(): void {
    this.inbox.offer(LOOK)
  }

  /** Ends when everything is stopped and torn down. It is cancelled through `run.stopping`, never by interruption. */
  readonly execute: Effect.Effect<void> = Effect.gen(this, function* () {
    const { board, run } = this
    const helpers = [
      yield* Effect.forkDaemon(Effect.interruptible(this.slots.dispatch)),
      yield* Effect.forkDaemon(Effect.interruptible(this.tearDownInTurn())),
    ]
    let announced = false
    let handled = 0
    board.start()
    while (true) {
      if (!announced && board.allSettled && !run.stopping()) {
        announced = true
        if (!run.failed()) this.options.onSatisfied()
        else if (this.options.hold) this.options.onFellShort()
      }
      if (board.allFinished) this.options.onFinished()
      if (run.stopping() || (board.allFinished && (!this.options.hold || run.failed()))) {
        board.end()
        if (board.allClosed) break
      }
      for (const message of yield* this.inbox.takeAll) {
        if (message._tag === "Close") yield* this.close(message.vertex)
        else if (message._tag === "Begin" && !run.stopping() && board.begin(message.vertex))
          yield* this.begin(message.vertex)
        if (++handled % BATCH === 0 && this.options.maxConcurrency === Infinity) yield* Effect.yieldNow()
      }
    }
    yield* Fiber.interruptAll(helpers)
  }).pipe(Effect.uninterruptible)

  private begin(vertex: number): Effect.Effect<unknown> {
    const { run, board } = this
    const index = this.graph.nodeOf[vertex]!
    const { task, work, cache } = run.plan.nodes[index]!
    if (work._tag === "Group") {
      if (vertex === index) this.groups.satisfied(index)
      else this.groups.begin(index)
      board.finish(vertex)
      board.satisfy(vertex)
      return Effect.void
    }
    if (work._tag === "Missing") return Effect.sync(() => this.fail(index, task, Failure.missingCommand(task)))
    if (work._tag === "Skip") {
      const skip = (exit: Exit.Exit<unknown>): void => {
        if (Exit.isSuccess(exit)) run.emit({ _tag: "TaskSkipped", task, reason: "command-not-found" })
        this.finish(index, { _tag: Exit.isSuccess(exit) ? "Skipped" : "Unfinished" })
      }
      if (cache === undefined) return Effect.sync(() => skip(Exit.void))
      return this.fork(index, Effect.map(Effect.exit(Effect.interruptible(run.cache.check(index, {}))), skip))
    }
    run.emit({ _tag: "TaskQueued", task })
    const life = new Lifecycle(run, index, work.command, () => {
      board.satisfy(index)
      this.wake()
    })
    const options = { attributes: { task: task.label, mode: task.mode }, captureStackTrace: false }
    const body = Effect.useSpan(task.label, options, (span) =>
      Effect.interruptible(Effect.gen(() => life.execute(this.slots, span))),
    )
    return this.fork(
      index,
      Effect.flatMap(Effect.exit(body), (exit) => {
        if (life.scope !== undefined)
          this.closers.set(
            index,
            Scope.close(
              life.scope,
              Exit.mapError(exit, (failure) => failure.error),
            ),
          )
        // The slot goes back last, so that the dependents that this end releases compete for it.
        this.settle(index, life, exit)
        return life.release()
      }),
    )
  }

  /** The fiber inherits the scheduler's uninterruptible region, so it reports its end even if it is stopped at once. */
  private fork(index: number, effect: Effect.Effect<unknown>): Effect.Effect<unknown> {
    return Effect.map(Effect.forkDaemon(effect), (fiber) => {
      this.fibers.set(index, fiber)
      fiber.addObserver(() => this.fibers.delete(index))
    })
  }

  private settle(index: number, life: Lifecycle, exit: Exit.Exit<"ran" | "cached", Failure.Failure>): void {
    const { emit, plan } = this.run
    const { task, work } = plan.nodes[index]!
    if (Exit.isSuccess(exit)) {
      const isProcess = work._tag === "Command" && work.command.action._tag === "Process"
      if (exit.value === "cached") emit({ _tag: "TaskSkipped", task, reason: "cache-hit" })
      else emit({ _tag: "TaskCompleted", task, exitCode: isProcess ? 0 : undefined })
      return this.finish(index, { _tag: exit.value === "cached" ? "Skipped" : "Completed" })
    }
    const [failure = life.failure] = Cause.failures(exit.cause)
    if (failure !== undefined) return this.fail(index, task, failure)
    if (!Cause.isInterruptedOnly(exit.cause)) {
      return this.fail(index, task, Failure.fromFault(task, { _tag: "Died", defect: Cause.squash(exit.cause) }))
    }
    if (this.unused.has(index)) emit({ _tag: "TaskCompleted", task, stopped: true })
    else if (life.started) emit({ _tag: "TaskAborted", task })
    this.finish(index, { _tag: this.unused.has(index) ? "Completed" : "Unfinished" })
  }

  private fail(index: number, task: TaskRef, failure: Failure.Failure): void {
    this.run.emit({ _tag: "TaskFailed", task, ...failure })
    this.run.fail(failure.error)
    this.finish(index, { _tag: "Failed", error: failure.error })
  }

  private finish(index: number, ending: Ending): void {
    const { board, run } = this
    this.groups.ended(index, ending)
    board.finish(index)
    const passed = ending._tag === "Failed" ? run.continueOnError === "always" : ending._tag !== "Unfinished"
    if (passed) board.satisfy(index)
    else board.block(index)
    this.wake()
  }

  private close(vertex: number): Effect.Effect<unknown> {
    const stopped = (): void => {
      if (this.closers.has(vertex)) return this.teardowns.offer(vertex)
      this.board.closed(vertex)
      this.wake()
    }
    const fiber = this.fibers.get(vertex)
    if (fiber === undefined) return Effect.sync(stopped)
    if (!this.run.stopping()) this.unused.add(vertex)
    fiber.addObserver(stopped)
    return Fiber.interruptFork(fiber)
  }

  private tearDownInTurn(): Effect.Effect<never> {
    return Effect.gen(this, function* () {
      while (true) {
        for (const index of yield* this.teardowns.takeAll) {
          const closed = yield* Effect.exit(Effect.uninterruptible(this.closers.get(index)!))
          this.closers.delete(index)
          if (Exit.isFailure(closed)) {
            const { task } = this.run.plan.nodes[index]!
            const cause = Cause.squash(closed.cause)
            const error = new Error(`[${task.name}] Teardown failed: ${messageOf(cause)}`, { cause })
            this.run.emit({ _tag: "TeardownFinished", task, error })
          }
          this.board.closed(index)
          this.wake()
        }
      }
    })
  }
}
