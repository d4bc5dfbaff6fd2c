/**
 * A chained key vouches for the sources of every task upstream, which were read long before the command ended. This
 * reads them again, so that what was built from an edit in between is not kept under the key of the state before it.
 */
import * as Effect from "effect/Effect"
import type { Gen } from "../text/Generators.js"
import type { OpenStore } from "../services/Store.js"
import * as Fingerprint from "./Fingerprint.js"
import * as Manifest from "./Manifest.js"
import type { Session } from "./Session.js"
import * as TaskRecord from "./TaskRecord.js"

/** Reading all of it after every command would be quadratic, so beyond this much time, results wait for a later audit. */
const ALLOWANCE_MS = 50
const SHARE_OF_RUN = 0.02

/** What one turn of a task saw. */
export interface Witness {
  readonly question: Fingerprint.Question
  readonly upstream: ReadonlyArray<Witness>
  readonly turnAt: number
  /** When it last read its inputs, and the key that they gave. */
  seenAt: number
  key: string
  /** Absent where the task's record has it. */
  manifest?: Manifest.Manifest | undefined
  /** What has changed since. It stays set, since a dependent may have read the change before it was undone. */
  moved?: string | undefined
  /** Its upstream was read again after its command had ended. */
  audited?: true
}

export interface Finding {
  readonly moved: string | undefined
  /** Files that have their old content under a new time. */
  readonly rewritten: ReadonlyArray<string>
}

interface Held {
  readonly store: OpenStore
  readonly key: string
}

export const CALM: Finding = { moved: undefined, rewritten: [] }

const above = (witnesses: ReadonlyArray<Witness>): Array<Witness> => {
  const all = new Set(witnesses.flatMap(({ upstream }) => upstream))
  for (const { upstream } of all) for (const next of upstream) all.add(next)
  return [...all]
}

export class Upstream {
  private readonly witnesses = new Map<number, Witness>()
  /** Results that were stored without an audit, with their entries. */
  private readonly pending = new Map<Witness, ReadonlyArray<Held>>()
  private readonly startedAt: number
  private spentMs = 0

  constructor(private readonly session: Session) {
    this.startedAt = session.files.now()
  }

  witness(question: Fingerprint.Question, key: string, manifest?: Manifest.Manifest): Witness {
    const { plan, files } = this.session
    const { index, spec } = question.subject
    const dependencies = spec.chained ? plan.nodes[index]!.dependencies : []
    const upstream = dependencies.map((node) => this.witnesses.get(node)).filter((other) => other !== undefined)
    const now = files.now()
    const witness = { question, upstream, turnAt: now, seenAt: now, key, manifest }
    if (spec.chained) this.witnesses.set(index, witness)
    return witness
  }

  /** For a command that has ended: what has happened upstream of it, as far as there is time to tell now. */
  *check(witness: Witness): Gen<Finding> {
    const allowed = ALLOWANCE_MS + (this.session.files.now() - this.startedAt) * SHARE_OF_RUN
    if (witness.upstream.length === 0 || this.spentMs > allowed) return CALM
    witness.audited = true
    return (yield* this.audit([witness]))(witness)
  }

  /** An upload cannot be taken back, so it waits for the audit. */
  stored(witness: Witness, entry: Held): Effect.Effect<void> {
    if (witness.audited || witness.upstream.length === 0) return this.share(witness, entry)
    this.pending.set(witness, [...(this.pending.get(witness) ?? []), entry])
    return Effect.void
  }

  /** Audits the results that still wait for it. */
  close(): Effect.Effect<void> {
    return this.pending.size === 0 ? Effect.void : Effect.asVoid(Effect.gen(() => this.audit([])))
  }

  private share({ question }: Witness, { store, key }: Held): Effect.Effect<void> {
    return this.session.remote?.send(question.subject, key, store) ?? Effect.void
  }

