/**
 * Answers, when a task's turn comes, whether it may be skipped. The one law: a run with the cache leaves the same
 * outputs as a run without it. So no fault here fails a run, and every doubt ends in running the task.
 * This module only connects the parts; docs/architecture.md follows a task through them.
 */
import * as Effect from "effect/Effect"
import * as ExecutionStrategy from "effect/ExecutionStrategy"
import * as Option from "effect/Option"
import * as Scope from "effect/Scope"
import type { Env } from "../definition/Command.js"
import type { Emit } from "../events/RunEvent.js"
import type { Scanner } from "../files/Scanner.js"
import type { Plan } from "../plan/Plan.js"
import { Files } from "../services/Files.js"
import { Host } from "../services/Host.js"
import type { Platform } from "../services/Platform.js"
import { Spawner } from "../services/Spawner.js"
import type { OpenStore } from "../services/Store.js"
import { isSet } from "../text/Text.js"
import type { CachedTasks } from "./CachedTask.js"
import * as EntryStore from "./EntryStore.js"
import { HitMemo } from "./HitMemo.js"
import type { InputCommands } from "./InputCommands.js"
import * as Inspection from "./Inspection.js"
import * as InstallCheck from "./InstallCheck.js"
import * as Locks from "./Locks.js"
import * as Lookup from "./Lookup.js"
import * as NewEntry from "./NewEntry.js"
import { DEFAULT_MAX_BYTES, type Options } from "./Options.js"
import * as PendingResults from "./PendingResults.js"
import * as Recall from "./Recall.js"
import * as Recording from "./Recording.js"
import * as Results from "./Results.js"
import * as ReturnedOutputs from "./ReturnedOutputs.js"
import * as StrayFiles from "./StrayFiles.js"
import * as TaskRecord from "./TaskRecord.js"
import * as Timeline from "./Timeline.js"
import * as ToolWrites from "./ToolWrites.js"
import * as UpstreamInputs from "./UpstreamInputs.js"
import * as Warnings from "./Warnings.js"
import * as WrittenOutputs from "./WrittenOutputs.js"

export interface Cache {
  readonly tasks: CachedTasks
  /** No task has a key and nothing is watched, so nobody needs to know when a command writes. */
  readonly unobserved: boolean
  readonly scanner: Scanner
  readonly inputCommands: InputCommands
  readonly entries: EntryStore.EntryStore
  readonly records: Pick<TaskRecord.TaskRecords, "read">
  /** `env` holds the variables that the command's definition sets. */
  readonly lookUp: (node: number, env: Env, values?: Lookup.Values) => Effect.Effect<Lookup.Answer>
  /** Where a HitMemo spares the lookup: what replays the hit. */
  readonly recall: (node: number) => (() => void) | undefined
  /** For a node without a command. */
  readonly passKeyOn: (node: number) => Effect.Effect<void>
  /** These nodes are to run again, and files may have changed. No entry is read for those that are `forced`. */
  readonly reset: (nodes: ReadonlyArray<number>, forced: ReadonlyArray<number>) => void
  /** Drops what an outdated turn of the node has contributed since its reset. */
  readonly forget: (node: number) => void
  /** Publishes the results that only waited for a check. */
  readonly publishPending: Effect.Effect<void>
  /** Does what closing the Scope does, short of closing: judges all results, saves the memos and bounds the store. */
  readonly tidy: Effect.Effect<void>
}

export interface Run {
  readonly plan: Plan
  /** The local store. */
  readonly store: OpenStore
  readonly hostEnv: () => Readonly<Record<string, string>>
  readonly emit: Emit
  /** Ends when the observers can take more output. */
  readonly drained: Effect.Effect<void>
  readonly ending: EntryStore.RunEnding
  /** Whether the run lasts, and reruns what changes. */
  readonly watching: boolean
}

