/**
 * Runs a plan. One fiber reads the states of the tasks, forks a fiber for each task whose turn has come, and closes what is no longer
 * needed. While the run lasts, vertices can be reset, to run again.
 */
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Graph from "../plan/Graph.js"
import type { Plan, TaskRef } from "../plan/Plan.js"
import { TaskStates } from "./TaskStates.js"
import * as Decisions from "./Decisions.js"
import * as Failure from "./Failure.js"
import { Groups } from "./Groups.js"
import * as Handover from "./Handover.js"
import { Mailbox } from "./Mailbox.js"
import { Instances } from "./Instances.js"
import { Outcomes } from "./Outcomes.js"
import type { Status } from "./PlanTree.js"
import * as Reruns from "./Reruns.js"
import type { RunContext } from "./RunContext.js"
import * as Slots from "./Slots.js"
import * as Starvation from "./Starvation.js"
import { type Ended, TaskRun } from "./TaskRun.js"

export interface Options {
  /** The caller uses what the run has set up: it ends only when it is stopped, or after a failure. */
  readonly hold: boolean
  /** The run waits for reruns: it keeps all its services, outlasts failures, and ends only when it is stopped. */
  readonly lasting: boolean
  /** Whether to close all that is open. Subtasks stay while their run stops, until their parent's turn to close comes. */
  readonly ending: () => boolean
  /** Runs before a node's turn. */
  readonly onTurn: ((node: number) => Effect.Effect<void>) | undefined
  /** Called once, when every task is ready or done. */
  readonly onSatisfied: () => void
  /** Called when no task is left to run. */
  readonly onFinished: () => void
  /** Called when a held run has gone as far as it can after a failure, and so will never be handed to its caller. */
  readonly onFellShort: () => void
}

export interface Request {
  readonly _tag: "Rerun" | "Restart" | "Stop"
  readonly nodes: ReadonlyArray<number>
}

type Message = { readonly _tag: "Begin"; readonly vertex: number } | { readonly _tag: "Look" } | Request

const LOOK: Message = { _tag: "Look" }

/**
 * Of many tasks that may all start, this many do before the first get to go on, so that short ones end while they are
 * young and cheap to collect. Under a limit all must queue first, for the longest path to be found.
 */
const BATCH = 32

export class Scheduler {
  private readonly mailbox = new Mailbox<Message>()
  private readonly closable: Array<number> = []
  private readonly instances: Instances
  private idle = false
  /** Set once a new plan is to follow: the services that stay up, with their places in it. */
  private moves: ReadonlyMap<number, number> | undefined
  private readonly graph: Graph.Graph
  private readonly states: TaskStates
  private readonly groups: Groups
  private readonly outcomes: Outcomes
  private readonly slots: Slots.Slots

  constructor(
    private readonly run: RunContext,
    private readonly options: Options,
  ) {
    const { nodes } = run.plan
    const graph = (this.graph = Graph.make(nodes))
    this.instances = new Instances(
      run,
      (vertex) => this.disposed(vertex),
      () => this.closeAll(),
    )
    this.groups = new Groups(run.plan, run.emit)
    const { parent } = run.branch
    const starvation = Starvation.make(run, graph)
    const priorities = (): ArrayLike<number> => Graph.remainingPaths(graph.before, run.durations.weights())
    this.slots = parent
      ? parent.branch.progress!.slots.below(parent.index, run.plan, starvation)
      : Slots.make(run.plan, run.maxConcurrency, priorities, starvation)
    const stoppable = (after: Graph.Edges, vertex: number): boolean => {
      const work = nodes[vertex]?.work
      if (options.lasting || work?._tag !== "Command" || !work.command.stopWhenUnused) return false
      if (run.branch.keptToEnd.has(vertex)) return false
      return (
        !options.hold || [...Graph.reach(after, after[vertex]!)].some((next) => nodes[next]?.work._tag === "Command")
      )
    }
    this.states = new TaskStates(graph.before, stoppable, {
      runnable: (vertex) => this.mailbox.offer({ _tag: "Begin", vertex }),
      closable: (vertex) => this.closable.push(vertex) === 1 && this.wake(),
      blocked: (vertex) => {
        if (vertex >= nodes.length) this.groups.blocked(graph.nodeOf[vertex]!)
        else if (!graph.gateOf.has(vertex)) this.groups.ended(vertex, { _tag: "Unfinished" })
      },
    })
    this.outcomes = new Outcomes(run, this.states, this.groups, () => this.wake())
    run.branch.progress = {
      slots: this.slots,
      statusOf: (vertex) => this.statusOf(vertex),
      keepOpen: (vertex, user) => this.states.keepOpen(vertex, user),
      isFinished: (vertex) => this.states.isFinished(vertex),
      wake: () => this.wake(),
    }
  }

