/** The entry of the server's own bundle. Only plain values cross into it, since it has its own copy of Effect. */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { HEADER_BYTES } from "./EntryFile.js"
import type { Bounds } from "./FolderLayout.js"
import * as FolderStorage from "./FolderStorage.js"
import { StartError } from "./Errors.js"
import type * as S3Storage from "./S3Storage.js"
import * as Server from "./Server.js"
import { type Service, Storage, type StorageError } from "./Storage.js"
import * as Tokens from "./Tokens.js"
import { logLine } from "./RequestLog.js"

export interface Settings {
  readonly host: string
  readonly port: number
  readonly storage:
    ({ readonly _tag: "Folder"; readonly directory: string } & Bounds) | ({ readonly _tag: "S3" } & S3Storage.Options)
  readonly tokensFile: string | undefined
  readonly maxEntryBytes: number
  /** In milliseconds. */
  readonly clientTimeout: number
  readonly env: Readonly<Record<string, string | undefined>>
}

export interface Hooks {
  readonly onListening: (url: string, location: string) => void
  readonly log: (line: string) => void
  readonly warn: (message: string) => void
  /** Resolves when the server should stop. */
  readonly stop: Promise<void>
}

const unusable = (place: string, advice: string) => (error: StorageError) =>
  new StartError({ message: `${place} cannot be used: ${error.message.replace(/\.?(\n.*)?$/s, "")}. ${advice}` })

const openStorage = ({ storage }: Settings, { warn }: Hooks): Effect.Effect<Service, StartError, Scope.Scope> =>
  storage._tag === "Folder"
    ? Effect.mapError(FolderStorage.make({ ...storage, warn }), unusable(storage.directory, "Check --dir."))
    : Effect.promise(() => import("./S3Storage.js")).pipe(
        Effect.flatMap(({ make }) => make(storage)),
        Effect.mapError(
          unusable(`The bucket ${storage.bucket}`, "Check --s3, --s3-endpoint, AWS_REGION and the credentials."),
        ),
      )

/** Resolves once the server has stopped, or with the reason why it could not start. */
export const serve = (settings: Settings, hooks: Hooks): Promise<string | undefined> =>
  Effect.gen(function* () {
    const grants = yield* Tokens.load(settings.env, settings.tokensFile)
    const storage = yield* openStorage(settings, hooks)
    const { maxBytes = Infinity } = settings.storage._tag === "Folder" ? settings.storage : {}
    const room = maxBytes - HEADER_BYTES
    const url = yield* Server.start({
      host: settings.host,
      port: settings.port,
      grants,
      limits: { maxBytes: Math.max(0, Math.min(settings.maxEntryBytes, room)), timeout: settings.clientTimeout },
      onFinished: (record) => hooks.log(logLine(record, new Date())),
      warn: hooks.warn,
    }).pipe(Effect.provideService(Storage, storage))
    hooks.onListening(url, storage.location)
    yield* Effect.promise(() => hooks.stop)
  }).pipe(
    Effect.scoped,
    Effect.match({ onSuccess: () => undefined, onFailure: ({ message }) => message }),
    Effect.runPromise,
  )
