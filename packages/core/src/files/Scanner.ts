/** Walks file sets and fills in their digests, from the stat index where it can. */
import * as Effect from "effect/Effect"
import type { FileSet } from "../plan/Plan.js"
import type { OpenStore } from "../services/Store.js"
import * as Paths from "../text/Paths.js"
import { messageOf } from "../text/Text.js"
import * as Selector from "./Selector.js"
import { Sources } from "./Sources.js"
import { type FolderIndex, StatIndex } from "./StatIndex.js"
import { type FoundFile, type Ground, walk, type Walked } from "./Walk.js"

export const toError = (thrown: unknown): Error => (thrown instanceof Error ? thrown : new Error(messageOf(thrown)))

const orElse = <A>(attempt: () => A, otherwise: A): A => {
  try {
    return attempt()
  } catch {
    return otherwise
  }
}

export class Scanner {
  private loaded: StatIndex | undefined
  private readonly sources: Sources
  private walks = new Map<FileSet, Walked>()
  private writers = 0

  constructor(
    readonly ground: Ground,
    private readonly store: Pick<OpenStore, "readMemo" | "writeMemo">,
    env: () => Readonly<Record<string, string>>,
    /** The sets that several tasks read, whose walks are worth keeping while nothing runs. */
    private readonly isShared: (set: FileSet) => boolean,
  ) {
    this.sources = new Sources(ground, env)
  }

  /** Marks the start of something that may write files, such as a command. Call the result at its end. */
  disturb(): () => void {
    this.writers++
    let ended = false
    return () => {
      if (ended) return
      ended = true
      this.writers--
      this.forget()
    }
  }

  scan(set: FileSet, as: "inputs" | "outputs"): Effect.Effect<Walked, Error> {
    const find = (): Walked =>
      as === "inputs" && set.shallow
        ? this.sources.find(set)
        : walk(this.ground, Selector.make(this.ground.files, set), as)
    return Effect.suspend(() => {
      if (this.writers > 0) this.forget()
      if (as === "outputs" || this.writers > 0 || !this.isShared(set)) return this.read(find)
      const { walks } = this
      const known = walks.get(set)
      return known ? Effect.succeed(known) : Effect.tap(this.read(find), (walked) => walks.set(set, walked))
    })
  }

  private forget(): void {
    this.walks = new Map()
    this.sources.recheck()
  }

  /** Runs a walk, and reads those of its files that the index does not know. */
  private read(find: () => Walked): Effect.Effect<Walked, Error> {
    return Effect.suspend(() => {
      const { files } = this.ground
      const seenAt = files.now()
      const unknown: Array<FoundFile> = []
      let walked: Walked
      try {
        walked = find()
      } catch (thrown) {
        return Effect.fail(toError(thrown))
      }
      let folder: string | undefined
      let known: FolderIndex | undefined
      for (const file of walked.files) {
        if (file.kind !== "file") continue
        if (file.folder !== folder) known = this.index.folder((folder = file.folder))
        file.content = known?.get(file.name, file.stat) ?? ""
        if (file.content === "") unknown.push(file)
      }
      if (unknown.length === 0) return Effect.succeed(walked)
      const requests = unknown.map((file) => ({ path: Paths.child(file.folder, file.name), size: file.stat.size }))
      return Effect.map(files.digest(requests), (digests) => {
        unknown.forEach((file, at) => {
          file.content = digests[at]!
          this.index.folder(file.folder).set(file.name, file.stat, file.content, seenAt)
        })
        return walked
      })
    })
  }

  /** Writes the index if it has learnt something. */
  save(): void {
    if (!this.loaded?.changed) return
    const { files } = this.ground
    const list = (folder: string): Array<string> => orElse(() => files.list(folder) ?? [], [])
    this.store.writeMemo(
      this.memo,
      this.loaded.encode(list, (folder) => orElse(() => files.stat(folder) !== undefined, false)),
    )
    this.loaded.changed = false
  }

  /** Checkouts that share a store each have their own. */
  private get memo(): string {
    return `stats-${this.ground.files.hash(this.ground.root).slice(0, 16)}`
  }

  private get index(): StatIndex {
    return (this.loaded ??=
      orElse(() => new StatIndex(this.store.readMemo(this.memo)), undefined) ?? new StatIndex(undefined))
  }
}
