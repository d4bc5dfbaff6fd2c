/**
 * Answers, when a task's turn comes, whether it may be skipped. The one law: a run with the cache leaves the same
 * outputs as a run without it. So no fault here fails a run, and every doubt ends in running the task.
 */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { Env } from "../definition/Command.js"
import type { Scanner } from "../files/Scanner.js"
import type { RemoteCacheService } from "../services/RemoteCache.js"
import type { WorkerQueueService } from "../services/WorkerQueue.js"
import type { Workers } from "../workers/Delegation.js"
import { Chain } from "./Chain.js"
import { Durations } from "./Durations.js"
import { Lookup, runUnrecorded, type Verdict } from "./Lookup.js"
import type { Recording } from "./Recorder.js"
import type { Ending } from "./Remote.js"
import { DEFAULT_MAX_BYTES, type Options, Session, type Surroundings } from "./Session.js"
import { Upstream } from "./Upstream.js"

export type { Options, Recording }

export interface Cache {
  readonly scanner: Scanner
  /** On a hit, the outputs are in place and the log has been replayed. `configured` are the command's own variables. */
  readonly check: (node: number, configured: Env) => Effect.Effect<Verdict>
  readonly noteDuration: (node: number, durationMs: number) => void
  readonly recordedDuration: (node: number) => number | undefined
  readonly expectedDurations: () => (vertex: number) => number
  /** These nodes are to run again, and files may have changed. No entry is read for those that are `forced`. */
  readonly reset: (nodes: ReadonlyArray<number>, forced: ReadonlyArray<number>) => void
  /** Drops what an outdated instance of the node has contributed since its reset. */
  readonly forget: (node: number) => void
  /** Adds a remote cache, whose code is loaded only now. It gives what ends the uploads, to be run before `close`. */
  readonly share: (service: RemoteCacheService, ending: Ending) => Effect.Effect<Effect.Effect<void>>
  /** Offers this run's misses to workers, whose code is loaded only now. It comes after `share`. */
  readonly delegate: (queue: WorkerQueueService) => Effect.Effect<Workers | undefined, never, Scope.Scope>
  /** Saves the memos and keeps the store within its bounds. A watch does so again and again. */
  readonly close: Effect.Effect<void>
}

export const make = (around: Surroundings, options: Options): Cache => {
  const session = new Session(around, options)
  const chain = new Chain(session)
  const upstream = new Upstream(session)
  const audit = Effect.suspend(() => upstream.close())
  const durations = new Durations(session)
  const uncached = Effect.succeed(runUnrecorded(session))
  return {
    scanner: session.scanner,
    check: (node, configured) => {
      const subject = session.subject(node)
      return subject === undefined
        ? uncached
        : Effect.suspend(() => new Lookup(session, chain, upstream, subject, configured).verdict())
    },
    noteDuration: (node, durationMs) => durations.note(node, durationMs),
    recordedDuration: (node) => durations.recorded(node),
    expectedDurations: () => durations.weights(),
    reset: (nodes, forced) => {
      for (const node of nodes) {
        chain.forget(node)
        session.forced.delete(node)
      }
      for (const node of forced) session.forced.add(node)
      session.scanner.refresh()
    },
    forget: (node) => chain.forget(node),
    delegate: (queue) =>
      Effect.flatMap(
        Effect.promise(() => import("../workers/Delegation.js")),
        ({ make }) => make(session, queue, durations.weights()),
      ),
    share: (service, ending) =>
      Effect.promise(() => import("./Remote.js")).pipe(
        Effect.flatMap(({ attach }) => attach(session, service, audit)),
        Effect.map(() => session.remote?.close(ending) ?? Effect.void),
      ),
    close: Effect.flatMap(audit, () => {
      session.reportUnmatched()
      if (options.write !== false) durations.save()
      session.scanner.save()
      const bounds = { maxBytes: options.maxBytes ?? DEFAULT_MAX_BYTES, maxAgeMs: options.maxAgeMs }
      const { stored } = session
      session.shed()
      return stored ? session.tolerate(session.store.evict(bounds)) : Effect.void
    }),
  }
}
