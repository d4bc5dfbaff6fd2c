/** One run's connection to the remote cache: bounded transfers between a store on disk and the server. */
import { type Connection, RemoteError, type Transfer } from "@gantry/core/services/RemoteCache.js"
import type { OpenStore } from "@gantry/core/services/Store.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { messageOf } from "@gantry/core/text/Text.js"
import * as Effect from "effect/Effect"
import * as Queue from "effect/Queue"
import type * as Scope from "effect/Scope"
import * as fs from "node:fs"
import { tmpdir } from "node:os"
import { Layout, removeQuietly } from "../store/Layout.js"
import * as LocalStore from "../store/LocalStore.js"
import { refused } from "./Artifact.js"
import { Health } from "./Health.js"
import { pack } from "./Pack.js"
import { Server } from "./Server.js"
import * as Settings from "./Settings.js"
import * as Signature from "./Signature.js"
import * as Spool from "./Spool.js"
import { unpack } from "./Unpack.js"

/** Apart, so that no task waits for its download behind uploads. */
const DOWNLOADS = 16
const UPLOADS = 8
/** For how long an upload is repeated where the timeouts are switched off. */
const LONGEST_RETRY_MS = 300_000

type Bound = <A, E>(effect: Effect.Effect<A, E>) => Effect.Effect<A, E>

/** A queue of permits is fair and stays quick with thousands of waiters, which Effect's Semaphore does not. */
const bound = (size: number): Effect.Effect<Bound> =>
  Effect.gen(function* () {
    const permits = yield* Queue.unbounded<number>()
    yield* Queue.offerAll(permits, Array(size).keys())
    return (effect) =>
      Effect.uninterruptibleMask((restore) =>
        Effect.flatMap(restore(Queue.take(permits)), (permit) =>
          Effect.ensuring(restore(effect), Queue.offer(permits, permit)),
        ),
      )
  })

const faultOf =
  (context: string) =>
  (thrown: unknown): RemoteError =>
    thrown instanceof RemoteError ? thrown : refused(`${context} (${messageOf(thrown).replace(/\p{Cc}/gu, " ")})`)

const layoutOf = (store: OpenStore): Layout => new Layout(Paths.parent(store.directory))

const temporaryStore = (): Effect.Effect<Connection["temporaryStore"], never, Scope.Scope> => {
  let made: { readonly folder: string; readonly store: OpenStore } | undefined
  const make = (): NonNullable<typeof made> => {
    const folder = Paths.toSlashes(fs.mkdtempSync(`${tmpdir()}/gantry-remote-`), process.platform === "win32")
    return { folder, store: LocalStore.service.open(folder) }
  }
  return Effect.as(
    Effect.addFinalizer(() => Effect.sync(() => made && removeQuietly(made.folder))),
    Effect.try({ try: () => (made ??= Spool.onDisk(make)).store, catch: faultOf("there is no temporary folder") }),
  )
}

export const connect = (
  options: Settings.AnyOptions,
  warn: (message: string) => void,
): Effect.Effect<Connection, RemoteError, Scope.Scope> =>
  Effect.gen(function* () {
    const settings = yield* Effect.mapError(
      Settings.resolve(options),
      (message) => new RemoteError({ reason: "denied", message }),
    )
    const { api, limits, signatureKey, teamId } = settings
    const scope = yield* Effect.scope
    const server: Server = new Server(settings, () => (health.heard = true))
    const pulse = { patienceMs: settings.timeouts.idle / 10, progress: () => server.progress, ask: server.status() }
    const health = new Health(api.origin, scope, pulse)
    yield* Effect.addFinalizer(() => Effect.sync(() => server.close()))
    const downloads = yield* bound(settings.transfers ?? DOWNLOADS)
    const uploads = yield* bound(settings.transfers ?? UPLOADS)

    // It goes out beside the first request. Its short deadline is what finds a silent server out.
    const greeting = Effect.matchEffect(server.status(), {
      onSuccess: ({ caching = "enabled" }) =>
        Effect.sync(() => caching !== "enabled" && warn(`The remote cache at ${api.origin} says it is ${caching}.`)),
      onFailure: (error) =>
        error._tag === "Outage" && error.kind === "silent" && !health.heard
          ? Effect.ignore(health.giveUp(error))
          : Effect.void,
    })
    const greet = yield* Effect.once(Effect.forkIn(Effect.interruptible(greeting), scope))
    const permitted = (access: "read" | "write", key: string): Effect.Effect<void, RemoteError> =>
      Effect.suspend(() => server.forbidden[access] ?? Effect.zipRight(greet, health.admit(server.has(key))))

    const download = (transfer: Transfer): Effect.Effect<boolean, RemoteError, Scope.Scope> =>
      Effect.gen(function* () {
        const { owner, key, store } = transfer
        yield* permitted("read", key)
        const layout = layoutOf(store)
        const entry = yield* Spool.make(layout)
        let artifact = new Spool.Spool(layout)
        yield* Effect.addFinalizer(() => Effect.sync(() => artifact.discard()))
        const attempt = Effect.suspend(() => {
          artifact.discard()
          return server.get(key, (artifact = new Spool.Spool(layout)))
        })
        const found = yield* health.guard(attempt, true)
        if (found === undefined) return false
        const accept = async (signal: AbortSignal): Promise<void> => {
          if (signatureKey !== undefined) {
            if (found.tag === undefined) throw refused("it is not signed")
            const signed = { hash: key, teamId, size: artifact.size, body: artifact.read(signal) }
            if (!(await Signature.verify(signatureKey, signed, found.tag)))
              throw refused("its signature does not match this key and team")
          }
          await unpack(artifact, entry, transfer, limits, signal)
          entry.publish(layout.entryOf(owner, key))
        }
        yield* Effect.tryPromise({ try: accept, catch: faultOf("it is cut off, damaged or not one of Gantry's") })
        store.noteAdded?.(entry.size)
        return true
      })

    const upload = (transfer: Transfer): Effect.Effect<void, RemoteError, Scope.Scope> =>
      Effect.gen(function* () {
        const { owner, key, store } = transfer
        yield* permitted("write", key)
        const layout = layoutOf(store)
        const artifact = yield* Spool.make(layout)
        const { durationMs, tag } = yield* Effect.tryPromise({
          try: async (signal) => {
            const { durationMs } = await pack(layout.entryOf(owner, key), artifact, transfer, limits, signal)
            const signed = { hash: key, teamId, size: artifact.size, body: artifact.read(signal) }
            return { durationMs, tag: signatureKey && (await Signature.sign(signatureKey, signed)) }
          },
          catch: faultOf("its entry cannot be read"),
        })
        const limitMs = Math.min(settings.timeouts.upload, settings.timeouts.flush, LONGEST_RETRY_MS)
        yield* health.guardUpload(server.put(key, artifact, durationMs, tag), limitMs)
      })

    return {
      read: settings.read,
      write: settings.write,
      flushMs: settings.timeouts.flush,
      has: (key) => downloads(Effect.zipRight(permitted("read", key), health.guard(server.has(key), true))),
      download: (transfer) => downloads(Effect.scoped(download(transfer))),
      upload: (transfer) => uploads(Effect.scoped(upload(transfer))),
      temporaryStore: yield* temporaryStore(),
    }
  })
