/** Walks file sets and fills in their digests, sparing what the stat index and the trails of earlier walks can spare. */
import * as Effect from "effect/Effect"
import type { FileSet } from "../plan/Plan.js"
import type { FilesService } from "../services/Files.js"
import type { OpenStore } from "../services/Store.js"
import { BUILD } from "../text/Build.js"
import * as Paths from "../text/Paths.js"
import { toError } from "../text/Text.js"
import { digestOfInputs, digestOfOutputs } from "./Digests.js"
import * as Selector from "./Selector.js"
import { Sources } from "./Sources.js"
import { type FolderIndex, StatIndex } from "./StatIndex.js"
import { listingsHold, statsHold, Tracker, type AccessLog } from "./AccessLog.js"
import { type SetDigest, WalkCache } from "./WalkCache.js"
import { type FoundFile, type WalkContext, walk, type Walked } from "./Walk.js"

const orElse = <A>(attempt: () => A, otherwise: A): A => {
  try {
    return attempt()
  } catch {
    return otherwise
  }
}

export interface Scanned extends SetDigest, Omit<Walked, "notes"> {}

export type As = "inputs" | "outputs"

export interface Needs {
  readonly env: () => Readonly<Record<string, string>>
  /** The sets that several tasks read, whose results are worth keeping while nothing runs. */
  readonly isShared: (set: FileSet) => boolean
  /** Whether the run will ask for so many outlines that a second thread pays. */
  readonly large: boolean
}

export const isScanned = (outline: SetDigest): outline is Scanned => "files" in outline

export class Scanner {
  private readonly files: FilesService
  private readonly tracker: Tracker
  private readonly tracked: WalkContext
  private readonly sources: Sources
  private index: StatIndex | undefined
  private book: WalkCache | undefined
  private shared = new Map<FileSet, SetDigest>()
  private writers = 0
  private disturbed = false

  constructor(
    readonly walkContext: WalkContext,
    private readonly store: Pick<OpenStore, "readMemo" | "writeMemo">,
    private readonly needs: Needs,
  ) {
    this.files = walkContext.files
    this.tracker = new Tracker(walkContext.files)
    this.tracked = { ...walkContext, files: this.tracker.files }
    this.sources = new Sources(this.tracked, needs.env, this.tracker)
  }

  /** Marks the start of something that may write files, such as a command. Call the result at its end. */
  disturb(): () => void {
    this.writers++
    this.disturbed = true
    this.book?.settle()
    let ended = false
    return () => {
      if (ended) return
      ended = true
      this.writers--
      this.forget()
    }
  }

  /** Exactly these have been written or removed. Unless they bear on git's rules, those need no second reading. */
  changed(files: ReadonlyArray<Pick<FoundFile, "path" | "kind">>): void {
    if (files.some(({ path, kind }) => kind === "link" || path.includes(".git"))) return this.disturb()()
    this.disturbed = true
    this.book?.settle()
    this.shared = new Map()
  }

  /** A watch is about to run tasks again, so even git's settings may have changed. */
  refresh(): void {
    this.sources.forgetExcludes()
    this.disturb()()
  }

  /** The set's digest, without its files if its last trail still holds. */
  outline(set: FileSet, as: As): Effect.Effect<SetDigest, Error> {
    return Effect.suspend(() => {
      const known = this.remembered(set, as)
      if (known !== undefined) return Effect.succeed(known)
      const id = `${as}\0${set.shallow}\0${set.tracked}\0${set.cwd}\0${set.patterns.join("\0")}`
      const context = orElse(() => this.sources.contextOf(set), undefined)
      if (context === undefined) return this.read(set, as)
      const book = (this.book ??= new WalkCache(
        this.files,
        this.store.readMemo(this.memo("trails")),
        this.needs.large && !this.disturbed,
      ))
      const outline = book.get(id, BUILD + context)
      if (outline === undefined)
        return this.read(set, as, (found, trail) => book.set(id, BUILD + context, found, trail))
      this.keep(this.shared, set, as, outline)
      return Effect.succeed(outline)
    })
  }

