/** Reports how a task's turn ended, and enters that on the states unless the turn has been superseded. */
import type { PipelineError } from "../definition/PipelineError.js"
import type { TaskRef } from "../plan/Plan.js"
import type { TaskStates } from "./TaskStates.js"
import * as Decisions from "./Decisions.js"
import type { Failure } from "./Failure.js"
import type { Ending, Groups } from "./Groups.js"
import type { RunContext } from "./RunContext.js"

export class Outcomes {
  /** Services that are being stopped because nothing needs them. */
  private readonly unused = new Set<number>()
  /** A node's generation moves on when it is reset or stopped. An instance of an earlier one has no say on the states. */
  private readonly generations: Uint32Array
  private readonly begunIn: Uint32Array
  private readonly failures = new Map<number, PipelineError<unknown>>()

  constructor(
    private readonly run: RunContext,
    private readonly states: TaskStates,
    private readonly groups: Groups,
    private readonly wake: () => void,
  ) {
    this.generations = new Uint32Array(run.plan.nodes.length)
    this.begunIn = new Uint32Array(run.plan.nodes.length)
  }

  get failed(): Array<TaskRef> {
    return [...this.failures.keys()].map((index) => this.run.plan.nodes[index]!.task)
  }

  begin(index: number): void {
    this.begunIn[index] = this.generations[index]!
  }

  supersede(index: number): void {
    this.generations[index]!++
  }

  wasSuperseded(index: number): boolean {
    return this.generations[index]! > 0
  }

  /** The node's failure, if it has one, no longer counts against the run. */
  forgive(index: number): void {
    const error = this.failures.get(index)
    if (error !== undefined && this.failures.delete(index)) this.run.forgive(error)
  }

  /** Ends a node as unfinished, whether or not it has begun. */
  abandon(index: number): void {
    this.begin(index)
    this.finish(index, { _tag: "Unfinished" })
    this.supersede(index)
  }

  /** Whether the node's service is being stopped because nothing needs it. */
  setUnused(index: number, unused: boolean): void {
    if (unused) this.unused.add(index)
    else this.unused.delete(index)
  }

  settle(index: number, end: Decisions.CommandEnd): void {
    const { task } = this.run.plan.nodes[index]!
    const outcome = Decisions.outcomeOf(task, end, this.unused.has(index))
    if (outcome._tag === "Failed") return this.fail(index, task, outcome.failure)
    if (outcome.event !== undefined) this.run.emit(outcome.event)
    this.finish(index, { _tag: outcome._tag })
  }

  fail(index: number, task: TaskRef, failure: Failure): void {
    this.run.emit({ _tag: "TaskFailed", task, ...failure })
    if (!this.isCurrent(index)) return this.run.forgive(failure.error)
    this.failures.set(index, failure.error)
    this.run.fail(failure.error)
    this.finish(index, { _tag: "Failed", error: failure.error })
  }

  finish(index: number, ending: Ending): void {
    const { states, run } = this
    if (!this.isCurrent(index)) return
    this.groups.ended(index, ending)
    states.finish(index)
    const passed = ending._tag === "Failed" ? run.continueOnError === "always" : ending._tag !== "Unfinished"
    if (passed) states.satisfy(index)
    else states.block(index)
    this.wake()
  }

  isCurrent(index: number): boolean {
    return this.begunIn[index] === this.generations[index]
  }
}
