/** The main job's side: offers each task that missed to the workers, and takes back its result or the task itself. */
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as FiberId from "effect/FiberId"
import type * as Scope from "effect/Scope"
import { type CachedTask, nameOf } from "../cache/CachedTask.js"
import type { KeyedMiss } from "../cache/Lookup.js"
import * as Manifest from "../cache/Manifest.js"
import { PipelineError } from "../definition/PipelineError.js"
import * as Graph from "../plan/Graph.js"
import { isRemote, type RemoteEntries } from "../remote/RemoteEntries.js"
import { type Execute, here, type Setting } from "../run/Executor.js"
import type { Failure } from "../run/Failure.js"
import { Tail } from "../run/Tail.js"
import type { Job, Outcome } from "../services/Job.js"
import type { OutputChunk } from "../services/Spawner.js"
import { type Dispatch, QueueLost, type WorkerQueueService } from "../services/WorkerQueue.js"
import type { Gen } from "../text/Generators.js"
import { concat, stripEscapes } from "../text/Text.js"
import * as Report from "./Report.js"
import { find, sendable } from "./Sendable.js"

/** Another machine's words, on their way to a terminal. */
const plain = (text: string): string =>
  stripEscapes(text)
    .replace(/\p{Cc}+/gu, " ")
    .slice(0, 500)

class Delegation {
  private readonly before: Graph.Edges
  private readonly mayGo: (index: number) => boolean
  private readonly ranks: Uint32Array
  /** For each vertex: whether its entries, and those of all that it waits for, are in the remote cache. */
  private readonly shared = new Map<number, Effect.Effect<boolean>>()
  /** The keys of the tasks that have come back, and are not offered again. */
  private readonly takenBack = new Set<string>()
  private lost = false

  constructor(
    private readonly run: Setting,
    private readonly remote: RemoteEntries,
    private readonly dispatch: Dispatch,
    private readonly scope: Scope.Scope,
  ) {
    this.before = Graph.make(run.plan.nodes).before
    this.mayGo = sendable(run.plan)
    const remaining = Graph.remainingPaths(this.before, run.durations.weights())
    this.ranks = new Uint32Array(this.before.length)
    const order = [...this.before.keys()].sort((a, b) => remaining[b]! - remaining[a]! || a - b)
    order.forEach((vertex, rank) => (this.ranks[vertex] = rank))
  }

  readonly execute: Execute = ({ miss, onStart, locally }) =>
    miss === undefined || this.lost || !this.mayGo(miss.task.index) || this.takenBack.has(miss.key)
      ? locally
      : Effect.flatMap(
          Effect.gen(() => this.send(miss, onStart)),
          (durationMs) => (durationMs === undefined ? locally : Effect.succeed({ _tag: "Ran", durationMs })),
        )

  /** Gives how long the task took if a worker has run it and its outputs are in place, and nothing if it is to run here. */
  private *send(miss: KeyedMiss, onStart: () => void): Gen<number | undefined, Failure> {
    const { plan, cache, cacheOptions, emit } = this.run
    const { index, ref: task, owner } = miss.task
    let worker: string | undefined
    const takeBack = (why: string): undefined => {
      this.takenBack.add(miss.key)
      if (this.remote.troubled())
        this.giveUp(new QueueLost({ message: "Workers need the remote cache, which is lost" }))
      if (!this.lost) emit({ _tag: "Warning", task, message: `It runs here: ${why}.` })
      if (worker !== undefined) emit({ _tag: "TaskAssigned", task, worker: undefined })
    }
    emit({ _tag: "TaskWaiting", task })
    yield* cache.publishPending
    if (!(yield* this.allShared(this.before[index]!)) || this.remote.troubled())
      return takeBack("what it depends on is not in the remote cache")

    const { files } = cache.scanner.walkContext
    const report = files.hash(`${miss.key} ${files.now()} ${Math.random()}`).slice(0, 32)
    const job: Job = {
      version: 1,
      task: owner,
      key: miss.key,
      modes: plan.modes,
      force: cacheOptions.force === true,
      report,
    }
    const onTaken = (name: string): void => {
      miss.announce()
      emit({ _tag: "TaskAssigned", task, worker: (worker = plain(name)) })
      onStart()
    }
    const ended = yield* Effect.either(this.dispatch.run(job, this.ranks[index]!, onTaken))
    if (ended._tag === "Left") {
      this.giveUp(ended.left)
      return takeBack(ended.left.message)
    }
    const outcome = ended.right
    switch (outcome._tag) {
      case "Done": {
        miss.announce()
        const entry = yield* this.remote.fetchAgain(miss.task, miss.key)
        const adopted = entry !== undefined && (yield* miss.adopt(entry))
        return adopted ? outcome.durationMs : takeBack(`the result of ${worker} cannot be restored`)
      }
      case "Failed":
        return yield* Effect.fail(yield* this.failureOf(miss.task, job, outcome))
      case "Differs":
        return takeBack(`${worker} refused it, since ${yield* this.differenceOf(miss, job, outcome)}`)
      case "Declined":
        return takeBack(`${worker ?? "the workers"} gave it back: ${plain(outcome.message)}`)
    }
  }

