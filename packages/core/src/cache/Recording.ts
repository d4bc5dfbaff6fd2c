/** Follows a command that missed: readies its outputs, keeps its log, and hands its result on when it has passed. */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { OutputStream } from "../events/RunEvent.js"
import type { Scanner } from "../files/Scanner.js"
import type { Log, OpenStore } from "../services/Store.js"
import { hold } from "../text/Resources.js"
import type { CachedTask } from "./CachedTask.js"
import type { DependencyKeys } from "./DependencyKeys.js"
import type { EntryStore } from "./EntryStore.js"
import type { InstallCheck } from "./InstallCheck.js"
import type { Locks, TaskLock } from "./Locks.js"
import type { LogFilter } from "./Options.js"
import type { Outputs } from "./Outputs.js"
import type { Missed, Results } from "./Results.js"
import * as ReturnedOutputs from "./ReturnedOutputs.js"
import type { Timeline } from "./Timeline.js"
import type { Warnings } from "./Warnings.js"
import type { TrackOutputs } from "./WrittenOutputs.js"

export interface Recording {
  readonly log: (stream: OutputStream, bytes: Uint8Array) => void
  /** Another attempt begins, whose log replaces the last one's. */
  readonly restart: () => void
  /** The command is ready and may run for long, so others need not wait for it. */
  readonly detach: () => void
  /** The command has passed. A value task gives its result as JSON, or `false` for one that must not be stored. */
  readonly save: (durationMs: number, value?: string | false) => Effect.Effect<void>
}

/** Both are for just before the command starts, and hold what it needs until the Scope closes. */
export interface Recorder {
  readonly begin: (missed: Missed, lock: TaskLock | undefined) => Effect.Effect<Recording, never, Scope.Scope>
  /** For a command that has no key. */
  readonly beginUnrecorded: (node: number, task: CachedTask | undefined) => Effect.Effect<Recording, never, Scope.Scope>
}

export interface Needs {
  readonly scanner: Scanner
  readonly timeline: Timeline
  readonly outputs: Outputs
  readonly returnOutputs: ReturnedOutputs.ReturnOutputs
  readonly trackOutputs: TrackOutputs
  readonly entries: EntryStore
  readonly locks: Locks
  readonly install: InstallCheck
  readonly dependencyKeys: DependencyKeys
  readonly results: Results
  readonly warnings: Warnings
  readonly logFilter: (() => LogFilter) | undefined
}

const ignore = (): void => {}

export const UNRECORDED: Recording = { log: ignore, restart: ignore, detach: ignore, save: () => Effect.void }

interface Spool extends Pick<Recording, "log" | "restart"> {
  /** The whole log of the last attempt. */
  readonly finish: () => Log
}

const openSpool = (store: OpenStore, makeFilter: Needs["logFilter"]): Effect.Effect<Spool, never, Scope.Scope> =>
  Effect.suspend(() => {
    let log = store.openLog()
    let filter: LogFilter | undefined
    const spool: Spool = {
      log: (stream, bytes) => {
        filter ??= makeFilter?.()
        log.append(filter ? "stdout" : stream, filter?.push(bytes) ?? bytes)
      },
      restart: () => {
        log.discard()
        log = store.openLog()
        filter = undefined
      },
      finish: () => {
        if (filter !== undefined) log.append("stdout", filter.end())
        return log
      },
    }
    return hold(Effect.succeed(spool), () => log.discard())
  })

export const make = (needs: Needs): Recorder => {
  const { scanner, timeline, outputs, returnOutputs, entries, locks, install, dependencyKeys, results, warnings } =
    needs
  const writing = (node: number, task: CachedTask | undefined): Effect.Effect<void, never, Scope.Scope> =>
    scanner.writing.pipe(
      Effect.zipRight(timeline.writing(node, "command")),
      Effect.zipRight(task ? needs.trackOutputs(task) : Effect.void),
    )

  /** Gives where the result goes, unless it is not to be stored. */
  const prepare = Effect.fnUntraced(function* ({ task, fingerprint, record }: Missed, locked: boolean) {
    if (task.spec.clean) {
      // A command that rewrites its own sources must still find them.
      const sources = new Set(fingerprint.files.map((file) => file.path))
      for (const path of record?.created ?? []) sources.delete(path)
      yield* outputs.clean(task, sources)
    }
    const stores = task.spec.enabled && entries.writes && !(yield* install.isStale)
    const store = stores ? yield* entries.destination(task, locked) : undefined
    if (store === undefined) return undefined
    const { files: outputsBefore } = yield* scanner.scan(task.spec.outputs, "outputs")
    return { store, outputsBefore, spool: yield* openSpool(store, needs.logFilter) }
  })

  const begin: Recorder["begin"] = Effect.fnUntraced(function* (missed, lock) {
    const { task, fingerprint } = missed
    const notStored = ({ message }: Error): Effect.Effect<undefined> =>
      Effect.sync(() => {
        if (task.spec.enabled && entries.writes) warnings.warn(task.ref, `The result is not stored: ${message}.`)
        return undefined
      })
    yield* writing(task.index, task)
    const returned = yield* Effect.catchAll(returnOutputs(task, fingerprint.files), ({ message }) =>
      notStored(new Error(`its outputs cannot be put back as it left them: ${message}`)),
    )
    const storage = returned && (yield* Effect.catchAll(prepare(missed, lock !== undefined), notStored))
    let detached = false
    const save = (durationMs: number, value: string | false | undefined): Effect.Effect<void> => {
      const kept =
        value === false ? undefined : storage && { ...storage, log: storage.spool.finish(), durationMs, value }
      const { removeUnused, finish } = returned ?? ReturnedOutputs.NONE
      return removeUnused(missed.record?.manifest, fingerprint.manifest).pipe(
        Effect.zipRight(results.conclude(missed, kept)),
        Effect.catchAll(notStored),
        Effect.map(finish),
      )
    }
    return {
      log: storage?.spool.log ?? ignore,
      restart: storage?.spool.restart ?? ignore,
      detach: () => {
        detached = true
        lock?.release()
        dependencyKeys.contributeKey(task, fingerprint.key)
      },
      save: (durationMs, value) =>
        detached && storage
          ? Effect.scoped(
              Effect.flatMap(locks.tryAcquire(task), (again) => save(durationMs, again !== "busy" && value)),
            )
          : save(durationMs, value),
    } satisfies Recording
  })

  return {
    begin,
    beginUnrecorded: (node, task) =>
      writing(node, task).pipe(
        Effect.zipRight(task ? returnOutputs(task, []) : Effect.succeed(ReturnedOutputs.NONE)),
        Effect.map(({ finish }) => ({ ...UNRECORDED, save: () => Effect.sync(finish) })),
        Effect.orElseSucceed(() => UNRECORDED),
      ),
  }
}
