/** Wraps a run's entries in a remote cache: downloads on a miss, uploads in the background, and every fault as a warning. */
import * as Effect from "effect/Effect"
import * as Exit from "effect/Exit"
import * as Fiber from "effect/Fiber"
import type * as Scope from "effect/Scope"
import type { CachedTask } from "../cache/CachedTask.js"
import type { EntrySource, EntryStore, Wrapped } from "../cache/EntryStore.js"
import { Files } from "../services/Files.js"
import { Host, onMachineClock } from "../services/Host.js"
import type { Connection, RemoteCacheService, RemoteError, Transfer } from "../services/RemoteCache.js"
import type { OpenStore, StoredEntry } from "../services/Store.js"
import { plural } from "../text/Text.js"
import * as Portable from "./Portable.js"

/** How long an interrupted run waits for its uploads. */
const INTERRUPTED_FLUSH_MS = 1_000

/** Beyond an EntryStore, it has what is needed to pass results between machines during a run. */
export interface RemoteEntries extends EntryStore {
  readonly connection: Connection
  /** Whether the server has been out of reach, or has refused this run. */
  readonly troubled: () => boolean
  /** Downloads an entry that another machine has made since this run asked for it. */
  readonly fetchAgain: (task: CachedTask, key: string) => Effect.Effect<StoredEntry | undefined>
  /** Gives whether the server has the task's result of this run, after uploading it if need be. */
  readonly share: (task: CachedTask) => Effect.Effect<boolean>
}

export const isRemote = (entries: EntryStore): entries is RemoteEntries => "connection" in entries

