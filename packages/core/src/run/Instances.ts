/**
 * What has been started for each node and is not yet stopped and torn down. A node has one instance at a time.
 * Instances are stopped side by side; teardowns run one at a time, and the instance that started last goes first.
 */
import * as Cause from "effect/Cause"
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import type * as Fiber from "effect/Fiber"
import * as FiberId from "effect/FiberId"
import { messageOf } from "../text/Text.js"
import { Heap } from "./Heap.js"
import { Mailbox } from "./Mailbox.js"
import type { TaskRun } from "./TaskRun.js"
import type { RunContext } from "./RunContext.js"

export class Instances {
  /** What closes the Scope of each command that started. */
  private readonly closers = new Map<number, Effect.Effect<void>>()
  /** The services that have not ended and are not being stopped. */
  private readonly services = new Map<number, TaskRun>()
  private readonly fibers = new Map<number, Fiber.RuntimeFiber<unknown>>()
  private readonly disposing = new Set<number>()
  /** The commands that have not ended. Of one that has, only its place among the starts is kept. */
  private readonly taskRuns = new Map<number, Pick<TaskRun, "startOrder">>()
  /** The nodes that are being disposed of, and whose teardown has not begun. */
  private readonly queue = new Heap<{ readonly node: number; readonly order: number }>((a, b) => a.order > b.order)
  private readonly changes = new Mailbox<void>()

  /** `beforeTeardown` is the last moment to dispose of more nodes that should compete for the next teardown. */
  constructor(
    private readonly run: RunContext,
    private readonly onDisposed: (node: number) => void,
    private readonly beforeTeardown: () => void,
  ) {}

  has(node: number): boolean {
    return this.fibers.has(node) || this.closers.has(node)
  }

  runs(node: number): boolean {
    return this.fibers.has(node)
  }

  /** The node's service, if it has started and is in good health. */
  serving(node: number): TaskRun | undefined {
    const taskRun = this.services.get(node)
    return taskRun?.started && taskRun.failure === undefined ? taskRun : undefined
  }

  /** The nodes that `serving` gives a service for. */
  get up(): Array<number> {
    return [...this.services.keys()].filter((node) => this.serving(node))
  }

  markService(node: number, taskRun: TaskRun): void {
    this.services.set(node, taskRun)
  }

  /** The node's command is over. `close` tears it down, if it started. */
  ended(node: number, close: Effect.Effect<void> | undefined): void {
    if (close !== undefined) this.closers.set(node, close)
    this.services.delete(node)
    this.taskRuns.set(node, { startOrder: this.taskRuns.get(node)?.startOrder })
  }

  /** Ends with the node's fiber. */
  awaitEnd(node: number): Effect.Effect<unknown> {
    return this.fibers.get(node)?.await ?? Effect.void
  }

  /** The fiber inherits the scheduler's uninterruptible region, so it reports its end even if it is stopped at once. */
  fork(node: number, effect: Effect.Effect<unknown>, taskRun?: TaskRun): Effect.Effect<unknown> {
    if (taskRun !== undefined) this.taskRuns.set(node, taskRun)
    return Effect.map(Effect.forkDaemon(effect), (fiber) => this.track(node, fiber))
  }

  /** Takes over whatever is left of an instance of an earlier plan. Gives its service, if that is still up. */
  adopt(node: number, from: Instances, there: number): TaskRun | undefined {
    const [fiber, closer, taskRun] = [from.fibers.get(there), from.closers.get(there), from.services.get(there)]
    if (fiber !== undefined) this.track(node, fiber)
    if (closer !== undefined) this.closers.set(node, closer)
    if (taskRun !== undefined) this.services.set(node, taskRun)
    if (from.taskRuns.has(there)) this.taskRuns.set(node, from.taskRuns.get(there)!)
    return taskRun
  }

  private track(node: number, fiber: Fiber.RuntimeFiber<unknown>): void {
    this.fibers.set(node, fiber)
    fiber.addObserver(() => this.fibers.delete(node))
  }

  /** Stops it, and leaves its teardown for later. */
  interrupt(node: number): void {
    this.services.delete(node)
    this.fibers.get(node)?.unsafeInterruptAsFork(FiberId.none)
  }

  /** Stops it, tears it down, and then reports it disposed: once, however often this is asked meanwhile. */
  dispose(node: number): void {
    if (!this.has(node)) return this.onDisposed(node)
    if (this.disposing.has(node)) return
    this.disposing.add(node)
    this.queue.push({ node, order: this.taskRuns.get(node)?.startOrder ?? Infinity })
    const fiber = this.fibers.get(node)
    if (fiber === undefined) return this.changes.offer()
    fiber.addObserver(() => {
      this.fibers.delete(node)
      this.changes.offer()
    })
    this.interrupt(node)
  }

  /** Runs until it is interrupted. */
  readonly tearDownInTurn: Effect.Effect<never> = Effect.gen(this, function* () {
    while (true) {
      this.beforeTeardown()
      const node = this.queue.peek()?.node
      if (node === undefined || this.fibers.has(node)) {
        yield* this.changes.takeAll
        continue
      }
      this.queue.pop()
      const closed = yield* Effect.exit(Effect.uninterruptible(this.closers.get(node) ?? Effect.void))
      this.closers.delete(node)
      if (Exit.isFailure(closed)) {
        const { task } = this.run.plan.nodes[node]!
        const cause = Cause.squash(closed.cause)
        const error = new Error(`[${task.name}] Teardown failed: ${messageOf(cause)}`, { cause })
        this.run.emit({ _tag: "TeardownFinished", task, error })
      }
      this.disposed(node)
    }
  })

  private disposed(node: number): void {
    this.disposing.delete(node)
    this.taskRuns.delete(node)
    this.onDisposed(node)
  }
}