  private statusOf(vertex: number): Status {
    const { states } = this
    if (!states.isSatisfied(vertex)) return states.isFinished(vertex) ? "short" : "pending"
    const work = this.run.plan.nodes[vertex]?.work
    return work?._tag === "Command" && work.command.stopWhenUnused && !states.isOpen(vertex) ? "stopped" : "satisfied"
  }

  /** Has the scheduler look at `run.stopping` again. */
  wake(): void {
    if (this.mailbox.isEmpty) this.mailbox.offer(LOOK)
  }

  /** Stops and tears down all but the services that the next plan has too. */
  giveWay(next: Plan): void {
    const { instances } = this
    const ready = instances.up.filter((index) => instances.serving(index)?.ready)
    this.moves ??= Handover.places(this.run.plan, next, ready)
    for (const index of this.moves.keys()) this.outcomes.supersede(index)
    this.wake()
  }

  /** Takes over from one that has given way and ended. Gives the services that are still up. */
  takeOver(earlier: Scheduler): Array<TaskRef> {
    return [...(earlier.moves ?? [])].flatMap(([there, index]) => {
      const service = this.instances.adopt(index, earlier.instances, there)
      this.outcomes.supersede(index)
      service?.reportTo((end) => this.conclude(index, end))
      return service?.task ?? []
    })
  }

  private get leaving(): boolean {
    return this.moves !== undefined || this.options.ending()
  }

  /** It is served in its turn, unless the run is ending by then. */
  request(request: Request): void {
    if (!this.leaving) this.mailbox.offer(request)
  }

  /** Ends when everything is stopped and torn down. It is cancelled through `run.stopping`, never by interruption. */
  readonly execute: Effect.Effect<void> = Effect.gen(this, function* () {
    const { states, run } = this
    const { onTurn } = this.options
    // A service that was taken over goes on writing files.
    const keptServices = this.instances.up.map((index) =>
      Effect.scoped(Effect.zipRight(run.cache.scanner.writing, this.instances.awaitEnd(index))),
    )
    const helpers = yield* Effect.forEach(
      [this.slots.dispatch, this.instances.tearDownInTurn, ...keptServices],
      (helper) => Effect.forkDaemon(Effect.interruptible<unknown, never, never>(helper)),
    )
    let announced = false
    let ending = false
    let handled = 0
    states.start()
    while (true) {
      this.closeAll()
      run.branch.changed()
      if (!announced && states.allSettled && !this.leaving) {
        announced = true
        if (!run.failed()) this.options.onSatisfied()
        else if (this.options.hold) this.options.onFellShort()
      }
      if (this.options.lasting && !this.idle && states.allSettled && !this.leaving) {
        this.idle = true
        run.emit({ _tag: "RunIdle", failed: this.outcomes.failed })
      }
      const allFinished = states.allFinished && (ending || !run.branch.subtasksServe)
      if (allFinished) this.options.onFinished()
      if (ending || Decisions.isOver(this.options, { leaving: this.leaving, allFinished, failed: run.failed() })) {
        ending = true
        states.end()
        this.closeAll()
        if (states.allClosed) break
      }
      for (const message of yield* this.mailbox.takeAll) {
        this.closeAll()
        if (message._tag === "Begin") {
          const { vertex } = message
          if (onTurn && !this.leaving && vertex < run.plan.nodes.length && states.isRunnable(vertex))
            yield* onTurn(vertex)
          if (!this.leaving && !run.stopping() && states.isRunnable(vertex)) yield* this.takeTurn(vertex)
        } else if (message._tag !== "Look" && !ending && !this.leaving) this.serve(message)
        if (++handled % BATCH === 0 && run.maxConcurrency === Infinity) yield* Effect.yieldNow()
      }
    }
    yield* Fiber.interruptAll(helpers)
  }).pipe(Effect.uninterruptible)

  private takeTurn(vertex: number): Effect.Effect<unknown> {
    const { states, instances } = this
    const service = instances.serving(vertex)
    const step = Decisions.turnOf(instances.has(vertex), service?.command)
    if (step === "dispose first") return Effect.sync(() => instances.dispose(vertex))
    states.begin(vertex)
    if (vertex < this.run.plan.nodes.length) this.outcomes.begin(vertex)
    if (step === "begin") return this.begin(vertex)
    if (service?.ready) states.satisfy(vertex)
    return Effect.void
  }