export const make = (run: Run, options: Options): Effect.Effect<Cache, never, Platform | Scope.Scope> =>
  Effect.gen(function* () {
    const { plan, store, hostEnv, emit, drained, ending, watching } = run
    const { root } = plan
    const host = yield* Host
    const files = yield* Files
    const spawner = yield* Spawner
    const memo = Option.getOrUndefined(yield* Effect.serviceOption(HitMemo))
    const warnings = Warnings.make(emit, store.directory)
    const exact = options.exactOutputs ?? false
    const inspection = Inspection.make({
      plan,
      host,
      hostEnv,
      files,
      spawner,
      store,
      exact,
      memo,
    })
    const { tasks, scanner, readInputs, dependencyKeys, checkout, claims, shared, outputs } = inspection

    const keepBounds = Effect.suspend(() => {
      warnings.flush()
      scanner.save()
      const bounds = { maxBytes: options.maxBytes ?? DEFAULT_MAX_BYTES, maxAgeMs: options.maxAgeMs }
      return store.hasGrown() ? Effect.asVoid(warnings.ifUnwritable(store.evict(bounds))) : Effect.void
    })
    // Finalizers run in reverse: pending results are judged, then the wrapper ends its work, then the store is bounded.
    yield* Effect.addFinalizer(() => keepBounds)
    const entries = yield* EntryStore.make({ plan, options, store, warn: warnings.warn, ending })

    const records = TaskRecord.make(store, warnings, options.write !== false)
    const locks = Locks.make(store, scanner, warnings)
    const install = InstallCheck.make(plan, warnings)
    const timeline = Timeline.make(plan, files, memo?.close)
    const strays = StrayFiles.make({ plan, scanner, timeline, claims, watching })
    const upstream = UpstreamInputs.make({
      plan,
      tasks,
      files,
      scanner,
      readInputs,
      dependencyKeys,
      records,
      claims,
      timeline,
    })
    const pending = PendingResults.make(upstream, files, root)
    // A Scope of their own keeps the pending entries until they have been judged.
    const scope = yield* Effect.flatMap(Effect.scope, (own) => Scope.fork(own, ExecutionStrategy.sequential))
    yield* Effect.addFinalizer(() => pending.settle(true))
    const unattended = (): boolean => isSet(hostEnv()["CI"])
    const toolWrites = ToolWrites.make({ tasks, files, root, checkout, timeline, strays, unattended })
    const describeOutputs = NewEntry.make({ scanner, store, claims, shared, timeline, warnings, exact })
    const keys = { readInputs, dependencyKeys, strays, upstream, records, warnings, emit }
    const results = Results.make({
      ...keys,
      root,
      files,
      pending,
      toolWrites,
      install,
      describeOutputs,
      entries,
      scope,
    })
    const { logFilter } = options
    const writing = { outputs, locks, timeline, dependencyKeys, warnings }
    const returnOutputs = ReturnedOutputs.make({ scanner, checkout, outputs })
    const trackOutputs = WrittenOutputs.make(scanner, checkout)
    const recorder = Recording.make({
      ...writing,
      returnOutputs,
      trackOutputs,
      scanner,
      entries,
      install,
      results,
      logFilter,
    })
    const recall = Recall.make({ plan, memo, dependencyKeys, shared, upstream })
    const { sources } = entries
    const lookup = Lookup.make({ ...keys, ...writing, sources, store, shared, recall, recorder, drained })

    const forced = new Set(options.forced)
    const forget = (node: number): void => {
      dependencyKeys.forget(node)
      shared.forget(node)
    }
    const unobserved = !watching && tasks.every((task) => task === undefined)
    const uncached = (node: number): Lookup.Miss => ({
      _tag: "Miss",
      keyed: undefined,
      begin: unobserved ? Effect.succeed(Recording.UNRECORDED) : recorder.beginUnrecorded(node, undefined),
    })
    return {
      tasks,
      unobserved,
      scanner,
      inputCommands: inspection.inputCommands,
      entries,
      records,
      lookUp: (node, env, values) =>
        tasks[node] ? lookup.lookUp(tasks[node], env, forced.has(node), values) : Effect.succeed(uncached(node)),
      recall: (node) => memo && tasks[node] && lookup.recall(tasks[node]),
      passKeyOn: (node) => (tasks[node] ? lookup.passKeyOn(tasks[node]) : Effect.void),
      reset: (nodes, restarted) => {
        for (const node of nodes) {
          forget(node)
          forced.delete(node)
        }
        for (const node of restarted) forced.add(node)
        scanner.refresh()
        inspection.inputCommands.forget()
      },
      forget,
      publishPending: pending.settle(false),
      tidy: Effect.zipRight(pending.settle(true), keepBounds),
    } satisfies Cache
  })
