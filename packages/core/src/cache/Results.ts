/** What follows a command that has passed: its inputs are read again, and its result is stored, held back or discarded. */
import * as Effect from "effect/Effect"
import * as ExecutionStrategy from "effect/ExecutionStrategy"
import * as Exit from "effect/Exit"
import * as Scope from "effect/Scope"
import type { Emit } from "../events/RunEvent.js"
import * as Selector from "../files/Selector.js"
import type { FoundFile } from "../files/Walk.js"
import type { FilesService } from "../services/Files.js"
import type { Entry, Log, OpenStore, StoreError } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import type { CachedTask } from "./CachedTask.js"
import type { DependencyKeys } from "./DependencyKeys.js"
import type { EntryStore } from "./EntryStore.js"
import { changedExternals } from "./Externals.js"
import type { Fingerprint } from "./Fingerprint.js"
import * as InputChanges from "./InputChanges.js"
import type { InputReader, Inputs } from "./InputReader.js"
import type { InstallCheck } from "./InstallCheck.js"
import type { DescribeOutputs } from "./NewEntry.js"
import type { Pending, PendingResults } from "./PendingResults.js"
import type { StrayFiles } from "./StrayFiles.js"
import * as TaskRecord from "./TaskRecord.js"
import type { ToolWrites } from "./ToolWrites.js"
import type { Turn, UpstreamInputs } from "./UpstreamInputs.js"
import type { Warnings } from "./Warnings.js"

/** A task that the cache has not spared, as its turn found it. */
export interface Missed {
  readonly task: CachedTask
  readonly turn: Turn
  readonly inputs: Inputs
  readonly fingerprint: Fingerprint
  readonly record: TaskRecord.TaskRecord | undefined
}

/** What is needed to store a result. */
export interface Storage {
  readonly store: OpenStore
  readonly log: Log
  readonly outputsBefore: ReadonlyArray<FoundFile>
  readonly durationMs: number
  readonly value: string | undefined
}

export interface Results {
  /** Without `storage`, nothing is stored. */
  readonly conclude: (missed: Missed, storage?: Storage) => Effect.Effect<void, Error>
}

export interface Needs {
  readonly root: string
  readonly files: FilesService
  readonly readInputs: InputReader
  readonly upstream: UpstreamInputs
  readonly pending: PendingResults
  readonly strays: StrayFiles
  readonly toolWrites: ToolWrites
  readonly install: InstallCheck
  readonly dependencyKeys: DependencyKeys
  readonly describeOutputs: DescribeOutputs
  readonly entries: EntryStore
  readonly records: TaskRecord.TaskRecords
  readonly warnings: Warnings
  readonly emit: Emit
  /** It lasts as long as the cache, and holds the entries that are not published yet. */
  readonly scope: Scope.Scope
}

type Compared = InputChanges.Comparison & { readonly now: Fingerprint }

