/** Walks file sets and fills in their digests, sparing what the stat index and the access logs of earlier walks can spare. */
import * as Effect from "effect/Effect"
import type * as Scope from "effect/Scope"
import type { FileSet } from "../plan/Plan.js"
import type { FilesService } from "../services/Files.js"
import { BUILD } from "../text/Build.js"
import * as Paths from "../text/Paths.js"
import { hold } from "../text/Resources.js"
import { orElse, toError } from "../text/Text.js"
import { digestOfInputs, digestOfOutputs } from "./Digests.js"
import * as Selector from "./Selector.js"
import { type MemoStore, Shards } from "./Shards.js"
import { type GitStatus, Sources } from "./Sources.js"
import { type FolderIndex, StatIndex } from "./StatIndex.js"
import { listingsHold, statsHold, Tracker, type AccessLog } from "./AccessLog.js"
import { type SetDigest, WalkCache } from "./WalkCache.js"
import { type FoundFile, type WalkContext, walk, type Walked } from "./Walk.js"
import { withExecutableBit, withRelativeLink } from "./WindowsFiles.js"

export interface Scanned extends SetDigest, Omit<Walked, "notes"> {}

export type As = "inputs" | "outputs"

export interface Needs {
  readonly env: () => Readonly<Record<string, string>>
  /** The sets that several tasks read, whose results are worth keeping while nothing runs. */
  readonly isShared: (set: FileSet) => boolean
  /** Whether the run will ask for so many digests that a second thread pays. */
  readonly large: boolean
  /** Walk anew each time. An earlier walk is checked by its folders' times, which no observer of `files` would note. */
  readonly fresh?: boolean | undefined
  /** The file system for the walks themselves, where the context's notes what is seen. */
  readonly walkFiles?: FilesService | undefined
}

export const isScanned = (summary: SetDigest): summary is Scanned => "files" in summary

export class Scanner {
  private readonly files: FilesService
  private readonly tracker: Tracker
  private readonly tracked: WalkContext
  private readonly sources: Sources
  private index: Shards<StatIndex> | undefined
  private walkCache: WalkCache | undefined
  private shared = new Map<FileSet, SetDigest>()
  private readonly replacements = new Map<string, number>()
  private writers = 0
  private sawWrites = false

  constructor(
    readonly walkContext: WalkContext,
    private readonly store: MemoStore,
    private readonly needs: Needs,
  ) {
    this.files = needs.walkFiles ?? walkContext.files
    this.tracker = new Tracker(this.files, walkContext.files)
    this.tracked = { ...walkContext, files: this.tracker.files }
    this.sources = new Sources(this.tracked, needs.env, this.tracker)
  }

  /** Something may write any file, such as a command, until the Scope closes. */
  readonly writing: Effect.Effect<void, never, Scope.Scope> = hold(
    Effect.sync(() => {
      this.writers++
      this.invalidate()
    }),
    () => {
      this.writers--
      this.forget()
    },
  )

  /** Any file may have changed. */
  invalidate(): void {
    this.sawWrites = true
    this.walkCache?.stopLookahead()
    this.forget()
  }

  /**
   * Exactly these outputs have been written or removed, where `before` were. Unless they bear on git's rules, those need no
   * second reading.
   */
  changed(files: ReadonlyArray<Pick<FoundFile, "path" | "kind">>, before: ReadonlyArray<FoundFile>): void {
    if (files.some(({ path, kind }) => kind === "link" || path.includes(".git"))) return this.invalidate()
    const above = (): Array<string> =>
      [...new Set([...new Set(files.map(({ path }) => Paths.parent(path)))].flatMap(Paths.ancestors))].map((folder) =>
        Paths.child(this.walkContext.root, folder),
      )
    this.sawWrites = true
    this.walkCache?.restored(
      before.map(({ stat }) => stat),
      above,
    )
    this.shared = new Map()
  }