  private giveUp(error: QueueLost): void {
    if (this.lost) return
    this.lost = true
    this.run.emit({ _tag: "Warning", message: `${error.message}, so this machine finishes the run itself.` })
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
      const task = this.run.plan.nodes[vertex]?.work._tag === "Command" ? this.run.cache.tasks[vertex] : undefined
      const own = task === undefined ? Effect.succeed(true) : this.remote.share(task)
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

  private *failureOf({ ref: task }: CachedTask, job: Job, outcome: Extract<Outcome, { _tag: "Failed" }>): Gen<Failure> {
    const { emit, drained } = this.run
    const tail = new Tail()
    const show = ({ stream, bytes }: OutputChunk): Effect.Effect<void> => {
      tail.add(bytes)
      emit({ _tag: "TaskOutput", task, stream, bytes, source: "command" })
      return drained
    }
    yield* Effect.catchAll(Report.read(this.remote.connection, job, show), ({ message }) =>
      Effect.sync(() => emit({ _tag: "Warning", task, message: `Its log is lost: ${message}.` })),
    )
    const { reason, message, exitCode, signal } = outcome
    const error = new PipelineError(
      plain(message),
      reason === "timeout" ? "task-completed-timeout" : "task-failed",
      task.name,
    )
    return { reason, error, exitCode, signal: signal && plain(signal), lastLines: tail.lines() }
  }

  private *differenceOf(miss: KeyedMiss, job: Job, outcome: Extract<Outcome, { _tag: "Differs" }>): Gen<string> {
    const { plan, cache } = this.run
    const other = cache.tasks[find(plan, outcome.task)]
    if (other === undefined) return `it has the dependency ${plain(`${outcome.task.name}#${outcome.task.mode}`)} there`
    const ours = other === miss.task ? miss.manifest : (yield* cache.records.read(other))?.manifest
    const parts: Array<Uint8Array> = []
    yield* Effect.ignore(
      Report.read(this.remote.connection, job, ({ bytes }) => Effect.sync(() => void parts.push(bytes))),
    )
    const whose = other === miss.task ? "its key differs there" : `the key of ${nameOf(other)} differs there`
    if (ours === undefined || parts.length === 0) return whose
    const [first, ...rest] = Manifest.differences(ours, new TextDecoder().decode(concat(parts)).split("\0"))
    return first ? `${whose}: ${plain(Manifest.summarize([first, ...rest]))}` : `it cannot restore ${nameOf(other)}`
  }
}

/** A run that has no way to get files to and from a worker gets a warning, and runs everything itself. */
export const open = (queue: WorkerQueueService, run: Setting): Effect.Effect<Execute, never, Scope.Scope> => {
  const { entries } = run.cache
  if (isRemote(entries) && entries.connection.write && (entries.connection.read || run.cacheOptions.force))
    return Effect.zipWith(
      queue.open,
      Effect.scope,
      (dispatch, scope) => new Delegation(run, entries, dispatch, scope).execute,
    )
  const message = "Workers need a remote cache that can be read and written, so this machine runs everything itself."
  run.emit({ _tag: "Warning", message })
  return Effect.succeed(here)
}
