/** The `/v8/artifacts` routes, for a request whose token and team have been accepted. */
import * as Response from "@effect/platform/HttpServerResponse"
import * as Effect from "effect/Effect"
import * as Schema from "effect/Schema"
import type * as Scope from "effect/Scope"
import type { IncomingMessage } from "node:http"
import { Readable } from "node:stream"
import { text } from "node:stream/consumers"
import * as Body from "./Body.js"
import { Refusal, toResponse } from "./Refusal.js"
import * as Storage from "./Storage.js"
import type { Visit } from "./Visit.js"

export interface Call {
  readonly request: IncomingMessage
  readonly visit: Visit
  readonly storage: Storage.Service
  readonly limits: Body.Limits
  readonly warn: (message: string) => void
}

export type Answer = Effect.Effect<Response.HttpServerResponse, Refusal | Storage.StorageError, Scope.Scope>

const PREFIX = "x-artifact-"
const BINARY = "application/octet-stream"
const MAX_JSON_BYTES = 1 << 20
const MAX_HASHES = 10_000
const LOOKUPS_AT_ONCE = 16

const missing = Effect.succeed(toResponse(new Refusal(404, "There is no such entry.")))

const headersOf = ({ size, labels }: Storage.Description): Record<string, string> => ({
  "content-type": BINARY,
  "content-length": String(size),
  // A shared HTTP cache in front of the server must not hand an entry to someone without a token.
  "cache-control": "private, no-transform",
  "x-content-type-options": "nosniff",
  ...Object.fromEntries(Object.entries(labels).map(([name, value]) => [PREFIX + name, value])),
})

export const head = ({ storage }: Call, key: Storage.Key): Answer =>
  Effect.flatMap(storage.describe(key), (found) =>
    found ? Effect.succeed(Response.empty({ status: 200, headers: headersOf(found) })) : missing,
  )

/** Once the headers have gone, only stderr can say why a download broke off. A client that left needs no word. */
const streamOf = ({ request, storage, warn }: Call, body: AsyncIterable<Uint8Array>): Readable =>
  Readable.from(body, { objectMode: false }).on("error", (error) => {
    if (request.socket.writable) warn(`${storage.location} failed during a download: ${error.message}`)
  })

export const download = (call: Call, key: Storage.Key): Answer =>
  Effect.flatMap(call.storage.get(key), (entry) => {
    if (entry === undefined) return missing
    call.visit.sent = entry.size
    const body = entry.body instanceof Uint8Array ? entry.body : streamOf(call, entry.body)
    return Effect.succeed(Response.raw(body, { headers: headersOf(entry) }))
  })

const faultOf = (labels: Storage.Labels): string | undefined => {
  if (!/^\d{1,15}$/.test(labels.duration ?? "0")) return `${PREFIX}duration must be a whole number of milliseconds.`
  const bad = Object.entries(labels).find(
    ([, value]) => value.length > Storage.MAX_LABEL_LENGTH || /[^\x20-\x7e]/.test(value),
  )
  return bad && `${PREFIX}${bad[0]} must be at most ${Storage.MAX_LABEL_LENGTH} ASCII characters.`
}

export const upload = ({ request, visit, storage, limits }: Call, key: Storage.Key): Answer => {
  const labels = Storage.labelsOf(request.headers, PREFIX)
  const fault = faultOf(labels)
  if (fault !== undefined) return Effect.fail(new Refusal(400, fault))
  if (Number(request.headers["content-length"]) > limits.maxBytes) return Effect.fail(Body.tooLarge(limits.maxBytes))
  return Effect.mapBoth(storage.put(key, labels, Body.chunks(request, limits, visit)), {
    onFailure: (error) => (error.cause instanceof Refusal ? error.cause : error),
    onSuccess: () => Response.unsafeJson({ urls: [`${key.team}/${key.hash}`] }, { status: 202 }),
  })
}

const json = <A, I>(schema: Schema.Schema<A, I>, expected: string): ((call: Call) => Effect.Effect<A, Refusal>) => {
  const decode = Schema.decodeUnknownSync(Schema.parseJson(schema))
  return ({ request, visit, limits }) =>
    Effect.tryPromise({
      try: () => text(Body.chunks(request, { ...limits, maxBytes: MAX_JSON_BYTES }, visit)).then(decode),
      catch: (thrown) => (thrown instanceof Refusal ? thrown : new Refusal(400, `The body must be ${expected}.`)),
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

export const query = (call: Call, team: string): Answer =>
  Effect.gen(function* () {
    const { hashes } = yield* readQuery(call)
    const rows = yield* Effect.forEach(
      new Set(hashes),
      (hash) => Effect.map(call.storage.describe({ team, hash }), (found) => [hash, found ? summaryOf(found) : null]),
      { concurrency: LOOKUPS_AT_ONCE },
    )
    return Response.unsafeJson(Object.fromEntries(rows))
  })

const readEvents = json(Schema.Array(Schema.Unknown), "a JSON list of events")

/** Clients report their hits and misses. The server has its own counts, and keeps none of these. */
export const events = (call: Call): Answer => Effect.as(readEvents(call), Response.unsafeJson({}))