  /** A watch is about to run tasks again, so even git's settings may have changed. */
  refresh(): void {
    this.sources.forgetExcludes()
    this.invalidate()
  }

  /** The set's digest, without its files if its last access log still holds. `expected` is as for `Sources.find`. */
  digest(set: FileSet, as: As, expected?: () => ReadonlyArray<string>): Effect.Effect<SetDigest, Error> {
    return Effect.suspend(() => {
      const known = this.remembered(set, as)
      if (known !== undefined) return Effect.succeed(known)
      const id = `${as}\0${set.shallow}\0${set.tracked}\0${set.cwd}\0${[...set.patterns, "", ...(set.committed ?? [])].join("\0")}`
      const context = this.needs.fresh ? undefined : orElse(() => BUILD + this.sources.contextOf(set), undefined)
      if (context === undefined) return this.read(set, as)
      const walkCache = (this.walkCache ??= new WalkCache(
        this.files,
        { store: this.store, name: this.memo("walks"), root: this.walkContext.root },
        this.needs.large && !this.sawWrites,
      ))
      const summary = walkCache.get(set.cwd, id, context)
      if (summary === undefined)
        return this.read(set, as, expected?.(), (found, accessLog) =>
          walkCache.set(set.cwd, id, { context, summary: found, accessLog }),
        )
      if (as === "outputs") walkCache.sawOutputs(summary.accessLog)
      this.keep(this.shared, set, as, summary)
      return Effect.succeed(summary)
    })
  }

  scan(set: FileSet, as: As): Effect.Effect<Scanned, Error> {
    return Effect.suspend(() => {
      const known = this.remembered(set, as)
      return known !== undefined && isScanned(known) ? Effect.succeed(known) : this.read(set, as)
    })
  }

  /** The files of a set whose digest has just been taken. They are read now if it came without them. */
  list(set: FileSet, as: As, summary: SetDigest): Effect.Effect<Scanned, Error> {
    return isScanned(summary) ? Effect.succeed(summary) : this.scan(set, as)
  }

  /** Without their digests. Throws where the walk does. */
  listOutputs(set: FileSet): ReadonlyArray<FoundFile> {
    return this.find(set, "outputs").files
  }

  /** For a path from the root. In doubt a file is tracked, which keeps the cache's hands off it. */
  gitStatus(path: string): GitStatus {
    return orElse(() => this.sources.statusOf(Paths.resolve(this.walkContext.root, path)), "tracked")
  }

  /** Whether the root lies in a git repository. In doubt it does. */
  inRepository(): boolean {
    return orElse(() => this.sources.inRepository(), true)
  }

  /** Whether another file has been seen under this one's name, in this run or an earlier one. */
  isReplacement({ folder, name, stat }: FoundFile): boolean {
    return this.replacements.get(Paths.child(folder, name)) === stat.ino
  }

  /** Whether nothing that these walks looked at has been touched since. */
  untouched(logs: ReadonlyArray<AccessLog | undefined>): boolean {
    return logs.every((log) => log !== undefined && statsHold(this.files, log) && listingsHold(this.files, log))
  }

  /** Writes what has been learnt. */
  save(): void {
    const { files, index, walkCache } = this
    walkCache?.save()
    const list = (folder: string): Array<string> => orElse(() => files.list(folder) ?? [], [])
    const exists = (folder: string): boolean => orElse(() => files.stat(folder) !== undefined, false)
    index?.save((part) => (part.changed ? part.encode(list, exists) : undefined))
  }

  private remembered(set: FileSet, as: As): SetDigest | undefined {
    if (this.writers > 0) this.forget()
    return as === "inputs" ? this.shared.get(set) : undefined
  }

  private keep(shared: Map<FileSet, SetDigest>, set: FileSet, as: As, summary: SetDigest): void {
    if (as === "inputs" && this.writers === 0 && this.needs.isShared(set)) shared.set(set, summary)
  }

  private forget(): void {
    this.shared = new Map()
    this.sources.recheck()
  }

