/** Follows a command that missed: notes what lay among its outputs, keeps its log, and stores the result if it is sound. */
import * as Effect from "effect/Effect"
import { toError } from "../text/Text.js"
import type { FoundFile } from "../files/Walk.js"
import type { Gen } from "../text/Generators.js"
import type { OutputStream } from "../events/RunEvent.js"
import type { Entry, EntryFile, Lock, Log, OpenStore } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import type { Chain } from "./Chain.js"
import type { Fingerprint } from "./Fingerprint.js"
import * as History from "./History.js"
import * as Manifest from "./Manifest.js"
import * as Movement from "./Movement.js"
import type { LogFilter, Session, Subject } from "./Session.js"
import * as TaskRecord from "./TaskRecord.js"
import { CALM, type Upstream, type Witness } from "./Upstream.js"

export interface Recording {
  readonly log: (stream: OutputStream, bytes: Uint8Array) => void
  /** Another attempt begins, whose log replaces the last one's. */
  readonly restart: () => void
  /** The command is ready and may run for long, so others need not wait for it. */
  readonly detach: () => void
  /** The command has passed. */
  readonly save: (durationMs: number) => Effect.Effect<void>
  /** Always called last. */
  readonly close: () => void
}

export interface Miss {
  readonly subject: Subject
  readonly fingerprint: Fingerprint
  readonly witness: Witness
  /** Takes the fingerprint again. */
  readonly retake: Effect.Effect<Fingerprint, Error>
  readonly record: TaskRecord.TaskRecord | undefined
}

const untouched = (before: FoundFile | undefined, after: FoundFile): boolean =>
  before?.kind === after.kind &&
  (after.kind === "folder" ||
    (before.content === after.content &&
      before.stat.mtimeMs === after.stat.mtimeMs &&
      before.stat.ino === after.stat.ino))

export class Recorder implements Recording {
  private spool: Log | undefined
  /** The local store, or a temporary one where the result is only to be uploaded. */
  private target: OpenStore
  private filter: LogFilter | undefined
  private detached = false
  private readonly ended: () => void
  /** What lay among the outputs before the run; absent if the result is not to be stored. */
  private before: ReadonlyMap<string, FoundFile> | undefined

  constructor(
    private readonly session: Session,
    private readonly chain: Chain,
    private readonly upstream: Upstream,
    private readonly miss: Miss,
    private lock: Lock | undefined,
    private readonly stores: boolean,
  ) {
    this.target = session.store
    this.ended = session.scanner.disturb()
  }

  /** Cleans, if the command asks for it, and looks at the outputs. */
  begin(): Effect.Effect<void> {
    return this.orGiveUp(() => this.prepare())
  }

  private *prepare(): Gen<void, Error> {
    const { session } = this
    const { subject, fingerprint, record } = this.miss
    if (!this.stores && !subject.spec.clean) return
    let { files } = yield* session.scanner.scan(subject.spec.outputs, "outputs")
    if (subject.spec.clean) {
      // A command that rewrites its own sources must still find them.
      const sources = new Set(fingerprint.files.map((file) => file.path))
      for (const path of record?.created ?? []) sources.delete(path)
      const stale = yield* History.removable(
        session,
        subject,
        files.filter((file) => !sources.has(file.path)),
        files,
      )
      yield* Effect.try({ try: () => History.remove(session, stale), catch: toError })
      files = (yield* session.scanner.scan(subject.spec.outputs, "outputs")).files
    }
    if (!this.stores) return
    const target = session.remote?.writes ? yield* session.remote.outbox(subject, this.lock !== undefined) : this.target
    if (target === undefined) return
    this.target = target
    this.before = new Map(files.map((file) => [file.path, file]))
    this.spool = target.openLog()
  }

  log(stream: OutputStream, bytes: Uint8Array): void {
    if (this.spool === undefined) return
    this.filter ??= this.session.options.logFilter?.()
    const kept = this.filter?.push(bytes) ?? bytes
    if (kept.length > 0) this.spool.append(this.filter ? "stdout" : stream, kept)
  }

  restart(): void {
    this.filter = undefined
    this.spool?.discard()
    this.spool &&= this.target.openLog()
  }

  detach(): void {
    this.detached = true
    this.lock?.release()
    this.lock = undefined
    this.chain.contributeKey(this.miss.subject, this.miss.fingerprint.key)
  }

  close(): void {
    this.ended()
    this.spool?.discard()
    this.lock?.release()
    this.spool = this.lock = undefined
  }

  save(durationMs: number): Effect.Effect<void> {
    if (this.before === undefined && !this.miss.subject.spec.chained) return Effect.void
    return this.orGiveUp(() => this.conclude(durationMs))
  }