const make = Effect.fnUntraced(function* (inner: Wrapped, connection: Connection) {
  const { plan, options, entries: local, store, warn, ending } = inner
  const host = yield* Host
  const machine = {
    files: yield* Files,
    root: plan.root,
    platform: host.platform,
    storeDirectory: store.directory,
  }
  /** The keys that were asked for, each with the store that it came into. A task that has waited does not ask again. */
  const asked = new Map<string, OpenStore | undefined>()
  const uploads = new Map<string, Fiber.RuntimeFiber<boolean>>()
  /** For each node, the keys of the entries that it has used or made. */
  const keysOf = new Map<number, Set<string>>()
  let unwritable = false
  let troubled = false

  /** What is wrong with the server or the disk is wrong for every task, so it is said once. */
  const orWarn = <A, B>(
    task: CachedTask,
    doing: "download" | "upload",
    work: Effect.Effect<A, RemoteError>,
    otherwise: B,
  ): Effect.Effect<A | B> =>
    Effect.catchAll(onMachineClock(host, work), ({ reason, message }) => {
      troubled ||= reason === "outage" || reason === "denied"
      const outcome = doing === "upload" ? "Its result is not uploaded" : "Its entry in the remote cache is not used"
      if (reason === "entry") warn(task.ref, `${outcome}: ${message}.`)
      else warn(undefined, `${message}.`, `remote ${reason}`)
      return Effect.succeed(otherwise)
    })

  const transfer = (task: CachedTask, key: string, through: OpenStore): Transfer => ({
    owner: task.owner,
    key,
    store: through,
    objection: (entry) => Portable.objection(machine, task, entry),
  })
  const writableStore = Effect.suspend(() =>
    local.writes && !unwritable ? Effect.succeed(store) : connection.temporaryStore,
  )
  const has = (task: CachedTask, key: string): Effect.Effect<boolean> =>
    orWarn(task, "download", connection.has(key), false)
  const upload = (task: CachedTask, key: string, from: OpenStore): Effect.Effect<boolean> =>
    orWarn(task, "upload", Effect.as(connection.upload(transfer(task, key, from)), true), false)
  const note = ({ index }: CachedTask, key: string): void =>
    void keysOf.set(index, (keysOf.get(index) ?? new Set<string>()).add(key))

  const fetch = (task: CachedTask, key: string): Effect.Effect<StoredEntry | undefined> => {
    const into = (target: OpenStore): Effect.Effect<OpenStore | undefined, RemoteError> =>
      Effect.map(connection.download(transfer(task, key, target)), (found) => (found ? target : undefined))
    const download = Effect.catchIf(
      Effect.flatMap(writableStore, into),
      (error) => error.reason === "disk",
      () => Effect.flatMap(connection.temporaryStore, into),
    )
    const arrived = asked.has(key) ? Effect.succeed(asked.get(key)) : orWarn(task, "download", download, undefined)
    return Effect.flatMap(arrived, (target) => {
      asked.set(key, target)
      return target ? Effect.orElseSucceed(target.get(task.owner, key, true), () => undefined) : Effect.succeed(target)
    })
  }

  const noting =
    (get: EntrySource["get"]): EntrySource["get"] =>
    (task, key) =>
      Effect.tap(get(task, key), (entry) => void (entry && note(task, key)))

  const startUpload = (task: CachedTask, key: string, from: OpenStore): Effect.Effect<void> =>
    Effect.map(Effect.forkDaemon(Effect.interruptible(upload(task, key, from))), (fiber) => {
      uploads.set(key, fiber)
      // The earlier miss no longer holds, and a watch may come back to this key.
      fiber.addObserver(
        (exit) => Exit.getOrElse(exit, () => false) && asked.get(key) === undefined && asked.delete(key),
      )
    }).pipe(Effect.uninterruptible)

  const ensure = (task: CachedTask, key: string): Effect.Effect<boolean> => {
    const sent = uploads.get(key)
    if (asked.get(key) !== undefined) return Effect.succeed(true)
    if (sent !== undefined)
      return Effect.map(
        Fiber.await(sent),
        Exit.getOrElse(() => false),
      )
    return Effect.flatMap(has(task, key), (there) => (there ? Effect.succeed(true) : upload(task, key, store)))
  }

  // The end waits for the uploads as long as the way in which the run ends allows.
  const unfinished = (): Array<Fiber.RuntimeFiber<boolean>> =>
    [...uploads.values()].filter((fiber) => fiber.unsafePoll() === null)
  yield* Effect.addFinalizer(
    Effect.fnUntraced(function* () {
      if (unfinished().length === 0) return
      const waits = [
        Effect.forEach(unfinished(), Fiber.await, { discard: true }),
        Effect.sleep(connection.flushMs),
        Effect.zipRight(ending.interrupted, Effect.sleep(INTERRUPTED_FLUSH_MS)),
        ending.hurried,
      ]
      yield* onMachineClock(
        host,
        waits.map(Effect.interruptible).reduce((a, b) => Effect.raceFirst(a, b)),
      )
      const late = unfinished()
      if (late.length > 0)
        warn(undefined, `The run ended with ${plural(late.length, "upload")} to the remote cache unfinished.`)
      yield* Fiber.interruptAll(late)
    }),
  )

  const remote: ReadonlyArray<EntrySource> =
    connection.read && !options.force ? [{ name: "remote", get: fetch, has }] : []
  return {
    connection,
    sources: [...local.sources, ...remote].map((source) => ({ ...source, get: noting(source.get) })),
    writes: local.writes || connection.write,
    destination: (task, locked) => {
      if (!connection.write) return local.destination(task, locked)
      unwritable ||= !locked
      return orWarn(task, "upload", writableStore, undefined)
    },
    published: (task, key, from) => {
      note(task, key)
      return connection.write ? startUpload(task, key, from) : Effect.void
    },
    troubled: () => troubled,
    fetchAgain: (task, key) => {
      asked.delete(key)
      return Effect.tap(fetch(task, key), (entry) => void (entry && note(task, key)))
    },
    share: (task) => {
      const keys = keysOf.get(task.index)
      return keys ? Effect.every(keys, (key) => ensure(task, key)) : Effect.succeed(false)
    },
  } satisfies RemoteEntries
})

/** Settings that cannot be used give a warning, and leave the entries as they are. */
export const wrap = (
  service: RemoteCacheService,
  inner: Wrapped,
): Effect.Effect<EntryStore, never, Files | Host | Scope.Scope> =>
  Effect.matchEffect(
    service.connect((message) => inner.warn(undefined, message)),
    {
      onSuccess: (connection) => make(inner, connection),
      onFailure: ({ message }) => {
        inner.warn(undefined, `The remote cache is not used: ${message}.`)
        return Effect.succeed(inner.entries)
      },
    },
  )
