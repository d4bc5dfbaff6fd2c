import { randomBytes } from "node:crypto"
import { once } from "node:events"
import { createServer, type ServerResponse } from "node:http"
import type { AddressInfo } from "node:net"
import { buffer } from "node:stream/consumers"
import * as Effect from "effect/Effect"
import { describe, expect, it, onTestFinished } from "vitest"
import * as FolderStorage from "@gantry/node/server/FolderStorage.js"
import * as S3Storage from "@gantry/node/server/S3Storage.js"
import type { Key, Labels, Service } from "@gantry/node/server/Storage.js"
import { folderStorage, s3Storage, startServer, until } from "../support/CacheServer.js"

/** Larger than a block of the folder and than a part of an S3 upload. */
const LARGE = randomBytes(17 << 20)

const key = { team: "web", hash: "abc" }

async function* from(...parts: Array<Uint8Array | string | Error | (() => Promise<unknown>)>) {
  for (const part of parts) {
    if (part instanceof Error) throw part
    if (typeof part === "function") await part()
    else yield Buffer.from(part)
  }
}

const driver = (storage: Service) => ({
  put: (key: Key, body: AsyncIterable<Uint8Array>, labels: Labels = {}) =>
    Effect.runPromise(
      Effect.match(storage.put(key, labels, body), { onSuccess: () => "stored", onFailure: ({ cause }) => cause }),
    ),
  describe: (key: Key) => Effect.runPromise(storage.describe(key)),
  read: (key: Key) =>
    Effect.flatMap(storage.get(key), (entry) =>
      Effect.promise(
        async () => entry && (entry.body instanceof Uint8Array ? Buffer.from(entry.body) : buffer(entry.body)),
      ),
    ).pipe(Effect.scoped, Effect.runPromise),
})

describe.each([
  ["a folder", async () => folderStorage()],
  ["a bucket", s3Storage],
])("storage in %s", (_, place) => {
  const contract = (name: string, test: (storage: ReturnType<typeof driver>) => Promise<void>) =>
    it(name, async () => {
      const options = await place()
      const made =
        options._tag === "S3" ? S3Storage.make(options) : FolderStorage.make({ ...options, warn: expect.fail })
      await Effect.runPromise(
        Effect.scoped(Effect.flatMap(made, (storage) => Effect.promise(() => test(driver(storage))))),
      )
    })

  contract("has nothing at first", async (storage) => {
    expect([await storage.describe(key), await storage.read(key)]).toEqual([undefined, undefined])
  })

  contract("gives back the bytes of an entry of any size", async (storage) => {
    for (const size of [0, 1, 256 << 10, (256 << 10) + 1, 1 << 20, (1 << 20) + 1, 8 << 20, LARGE.length]) {
      const body = LARGE.subarray(0, size)
      expect(await storage.put(key, from(body.subarray(0, 7), body.subarray(7)))).toBe("stored")
      expect((await storage.read(key))?.equals(body), `${size} bytes`).toBe(true)
      expect(await storage.describe(key)).toMatchObject({ size })
    }
  })

  contract("keeps labels of the greatest length, and replaces them with the entry", async (storage) => {
    const labels = { duration: "12", tag: "a+/=".repeat(100), sha: "s".repeat(400), "dirty-hash": '"\\'.repeat(200) }
    await storage.put(key, from(LARGE), labels)
    expect((await storage.describe(key))?.labels).toEqual(labels)
    await storage.put(key, from("new"), { duration: "3" })
    expect((await storage.describe(key))?.labels).toEqual({ duration: "3" })
    expect(String(await storage.read(key))).toBe("new")
  })

  contract("keeps teams apart", async (storage) => {
    await storage.put({ team: "a", hash: "b-c" }, from("one"))
    await storage.put({ team: "a-b", hash: "c" }, from("two"))
    expect(String(await storage.read({ team: "a", hash: "b-c" }))).toBe("one")
    expect(await storage.read({ team: "a", hash: "c" })).toBeUndefined()
  })

  contract("is unchanged by an upload that breaks, early or late", async (storage) => {
    await storage.put(key, from("old"))
    const broken = new Error("cut off")
    for (const start of ["some", LARGE]) {
      expect(await storage.put(key, from(start, broken))).toBe(broken)
      expect(await storage.put({ ...key, hash: "new" }, from(start, broken))).toBe(broken)
    }
    expect(String(await storage.read(key))).toBe("old")
    expect(await storage.describe({ ...key, hash: "new" })).toBeUndefined()
  })

  contract("shows an entry only once all of it has arrived", async (storage) => {
    let midway: unknown = "not looked at"
    await storage.put(
      key,
      from(LARGE, "more", async () => (midway = await storage.describe(key)), "end"),
    )
    expect(midway).toBeUndefined()
    expect(await storage.describe(key)).toMatchObject({ size: LARGE.length + 7 })
  })

  it("is shared by two servers", async () => {
    const storage = await place()
    const [one, two] = [await startServer({ storage }), await startServer({ storage })]
    expect((await one.put("abc", LARGE, { headers: { "x-artifact-tag": "dGFn" } })).status).toBe(202)
    const { bytes, headers } = await two.get("abc")
    expect([bytes.equals(LARGE), headers["x-artifact-tag"]]).toEqual([true, "dGFn"])
    expect((await two.get("abd")).status).toBe(404)
  })

  it("answers 413 to a body of unstated length that grows too large, and keeps none of it", async () => {
    const server = await startServer({ storage: await place(), maxEntryBytes: 1000 })
    const { socket, status } = server.begin(`PUT ${server.artifact("abc")}`, "Transfer-Encoding: chunked")
    socket.write(`3e9\r\n${"x".repeat(1001)}\r\n0\r\n\r\n`)
    expect(await status()).toBe(413)
    expect((await server.get("abc")).status).toBe(404)
  })
})

describe("a bucket", () => {
  it("that does not exist stops the start", async () => {
    await expect(startServer({ storage: { ...(await s3Storage()), bucket: "other" } })).rejects.toThrow(
      /^The bucket other cannot be used: .*does not exist\. Check --s3/,
    )
  })

  it("that breaks off a download gives a warning, and no hit is counted", async () => {
    let download: ServerResponse | undefined
    const bucket = createServer((request, response) => {
      if (request.url?.includes("list-type")) response.end("<ListBucketResult></ListBucketResult>")
      else (download = response.writeHead(200, { "content-length": 1000 })).write("part")
    })
    await once(bucket.listen(0, "127.0.0.1"), "listening")
    onTestFinished(() => void bucket.close())
    const endpoint = `http://127.0.0.1:${(bucket.address() as AddressInfo).port}`
    const { begin, artifact, log, warnings } = await startServer({ storage: { ...(await s3Storage()), endpoint } })
    expect(await begin(`GET ${artifact("abc")}`).status()).toBe(200)
    download?.destroy()
    await until(() => log.length > 0)
    expect(JSON.parse(log[0]!)).toMatchObject({ status: 499, sent: 0 })
    expect(warnings).toEqual([expect.stringContaining("s3://cache/some/prefix failed during a download")])
  })

  it("that has gone away gives 500, not a miss", async () => {
    const storage = await s3Storage()
    const server = await startServer({ storage })
    await storage.close()
    expect([(await server.get("abc")).status, (await server.put("abc", "x")).status]).toEqual([500, 500])
    expect(server.warnings[0]).toMatch(/^s3:\/\/cache\/some\/prefix failed: /)
  })
})
