/** Keeps a server's entries in an S3-compatible bucket, one object each, with the labels as its metadata. */
import { GetObjectCommand, HeadObjectCommand, ListObjectsV2Command, S3Client } from "@aws-sdk/client-s3"
import { Upload } from "@aws-sdk/lib-storage"
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import { Readable } from "node:stream"
import {
  attempt,
  type Description,
  type Key,
  type Labels,
  labelsOf,
  type Service,
  type StorageError,
} from "./Storage.js"

export interface Options {
  readonly bucket: string
  /** Without a slash at either end. May be empty. */
  readonly prefix: string
  /** Amazon's, if absent. */
  readonly endpoint: string | undefined
  /** Without these two, the SDK looks in its usual places. */
  readonly region: string | undefined
  readonly credentials?: { readonly accessKeyId: string; readonly secretAccessKey: string }
}

/** An upload holds a few parts in memory. S3 allows 10,000 parts, so an entry can have 78 GB. */
const PART_BYTES = 8 << 20
const PARTS_AT_ONCE = 2

/** The health route needs no token, so it must not be a way to run up a bill. */
const CHECK_LIFETIME = "5 seconds"

/** A download holds its socket for as long as its client takes, so a small pool would stall the others. */
const AGENT = { keepAlive: true, maxSockets: 1024 }

// The SDK warns that its later releases need a newer Node. It is bundled, so that is nothing a user could act on.
process.env["AWS_SDK_JS_NODE_VERSION_SUPPORT_WARNING_DISABLED"] ??= "true"

const connect = ({ endpoint, region, credentials }: Options): S3Client =>
  new S3Client({
    ...(endpoint !== undefined && {
      endpoint,
      region: "us-east-1",
      forcePathStyle: true,
      // Many compatible servers reject the newer checksums, or store their framing as part of the object.
      requestChecksumCalculation: "WHEN_REQUIRED",
      responseChecksumValidation: "WHEN_REQUIRED",
    }),
    ...(region !== undefined && { region }),
    ...(credentials && { credentials }),
    requestHandler: { connectionTimeout: 10_000, socketTimeout: 60_000, httpAgent: AGENT, httpsAgent: AGENT },
  })

/** A missing bucket is a fault, not a miss. */
const unlessMissing = <A>(request: Promise<A>): Promise<A | undefined> =>
  request.catch((thrown: unknown) => {
    if (thrown instanceof Error && (thrown.name === "NoSuchKey" || thrown.name === "NotFound")) return undefined
    throw thrown
  })

const descriptionOf = (object: {
  readonly ContentLength?: number | undefined
  readonly Metadata?: Record<string, string> | undefined
}): Description => {
  if (object.ContentLength === undefined) throw new Error("an object came without its length")
  return { size: object.ContentLength, labels: labelsOf(object.Metadata ?? {}) }
}

export const make = (options: Options): Effect.Effect<Service, StorageError, Scope.Scope> =>
  Effect.gen(function* () {
    const { bucket, prefix } = options
    const root = `${prefix}${prefix === "" ? "" : "/"}artifacts-v1`
    const placeOf = ({ team, hash }: Key) => ({ Bucket: bucket, Key: `${root}/${team}/${hash}` })
    const client = yield* Effect.acquireRelease(
      attempt(async () => connect(options)),
      (client) => Effect.sync(() => client.destroy()),
    )

    const upload = async (key: Key, labels: Labels, body: AsyncIterable<Uint8Array>): Promise<void> => {
      const stream = Readable.from(body, { objectMode: false })
      // The SDK reports a failure to drop the parts in place of the failure that led to it.
      let broken: unknown
      stream.on("error", (error) => (broken = error.name === "AbortError" ? undefined : error))
      const params = { ...placeOf(key), Body: stream, Metadata: { ...labels }, ContentType: "application/octet-stream" }
      try {
        await new Upload({ client, params, partSize: PART_BYTES, queueSize: PARTS_AT_ONCE }).done()
      } catch (thrown) {
        throw broken ?? thrown
      }
    }

    // The right to list is also what makes S3 answer 404, and not 403, for a missing object.
    const list = attempt(() => client.send(new ListObjectsV2Command({ Bucket: bucket, Prefix: `${root}/.health` })))
    const check = yield* Effect.cachedWithTTL(Effect.asVoid(list), CHECK_LIFETIME)
    yield* check

    return {
      location: `s3://${bucket}/${prefix}`,
      describe: (key) =>
        attempt(async () => {
          const object = await unlessMissing(client.send(new HeadObjectCommand(placeOf(key))))
          return object && descriptionOf(object)
        }),
      get: (key) =>
        Effect.acquireRelease(
          attempt(async () => {
            const object = await unlessMissing(client.send(new GetObjectCommand(placeOf(key))))
            if (object === undefined) return undefined
            if (!(object.Body instanceof Readable)) throw new Error("an object came without a body")
            return { ...descriptionOf(object), body: object.Body }
          }),
          (entry) => Effect.sync(() => entry?.body.destroy()),
        ),
      put: (key, labels, body) => attempt(() => upload(key, labels, body)),
      check,
    }
  })
