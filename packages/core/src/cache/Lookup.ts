/** One task's question to the cache: its key, its entry, and either a restore or the right to run and record. */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Env } from "../definition/Command.js"
import type { StoredEntry } from "../services/Store.js"
import type { Gen } from "../text/Generators.js"
import type { CachedTask } from "./CachedTask.js"
import * as Fingerprint from "./Fingerprint.js"
import * as Hits from "./Hits.js"
import type { Inputs, Request } from "./InputReader.js"
import { line, type Manifest } from "./Manifest.js"
import type { Recorder, Recording } from "./Recording.js"
import * as TaskRecord from "./TaskRecord.js"

/** A miss of a task that has a key. */
export interface KeyedMiss {
  readonly task: CachedTask
  readonly key: string
  readonly manifest: Manifest
  /** Why the key's entry was not restored, if it has one. */
  readonly obstacle: string | undefined
  /** Says that the task has missed. `begin` does so too, and only the first call counts. */
  readonly announce: () => void
  /** Takes an entry that was made elsewhere as this run's own result, and gives whether that worked. */
  readonly adopt: (entry: StoredEntry) => Effect.Effect<boolean>
}

export interface Miss {
  readonly _tag: "Miss"
  readonly keyed: KeyedMiss | undefined
  /**
   * For when the task has its slot. It takes the task's lock, and holds all that the command needs until the Scope
   * closes. If another run is at work on the task, it gives what to wait for, without a slot, before asking again.
   */
  readonly begin: Effect.Effect<Recording | { readonly wait: Effect.Effect<void> }, never, Scope.Scope>
}

export type Answer = { readonly _tag: "Hit" } | Miss

/** What a lookup needs to know of values, in a run that has any. */
export interface Values {
  /** Those that the task depends on, each with a digest or else with why it has none. */
  readonly upstream: ReadonlyArray<
    { readonly name: string } & ({ readonly digest: string } | { readonly lack: string })
  >
  /** For a value task: takes the stored value back. Its failure is the reason for a miss. */
  readonly accept: Hits.Accept | undefined
}

export interface Lookup {
  /** On a hit, the outputs are in place and the log has been replayed. With `forced`, no entry is read. */
  readonly lookUp: (task: CachedTask, env: Env, forced: boolean, values: Values | undefined) => Effect.Effect<Answer>
  /** A hit that the last run has left in a HitMemo, if all that it rests on is unchanged. Calling it replays the hit. */
  readonly recall: (task: CachedTask) => (() => void) | undefined
  /** For a task without a command, which only passes a key on to its dependents. */
  readonly passKeyOn: (task: CachedTask) => Effect.Effect<void>
}

export interface Needs extends Hits.Needs {
  readonly recorder: Recorder
}

const HIT: Answer = { _tag: "Hit" }
const UNUSABLE = "its entry cannot be used"

