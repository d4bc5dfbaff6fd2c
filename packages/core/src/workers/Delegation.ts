/** The main job's side: offers each task that missed to the workers, and takes back its result or the task itself. */
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as FiberId from "effect/FiberId"
import type * as Scope from "effect/Scope"
import type { Elsewhere } from "../cache/Lookup.js"
import * as Manifest from "../cache/Manifest.js"
import type { Remote } from "../cache/Remote.js"
import { nameOf, type Session, type Subject } from "../cache/Session.js"
import * as TaskRecord from "../cache/TaskRecord.js"
import { PipelineError } from "../definition/PipelineError.js"
import * as Graph from "../plan/Graph.js"
import type { Failure } from "../run/Failure.js"
import type { Gen } from "../text/Generators.js"
import { Tail } from "../run/Tail.js"
import type { OutputChunk } from "../services/Spawner.js"
import { type Dispatch, QueueLost, type WorkerQueueService } from "../services/WorkerQueue.js"
import { concat, stripEscapes } from "../text/Text.js"
import type { Job, Outcome } from "../services/Job.js"
import * as Report from "./Report.js"
import { find, sendable } from "./Sendable.js"

export interface Workers {
  /** Gives how long the task took if a worker has run it and its outputs are in place, and nothing if it is to run here. */
  readonly offer: (node: number, miss: Elsewhere, onStart: () => void) => Effect.Effect<number | undefined, Failure>
}

/** Another machine's words, on their way to a terminal. */
const plain = (text: string): string =>
  stripEscapes(text)
    .replace(/\p{Cc}+/gu, " ")
    .slice(0, 500)

class Delegation implements Workers {
  private readonly before: Graph.Edges
  private readonly mayGo: (index: number) => boolean
  private readonly ranks: Uint32Array
  /** For each vertex: whether its entries, and those of all that it waits for, are in the remote cache. */
  private readonly shared = new Map<number, Effect.Effect<boolean>>()
  private lost = false

  constructor(
    private readonly session: Session,
    private readonly remote: Remote,
    private readonly dispatch: Dispatch,
    private readonly scope: Scope.Scope,
    weight: (vertex: number) => number,
  ) {
    this.before = Graph.make(session.plan.nodes).before
    this.mayGo = sendable(session.plan)
    const remaining = Graph.remainingPaths(this.before, weight)
    this.ranks = new Uint32Array(this.before.length)
    const order = [...this.before.keys()].sort((a, b) => remaining[b]! - remaining[a]! || a - b)
    order.forEach((vertex, rank) => (this.ranks[vertex] = rank))
  }

  offer(index: number, miss: Elsewhere, onStart: () => void): Effect.Effect<number | undefined, Failure> {
    const subject = this.session.subject(index)
    if (this.lost || subject === undefined || !this.mayGo(index)) return Effect.succeed(undefined)
    return Effect.gen(() => this.send(subject, miss, onStart))
  }

  private *send(subject: Subject, miss: Elsewhere, onStart: () => void): Gen<number | undefined, Failure> {
    const { session } = this
    const { index, task, owner } = subject
    let worker: string | undefined
    const takeBack = (why: string): undefined => {
      if (this.remote.troubled) this.giveUp(new QueueLost({ message: "Workers need the remote cache, which is lost" }))
      if (!this.lost) session.warn(task, `It runs here: ${why}.`)
      if (worker !== undefined) session.emit({ _tag: "TaskAssigned", task, worker: undefined })
    }
    if (!(yield* this.allShared(this.before[index]!)) || this.remote.troubled)
      return takeBack("what it depends on is not in the remote cache")

    const report = session.files.hash(`${miss.key} ${session.files.now()} ${Math.random()}`).slice(0, 32)
    const job: Job = {
      version: 1,
      task: owner,
      key: miss.key,
      modes: session.plan.modes,
      force: session.options.force === true,
      report,
    }
    const onTaken = (name: string): void => {
      miss.announce()
      session.emit({ _tag: "TaskAssigned", task, worker: (worker = plain(name)) })
      onStart()
    }
    const ended = yield* Effect.either(this.dispatch.run(job, this.ranks[index]!, onTaken))
    if (ended._tag === "Left") {
      this.giveUp(ended.left)
      return takeBack(ended.left.message)
    }
    const outcome = ended.right
    switch (outcome._tag) {
      case "Done":
        miss.announce()
        return (yield* miss.adopt) ? outcome.durationMs : takeBack(`the result of ${worker} cannot be restored`)
      case "Failed":
        return yield* Effect.fail(yield* this.failureOf(subject, job, outcome))
      case "Differs":
        return takeBack(`${worker} refused it, since ${yield* this.differenceOf(subject, miss, job, outcome)}`)
      case "Declined":
        return takeBack(`${worker ?? "the workers"} gave it back: ${plain(outcome.message)}`)
    }
  }

