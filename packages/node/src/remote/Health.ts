/** Keeps a server's trouble from becoming the run's: it retries within bounds, and stops asking a server that is down. */
import { RemoteError } from "@gantry/core/services/RemoteCache.js"
import * as Clock from "effect/Clock"
import * as Data from "effect/Data"
import * as Deferred from "effect/Deferred"
import * as Effect from "effect/Effect"
import * as FiberId from "effect/FiberId"
import type * as Scope from "effect/Scope"

const RETRY_AFTER_MS = 2_000
const PAUSE_MS = 30_000
const OUTAGES_BEFORE_PAUSE = 3
const UPLOAD_TRIES = 6

/** `busy`: 429, or 5xx but 501. `silent`: a deadline passed without a byte. `broken`: no retry would help. */
export class Outage extends Data.TaggedError("Outage")<{
  readonly message: string
  readonly kind: "busy" | "silent" | "broken"
  /** For a 429 or 503: how long the server asks to be left alone, or null if it does not say. */
  readonly retryAfterMs?: number | null | undefined
}> {}

export type Attempt<A> = Effect.Effect<A, Outage | RemoteError>

/** How to tell a request that is slow from a server that has gone. */
export interface Pulse {
  /** For how long no byte may move, on any request, before the server is asked. */
  readonly patienceMs: number
  /** A count that grows while bytes move. */
  readonly progress: () => number
  /** A request that a live server answers at once, under a short deadline. */
  readonly ask: Attempt<unknown>
}

export class Health {
  /** Whether the server has answered a request for an artifact. */
  heard = false
  private outages = 0
  private asking = false
  private pause: { readonly error: RemoteError; readonly until: number } | undefined
  /** Fails when a pause begins, which ends the requests that are waiting. */
  private down = Deferred.unsafeMake<never, RemoteError>(FiberId.none)

  constructor(
    private readonly origin: string,
    private readonly scope: Scope.Scope,
    private readonly pulse: Pulse,
  ) {}

  /** Fails during a pause. Once that is over, `probe` runs in the background, so that no task waits to find out. */
  admit(probe: Attempt<unknown>): Effect.Effect<void, RemoteError> {
    return Effect.flatMap(Clock.currentTimeMillis, (now) => {
      const { pause } = this
      if (pause === undefined) return Effect.void
      if (now < pause.until) return Effect.fail(pause.error)
      this.pause = { ...pause, until: now + PAUSE_MS }
      const resume = Effect.sync(() => {
        this.pause = undefined
        this.outages = 0
      })
      const asking = Effect.interruptible(Effect.ignore(Effect.zipRight(probe, resume)))
      return Effect.zipRight(Effect.forkIn(asking, this.scope), Effect.fail(pause.error))
    })
  }

  /**
   * No task waits for an upload, so it is repeated as the server asks, while the next try can start within `limitMs`.
   * A server that names no time gets one more try.
   */
  guardUpload<A>(attempt: Attempt<A>, limitMs: number): Effect.Effect<A, RemoteError> {
    let waiting = false
    const from = (tries: number, deadline: number): Attempt<A> =>
      Effect.catchTag(attempt, "Outage", (outage) =>
        Effect.flatMap(Clock.currentTimeMillis, (now) => {
          const { retryAfterMs } = outage
          const delay = retryAfterMs ?? RETRY_AFTER_MS
          const most = retryAfterMs === undefined ? 1 : retryAfterMs === null ? 2 : UPLOAD_TRIES
          if (tries >= most || now + delay >= deadline) return Effect.fail(outage)
          waiting = true
          return Effect.flatMap(Effect.sleep(delay), () => {
            waiting = false
            return from(tries + 1, deadline)
          })
        }),
      )
    const all = Effect.flatMap(Clock.currentTimeMillis, (now) => from(1, now + limitMs))
    return this.guard(all, false, () => waiting)
  }

  /** A server that has just failed for good, or has never answered, gets no second try. */
  guard<A>(attempt: Attempt<A>, retry: boolean, waiting = (): boolean => false): Effect.Effect<A, RemoteError> {
    const worthRetrying = ({ kind }: Outage): boolean =>
      retry && this.outages === 0 && (kind === "busy" || (kind === "silent" && this.heard))
    const tried = attempt.pipe(
      Effect.catchTag("Outage", (outage) =>
        worthRetrying(outage) ? Effect.delay(attempt, RETRY_AFTER_MS) : Effect.fail(outage),
      ),
      Effect.tap(() => void (this.outages = 0)),
      Effect.catchTag("Outage", (outage) =>
        ++this.outages >= OUTAGES_BEFORE_PAUSE || (outage.kind === "silent" && (retry || !this.heard))
          ? this.giveUp(outage)
          : Effect.fail(this.errorOf(outage)),
      ),
    )
    return Effect.suspend(() =>
      this.pause !== undefined
        ? Effect.fail(this.pause.error)
        : Effect.raceFirst(Effect.interruptible(tried), Effect.interruptible(this.watch(this.down, waiting))),
    )
  }

  /** Fails when a pause begins. Meanwhile it takes the pulse whenever nothing has moved, unless by its own choice. */
  private watch(
    down: Deferred.Deferred<never, RemoteError>,
    waiting: () => boolean,
  ): Effect.Effect<never, RemoteError> {
    const { patienceMs, progress } = this.pulse
    const wait = Effect.suspend(() => {
      const before = progress()
      return Effect.flatMap(Effect.timeoutOption(Deferred.await(down), patienceMs), () =>
        progress() === before && !this.asking && !waiting() ? this.takePulse() : Effect.void,
      )
    })
    return Effect.forever(wait)
  }

  private takePulse(): Effect.Effect<unknown> {
    const { ask, progress } = this.pulse
    const before = progress()
    this.asking = true
    return ask.pipe(
      Effect.catchTag("Outage", (outage) =>
        outage.kind === "silent" && progress() === before ? this.giveUp(outage) : Effect.void,
      ),
      Effect.ignore,
      Effect.tap(() => void (this.asking = false)),
      Effect.interruptible,
      Effect.forkIn(this.scope),
    )
  }

  giveUp(outage: Outage): Effect.Effect<never, RemoteError> {
    return Effect.flatMap(Clock.currentTimeMillis, (now) => {
      const { down } = this
      const error = this.errorOf(outage)
      this.pause = { error, until: now + PAUSE_MS }
      this.down = Deferred.unsafeMake(FiberId.none)
      Deferred.unsafeDone(down, Effect.fail(error))
      return Effect.fail(error)
    })
  }

  private errorOf({ message }: Outage): RemoteError {
    return new RemoteError({
      reason: "outage",
      message: `The remote cache at ${this.origin} is failing, so some results are not shared: ${message}`,
    })
  }
}
