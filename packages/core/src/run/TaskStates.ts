/**
 * The state of every vertex in a run, as plain bookkeeping. Vertices begin along the edges, once all that they wait for
 * is satisfied, and close against them, once all that waits for them has closed.
 */
import * as Graph from "../plan/Graph.js"

const WAITING = 0
const BEGUN = 1
const FINISHED = 2

const OPEN = 0
const CLOSING = 1
const CLOSED = 2

/** Why a vertex keeps its dependents from beginning. */
const FELL_SHORT = 1
const DROPPED = 2

export interface Listener {
  /** All that the vertex waits for is satisfied. */
  readonly runnable: (vertex: number) => void
  /** The vertex will not begin, unless it is reset. */
  readonly blocked: (vertex: number) => void
  /** Nothing needs the vertex any more: it is to be stopped and torn down, and then reported `closed`. */
  readonly closable: (vertex: number) => void
}

export class TaskStates {
  readonly after: Graph.Edges
  private readonly state: Uint8Array
  private readonly satisfied: Uint8Array
  private readonly closing: Uint8Array
  private readonly barring: Uint8Array
  private readonly unsatisfiedBefore: Uint32Array
  private readonly openAfter: Uint32Array
  /** Services to stop when unused, and all that depends on them: these close without waiting for the run's end. */
  private readonly early: Set<number>
  /** Edges that came while the run went on, and that only order the closing: what each vertex keeps open. */
  private readonly kept = new Map<number, Array<number>>()
  private unfinished: number
  private unsettled: number
  private open: number
  private ending = false

  constructor(
    private readonly before: Graph.Edges,
    private readonly stoppable: (after: Graph.Edges, vertex: number) => boolean,
    private readonly listener: Listener,
  ) {
    const size = before.length
    this.after = Graph.reverse(before)
    this.state = new Uint8Array(size)
    this.satisfied = new Uint8Array(size)
    this.closing = new Uint8Array(size)
    this.barring = new Uint8Array(size)
    this.unsatisfiedBefore = Uint32Array.from(before, (edges) => edges.length)
    this.openAfter = Uint32Array.from(this.after, (edges) => edges.length)
    this.early = Graph.reach(
      this.after,
      [...before.keys()].filter((vertex) => stoppable(this.after, vertex)),
    )
    this.unfinished = this.unsettled = this.open = size
  }

  /** Every vertex is satisfied, or has finished without that. */
  get allSettled(): boolean {
    return this.unsettled === 0
  }

  get allFinished(): boolean {
    return this.unfinished === 0
  }

  get allClosed(): boolean {
    return this.open === 0
  }

  start(): void {
    this.before.forEach((edges, vertex) => edges.length === 0 && this.listener.runnable(vertex))
  }

  /** A vertex may have been blocked, or reset, since it became runnable. */
  isRunnable(vertex: number): boolean {
    return this.state[vertex] === WAITING && this.unsatisfiedBefore[vertex] === 0
  }

  isFinished(vertex: number): boolean {
    return this.state[vertex] === FINISHED
  }

  isSatisfied(vertex: number): boolean {
    return this.satisfied[vertex] === 1
  }

  isOpen(vertex: number): boolean {
    return this.closing[vertex] === OPEN
  }

  /** Closes `vertex` only after `user`, unless it is too late for that, or `user` has to outlast it. */
  keepOpen(vertex: number, user: number): void {
    if (!this.isOpen(vertex) || this.kept.get(user)?.includes(vertex)) return
    const outlasting = new Set([vertex])
    for (const each of outlasting)
      for (const earlier of [...this.before[each]!, ...(this.kept.get(each) ?? [])]) outlasting.add(earlier)
    if (outlasting.has(user)) return
    this.kept.set(user, [...(this.kept.get(user) ?? []), vertex])
    this.openAfter[vertex]!++
    if (!this.early.has(vertex)) return
    // The run cannot end before that service has stopped, so all that it now outlasts closes early too.
    const closingEarly = new Set([user])
    for (const each of closingEarly) {
      this.early.add(each)
      for (const next of this.after[each]!) if (!this.early.has(next)) closingEarly.add(next)
      for (const [keeper, kept] of this.kept) if (kept.includes(each)) closingEarly.add(keeper)
    }
    for (const each of closingEarly) this.tryClose(each)
  }