  private giveUp(error: QueueLost): void {
    if (this.lost) return
    this.lost = true
    this.session.warn(undefined, `${error.message}, so this machine finishes the run itself.`)
    this.dispatch.abandon(error)
  }

  private allShared(vertices: ReadonlyArray<number>): Effect.Effect<boolean> {
    return Effect.map(
      Effect.forEach(vertices, (vertex) => this.share(vertex), { concurrency: 8 }),
      (all) => all.every(Boolean),
    )
  }

  /** A dependency that hit locally has never been uploaded. */
  private share(vertex: number): Effect.Effect<boolean> {
    return Effect.suspend(() => {
      const known = this.shared.get(vertex)
      if (known !== undefined) return known
      const subject =
        this.session.plan.nodes[vertex]?.work._tag === "Command" ? this.session.subject(vertex) : undefined
      const keys = this.session.entryKeys[vertex]
      const own =
        subject === undefined
          ? Effect.succeed(true)
          : keys
            ? Effect.every(keys, (key) => this.remote.ensure(subject, key))
            : Effect.succeed(false)
      const whole = Effect.zipWith(this.allShared(this.before[vertex]!), own, (a, b) => a && b, { concurrent: true })
      const answer = Deferred.unsafeMake<boolean>(FiberId.none)
      this.shared.set(vertex, Deferred.await(answer))
      // Others may wait for it too, so it belongs to the run and not to the task that first asked.
      return Effect.zipRight(
        Effect.forkIn(Effect.interruptible(Effect.intoDeferred(whole, answer)), this.scope),
        Deferred.await(answer),
      )
    })
  }

  private *failureOf({ task }: Subject, job: Job, outcome: Extract<Outcome, { _tag: "Failed" }>): Gen<Failure> {
    const { session } = this
    const tail = new Tail()
    const show = ({ stream, bytes }: OutputChunk): Effect.Effect<void> => {
      tail.add(bytes)
      session.emit({ _tag: "TaskOutput", task, stream, bytes, source: "command" })
      return session.around.drained
    }
    yield* Effect.catchAll(Report.read(this.remote.connection, job, show), ({ message }) =>
      Effect.sync(() => session.warn(task, `Its log is lost: ${message}.`)),
    )
    const { reason, message, exitCode, signal } = outcome
    const error = new PipelineError(
      plain(message),
      reason === "timeout" ? "task-completed-timeout" : "task-failed",
      task.name,
    )
    return { reason, error, exitCode, signal: signal && plain(signal), lastLines: tail.lines() }
  }

  private *differenceOf(
    subject: Subject,
    miss: Elsewhere,
    job: Job,
    outcome: Extract<Outcome, { _tag: "Differs" }>,
  ): Gen<string> {
    const { session } = this
    const index = find(session.plan, outcome.task)
    const other = index < 0 ? undefined : session.subject(index)
    if (other === undefined) return `it has the dependency ${plain(`${outcome.task.name}#${outcome.task.mode}`)} there`
    const ours =
      other === subject ? miss.manifest : TaskRecord.decode(yield* session.store.readRecord(other.owner))?.manifest
    const parts: Array<Uint8Array> = []
    yield* Effect.ignore(
      Report.read(this.remote.connection, job, ({ bytes }) => Effect.sync(() => void parts.push(bytes))),
    )
    const whose = other === subject ? "its key differs there" : `the key of ${nameOf(other)} differs there`
    if (ours === undefined || parts.length === 0) return whose
    const [first, ...rest] = Manifest.differences(ours, new TextDecoder().decode(concat(parts)).split("\0"))
    return first ? `${whose}: ${plain(Manifest.summarize([first, ...rest]))}` : `it cannot restore ${nameOf(other)}`
  }
}

/** Gives nothing, with a warning, for a run that has no way to get files to and from a worker. */
export const make = (
  session: Session,
  queue: WorkerQueueService,
  weight: (vertex: number) => number,
): Effect.Effect<Workers | undefined, never, Scope.Scope> => {
  const { remote } = session
  if (remote?.writes && (remote.reads || session.options.force))
    return Effect.zipWith(
      queue.open,
      Effect.scope,
      (dispatch, scope) => new Delegation(session, remote, dispatch, scope, weight),
    )
  return Effect.sync(
    () =>
      void session.warn(
        undefined,
        "Workers need a remote cache that can be read and written, so this machine runs everything itself.",
      ),
  )
}
