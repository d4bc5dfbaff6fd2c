/** One task's question to the cache: its key, its entry, and either a restore or the right to run and record. */
import * as Effect from "effect/Effect"
import type { Env } from "../definition/Command.js"
import type { Gen } from "../text/Generators.js"
import type { CacheStats } from "../definition/Stats.js"
import type { StoredEntry } from "../services/Store.js"
import type { Chain } from "./Chain.js"
import * as Fingerprint from "./Fingerprint.js"
import type { Manifest } from "./Manifest.js"
import { type Miss, Recorder, type Recording } from "./Recorder.js"
import * as Restore from "./Restore.js"
import type { Session, Subject } from "./Session.js"
import * as TaskRecord from "./TaskRecord.js"
import type { Upstream } from "./Upstream.js"

/** For a miss that a worker may run. */
export interface Elsewhere {
  readonly key: string
  readonly manifest: Manifest
  /** Says that the task has missed; only the first call counts. */
  readonly announce: () => void
  /** Takes the worker's entry as this run's own result, and gives whether that worked. */
  readonly adopt: Effect.Effect<boolean>
}

export type Verdict =
  | { readonly _tag: "Hit" }
  | {
      readonly _tag: "Run"
      readonly key: string | undefined
      /** To be run once the task has its slot. It hands over a recording, unless the cache must be asked again. */
      readonly record: (accept: (recording: Recording) => void) => Effect.Effect<void>
      /** What to wait for, without a slot, before asking again. */
      readonly turn: Effect.Effect<void>
      readonly elsewhere?: () => Elsewhere
    }

const HIT: Verdict = { _tag: "Hit" }
const ignore = (): void => {}

export const runUnrecorded = (session: Session, announce: () => void = ignore): Verdict => ({
  _tag: "Run",
  key: undefined,
  record: (accept) =>
    Effect.sync(() => {
      announce()
      accept({
        log: ignore,
        restart: ignore,
        detach: ignore,
        close: session.scanner.disturb(),
        save: () => Effect.void,
      })
    }),
  turn: Effect.void,
})

/** How trying an entry ended. */
type Trial = { readonly _tag: "Hit" } | { readonly _tag: "Busy" } | { readonly _tag: "Absent" } | Restore.Refusal

const UNUSABLE: Trial = { _tag: "Refusal", reason: "its entry cannot be used" }

const lacksEntry = (trial: Trial): boolean => trial._tag === "Absent" || trial === UNUSABLE

export class Lookup {
  private missed = false

  constructor(
    private readonly session: Session,
    private readonly chain: Chain,
    private readonly upstream: Upstream,
    private readonly subject: Subject,
    private readonly configured: Env,
  ) {}

  verdict(): Effect.Effect<Verdict> {
    const { session, subject, configured } = this
    const chain = this.chain.of(subject)
    if (typeof chain === "string") return Effect.succeed(this.unchecked(`${chain} has no key`))
    return Effect.catchAll(
      Effect.gen(() => this.decide({ session, subject, configured, chain, producers: this.chain })),
      ({ message }) => {
        session.warn(subject.task, `The cache is not used: ${message}.`)
        return Effect.succeed(this.unchecked(message))
      },
    )
  }

