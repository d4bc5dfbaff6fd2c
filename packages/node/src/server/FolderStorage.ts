/** Keeps a server's entries in a folder. An upload is written aside and renamed, and a file's mtime is its last use. */
import { codeOf } from "@gantry/core/text/Text.js"
import * as Effect from "effect/Effect"
import * as Fiber from "effect/Fiber"
import type * as Scope from "effect/Scope"
import { readFileSync, statSync, utimesSync } from "node:fs"
import * as fs from "node:fs/promises"
import { dirname, join } from "node:path"
import { renameAsync } from "../files/Rename.js"
import * as EntryFile from "./EntryFile.js"
import * as Layout from "./FolderLayout.js"
import { attempt, type Entry, type Key, type Labels, type Service, type StorageError } from "./Storage.js"

export interface Options extends Layout.Bounds {
  readonly directory: string
  readonly warn: (message: string) => void
}

const SWEEP_INTERVAL = "10 minutes"

/** A large folder takes longer to sweep than a client waits, so after this the upload is answered and the sweep goes on. */
const SWEEP_WAIT = "1 second"

/** Uses closer together than this are recorded once. */
const USE_PRECISION_MS = 1000

/** Runs `work` again after making the folder, which may be new or have been emptied by hand. */
const inFolderOf = async <A>(path: string, work: () => Promise<A>): Promise<A> => {
  try {
    return await work()
  } catch (thrown) {
    if (codeOf(thrown) !== "ENOENT") throw thrown
    await fs.mkdir(dirname(path), { recursive: true })
    return work()
  }
}

export const make = (options: Options): Effect.Effect<Service, StorageError, Scope.Scope> =>
  Effect.gen(function* () {
    const { directory, maxBytes = Infinity, maxAge = Infinity, warn } = options
    const clock = yield* Effect.clock
    const now = (): number => clock.unsafeCurrentTimeMillis()
    const layout = Layout.layoutOf(directory)

    // Never too low: a replaced entry counts twice until the next sweep.
    let bytes = 0
    let sweeping = false
    const sweepEntries = async (): Promise<void> => {
      if (sweeping || (maxBytes === Infinity && maxAge === Infinity)) return
      sweeping = true
      try {
        do {
          const before = bytes
          const remaining = await Layout.sweepEntries(layout, options, now())
          bytes += remaining - before
        } while (bytes > maxBytes)
      } finally {
        sweeping = false
      }
    }
    const sweep = attempt(() => Layout.sweepUploads(layout, now()).then(sweepEntries))
    const warnOfSweep = ({ message }: StorageError): Effect.Effect<void> =>
      Effect.sync(() => warn(`Old entries could not be removed: ${message}`))
    const makeRoom = Effect.catchAll(attempt(sweepEntries), warnOfSweep).pipe(
      Effect.forkDaemon,
      Effect.flatMap((fiber) =>
        Effect.race(Effect.interruptible(Fiber.join(fiber)), Effect.interruptible(Effect.sleep(SWEEP_WAIT))),
      ),
    )

    const discardIfDamaged = async (path: string, thrown: unknown): Promise<undefined> => {
      if (!(thrown instanceof EntryFile.Damaged)) throw thrown
      warn(`Removing ${path}, since ${thrown.message}.`)
      await Layout.unlessMissing(fs.unlink(path))
      return undefined
    }

    async function* blocks(path: string, file: fs.FileHandle, header: EntryFile.Header): AsyncGenerator<Uint8Array> {
      try {
        yield* EntryFile.readBlocks(file, header)
      } catch (thrown) {
        // A download takes time, in which a sound entry may have taken this one's place.
        const [opened, current] = await Promise.all([file.stat(), Layout.unlessMissing(fs.stat(path))])
        if (opened.ino === current?.ino) await discardIfDamaged(path, thrown)
        throw thrown
      }
    }

    const read = async (path: string, file: fs.FileHandle, using: boolean): Promise<Entry | undefined> => {
      const { size, mtimeMs } = await file.stat()
      const time = now()
      if (time - mtimeMs > maxAge) return undefined
      // An entry that belongs to another user can still be served.
      if (using && time - mtimeMs > USE_PRECISION_MS) await fs.utimes(path, time / 1000, time / 1000).catch(() => {})
      try {
        const header = await EntryFile.readHeader(file, size)
        return { ...header, body: blocks(path, file, header) }
      } catch (thrown) {
        return discardIfDamaged(path, thrown)
      }
    }

    const open = (key: Key, using: boolean): Effect.Effect<Entry | undefined, StorageError, Scope.Scope> => {
      const path = Layout.entryPath(layout, key)
      return Effect.acquireRelease(
        attempt(() => Layout.unlessMissing(fs.open(path, "r"))),
        (file) => (file ? Effect.ignore(attempt(() => file.close())) : Effect.void),
      ).pipe(Effect.flatMap((file) => (file ? attempt(() => read(path, file, using)) : Effect.succeed(undefined))))
    }

    /** Blocks for one small read, which costs far less than five turns through the thread pool. */
    const readSmall = (path: string): Entry | "large" | undefined => {
      const [stats, time] = [statSync(path, { throwIfNoEntry: false }), now()]
      if (stats === undefined || time - stats.mtimeMs > maxAge) return undefined
      if (stats.size > EntryFile.HEADER_BYTES + EntryFile.SMALL_BYTES) return "large"
      try {
        if (time - stats.mtimeMs > USE_PRECISION_MS) utimesSync(path, time / 1000, time / 1000)
      } catch {
        // An entry that belongs to another user can still be served.
      }
      try {
        return EntryFile.decodeWhole(readFileSync(path))
      } catch (thrown) {
        if (codeOf(thrown) === "ENOENT") return undefined
        throw thrown
      }
    }

    const get = (key: Key): ReturnType<Service["get"]> => {
      const path = Layout.entryPath(layout, key)
      try {
        const found = readSmall(path)
        return found === "large" ? open(key, true) : Effect.succeed(found)
      } catch (thrown) {
        return attempt(() => discardIfDamaged(path, thrown))
      }
    }

    const write = async (key: Key, labels: Labels, body: AsyncIterable<Uint8Array>): Promise<void> => {
      const [upload, path] = [Layout.uploadPath(layout), Layout.entryPath(layout, key)]
      const file = await inFolderOf(upload, () => fs.open(upload, "wx"))
      try {
        const length = await EntryFile.write(file, labels, body).finally(() => file.close())
        await inFolderOf(path, () => renameAsync(upload, path))
        bytes += length
      } catch (thrown) {
        await fs.rm(upload, { force: true })
        throw thrown
      }
    }

    const check = attempt(async () => {
      await fs.mkdir(layout.incoming, { recursive: true })
      await fs.access(layout.incoming, fs.constants.W_OK)
    })

    yield* check
    yield* attempt(() => fs.writeFile(join(layout.root, ".gitignore"), "*\n"))
    yield* sweep
    yield* sweep.pipe(Effect.catchAll(warnOfSweep), Effect.delay(SWEEP_INTERVAL), Effect.forever, Effect.forkScoped)

    return {
      location: directory,
      describe: (key) => Effect.scoped(open(key, false)),
      get: (key) => Effect.suspend(() => get(key)),
      put: (key, labels, body) =>
        Effect.flatMap(
          attempt(() => write(key, labels, body)),
          () => (bytes > maxBytes && !sweeping ? makeRoom : Effect.void),
        ),
      check,
    }
  })
