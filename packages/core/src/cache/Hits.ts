/** The steps of a hit: the task's key, the trial of an entry against its outputs, and what follows once they are in place. */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { CacheStats } from "../definition/Stats.js"
import type { Emit } from "../events/RunEvent.js"
import type { AccessLog } from "../files/AccessLog.js"
import type { OutputChunk } from "../services/Spawner.js"
import type { OpenStore, StoredEntry } from "../services/Store.js"
import type { Gen } from "../text/Generators.js"
import type { Restorable } from "./Assessment.js"
import type { CachedTask } from "./CachedTask.js"
import type { DependencyKeys } from "./DependencyKeys.js"
import type { EntrySource } from "./EntryStore.js"
import { MAX_LOG_BYTES } from "./HitMemo.js"
import type { InputReader, Inputs, Request } from "./InputReader.js"
import type { Locks } from "./Locks.js"
import type { Outputs } from "./Outputs.js"
import type { Recall } from "./Recall.js"
import type { FindEntry, SharedOutputs } from "./SharedOutputs.js"
import type { StrayFiles } from "./StrayFiles.js"
import type { TaskRecords } from "./TaskRecord.js"
import type { Timeline } from "./Timeline.js"
import type { UpstreamInputs } from "./UpstreamInputs.js"
import type { Warnings } from "./Warnings.js"

export type Accept = (stored: string | undefined) => Effect.Effect<void, string>

/** How trying an entry ended. */
type Trial =
  /** `inPlace` is the access log of outputs that were exactly the entry's. */
  | {
      readonly _tag: "Restored"
      readonly restored: number
      readonly removed: number
      readonly inPlace?: AccessLog | undefined
    }
  | { readonly _tag: "MustRun"; readonly reason: string }
  | { readonly _tag: "Busy" }

export interface Hits {
  /** Emits the cache's verdict on a task, for a miss too. */
  readonly announce: (task: CachedTask, stats: Partial<CacheStats>) => void
  readonly readKey: (request: Request) => Gen<Inputs, Error>
  /** Restores the entry, if nothing stands in the way. */
  readonly tryEntry: (request: Request, entry: StoredEntry, accept?: Accept) => Gen<Trial, Error>
  /** For an entry whose outputs are in place: replays its log, and passes the task's key on. */
  readonly finishHit: (
    request: Request,
    before: Inputs,
    entry: StoredEntry,
    source: "cache" | "command",
    inPlace?: AccessLog,
  ) => Gen<void>
  /** Both steps, for an entry that a worker has just made. Gives whether it could be restored. */
  readonly adopt: (request: Request, inputs: Inputs, entry: StoredEntry) => Gen<boolean>
  /** Where a HitMemo spares all that: what replays the hit. */
  readonly recalled: (task: CachedTask) => (() => void) | undefined
}

export interface Needs {
  readonly dependencyKeys: DependencyKeys
  readonly readInputs: InputReader
  readonly strays: StrayFiles
  readonly sources: ReadonlyArray<EntrySource>
  readonly store: OpenStore
  readonly outputs: Outputs
  readonly shared: SharedOutputs
  readonly locks: Locks
  readonly timeline: Timeline
  readonly upstream: UpstreamInputs
  readonly records: TaskRecords
  readonly recall: Recall
  readonly warnings: Warnings
  readonly emit: Emit
  /** Ends when the observers can take more output. */
  readonly drained: Effect.Effect<void>
}

