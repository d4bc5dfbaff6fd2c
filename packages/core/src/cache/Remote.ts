/** One run's use of a remote cache: downloads on a miss, uploads in the background, and every fault as a warning. */
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import * as Scope from "effect/Scope"
import type { Connection, RemoteCacheService, RemoteError, Transfer } from "../services/RemoteCache.js"
import type { OpenStore, StoredEntry } from "../services/Store.js"
import { plural } from "../text/Text.js"
import * as Portable from "./Portable.js"
import type { Session, Subject } from "./Session.js"

/** How long an interrupted run waits for its uploads. */
const INTERRUPTED_FLUSH_MS = 1_000

/** Each of these ends when its name comes true. */
export interface Ending {
  readonly interrupted: Effect.Effect<void>
  readonly hurried: Effect.Effect<void>
}

export class Remote {
  readonly reads: boolean
  readonly writes: boolean
  private readonly uploads = new Set<Fiber.RuntimeFiber<boolean>>()
  /** The keys that were asked for. A task that has waited for a lock does not ask again. */
  private readonly asked = new Map<string, OpenStore | undefined>()
  /** For each key that is on its way up, or has gone: whether it arrived. */
  private readonly sent = new Map<string, Effect.Effect<boolean>>()
  private unwritable = false
  /** Whether the server has been out of reach, or has refused this run. */
  troubled = false

  constructor(
    private readonly session: Session,
    readonly connection: Connection,
    private readonly scope: Scope.CloseableScope,
    /** Sends, or removes, the results that were stored before their upstream was read again. */
    private readonly audit: Effect.Effect<void>,
  ) {
    this.reads = connection.read && session.options.force !== true
    this.writes = connection.write
  }

  has(subject: Subject, key: string): Effect.Effect<boolean> {
    if (!this.reads) return Effect.succeed(false)
    return Effect.catchAll(this.connection.has(key), (error) => this.report(subject, "download", error, false))
  }

  /** Whether this run took the entry from the remote cache. */
  served(key: string): boolean {
    return this.asked.get(key) !== undefined
  }

  /** Brings the entry into a store, and opens it there. */
  fetch(subject: Subject, key: string): Effect.Effect<StoredEntry | undefined> {
    return this.reads ? this.bring(subject, key) : Effect.succeed(undefined)
  }

  /** The same for an entry that a worker has made since. */
  fetchAgain(subject: Subject, key: string): Effect.Effect<StoredEntry | undefined> {
    this.asked.delete(key)
    return this.bring(subject, key)
  }

  /** Gives whether the server has an entry that this run holds, after uploading it if need be. */
  ensure(subject: Subject, key: string): Effect.Effect<boolean> {
    if (this.served(key)) return Effect.succeed(true)
    const has = Effect.catchAll(this.connection.has(key), (error) => this.report(subject, "download", error, false))
    return Effect.flatMap(
      this.audit,
      () =>
        this.sent.get(key) ??
        Effect.flatMap(has, (there) => (there ? Effect.succeed(true) : this.upload(subject, key, this.session.store))),
    )
  }

  private upload(subject: Subject, key: string, store: OpenStore): Effect.Effect<boolean> {
    return Effect.catchAll(Effect.as(this.connection.upload(this.transfer(subject, key, store)), true), (error) =>
      this.report(subject, "upload", error, false),
    )
  }

  private bring(subject: Subject, key: string): Effect.Effect<StoredEntry | undefined> {
    const into = (store: OpenStore): Effect.Effect<OpenStore | undefined, RemoteError> =>
      Effect.map(this.connection.download(this.transfer(subject, key, store)), (found) => (found ? store : undefined))
    const download = Effect.flatMap(this.store(), into).pipe(
      Effect.catchIf(
        (error) => error.reason === "disk",
        () => Effect.flatMap(this.connection.temporaryStore, into),
      ),
      Effect.catchAll((error) => this.report(subject, "download", error, undefined)),
    )
    return Effect.flatMap(this.asked.has(key) ? Effect.succeed(this.asked.get(key)) : download, (store) => {
      this.asked.set(key, store)
      if (store === this.session.store) this.session.stored = true
      return store ? Effect.orElseSucceed(store.get(subject.owner, key, true), () => undefined) : Effect.succeed(store)
    })
  }