  private begin(vertex: number): Effect.Effect<unknown> {
    const { run, states, instances } = this
    const index = this.graph.nodeOf[vertex]!
    const { task, work, cache } = run.plan.nodes[index]!
    if (work._tag === "Group") {
      if (vertex === index) this.groups.satisfied(index)
      else this.groups.begin(index)
      states.finish(vertex)
      states.satisfy(vertex)
      return Effect.void
    }
    if (this.outcomes.wasSuperseded(index)) run.cache.forget(index)
    if (work._tag === "Missing") return Effect.sync(() => this.outcomes.fail(index, task, Failure.missingCommand(task)))
    if (work._tag === "Skip") {
      const skip = (exit: Exit.Exit<unknown>): void => {
        if (Exit.isSuccess(exit)) run.emit({ _tag: "TaskSkipped", task, reason: "command-not-found" })
        this.outcomes.finish(index, { _tag: Exit.isSuccess(exit) ? "Skipped" : "Unfinished" })
      }
      if (cache === undefined) return Effect.sync(() => skip(Exit.void))
      return instances.fork(index, Effect.map(Effect.exit(Effect.interruptible(run.cache.passKeyOn(index))), skip))
    }
    run.emit({ _tag: "TaskQueued", task })
    const replayHit = run.cache.recall(index)
    // It takes a fiber all the same, so that the turns keep their order.
    if (replayHit !== undefined)
      return instances.fork(
        index,
        Effect.map(Effect.sync(replayHit), () => this.outcomes.settle(index, Decisions.CACHED)),
      )
    const onReady = (): void => {
      if (!this.outcomes.isCurrent(index)) return
      if (!states.isClosing(index)) instances.markService(index, taskRun)
      states.satisfy(index)
      this.wake()
    }
    const taskRun = new TaskRun(run, this.slots, index, work.command, onReady, (end) => this.conclude(index, end))
    if (work.command.readiness !== undefined) instances.markService(index, taskRun)
    return instances.fork(index, taskRun.execute(), taskRun)
  }

  private conclude(index: number, end: Ended): void {
    this.instances.ended(index, end.close)
    this.outcomes.settle(index, end)
  }

  /** Closing a vertex that has no instance makes others closable, and this loop takes them too. */
  private closeAll(): void {
    if (this.closable.length === 0) return
    for (const vertex of this.closable) this.close(vertex)
    this.closable.length = 0
  }

  private close(vertex: number): void {
    if (!this.states.isClosing(vertex)) return
    if (this.moves?.has(vertex)) return this.disposed(vertex)
    if (!this.leaving && !this.run.stopping() && this.instances.runs(vertex) && this.outcomes.isCurrent(vertex))
      this.outcomes.setUnused(vertex, true)
    this.instances.dispose(vertex)
  }

  private disposed(vertex: number): void {
    this.outcomes.setUnused(vertex, false)
    if (!this.states.isClosing(vertex)) return this.mailbox.offer({ _tag: "Begin", vertex })
    this.states.closed(vertex)
    this.wake()
  }

  private serve({ _tag, nodes }: Request): void {
    const named = Reruns.withMembers(this.run.plan, nodes)
    if (_tag === "Rerun") return this.reset(Graph.reach(this.states.after, named), [])
    if (_tag === "Restart") return this.reset(this.states.withBlocked(named), [...named])
    for (const index of named) {
      if (this.graph.gateOf.has(index)) continue
      if (this.instances.runs(index)) this.instances.dispose(index)
      if (!this.states.isFinished(index)) this.outcomes.abandon(index)
    }
  }

  /** Those that are `forced` run even if they are services that are up, or are in the cache. */
  private reset(vertices: Iterable<number>, forced: ReadonlyArray<number>): void {
    this.states.reset(vertices, (all) => this.outdate(all, forced))
    this.idle = false
  }

  private outdate(vertices: ReadonlySet<number>, forced: ReadonlyArray<number>): void {
    const { run, graph, groups, instances } = this
    const { nodes } = run.plan
    const indexes = [...vertices].filter((vertex) => vertex < nodes.length)
    const crowding = Reruns.inTheWay(run.plan, graph.before, instances.up, vertices).filter((index) =>
      vertices.has(index),
    )
    for (const index of [...forced, ...crowding]) instances.interrupt(index)
    for (const index of indexes) {
      this.outcomes.supersede(index)
      if (instances.serving(index) === undefined) instances.interrupt(index)
      this.outcomes.forgive(index)
    }
    run.cache.reset(indexes, forced)
    const tasks = indexes.filter((index) => instances.serving(index) === undefined).map((index) => nodes[index]!.task)
    run.emit({ _tag: "TasksReset", tasks })
    const begunAgain = [...vertices].filter((vertex) => vertex >= nodes.length).map((gate) => graph.nodeOf[gate]!)
    for (const group of begunAgain) groups.unbegin(group)
    for (const index of [...begunAgain, ...indexes.filter((index) => !graph.gateOf.has(index))]) groups.unend(index)
  }
}