  scan(set: FileSet, as: As): Effect.Effect<Scanned, Error> {
    return Effect.suspend(() => {
      const known = this.remembered(set, as)
      return known !== undefined && isScanned(known) ? Effect.succeed(known) : this.read(set, as)
    })
  }

  /** Whether nothing that the outline's walk looked at has been touched since. */
  untouched({ trail }: SetDigest): boolean {
    return trail !== undefined && statsHold(this.files, trail) && listingsHold(this.files, trail)
  }

  /** Writes what has been learnt. */
  save(): void {
    const { files, index, book } = this
    book?.settle()
    if (book?.changed) this.store.writeMemo(this.memo("trails"), book.encode())
    if (!index?.changed) return
    const list = (folder: string): Array<string> => orElse(() => files.list(folder) ?? [], [])
    const exists = (folder: string): boolean => orElse(() => files.stat(folder) !== undefined, false)
    this.store.writeMemo(this.memo("stats"), index.encode(list, exists))
  }

  private remembered(set: FileSet, as: As): SetDigest | undefined {
    if (this.writers > 0) this.forget()
    return as === "inputs" ? this.shared.get(set) : undefined
  }

  private keep(shared: Map<FileSet, SetDigest>, set: FileSet, as: As, outline: SetDigest): void {
    if (as === "inputs" && this.writers === 0 && this.needs.isShared(set)) shared.set(set, outline)
  }

  private forget(): void {
    this.shared = new Map()
    this.sources.recheck()
  }

  /** Runs the walk, and reads those of its files that the index does not know. */
  private read(
    set: FileSet,
    as: As,
    onTrail?: (outline: SetDigest, trail: AccessLog) => void,
  ): Effect.Effect<Scanned, Error> {
    const { files, shared, tracked } = this
    const seenAt = files.now()
    const find = (): Walked =>
      as === "inputs" && set.shallow ? this.sources.find(set) : walk(tracked, Selector.make(tracked.files, set), as)
    let found: readonly [Walked, AccessLog | undefined]
    try {
      found = onTrail ? this.tracker.follow(set.cwd, seenAt, find) : [find(), undefined]
    } catch (thrown) {
      return Effect.fail(toError(thrown))
    }
    const [walked, trail] = found
    if (as === "outputs") this.book?.sawOutputs(trail)
    const finish = (): Scanned => {
      const digest = as === "inputs" ? digestOfInputs(files, walked.files) : digestOfOutputs(files, walked.files)
      const outline = { digest, count: walked.files.length, notes: walked.notes }
      const scanned = {
        digest,
        count: outline.count,
        notes: walked.notes,
        files: walked.files,
        unmatched: walked.unmatched,
        trail,
      }
      if (trail !== undefined) onTrail?.(outline, trail)
      this.keep(shared, set, as, scanned)
      return scanned
    }
    const unknown = this.fill(walked.files)
    if (unknown.length === 0) return Effect.succeed(finish())
    const requests = unknown.map((file) => ({ path: Paths.child(file.folder, file.name), size: file.stat.size }))
    return Effect.map(files.digest(requests), (digests) => {
      unknown.forEach((file, at) => {
        file.content = digests[at]!
        this.index?.folder(file.folder).set(file.name, file.stat, file.content, seenAt)
      })
      return finish()
    })
  }

  /** Takes digests from the index, and gives the files that have none. */
  private fill(found: ReadonlyArray<FoundFile>): Array<FoundFile> {
    const unknown: Array<FoundFile> = []
    let folder: string | undefined
    let known: FolderIndex | undefined
    for (const file of found) {
      if (file.kind !== "file") continue
      this.index ??= new StatIndex(this.store.readMemo(this.memo("stats")))
      if (file.folder !== folder) known = this.index.folder((folder = file.folder))
      file.content = known?.get(file.name, file.stat) ?? ""
      if (file.content === "") unknown.push(file)
    }
    return unknown
  }

  /** Checkouts that share a store each have their own. */
  private memo(name: string): string {
    return `${name}-${this.files.hash(this.walkContext.root).slice(0, 16)}`
  }
}