  /** Where a result is stored on its way up. A task that got no lock has found the local store unwritable. */
  outbox(subject: Subject, locked: boolean): Effect.Effect<OpenStore | undefined> {
    this.unwritable ||= !locked
    return Effect.catchAll(this.store(), (error) => this.report(subject, "upload", error, undefined))
  }

  /** Starts an upload and does not wait for it. */
  send(subject: Subject, key: string, store: OpenStore): Effect.Effect<void> {
    if (!this.writes) return Effect.void
    return Effect.uninterruptible(
      Effect.map(Effect.forkDaemon(Effect.interruptible(this.upload(subject, key, store))), (fiber) => {
        this.uploads.add(fiber)
        this.sent.set(
          key,
          Effect.map(
            Fiber.await(fiber),
            Exit.getOrElse(() => false),
          ),
        )
        fiber.addObserver((exit) => {
          this.uploads.delete(fiber)
          // The earlier miss no longer holds, and a watch may come back to this key.
          if (Exit.isSuccess(exit) && exit.value && !this.served(key)) this.asked.delete(key)
        })
      }),
    )
  }

  /** Waits for the uploads as long as the run's ending allows, and lets go of everything. */
  close({ interrupted, hurried }: Ending): Effect.Effect<void> {
    return Effect.gen(this, function* () {
      yield* this.audit
      const waits = [
        Effect.forEach([...this.uploads], Fiber.await, { discard: true }),
        Effect.sleep(this.connection.flushMs),
        Effect.zipRight(interrupted, Effect.sleep(INTERRUPTED_FLUSH_MS)),
        hurried,
      ]
      if (this.uploads.size > 0) yield* waits.map(Effect.interruptible).reduce((a, b) => Effect.raceFirst(a, b))
      const late = [...this.uploads]
      if (late.length > 0)
        this.session.warn(
          undefined,
          `The run ended with ${plural(late.length, "upload")} to the remote cache unfinished.`,
        )
      yield* Fiber.interruptAll(late)
      yield* Scope.close(this.scope, Exit.void)
    })
  }

  private store(): Effect.Effect<OpenStore, RemoteError> {
    const { store, options } = this.session
    return options.write === false || this.unwritable ? this.connection.temporaryStore : Effect.succeed(store)
  }

  private transfer(subject: Subject, key: string, store: OpenStore): Transfer {
    return { owner: subject.owner, key, store, objection: (entry) => Portable.objection(this.session, subject, entry) }
  }

  /** What is wrong with the server or the disk is wrong for every task, so it is said once. */
  private report<A>({ task }: Subject, doing: "download" | "upload", error: RemoteError, value: A): Effect.Effect<A> {
    const { reason, message } = error
    this.troubled ||= reason === "outage" || reason === "denied"
    const outcome = doing === "upload" ? "Its result is not uploaded" : "Its entry in the remote cache is not used"
    if (reason === "entry") this.session.warn(task, `${outcome}: ${message}.`)
    else this.session.warn(undefined, `${message}.`, `remote ${reason}`)
    return Effect.succeed(value)
  }
}

/** Gives the session its remote cache, unless the settings cannot be used. */
export const attach = (
  session: Session,
  service: RemoteCacheService,
  audit: Effect.Effect<void>,
): Effect.Effect<void> =>
  Effect.flatMap(Scope.make(), (scope) =>
    Effect.match(
      Scope.extend(
        service.connect((message) => session.warn(undefined, message)),
        scope,
      ),
      {
        onFailure: ({ message }) => session.warn(undefined, `The remote cache is not used: ${message}.`),
        onSuccess: (connection) => void (session.remote = new Remote(session, connection, scope, audit)),
      },
    ),
  )