export const make = (needs: Needs): Lookup => {
  const { dependencyKeys, store, locks, upstream, records, recall, recorder, warnings } = needs
  const { announce, readKey, tryEntry, finishHit, adopt, recalled } = Hits.make(needs)

  const withoutKey = (task: CachedTask, missReason: string): Miss => ({
    _tag: "Miss",
    keyed: undefined,
    begin: Effect.suspend(() => {
      announce(task, { checked: false, missReason })
      return recorder.beginUnrecorded(task.index, task)
    }),
  })

  function* lookUp(request: Request, forced: boolean, accept: Values["accept"]): Gen<Answer, Error> {
    const { task } = request
    const inputs = yield* readKey(request)
    const sources = task.spec.enabled && !forced ? needs.sources : []
    let obstacle: string | undefined
    for (const source of sources) {
      const tried = yield* Effect.either(
        Effect.flatMap(source.get(task, inputs.key), (entry) =>
          entry
            ? Effect.map(
                Effect.gen(() => tryEntry(request, entry, accept)),
                (trial) => ({ entry, trial }),
              )
            : Effect.succeed(entry),
        ),
      )
      if (tried._tag === "Left") {
        const next = source === sources.at(-1) ? "runs" : "is downloaded or runs"
        warnings.warn(task.ref, `Its entry cannot be used, so it ${next} again: ${tried.left.message}.`)
        obstacle = UNUSABLE
      }
      if (tried._tag === "Left" || tried.right === undefined) continue
      const { entry, trial } = tried.right
      if (trial._tag === "MustRun") return yield* miss(request, inputs, trial.reason, true)
      if (trial._tag === "Busy")
        return yield* Effect.zipRight(
          locks.awaitRelease(task),
          Effect.gen(() => lookUp(request, forced, accept)),
        )
      const { restored, removed } = trial
      announce(task, {
        hit: true,
        key: entry.key,
        source: source.name,
        timeSavedMs: entry.durationMs,
        restored,
        removed,
      })
      yield* finishHit(request, inputs, entry, "cache", source.name === "local" ? trial.inPlace : undefined)
      return HIT
    }
    return yield* miss(request, inputs, obstacle, sources.length > 0)
  }

  function* miss(request: Request, inputs: Inputs, obstacle: string | undefined, looked: boolean): Gen<Miss, Error> {
    const { task } = request
    const fingerprint = yield* inputs.fingerprint
    const { key, manifest } = fingerprint
    const record = yield* records.read(task)
    const missed = { task, inputs, fingerprint, record, turn: upstream.beginTurn(request, { key, manifest }) }
    let announced = false
    const announceMiss = (): void => {
      if (announced || !task.spec.enabled) return
      announced = true
      warnings.unmatched(task, "inputs", Fingerprint.unmatched(fingerprint))
      announce(task, {
        hit: false,
        key,
        missReason: obstacle ?? (looked ? TaskRecord.missReason(record, manifest) : "forced"),
      })
    }
    // Another process may have stored the entry while this one waited for its slot.
    const storedMeanwhile =
      looked && obstacle === undefined && needs.sources[0]?.name === "local"
        ? Effect.map(
            Effect.orElseSucceed(store.get(task.owner, key, false), () => undefined),
            Boolean,
          )
        : Effect.succeed(false)
    const begin = Effect.flatMap(task.spec.enabled ? locks.tryAcquire(task) : Effect.succeed(undefined), (lock) =>
      Effect.flatMap(storedMeanwhile, (stored): Miss["begin"] => {
        if (lock === "busy" || stored) return Effect.succeed({ wait: locks.awaitRelease(task) })
        announceMiss()
        return recorder.begin(missed, lock)
      }),
    )
    const keyed: KeyedMiss = {
      task,
      key,
      manifest,
      obstacle,
      announce: announceMiss,
      adopt: (entry) => Effect.gen(() => adopt(request, { ...inputs, key }, entry)),
    }
    return { _tag: "Miss", keyed, begin }
  }

  function* passKeyOn(request: Request): Gen<Answer, Error> {
    const inputs = yield* readKey(request)
    const { task } = request
    const { key } = inputs
    upstream.beginTurn(request, inputs)
    dependencyKeys.contributeKey(task, key)
    if (yield* records.remember(task, inputs)) recall.offer(task, { key, contribution: key }, inputs, [])
    return HIT
  }

  /** A task has no key if a dependency has none, or if an input cannot be known. */
  const withRequest = (
    task: CachedTask,
    env: Env,
    use: (request: Request) => Gen<Answer, Error>,
  ): Effect.Effect<Answer> =>
    Effect.suspend(() => {
      const request = dependencyKeys.requestFor(task, env)
      if (typeof request === "string") return Effect.succeed(withoutKey(task, `${request} has no key`))
      return Effect.catchAll(
        Effect.gen(() => use(request)),
        ({ message }) => {
          warnings.warn(task.ref, `The cache is not used: ${message}.`)
          return Effect.succeed(withoutKey(task, message))
        },
      )
    })

  function* withValues(request: Request, forced: boolean, { upstream, accept }: Values): Gen<Answer, Error> {
    const lines: Array<string> = []
    for (const value of upstream) {
      if ("lack" in value) return yield* Effect.fail(new Error(`the value ${value.name} ${value.lack}`))
      lines.push(line("value", `the value ${value.name}`, value.digest))
    }
    return yield* lookUp({ ...request, dependencies: [...request.dependencies, ...lines.sort()] }, forced, accept)
  }

  return {
    lookUp: (task, env, forced, values) =>
      withRequest(task, env, (request) =>
        values ? withValues(request, forced, values) : lookUp(request, forced, undefined),
      ),
    recall: recalled,
    passKeyOn: (task) =>
      Effect.suspend(() => (recall.take(task) ? Effect.void : Effect.asVoid(withRequest(task, {}, passKeyOn)))),
  }
}