  private find(set: FileSet, as: As, expected?: ReadonlyArray<string>): Walked {
    const { tracked, sources } = this
    return as === "inputs" && set.shallow
      ? sources.find(set, expected)
      : walk({ ...tracked, ignores: sources.ignores }, Selector.make(tracked.files, set), as)
  }

  /** Runs the walk, and reads those of its files that the index does not know. */
  private read(
    set: FileSet,
    as: As,
    expected?: ReadonlyArray<string>,
    onLog?: (summary: SetDigest, accessLog: AccessLog) => void,
  ): Effect.Effect<Scanned, Error> {
    const { files, shared } = this
    const seenAt = files.now()
    const find = (): Walked => this.find(set, as, expected)
    let found: readonly [Walked, AccessLog | undefined]
    try {
      found = onLog ? this.tracker.follow(set.cwd, seenAt, find) : [find(), undefined]
    } catch (thrown) {
      return Effect.fail(toError(thrown))
    }
    const [plain, accessLog] = found
    const walked = files.windows ? this.asOnPosix(plain, as) : plain
    if (as === "outputs") this.walkCache?.sawOutputs(accessLog)
    const finish = (): Scanned => {
      const digest = as === "inputs" ? digestOfInputs(files, walked.files) : digestOfOutputs(files, walked.files)
      const summary = { digest, count: walked.files.length, notes: walked.notes }
      const scanned = {
        digest,
        count: summary.count,
        notes: walked.notes,
        files: walked.files,
        unmatched: walked.unmatched,
        accessLog,
      }
      if (accessLog !== undefined) onLog?.(summary, accessLog)
      this.keep(shared, set, as, scanned)
      return scanned
    }
    const unknown = this.fill(walked.files, as, seenAt)
    if (unknown.length === 0) return Effect.succeed(finish())
    const requests = unknown.map((file) => ({ path: Paths.child(file.folder, file.name), size: file.stat.size }))
    return Effect.map(files.digest(requests), (digests) => {
      unknown.forEach((file, at) => {
        file.content = digests[at]!
        this.indexOf(file.folder).set(file.name, file.stat, file.content, seenAt)
      })
      return finish()
    })
  }

  private asOnPosix(walked: Walked, as: As): Walked {
    const files = walked.files.map((file) => withRelativeLink(file, this.walkContext.root))
    const { isExecutable } = this.sources
    return { ...walked, files: as === "inputs" ? files.map((file) => withExecutableBit(file, isExecutable)) : files }
  }

  /** Takes digests from the stat index or from git's, and gives the files that have none. */
  private fill(found: ReadonlyArray<FoundFile>, as: As, seenAt: number): Array<FoundFile> {
    const unknown: Array<FoundFile> = []
    let folder: string | undefined
    let known: FolderIndex | undefined
    for (const file of found) {
      if (file.kind !== "file") continue
      if (file.folder !== folder) known = this.indexOf((folder = file.folder))
      file.content = known?.get(file.name, file.stat) ?? ""
      if (file.content !== "") continue
      const path = Paths.child(file.folder, file.name)
      file.content = (as === "inputs" && this.sources.digestFromIndex(path, file.stat)) || ""
      if (file.content !== "") {
        known?.set(file.name, file.stat, file.content, seenAt)
        continue
      }
      unknown.push(file)
      if ((known?.inodeOf(file.name) ?? file.stat.ino) !== file.stat.ino) this.replacements.set(path, file.stat.ino)
    }
    return unknown
  }

  private indexOf(folder: string): FolderIndex {
    this.index ??= new Shards(this.store, this.memo("stats"), this.walkContext.root, (bytes) => new StatIndex(bytes))
    return this.index.of(folder).folder(folder)
  }

  /** Checkouts that share a store each have their own. */
  private memo(name: string): string {
    return `${name}-${this.files.hash(this.walkContext.root).slice(0, 16)}`
  }
}