  /** Fails where an input cannot be known. */
  private *decide(question: Fingerprint.Question): Gen<Verdict, Error> {
    const { session, subject } = this
    const { spec, owner, task } = subject
    const glance = yield* Fingerprint.glance(question)
    for (const note of glance.notes) session.warn(task, note)
    const recordText = yield* session.store.readRecord(owner)
    if (session.plan.nodes[subject.index]!.work._tag !== "Command") {
      this.upstream.witness(question, glance.key)
      this.chain.contributeKey(subject, glance.key)
      yield* this.remember(recordText, glance)
      return HIT
    }
    const { errand } = session.options
    const wanted = spec.enabled && errand?.node !== subject.index && !session.forced.has(subject.index)
    const readable = wanted && session.options.read !== false
    let trial = readable ? yield* this.trial(question, glance, recordText) : undefined
    if (trial?._tag !== "Hit" && session.remote?.reads && wanted && (trial === undefined || lacksEntry(trial))) {
      const entry = yield* session.remote.fetch(subject, glance.key)
      trial = entry ? yield* this.trial(question, glance, recordText, entry) : (trial ?? { _tag: "Absent" })
    }
    if (trial?._tag === "Hit") return HIT
    if (trial?._tag === "Busy") return yield* Effect.flatMap(this.turn(), () => this.verdict())

    const fingerprint = yield* glance.whole
    const miss: Miss = {
      subject,
      fingerprint,
      witness: this.upstream.witness(question, fingerprint.key, fingerprint.manifest),
      retake: Effect.suspend(() => (glance.untouched() ? Effect.succeed(fingerprint) : Fingerprint.take(question))),
      record: TaskRecord.decode(recordText),
    }
    errand?.onMiss(subject.index, fingerprint, trial?._tag === "Refusal" ? trial.reason : undefined)
    const absent = trial !== undefined && trial._tag !== "Refusal"
    const reason =
      trial?._tag === "Refusal"
        ? trial.reason
        : absent
          ? TaskRecord.missReason(miss.record, fingerprint.manifest)
          : "forced"
    return {
      _tag: "Run",
      key: fingerprint.key,
      record: (accept) => this.record(miss, reason, absent && readable, accept),
      turn: Effect.suspend(() => this.turn()),
      elsewhere: () => ({
        key: fingerprint.key,
        manifest: fingerprint.manifest,
        announce: () => this.announceMiss(miss, reason),
        adopt: Effect.gen(() => this.adopt(question, { ...glance, key: fingerprint.key }, recordText)),
      }),
    }
  }

  private *adopt(
    question: Fingerprint.Question,
    glance: Fingerprint.Glanced,
    recordText: string | undefined,
  ): Gen<boolean> {
    const entry = this.session.remote && (yield* this.session.remote.fetchAgain(this.subject, glance.key))
    while (entry !== undefined) {
      const trial = yield* this.trial(question, glance, recordText, entry)
      if (trial._tag !== "Busy") return trial._tag === "Hit"
      yield* this.turn()
    }
    return false
  }

  private trial(
    question: Fingerprint.Question,
    glance: Fingerprint.Glanced,
    recordText: string | undefined,
    fetched?: StoredEntry,
  ): Effect.Effect<Trial> {
    const { session, subject } = this
    const found = fetched ? Effect.succeed(fetched) : session.store.get(subject.owner, glance.key, true)
    return Effect.catchAll(
      Effect.flatMap(found, (entry): Effect.Effect<Trial, Error> =>
        entry === undefined
          ? Effect.succeed({ _tag: "Absent" })
          : Effect.gen(() => this.tryEntry(entry, question, glance, recordText)),
      ),
      ({ message }): Effect.Effect<Trial> => {
        const next = session.remote?.reads && !fetched ? "is downloaded or runs" : "runs"
        session.warn(subject.task, `Its entry cannot be used, so it ${next} again: ${message}.`)
        return Effect.succeed(UNUSABLE)
      },
    )
  }

  private *tryEntry(
    entry: StoredEntry,
    question: Fingerprint.Question,
    glance: Fingerprint.Glanced,
    recordText: string | undefined,
  ): Gen<Trial, Error> {
    const { session, subject } = this
    const { task } = subject
    const repair = yield* Restore.assess(session, subject, entry)
    if (repair._tag === "Refusal") return repair
    let removed = 0
    let settled = glance
    if (!Restore.isNothing(repair)) {
      const outcome = yield* Effect.acquireUseRelease(
        this.tryLock(),
        (lock) => (lock === "busy" ? Effect.succeed(undefined) : Restore.apply(session, entry, repair)),
        (lock) => Effect.sync(() => lock !== "busy" && lock?.release()),
      )
      if (outcome === undefined) return { _tag: "Busy" }
      removed = outcome
      if (entry.feedsBack) settled = yield* Fingerprint.glance(question)
    }
    const restored = repair.write.filter((file) => file.kind !== "folder").length
    const source = session.remote?.served(entry.key) ? "remote" : "local"
    // After a miss, the entry is what a worker has just made for this run.
    const { missed } = this
    if (missed)
      session.emit({ _tag: "CacheStored", task, key: entry.key, outputs: entry.files.map((file) => file.path) })
    else this.announce({ hit: true, key: entry.key, source, timeSavedMs: entry.durationMs, restored, removed })
    session.entryKeys[subject.index] = [entry.key]
    const replay = entry.replay(({ stream, bytes }) => {
      session.emit({ _tag: "TaskOutput", task, stream, bytes, source: missed ? "command" : "cache" })
      return session.around.drained
    })
    yield* Effect.catchAll(replay, ({ message }) =>
      Effect.sync(() => session.warn(task, `Its log cannot be replayed: ${message}.`)),
    )
    this.upstream.witness(question, settled.key)
    yield* this.chain.contribute(subject, settled.key)
    yield* this.remember(recordText, settled)
    return { _tag: "Hit" }
  }

