/** What every Store must do. Each layer's own test file runs it. */
import { describe, expect, it } from "@effect/vitest"
import { Files, kindOf } from "@gantry/core/services/Files.js"
import { put as publish, Store } from "@gantry/core/services/Store.js"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type * as Layer from "effect/Layer"
import type * as Scope from "effect/Scope"

/** An empty folder that lasts as long as the Scope, and a way to write a file below it. */
export interface TestFolder {
  readonly root: string
  readonly write: (path: string, text: string) => void
}

const owner = { name: "@a/lib", mode: "build", cwd: "lib" }
const other = { ...owner, name: "_a_lib" }
const bytes = (text: string) => new TextEncoder().encode(text)
const text = (data?: Uint8Array) => data && new TextDecoder().decode(data)

/** Stamps are the system's, so uses that must be told apart wait until its clock has moved on. */
const laterStamp = Effect.suspend(() => {
  const from = Date.now()
  return Effect.repeat(Effect.sleep(5), { until: () => Date.now() > from + 20 })
})

export const storeContract = (
  name: string,
  layer: Layer.Layer<Files | Store>,
  folder: Effect.Effect<TestFolder, never, Scope.Scope>,
) => {
  const setUp = Effect.gen(function* () {
    const { root, write } = yield* folder
    const files = yield* Files
    const service = yield* Store
    const open = () => service.open(`${root}/cache`)
    const store = open()
    const file = (path, content, mode = 0o644) => {
      write(path, content)
      return { path, kind: "file", mode, size: bytes(content).length, content: files.digestOf(content) }
    }
    const put = (key, entryFiles = [], whose = owner) =>
      Effect.zipLeft(publish(store.openLog(), whose, { key, durationMs: 7, files: entryFiles }, root), laterStamp)
    const restore = (entry, into) => Effect.scoped(Effect.flatten(entry.stage(entry.files, into)))
    return { root, write, files, open, store, file, put, restore }
  })
  const test = (title, body) =>
    it.scopedLive(title, () =>
      Effect.flatMap(setUp, (given) => Effect.gen(() => body(given))).pipe(Effect.provide(layer)),
    )

  describe(name, () => {
    test("is empty at first, and reading it makes no folder", function* ({ store, files, root }) {
      const reads = [store.get(owner, "k", true), store.readRecord(owner), store.keys(owner), store.usage]
      expect(yield* Effect.all(reads)).toEqual([undefined, undefined, [], []])
      expect(store.readMemo("m")).toBeUndefined()
      expect(files.list(root)).toEqual([])
    })

    test("shows a prepared entry only once it is published", function* ({ store, root, files }) {
      const prepare = (key) => store.openLog().prepare(owner, { key, durationMs: 0, files: [] }, root)
      yield* Effect.scoped(prepare("dropped"))
      const publishIt = yield* prepare("kept")
      expect([yield* store.keys(owner), store.hasGrown()]).toEqual([[], false])
      yield* publishIt
      expect([yield* store.keys(owner), store.hasGrown()]).toEqual([["kept"], true])
      expect(files.list(`${store.directory}/tmp`) ?? []).toEqual([])
    })

    test("writes and moves files, and a move keeps the mtime", function* ({ files, root }) {
      files.write(`${root}/a/b/c`, "one")
      files.setModified(`${root}/a/b/c`, 5000)
      yield* laterStamp
      files.move(`${root}/a/b/c`, `${root}/d/e`)
      expect([files.list(`${root}/a/b`), text(files.read(`${root}/d/e`))]).toEqual([[], "one"])
      expect(files.stat(`${root}/d/e`).mtimeMs).toBe(5000)
    })

    test("has digests as git has, and SHA-256", function* ({ files, file, root }) {
      const blob = "ce013625030ba8dba906f756967f9e9ca394464a"
      expect(file("a", "hello\n").content).toBe(blob)
      expect(yield* files.digest([{ path: `${root}/a`, size: 6 }])).toEqual([blob])
      expect((yield* Effect.flip(files.digest([{ path: `${root}/a`, size: 7 }]))).message).toContain("changed")
      expect(files.hash("abc")).toBe("ba7816bf8f01cfea414140de5dae2223b00361a396177a9cb410ff61f20015ad")
    })

    test("gives an entry back with its log in order, to its owner alone", function* ({ store, open, root, file }) {
      const entry = { key: "k", durationMs: 7, feedsBack: true, files: [{ ...file("a", "1"), found: true }] }
      const log = store.openLog()
      log.append("stdout", bytes("one"))
      log.append("stderr", bytes(""))
      log.append("stderr", bytes("two"))
      yield* publish(log, owner, entry, root)
      const stored = yield* open().get(owner, "k", true)
      const chunks = []
      yield* stored.replay((chunk) => Effect.sync(() => chunks.push(`${chunk.stream} ${text(chunk.bytes)}`)))
      expect(stored).toMatchObject(entry)
      expect(chunks).toEqual(["stdout one", "stderr two"])
      expect(yield* store.get(other, "k", true)).toBeUndefined()
    })

    test("restores files, modes, folders and links, twice over", function* (given) {
      const { store, files, file, put, restore, write, root } = given
      yield* put("k", [
        file("out/bin [é]", "run", 0o4755),
        { path: "out/dangling", kind: "link", mode: 0o777, size: 4, content: "gone" },
        { path: "out/empty", kind: "folder", mode: 0o755, size: 0, content: "" },
        { path: "out/link", kind: "link", mode: 0o777, size: 8, content: "bin [é]" },
      ])
      write("copy/keep", "")
      const at = (path) => `${root}/copy/out/${path}`
      for (const edit of ["first", "second"]) {
        yield* restore(yield* store.get(owner, "k", true), `${root}/copy`)
        expect(text(files.read(at("link")))).toBe("run")
        expect(files.statTarget(at("link")).mode & 0o7100).toBe(0o100)
        expect(["empty", "link"].map((path) => kindOf(files.stat(at(path))))).toEqual(["folder", "link"])
        expect([files.readLink(at("dangling")), files.statTarget(at("dangling"))]).toEqual(["gone", undefined])
        write("copy/out/link", edit)
      }
      expect(() => files.remove(at(""))).toThrow("ENOTEMPTY")
      expect(() => files.read(at("empty"))).toThrow("EISDIR")
      expect(files.stat(at("link/below"))).toBeUndefined()
    })

    test("changes nothing until staged files are moved, which replaces them", function* (given) {
      const { store, files, file, put, write, root } = given
      yield* put("k", [file("a", "old")])
      write("a", "new")
      const before = files.stat(`${root}/a`)
      const entry = yield* store.get(owner, "k", true)
      const move = yield* entry.stage(entry.files, root)
      expect(text(files.read(`${root}/a`))).toBe("new")
      yield* move
      expect(text(files.read(`${root}/a`))).toBe("old")
      expect(files.stat(`${root}/a`).ino).not.toBe(before.ino)
    })

    test("shows an edit of the same size in a file's times", function* ({ files, write, root }) {
      write("a", "1")
      const before = files.stat(`${root}/a`)
      yield* laterStamp
      write("a", "2")
      expect(files.stat(`${root}/a`)).toMatchObject({ ino: before.ino, size: 1 })
      expect(files.stat(`${root}/a`).ctimeMs).toBeGreaterThan(before.ctimeMs)
    })

    test("publishes nothing if a file has changed or gone, or the log was discarded", function* (given) {
      const { store, files, file, put, write, root } = given
      const [edited, gone] = [file("a", "1"), file("b", "1")]
      write("a", "2")
      files.remove(`${root}/b`)
      for (const stale of [edited, gone]) expect((yield* Effect.flip(put("k", [stale]))).reason).toBe("changed")
      const log = store.openLog()
      log.discard()
      yield* Effect.flip(publish(log, owner, { key: "k", durationMs: 0, files: [] }, root))
      expect(yield* store.keys(owner)).toEqual([])
    })

    test("verifies only what it holds whole", function* ({ store, file, put, root }) {
      const [whole, hollow] = [file("a", "1"), { ...file("b", "2"), hollow: true }]
      yield* put("k", [whole, hollow])
      const entry = yield* store.get(owner, "k", false)
      yield* entry.verify([whole])
      for (const bad of [entry.verify([hollow]), entry.verify([file("a", "3")]), entry.stage([hollow], root)])
        expect((yield* Effect.flip(bad)).reason).toBe("damaged")
    })

    test("keeps records and memos", function* ({ store, open }) {
      yield* store.writeRecord(owner, "old")
      yield* store.writeRecord(owner, "new")
      store.writeMemo("m", bytes("memo"))
      expect([yield* open().readRecord(owner), yield* open().readRecord(other)]).toEqual(["new", undefined])
      expect(text(open().readMemo("m"))).toBe("memo")
      expect(store.recordPath(owner)).toMatch(/\/cache\/v1\/.*\/_a_lib-build\.json$/)
      expect(store.recordPath(owner)).not.toBe(store.recordPath(other))
    })

    test("gives a task's lock to one holder at a time", function* ({ store, open }) {
      const first = yield* store.tryLock(owner)
      expect(yield* open().tryLock(owner)).toBeUndefined()
      ;(yield* store.tryLock(other)).release()
      const waiter = yield* Effect.fork(Effect.zipRight(open().awaitLock(owner), open().tryLock(owner)))
      yield* laterStamp
      expect(waiter.unsafePoll()).toBeNull()
      first.release()
      const second = yield* Fiber.join(waiter)
      first.release()
      expect(yield* store.tryLock(owner)).toBeUndefined()
      second.release()
    })

    test("prunes the least recently used first", function* ({ store, put }) {
      for (const key of ["a", "b", "c"]) yield* put(key)
      yield* store.get(owner, "a", true)
      yield* store.get(owner, "b", false)
      expect(yield* store.keys(owner)).toEqual(["a", "c", "b"])
      const [usage] = yield* store.usage
      expect(usage).toMatchObject({ owner, entries: 3 })
      expect(yield* store.prune({ maxBytes: usage.bytes, maxAgeMs: 3_600_000 })).toEqual({ entries: 0, bytes: 0 })
      expect(yield* store.prune({ maxBytes: usage.bytes - 1 })).toEqual({ entries: 1, bytes: usage.bytes / 3 })
      yield* store.evict({ maxBytes: usage.bytes / 3 })
      expect(yield* store.keys(owner)).toEqual(["a"])
      yield* laterStamp
      expect((yield* store.prune({ maxAgeMs: 1 })).entries).toBe(1)
    })

    test("cleans some tasks, or everything", function* ({ store, put }) {
      yield* Effect.all([put("a"), put("b", [], other), store.writeRecord(owner, "record")])
      store.writeMemo("m", bytes("memo"))
      expect((yield* store.clean(({ name }) => name === owner.name)).entries).toBe(1)
      expect([yield* store.readRecord(owner), yield* store.keys(other)]).toEqual([undefined, ["b"]])
      expect(store.readMemo("m")).toBeDefined()
      expect((yield* store.clean()).entries).toBe(1)
      expect([yield* store.usage, store.readMemo("m")]).toEqual([[], undefined])
    })
  })
}