  isClosing(vertex: number): boolean {
    return this.closing[vertex] === CLOSING
  }

  begin(vertex: number): void {
    this.state[vertex] = BEGUN
  }

  /** Releases the vertex's dependents. Only the first call counts. */
  satisfy(vertex: number): void {
    if (this.satisfied[vertex]) return
    this.satisfied[vertex] = 1
    if (this.state[vertex] !== FINISHED) this.unsettled--
    for (const next of this.after[vertex]!) if (--this.unsatisfiedBefore[next]! === 0) this.listener.runnable(next)
    this.tryClose(vertex)
  }

  finish(vertex: number): void {
    this.state[vertex] = FINISHED
    this.unfinished--
    if (!this.satisfied[vertex]) this.unsettled--
    this.tryClose(vertex)
  }

  /** Keeps all that depends on the vertex, and has not begun, from beginning. */
  block(vertex: number): void {
    this.barring[vertex] ||= FELL_SHORT
    const stack = [...this.after[vertex]!]
    for (let next = stack.pop(); next !== undefined; next = stack.pop()) {
      if (!this.drop(next)) continue
      for (const dependent of this.after[next]!) stack.push(dependent)
    }
  }

  /** Nothing more begins, and everything closes, dependents first. */
  end(): void {
    if (this.ending) return
    this.ending = true
    for (const vertex of this.before.keys()) if (!this.drop(vertex)) this.tryClose(vertex)
  }

  /** The vertices, and those that were blocked behind them. */
  withBlocked(vertices: Iterable<number>): Set<number> {
    const found = new Set(vertices)
    for (const vertex of found)
      for (const next of this.after[vertex]!) if (this.barring[next] === DROPPED) found.add(next)
    return found
  }

  /** Has the vertices wait again, with what they need and has been closed. `onReset` gets them all before any begins. */
  reset(named: Iterable<number>, onReset: (vertices: ReadonlySet<number>) => void): void {
    const vertices = new Set(named)
    for (const vertex of vertices) {
      const finished = this.isFinished(vertex)
      if (finished) this.unfinished++
      if (finished || this.satisfied[vertex]) this.unsettled++
      if (this.satisfied[vertex]) for (const next of this.after[vertex]!) this.unsatisfiedBefore[next]!++
      if (this.closing[vertex] === CLOSED) this.open++
      for (const earlier of this.before[vertex]!) {
        if (this.closing[vertex] === CLOSED) this.openAfter[earlier]!++
        if (this.closing[earlier] !== OPEN) vertices.add(earlier)
      }
      this.state[vertex] = WAITING
      this.closing[vertex] = OPEN
      this.satisfied[vertex] = this.barring[vertex] = 0
    }
    onReset(vertices)
    // Those that lie behind a failure are blocked, and the others begin in their turn.
    for (const vertex of vertices)
      if (this.before[vertex]!.some((earlier) => this.barring[earlier]) && this.drop(vertex)) this.block(vertex)
    for (const vertex of vertices) if (this.isRunnable(vertex)) this.listener.runnable(vertex)
  }

  closed(vertex: number): void {
    this.closing[vertex] = CLOSED
    this.open--
    const kept = this.kept.get(vertex)
    if (kept !== undefined) this.kept.delete(vertex)
    for (const earlier of kept ? [...this.before[vertex]!, ...kept] : this.before[vertex]!)
      if (--this.openAfter[earlier]! === 0) this.tryClose(earlier)
  }

  private drop(vertex: number): boolean {
    if (this.state[vertex] !== WAITING) return false
    this.barring[vertex] = DROPPED
    this.listener.blocked(vertex)
    this.finish(vertex)
    return true
  }

  private tryClose(vertex: number): void {
    if (this.closing[vertex] || this.openAfter[vertex]! > 0) return
    if (!this.ending) {
      if (!this.early.has(vertex)) return
      if (this.state[vertex] !== FINISHED && !(this.satisfied[vertex] && this.stoppable(this.after, vertex))) return
    }
    this.closing[vertex] = CLOSING
    this.listener.closable(vertex)
  }
}