  /** Of these results and the pending ones. Gives what was found upstream of each. */
  private *audit(more: ReadonlyArray<Witness>): Gen<(witness: Witness) => Finding> {
    const { files } = this.session
    const from = files.now()
    const pending = [...this.pending.keys()]
    const results = [...pending, ...more]
    const since = results.reduce((earliest, { turnAt }) => Math.min(earliest, turnAt), from)
    const findings = new Map<Witness, Finding>()
    for (const witness of above(results)) {
      // Behind a cutoff, dependents read only the outputs.
      if (witness.question.subject.spec.cutoff) continue
      const finding = yield* Effect.catchAll(
        Effect.gen(() => this.examine(witness, Math.max(since, witness.seenAt))),
        ({ message }) => Effect.succeed({ ...CALM, moved: `${message}, so an input may have changed` }),
      )
      witness.moved ??= finding.moved
      if (finding.moved !== undefined || finding.rewritten.length > 0) findings.set(witness, finding)
    }
    const findingOf = (witness: Witness): Finding => {
      const found = findings.size === 0 ? [] : above([witness]).flatMap((other) => findings.get(other) ?? [])
      return { moved: found.find(({ moved }) => moved)?.moved, rewritten: found.flatMap(({ rewritten }) => rewritten) }
    }
    for (const witness of pending)
      yield* Effect.uninterruptible(Effect.gen(() => this.settle(witness, findingOf(witness))))
    this.spentMs += files.now() - from
    return findingOf
  }

  /** Another audit may have got there first. */
  private *settle(witness: Witness, finding: Finding): Gen<void> {
    const entries = this.pending.get(witness)
    if (entries === undefined) return
    this.pending.delete(witness)
    witness.audited = true
    if (yield* this.retract(witness, entries, finding)) return
    for (const entry of entries) yield* this.share(witness, entry)
  }

  /** What tasks write to their declared outputs is no edit. */
  private *examine({ question, key, manifest, moved }: Witness, since: number): Gen<Finding, Error> {
    if (moved !== undefined) return { ...CALM, moved }
    const { session } = this
    const glance = yield* Fingerprint.glance(question)
    if (glance.key === key && glance.predates(since)) return CALM
    const now = yield* glance.whole
    // The clock gives whole milliseconds, and files have fractions.
    const touched = now.files.filter(({ path, stat }) => stat.ctimeMs >= since + 1 && !session.isOutput(path))
    const rewritten = touched.map(({ path }) => path)
    if (now.key === key) return { moved, rewritten }
    const { owner, task } = question.subject
    const record = manifest ? { key, manifest } : TaskRecord.decode(yield* session.store.readRecord(owner))
    if (record?.key !== key) return { ...CALM, moved: `the inputs of ${task.label} changed` }
    const [first, ...rest] = Manifest.differences(record.manifest, now.manifest).filter(
      ({ kind, name }) => kind === "file" && !session.isOutput(name),
    )
    return first ? { ...CALM, moved: Manifest.summarize([first, ...rest]) } : { moved, rewritten }
  }

  /** Comes to the same as if the finding had been there before the result was stored. Gives whether it had to. */
  private *retract({ question }: Witness, entries: ReadonlyArray<Held>, { moved, rewritten }: Finding): Gen<boolean> {
    if (moved === undefined && rewritten.length === 0) return false
    const { session } = this
    const { owner, task } = question.subject
    const record = TaskRecord.decode(yield* session.store.readRecord(owner))
    const suspects = rewritten.filter((path) => !record?.rewritten.includes(path))
    if (moved === undefined && suspects.length === 0) return false
    const unstored = `${moved ?? `${suspects[0]} was rewritten`} while it ran`
    for (const { store, key } of entries) yield* session.tolerate(store.remove(owner, key))
    session.warn(task, `The result is not stored: ${unstored}.`)
    if (record === undefined) return true
    const text = TaskRecord.encode(owner, { ...record, rewritten: [...record.rewritten, ...suspects], unstored })
    yield* session.tolerate(session.store.writeRecord(owner, text))
    return true
  }
}