  /** Makes this the state that the next miss is compared with. */
  private remember(text: string | undefined, glance: Fingerprint.Glanced): Effect.Effect<void> {
    const { session, subject } = this
    if (TaskRecord.hasKey(text, glance.key) || session.options.write === false) return Effect.void
    return Effect.ignore(
      Effect.flatMap(glance.whole, ({ key, manifest }) => {
        const record = TaskRecord.next(TaskRecord.decode(text), key, manifest)
        return session.tolerate(session.store.writeRecord(subject.owner, TaskRecord.encode(subject.owner, record)))
      }),
    )
  }

  /** In a store that cannot be written there are no locks, and the run goes on without one. */
  private tryLock(): Effect.Effect<{ readonly release: () => void } | "busy" | undefined> {
    return this.session.tolerate(Effect.map(this.session.store.tryLock(this.subject.owner), (lock) => lock ?? "busy"))
  }

  private turn(): Effect.Effect<void> {
    const { session, subject } = this
    const complain = Effect.map(Effect.sleep(5_000), () =>
      session.warn(subject.task, "Waiting for another run of this task to end."),
    )
    const wait = Effect.raceFirst(session.store.awaitLock(subject.owner), Effect.zipRight(complain, Effect.never))
    // The other run has written files meanwhile.
    return Effect.map(wait, () => session.scanner.disturb()())
  }

  private record(
    miss: Miss,
    missReason: string,
    absent: boolean,
    accept: (recording: Recording) => void,
  ): Effect.Effect<void> {
    return Effect.uninterruptibleMask((restore) =>
      Effect.flatMap(
        Effect.gen(() => this.claim(miss, missReason, absent)),
        (recorder) => {
          if (recorder === undefined) return Effect.void
          accept(recorder)
          return restore(recorder.begin())
        },
      ),
    )
  }

  /** With `absent`, another process may have stored the entry while this one waited for its slot. */
  private *claim(miss: Miss, missReason: string, absent: boolean): Gen<Recorder | undefined> {
    const { session, subject } = this
    const { key } = miss.fingerprint
    const { enabled } = subject.spec
    const lock = enabled ? yield* this.tryLock() : undefined
    if (lock === "busy") return undefined
    if (absent && (yield* Effect.orElseSucceed(session.store.get(subject.owner, key, false), () => undefined))) {
      lock?.release()
      return undefined
    }
    this.announceMiss(miss, missReason)
    const stores = enabled && (session.options.write !== false || session.remote?.writes === true)
    return new Recorder(session, this.chain, this.upstream, miss, lock, stores)
  }

  private announceMiss({ fingerprint: { key, unmatched } }: Miss, missReason: string): void {
    if (this.missed || !this.subject.spec.enabled) return
    this.missed = true
    this.session.noteUnmatched(this.subject, "inputs", unmatched)
    this.announce({ hit: false, key, missReason })
  }

  private unchecked(missReason: string): Verdict {
    return runUnrecorded(this.session, () => this.announce({ checked: false, missReason }))
  }

  private announce(verdict: Partial<CacheStats>): void {
    const { task, spec, owner } = this.subject
    if (!spec.enabled) return
    const inputs = spec.inputs.flatMap((input) =>
      input._tag === "Files" && !input.optional ? input.files.patterns : [],
    )
    const cacheFile = this.session.store.recordPath(owner)
    this.session.emit({
      _tag: "CacheChecked",
      task,
      cache: { checked: true, cacheFile, inputs, outputs: [...spec.outputs.patterns], ...verdict },
    })
  }
}