  private *conclude(durationMs: number): Gen<void, Error> {
    const { session, chain } = this
    const { subject, fingerprint: before, record: previous, witness } = this.miss
    const after = yield* this.miss.retake
    const { changed, own, ...movement } = Movement.between(session, subject, before, after)
    Object.assign(witness, { key: after.key, manifest: after.manifest, seenAt: session.files.now() })
    const [first, ...rest] = changed
    const storing = this.before !== undefined
    const above = storing ? yield* this.upstream.check(witness) : CALM
    const rewritten = [...new Set([...movement.rewritten, ...above.rewritten])]
    // Once may be an edit and its undoing, which the command half saw. Twice running, it is the command's own habit.
    const suspect = storing ? rewritten.find((path) => !previous?.rewritten.includes(path)) : undefined
    const moved =
      (first && Manifest.summarize([first, ...rest])) ??
      above.moved ??
      (storing ? yield* Movement.ofExternals(subject) : undefined) ??
      (suspect && `${suspect} was rewritten`)
    const created = new Set([
      ...(previous?.created ?? []),
      ...own.filter((d) => d.change === "added").map((d) => d.name),
    ])
    // If the run only made its own files, running it again would change nothing, so the key it leaves is good too.
    const settled = moved === undefined && own.every((difference) => created.has(difference.name)) ? after : before
    if (moved === undefined) yield* chain.contribute(subject, settled.key)
    else if (first && this.before === undefined) chain.contributeKey(subject, session.digest(before.key + after.key))

    const present = new Set(created.size === 0 ? [] : after.files.map((file) => file.path))
    const record: TaskRecord.TaskRecord = {
      ...TaskRecord.next(previous, settled.key, settled.manifest),
      created: [...created].filter((path) => present.has(path)),
      // A habit upstream must still be known to an audit that is yet to come.
      rewritten:
        witness.audited || witness.upstream.length === 0
          ? rewritten
          : [...new Set([...rewritten, ...(previous?.rewritten ?? [])])],
      unstored: moved && `${moved} while it ran`,
    }
    if (this.before !== undefined && moved !== undefined) this.giveUp(`${moved} while it ran`)
    else if (this.before !== undefined)
      yield* this.store(this.before, new Set([before.key, settled.key]), durationMs, own.length > 0)
    if (session.options.write === false) return
    yield* session.tolerate(session.store.writeRecord(subject.owner, TaskRecord.encode(subject.owner, record)))
    if (settled === after) witness.manifest = undefined
  }

  private orGiveUp(steps: () => Gen<void, Error>): Effect.Effect<void> {
    return Effect.catchAll(Effect.gen(steps), (error) => Effect.sync(() => this.giveUp(error.message)))
  }

  private giveUp(reason: string): void {
    if (this.stores) this.session.warn(this.miss.subject.task, `The result is not stored: ${reason}.`)
  }

  private *store(
    before: ReadonlyMap<string, FoundFile>,
    keys: ReadonlySet<string>,
    durationMs: number,
    feedsBack: boolean,
  ): Gen<void, Error> {
    const { session, spool } = this
    const { subject } = this.miss
    const { owner, spec, task } = subject
    if (this.detached) this.lock = yield* session.tolerate(this.target.tryLock(owner))
    if (spool === undefined || (this.detached && this.lock === undefined)) return
    const rest = this.filter?.end()
    if (rest?.length) spool.append("stdout", rest)
    const outputs = yield* session.scanner.scan(spec.outputs, "outputs")
    session.noteUnmatched(subject, "outputs", outputs.unmatched)
    const kept = outputs.files.filter((file) => untouched(before.get(file.path), file))
    const ours = yield* History.written(session, subject, kept)
    const found = new Set(kept.filter((file) => !ours.has(file.path)))
    const files = outputs.files.map((file): EntryFile => ({
      path: file.path,
      kind: file.kind,
      mode: file.stat.mode & 0o777,
      size: file.kind === "file" ? file.stat.size : 0,
      content: file.content,
      ...(found.has(file) && { found: true }),
      ...((!spec.restore || Paths.escapes(file.path)) && { hollow: true }),
    }))
    for (const key of keys) {
      const entry: Entry = { key, durationMs, files, ...(feedsBack && { feedsBack }) }
      const outcome = yield* Effect.either(spool.put(owner, entry, session.plan.root))
      if (outcome._tag === "Left") {
        return yield* outcome.left.reason === "system" ? session.tolerate(outcome) : Effect.fail(outcome.left)
      }
      session.stored ||= this.target === session.store
      yield* this.upstream.stored(this.miss.witness, { store: this.target, key })
      session.emit({ _tag: "CacheStored", task, key, outputs: files.map((file) => file.path) })
    }
    session.entryKeys[subject.index] = [...keys]
  }
}
