/** Gives every run in a context a remote cache. The code for it is loaded when a run first starts. */
import * as Context from "effect/Context"
import * as Effect from "effect/Effect"
import { EntryStoreWrapper } from "../cache/EntryStore.js"
import { RemoteCache, type RemoteCacheService } from "../services/RemoteCache.js"

export const context = (service: RemoteCacheService): Context.Context<RemoteCache | EntryStoreWrapper> =>
  Context.add(Context.make(RemoteCache, service), EntryStoreWrapper, {
    wrap: (inner) =>
      Effect.flatMap(
        Effect.promise(() => import("./RemoteEntries.js")),
        ({ wrap }) => wrap(service, inner),
      ),
  })
