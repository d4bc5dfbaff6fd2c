/** The platform's services, noting what a run observes through them until something may be written. */
import { idOf } from "@gantry/core/cache/CachedTask.js"
import { Files, type FilesService } from "@gantry/core/services/Files.js"
import { Host, type HostService } from "@gantry/core/services/Host.js"
import type { Platform } from "@gantry/core/services/Platform.js"
import { Spawner } from "@gantry/core/services/Spawner.js"
import { type OpenStore, type Owner, Store } from "@gantry/core/services/Store.js"
import * as Paths from "@gantry/core/text/Paths.js"
import { orElse } from "@gantry/core/text/Text.js"
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { Layout } from "../store/Layout.js"
import { Observations } from "./Observations.js"

/** What was seen of one task's part of the store. */
export interface OfTask {
  readonly seen: Observations
  /** The last entry that was found. */
  entry?: string
}

export interface Observer {
  /** The same services, with those that observe in their places. */
  readonly observe: (platform: Context.Context<Platform>) => Context.Context<Platform>
  readonly shared: Observations
  readonly ofTask: (owner: Owner) => OfTask
  readonly ofTasks: () => Iterable<OfTask>
  /** The names of the variables that were read. */
  readonly variables: ReadonlySet<string>
  /** Whether a process was asked, which may answer otherwise next time. */
  readonly askedProcess: () => boolean
  readonly isOpen: () => boolean
  /** Nothing is noted from now on. */
  readonly close: () => void
}

export const make = (real: FilesService): Observer => {
  const shared = new Observations(real)
  const tasks = new Map<string, OfTask>()
  const variables = new Set<string>()
  let open = true
  let askedProcess = false

  /** A look that fails has made its observations doubtful, and the real call reports the fault. */
  const look = (at: () => unknown): void => void (open && orElse(at, undefined))
  const reading =
    <A>(call: (path: string) => A) =>
    (path: string): A => {
      if (open) shared.content(path)
      return open ? shared.watch(call, path) : call(path)
    }
  const files: FilesService = {
    ...real,
    stat: (path) => (open ? shared.stat(path, false) : real.stat(path)),
    statTarget: (path) => (open ? shared.stat(path, true) : real.statTarget(path)),
    list: (path) => (open ? shared.list(path) : real.list(path)),
    read: reading(real.read),
    ...(real.canRead && { canRead: reading(real.canRead) }),
    readLink: (path) => {
      look(() => shared.stat(path, false))
      return real.readLink(path)
    },
    // `digest` is given the sizes of its files, so their stats have been seen.
  }

  const ofTask = (owner: Owner): OfTask => {
    const id = idOf(owner)
    return tasks.get(id) ?? tasks.set(id, { seen: new Observations(real) }).get(id)!
  }
  /** Memos only save time, so they are not observed. */
  const observeStore = (store: OpenStore): OpenStore => {
    const layout = new Layout(Paths.parent(store.directory))
    const first = <A, E>(at: () => unknown, effect: Effect.Effect<A, E>): Effect.Effect<A, E> =>
      open ? Effect.suspend(() => (look(at), effect)) : effect
    const lookAtEntry = (task: OfTask, path: string): unknown => task.seen.entry(path) && (task.entry = path)
    return {
      ...store,
      get: (owner, key, use) =>
        first(() => lookAtEntry(ofTask(owner), layout.entryOf(owner, key)), store.get(owner, key, use)),
      readRecord: (owner) => first(() => ofTask(owner).seen.content(store.recordPath(owner)), store.readRecord(owner)),
      keys: (owner) => first(() => ofTask(owner).seen.list(layout.folderOf(owner)), store.keys(owner)),
    }
  }

  /** The names of all variables count in any case. */
  const observeHost = (host: HostService): HostService => ({
    ...host,
    env: () =>
      new Proxy(host.env(), {
        get: (env, name) => {
          if (open && typeof name === "string") variables.add(name)
          return Reflect.get(env, name)
        },
      }),
  })

  return {
    observe: (platform) => {
      const [stores, spawner] = [Context.get(platform, Store), Context.get(platform, Spawner)]
      return platform.pipe(
        Context.add(Files, files),
        Context.add(Host, observeHost(Context.get(platform, Host))),
        Context.add(Store, { open: (directory) => observeStore(stores.open(directory)) }),
        Context.add(Spawner, {
          ...spawner,
          spawn: (request) => {
            askedProcess ||= open
            return spawner.spawn(request)
          },
        }),
      )
    },
    shared,
    ofTask,
    ofTasks: () => tasks.values(),
    variables,
    askedProcess: () => askedProcess,
    isOpen: () => open,
    close: () => void (open = false),
  }
}
