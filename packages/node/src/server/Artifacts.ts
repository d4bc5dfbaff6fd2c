/** The `/v8/artifacts` routes, for a request whose token and team have been accepted. */
import * as Response from "@effect/platform/HttpServerResponse"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import type * as Scope from "effect/Scope"
import type { IncomingMessage } from "node:http"
import { Readable } from "node:stream"
import { text } from "node:stream/consumers"
import * as Body from "./Body.js"
import { HttpError, toResponse } from "./Errors.js"
import * as Storage from "./Storage.js"
import type { RequestRecord } from "./RequestLog.js"

export interface RequestContext {
  readonly request: IncomingMessage
  readonly record: RequestRecord
  readonly storage: Storage.Service
  readonly limits: Body.Limits
  readonly warn: (message: string) => void
}

export type Answer = Effect.Effect<Response.HttpServerResponse, HttpError | Storage.StorageError, Scope.Scope>

const PREFIX = "x-artifact-"
const BINARY = "application/octet-stream"
const MAX_JSON_BYTES = 1 << 20
const MAX_HASHES = 10_000
const LOOKUPS_AT_ONCE = 16

const missing = Effect.succeed(toResponse(new HttpError(404, "There is no such entry.")))

const headersOf = ({ size, labels }: Storage.Description): Record<string, string> => ({
  "content-type": BINARY,
  "content-length": String(size),
  // A shared HTTP cache in front of the server must not hand an entry to someone without a token.
  "cache-control": "private, no-transform",
  "x-content-type-options": "nosniff",
  ...Object.fromEntries(Object.entries(labels).map(([name, value]) => [PREFIX + name, value])),
})

export const head = ({ storage }: RequestContext, key: Storage.Key): Answer =>
  Effect.flatMap(storage.describe(key), (found) =>
    found ? Effect.succeed(Response.empty({ status: 200, headers: headersOf(found) })) : missing,
  )

/** Once the headers have gone, only stderr can say why a download broke off. A client that left needs no word. */
const streamOf = ({ request, storage, warn }: RequestContext, body: AsyncIterable<Uint8Array>): Readable =>
  Readable.from(body, { objectMode: false }).on("error", (error) => {
    if (request.socket.writable) warn(`${storage.location} failed during a download: ${error.message}`)
  })

export const download = (context: RequestContext, key: Storage.Key): Answer =>
  Effect.flatMap(context.storage.get(key), (entry) => {
    if (entry === undefined) return missing
    context.record.sent = entry.size
    const body = entry.body instanceof Uint8Array ? entry.body : streamOf(context, entry.body)
    return Effect.succeed(Response.raw(body, { headers: headersOf(entry) }))
  })

const labelError = (labels: Storage.Labels): string | undefined => {
  if (!/^\d{1,15}$/.test(labels.duration ?? "0")) return `${PREFIX}duration must be a whole number of milliseconds.`
  const bad = Object.entries(labels).find(
    ([, value]) => value.length > Storage.MAX_LABEL_LENGTH || /[^\x20-\x7e]/.test(value),
  )
  return bad && `${PREFIX}${bad[0]} must be at most ${Storage.MAX_LABEL_LENGTH} ASCII characters.`
}

export const upload = ({ request, record, storage, limits }: RequestContext, key: Storage.Key): Answer => {
  const labels = Storage.labelsOf(request.headers, PREFIX)
  const fault = labelError(labels)
  if (fault !== undefined) return Effect.fail(new HttpError(400, fault))
  if (Number(request.headers["content-length"]) > limits.maxBytes) return Effect.fail(Body.tooLarge(limits.maxBytes))
  return Effect.mapBoth(storage.put(key, labels, Body.chunks(request, limits, record)), {
    onFailure: (error) => (error.cause instanceof HttpError ? error.cause : error),
    onSuccess: () => Response.unsafeJson({ urls: [`${key.team}/${key.hash}`] }, { status: 202 }),
  })
}

const json = <A, I>(
  schema: Schema.Schema<A, I>,
  expected: string,
): ((context: RequestContext) => Effect.Effect<A, HttpError>) => {
  const decode = Schema.decodeUnknownSync(Schema.parseJson(schema))
  return ({ request, record, limits }) =>
    Effect.tryPromise({
      try: () => text(Body.chunks(request, { ...limits, maxBytes: MAX_JSON_BYTES }, record)).then(decode),
      catch: (thrown) => (thrown instanceof HttpError ? thrown : new HttpError(400, `The body must be ${expected}.`)),
    })
}

const readQuery = json(
  Schema.Struct({
    hashes: Schema.Array(Schema.String.pipe(Schema.filter(Storage.isHash))).pipe(Schema.maxItems(MAX_HASHES)),
  }),
  `{"hashes": [...]} with at most ${MAX_HASHES} valid hashes`,
)

const summaryOf = ({ size, labels }: Storage.Description): object => ({
  size,
  taskDurationMs: Number(labels.duration ?? 0),
  tag: labels.tag,
  sha: labels.sha,
  dirtyHash: labels["dirty-hash"],
})

export const query = (context: RequestContext, team: string): Answer =>
  Effect.gen(function* () {
    const { hashes } = yield* readQuery(context)
    const rows = yield* Effect.forEach(
      new Set(hashes),
      (hash) =>
        Effect.map(context.storage.describe({ team, hash }), (found) => [hash, found ? summaryOf(found) : null]),
      { concurrency: LOOKUPS_AT_ONCE },
    )
    return Response.unsafeJson(Object.fromEntries(rows))
  })

const readEvents = json(Schema.Array(Schema.Unknown), "a JSON list of events")

/** Clients report their hits and misses. The server has its own counts, and keeps none of these. */
export const events = (context: RequestContext): Answer => Effect.as(readEvents(context), Response.unsafeJson({}))
