/** The worker's side of one job: an ordinary run of the task, in which all that it depends on may only be restored. */
import * as Effect from "effect/Effect"
import type { Options } from "../cache/Options.js"
import * as Graph from "../plan/Graph.js"
import type { Node, Plan } from "../plan/Plan.js"
import { type Execute, Executor } from "../run/Executor.js"
import * as Run from "../run/Run.js"
import type { Observer, RunEvent } from "../events/RunEvent.js"
import type { Platform } from "../services/Platform.js"
import { RemoteCache } from "../services/RemoteCache.js"
import { encode } from "../text/Text.js"
import type { Job, Outcome } from "../services/Job.js"
import * as Report from "./Report.js"
import { find, sendable } from "./Sendable.js"

/** The task, first, and all that it waits for. Groups have no limits to keep here, so only their order stays. */
const around = (plan: Plan, index: number): Plan => {
  const { before, nodeOf } = Graph.make(plan.nodes)
  const places = new Map(Array.from(Graph.reach(before, [index]), (vertex, place) => [vertex, place]))
  const nodes = Array.from(places.keys(), (vertex): Node => {
    const node = plan.nodes[nodeOf[vertex]!]!
    const dependencies = before[vertex]!.map((earlier) => places.get(earlier)!)
    if (node.work._tag === "Command") {
      return {
        ...node,
        groups: [],
        dependencies,
        work: { _tag: "Command", command: { ...node.work.command, stdin: "closed", resources: {} } },
      }
    }
    return {
      ...node,
      task: { ...node.task, id: `${node.task.id} ${vertex}` },
      groups: [],
      dependencies,
      work: { _tag: "Skip" },
    }
  })
  return { ...plan, nodes, warnings: [] }
}

export const declined = (message: string): Outcome => ({ _tag: "Declined", message })

/** `observer` is told of the task's own events, and of warnings. */
export const perform = (
  whole: Plan,
  job: Job,
  cache: Options,
  observer: Observer,
): Effect.Effect<Outcome, never, Platform | RemoteCache> =>
  Effect.gen(function* () {
    const index = find(whole, job.task)
    if (index < 0) return declined("its checkout has no such task")
    if (!sendable(whole)(index)) return declined("in its checkout, this task may not run on a worker")
    const plan = around(whole, index)
    const { id } = plan.nodes[0]!.task
    const connection = yield* Effect.flatMap(RemoteCache, (remote) => remote.connect(() => {}))
    const store = yield* connection.temporaryStore
    const log = yield* Effect.acquireRelease(
      Effect.sync(() => store.openLog()),
      (opened) => Effect.sync(() => opened.discard()),
    )

    let refusal: Outcome | undefined
    let failure: Extract<RunEvent, { _tag: "TaskFailed" }> | undefined
    let trouble = "its result could not be stored"
    let key: string | undefined
    const refuse = (outcome: Outcome): void => {
      refusal ??= outcome
      run.cancel(Run.aborted())
    }
    /** Only the job's own task may run, and only under the job's key. */
    const execute: Execute = ({ miss, locally }) => {
      if (miss === undefined || (miss.task.index === 0 && miss.key === job.key)) return locally
      const { task, obstacle, manifest } = miss
      if (obstacle !== undefined) refuse(declined(`${task.ref.id} cannot be restored there: ${obstacle}`))
      else if (refusal === undefined) {
        log.append("stdout", encode(manifest.join("\0")))
        refuse({ _tag: "Differs", task: task.owner })
      }
      return Effect.interrupt
    }
    const notify = (event: RunEvent): void => {
      if (event._tag === "CacheChecked" && !event.cache.checked)
        refuse(declined(`${event.task.name} has no key there: ${event.cache.missReason}`))
      if (event._tag === "Warning") trouble = event.message.replace(/\.$/, "")
      const own = "task" in event && event.task?.id === id
      if (own || event._tag === "Warning") observer.notify(event)
      if (own && event._tag === "CacheChecked") key = event.cache.key
      if (own && event._tag === "TaskOutput") log.append(event.stream, event.bytes)
      if (!own || event._tag !== "TaskFailed") return
      failure = event
      if (event.reason === "error") log.append("stderr", encode(`${event.error.message}\n`))
    }
    const run: Run.Run = yield* Run.start(plan, {
      observers: [{ notify, drained: observer.drained }],
      // A worker cannot know that the main job has a file that no run wrote, and what it builds is everybody's result.
      cache: { ...cache, read: true, force: false, forced: [0], exactOutputs: true },
    }).pipe(Effect.provideService(Executor, { open: () => Effect.succeed(execute) }))
    const { ok, error, stats } = yield* run.result

    if (refusal?._tag === "Differs" || (refusal === undefined && failure !== undefined))
      yield* Effect.ignore(Report.send(connection, job, store, log))
    if (refusal !== undefined) return refusal
    if (
      failure !== undefined &&
      failure.reason !== "cwd" &&
      failure.reason !== "strict" &&
      failure.reason !== "member"
    ) {
      // What a function threw may hold a value, so it is in the log alone.
      const reason = failure.reason === "subtask" ? "error" : failure.reason
      const message = reason === "error" ? `[${failure.task.name}] Task failed on a worker` : failure.error.message
      return {
        _tag: "Failed",
        reason,
        message,
        exitCode: failure.exitCode,
        signal: failure.signal,
      } satisfies Outcome
    }
    if (!ok) return declined(error.message)
    if (key !== job.key || !(yield* connection.has(job.key))) return declined(trouble)
    const [task] = stats.tasks
    return { _tag: "Done", durationMs: task?.durationMs ?? 0 } satisfies Outcome
  }).pipe(
    Effect.catchAll(({ message }) => Effect.succeed(declined(message))),
    Effect.scoped,
  )