export const make = (needs: Needs): Results => {
  const { root, files, readInputs, upstream, pending, strays, dependencyKeys, entries, records, warnings } = needs

  const compareInputs = Effect.fnUntraced(function* ({ task, turn, inputs, fingerprint }: Missed) {
    const now = inputs.untouched()
      ? fingerprint
      : yield* Effect.flatMap(readInputs(turn.request), (read) => read.fingerprint)
    let outputs: Selector.Selector | undefined
    const isOwnOutput = (path: string): boolean =>
      Selector.selects((outputs ??= Selector.make(files, task.spec.outputs)), Paths.resolve(root, path))
    const cameDuringRun = (file: FoundFile): boolean =>
      strays.cameDuringRun(file) && !needs.toolWrites.cameByHand(task, file)
    return { now, ...InputChanges.compare(files, fingerprint, now, { isOwnOutput, cameDuringRun }) }
  })

  const unlessUnwritable = <A, R>(write: Effect.Effect<A, StoreError, R>): Effect.Effect<A | undefined, Error, R> =>
    Effect.catchIf(
      write,
      (error) => error.reason === "system",
      (error) => warnings.ifUnwritable(Effect.fail(error)),
    )

  /** Writes the entries out of sight, and gives what publishes them. Closing the Scope removes those that are not. */
  const writeEntries = Effect.fnUntraced(function* (
    task: CachedTask,
    { store, log }: Storage,
    all: ReadonlyArray<Entry>,
  ) {
    const steps: Array<Effect.Effect<unknown>> = []
    for (const entry of all) {
      const publish = yield* unlessUnwritable(log.prepare(task.owner, entry, root))
      if (publish === undefined) break
      const announce = Effect.map(entries.published(task, entry.key, store), () =>
        needs.emit({
          _tag: "CacheStored",
          task: task.ref,
          key: entry.key,
          outputs: entry.files.map(({ path }) => path),
        }),
      )
      steps.push(warnings.ifUnwritable(Effect.zipRight(publish, announce)))
    }
    return Effect.all(steps, { discard: true })
  })

  /** A task whose result may not belong to its key gives none, and so its dependents have none. */
  const contribute = (
    { task, fingerprint }: Missed,
    own: Compared,
    key: string,
    verdict: InputChanges.Verdict,
  ): Effect.Effect<void> => {
    if (task.spec.enabled) return verdict._tag === "Discard" ? Effect.void : dependencyKeys.contribute(task, key)
    if (own.changed === undefined && own.added.length === 0) return dependencyKeys.contribute(task, key)
    return Effect.sync(() => dependencyKeys.contributeKey(task, files.hash(fingerprint.key + own.now.key).slice(0, 32)))
  }

  const conclude: Results["conclude"] = Effect.fnUntraced(function* (missed, offered) {
    const { task, turn } = missed

    // The facts.
    const storage = offered && !(yield* needs.install.isStale) ? offered : undefined
    const own = yield* compareInputs(missed)
    // Undefined where there is no time to read upstream now. The result then waits for a later reading.
    const upstreamChanges = storage ? yield* pending.upstreamOf(turn) : InputChanges.NONE
    const changed = own.changed ?? upstreamChanges?.changed ?? (storage && (yield* changedExternals([task])).get(task))
    const outputs =
      storage && changed === undefined ? yield* needs.describeOutputs(task, storage.outputsBefore) : undefined

    // The decision.
    const { settled, keys, created } = InputChanges.keysOf(own, missed.record?.created ?? [])
    const judge = needs.toolWrites.judgeFor(task, settled.key, outputs)
    const verdict = judge(InputChanges.merge([{ ...own, changed }, upstreamChanges ?? InputChanges.NONE]))

    // What the rest of the run, and the next miss, learn of it.
    if (verdict._tag === "Store") strays.note(task, own.now, own.added)
    yield* contribute(missed, own, settled.key, verdict)
    const last = verdict._tag === "Discard" ? own.before : settled
    const unstored = task.spec.enabled && needs.install.wasStale() ? "the install was stale" : undefined
    const record = { ...TaskRecord.next(missed.record, last.key, last.manifest), created, unstored }
    const discard = (reason: string): Effect.Effect<void> =>
      Effect.map(records.write(task, { ...record, unstored: reason }), () =>
        warnings.warn(task.ref, `The result is not stored: ${reason}.`),
      )
    const recorded =
      storage !== undefined && verdict._tag === "Discard"
        ? yield* Effect.as(discard(verdict.reason), false)
        : (storage !== undefined || task.spec.chained) && (yield* records.write(task, record))
    upstream.endTurn(turn, {
      ...own.now,
      recorded: recorded && last.key === own.now.key,
      untouched: own.now === missed.fingerprint ? missed.inputs.untouched : undefined,
      newFiles: own.added,
      // An uncached command passes its key on all the same, which spares its dependents a miss.
      changed:
        verdict._tag === "Discard" && own.changed === undefined && !task.spec.cutoff ? verdict.change : undefined,
      suspected: verdict._tag === "StoreIfGone" && task.spec.enabled ? verdict.paths : [],
    })

    // The entry.
    if (storage !== undefined && outputs !== undefined && verdict._tag !== "Discard") {
      const entry = {
        ...outputs.entry,
        durationMs: storage.durationMs,
        ...(storage.value !== undefined && { value: storage.value }),
        ...(own.selfWritten.length > 0 && { feedsBack: true as const }),
      }
      const written = writeEntries(
        task,
        storage,
        keys.map((key) => ({ key, ...entry })),
      )
      const judgeLater: Pending["judge"] = (later) => judge(InputChanges.merge([own, later]))
      yield* upstreamChanges !== undefined && verdict._tag === "Store"
        ? Effect.scoped(Effect.flatten(written))
        : holdBack(written, { turn, verdict: upstreamChanges && verdict, judge: judgeLater, discard })
    }
  })

  const holdBack = Effect.fnUntraced(function* (
    written: Effect.Effect<Effect.Effect<void>, Error, Scope.Scope>,
    result: Omit<Pending, "publish">,
  ) {
    const scope = yield* Scope.fork(needs.scope, ExecutionStrategy.sequential)
    const close = Scope.close(scope, Exit.void)
    const publish = yield* Effect.onError(Scope.extend(written, scope), () => close)
    pending.add({
      ...result,
      publish: Effect.zipRight(publish, close),
      discard: (reason) => Effect.zipRight(close, result.discard(reason)),
    })
  })

  return { conclude }
}