export const make = (needs: Needs): Hits => {
  const { dependencyKeys, readInputs, strays, store, outputs, locks, upstream, records, recall, warnings, emit } = needs

  const announce = ({ ref, spec, owner }: CachedTask, stats: Partial<CacheStats>): void => {
    if (!spec.enabled) return
    const inputs = spec.inputs.flatMap((input) =>
      input._tag === "Files" && !input.optional ? input.files.patterns : [],
    )
    const cache = { checked: true, cacheFile: store.recordPath(owner), inputs, outputs: [...spec.outputs.patterns] }
    emit({ _tag: "CacheChecked", task: ref, cache: { ...cache, ...stats } })
  }

  function* readKey(request: Request): Gen<Inputs, Error> {
    const inputs = yield* readInputs(request, strays.omissionFor(request.task))
    for (const note of inputs.notes) warnings.warn(request.task.ref, note)
    needs.shared.noteKey(request.task, inputs.key)
    return inputs
  }

  const find: FindEntry = (task, key) =>
    Effect.reduce(needs.sources, undefined, (found: StoredEntry | undefined, source) =>
      found ? Effect.succeed(found) : source.get(task, key),
    )

  function* restore(request: Request, entry: StoredEntry, early: Restorable): Gen<Trial, Error, Scope.Scope> {
    const { task } = request
    if ((yield* locks.tryAcquire(task)) === "busy") return { _tag: "Busy" }
    // Another run may have written the outputs until the lock was taken.
    const plan = early.untouched() ? early : yield* outputs.assess(task, entry, find)
    if (plan._tag === "MustRun") return plan
    yield* needs.timeline.writing(task.index, "restore")
    const removed = yield* outputs.restore(task, entry, plan, upstream.lastChange(request))
    return { _tag: "Restored", restored: plan.write.filter((file) => file.kind !== "folder").length, removed }
  }

  function* tryEntry(request: Request, entry: StoredEntry, accept?: Accept): Gen<Trial, Error> {
    const { task } = request
    const accepted = accept && (yield* Effect.either(accept(entry.value)))
    if (accepted?._tag === "Left") return { _tag: "MustRun", reason: accepted.left }
    const plan = yield* outputs.assess(task, entry, find)
    if (plan._tag === "MustRun") return plan
    if (plan.write.length === 0 && plan.remove.length === 0)
      return { _tag: "Restored", restored: 0, removed: 0, inPlace: plan.inPlace }
    return yield* Effect.scoped(Effect.gen(() => restore(request, entry, plan)))
  }

  function* finishHit(
    request: Request,
    before: Inputs,
    entry: StoredEntry,
    source: "cache" | "command",
    inPlace?: AccessLog,
  ): Gen<void> {
    const { task } = request
    const log: Array<OutputChunk> = []
    let room = inPlace !== undefined && recall.wanted() ? MAX_LOG_BYTES : -1
    const replay = entry.replay((chunk) => {
      if ((room -= chunk.bytes.length) >= 0) log.push(chunk)
      emit({ _tag: "TaskOutput", task: task.ref, stream: chunk.stream, bytes: chunk.bytes, source })
      return needs.drained
    })
    yield* Effect.catchAll(replay, ({ message }) =>
      Effect.sync(() => warnings.warn(task.ref, `Its log cannot be replayed: ${message}.`)),
    )
    // Such an entry has written some of the task's own inputs.
    const inputs = entry.feedsBack
      ? yield* Effect.orElseSucceed(
          Effect.gen(() => readKey(request)),
          () => before,
        )
      : before
    const { key } = inputs
    upstream.beginTurn(request, inputs)
    const contribution = yield* dependencyKeys.contribute(task, key)
    if (!(yield* records.remember(task, inputs)) || room < 0 || contribution === undefined || key !== entry.key) return
    const hit = { key, contribution: contribution.digest, entry: { durationMs: entry.durationMs, log } }
    recall.offer(task, hit, before, [inPlace, ...contribution.accessLogs])
  }

  function* adopt(request: Request, inputs: Inputs, entry: StoredEntry): Gen<boolean> {
    const { task } = request
    const trial = yield* Effect.orElseSucceed(
      Effect.gen(() => tryEntry(request, entry)),
      () => undefined,
    )
    if (trial?._tag === "Busy")
      return yield* Effect.zipRight(
        locks.awaitRelease(task),
        Effect.gen(() => adopt(request, inputs, entry)),
      )
    if (trial?._tag !== "Restored") return false
    emit({ _tag: "CacheStored", task: task.ref, key: entry.key, outputs: entry.files.map((file) => file.path) })
    yield* finishHit(request, inputs, entry, "command")
    return true
  }

  const recalled: Hits["recalled"] = (task) => {
    const hit = recall.take(task)
    if (hit?.entry === undefined) return undefined
    const { durationMs, log } = hit.entry
    return () => {
      announce(task, { hit: true, key: hit.key, source: "local", timeSavedMs: durationMs, restored: 0, removed: 0 })
      for (const { stream, bytes } of log) emit({ _tag: "TaskOutput", task: task.ref, stream, bytes, source: "cache" })
    }
  }

  return { announce, readKey, tryEntry, finishHit, adopt, recalled }
}
