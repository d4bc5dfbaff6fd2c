/**
 * Finds a package's files as git sees them: those that it tracks, and those that no rule ignores. A link counts as its
 * text, and also as what it leads to, since that is what a command reads.
 */
import type { FileSet } from "../plan/Plan.js"
import { type FileStat, kindOf } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import { orElse } from "../text/Text.js"
import { isDenied } from "./git/Reading.js"
import { type GitStatus, isIgnored, type Scope, Scopes } from "./git/Scopes.js"
import * as Selector from "./Selector.js"
import { Tracker } from "./AccessLog.js"
import {
  behindLink,
  distinct,
  type FoundFile,
  type WalkContext,
  isOurs,
  isTaskLog,
  leadsToSources,
  statListed,
  walk,
  type Walked,
} from "./Walk.js"

export type { GitStatus }

/** Follows the path of a link to a file, to name the content behind it. */
export const ITS_TARGET = " (its target)"

export class Sources {
  private readonly scopes: Scopes
  private readonly contexts = new Map<Scope, string>()

  constructor(
    private readonly walkContext: WalkContext,
    env: () => Readonly<Record<string, string>>,
    /** Told what a walk's trail cannot show by itself. What is read once for many walks is read past it. */
    private readonly tracker: Tracker = new Tracker(walkContext.files),
  ) {
    this.scopes = new Scopes(walkContext.files, walkContext.root, env, tracker)
  }

  /** A digest of the rules around the set's folder and of the state of git's index, on which its walk also depends. */
  contextOf(set: FileSet): string {
    if (!set.tracked && set.committed === undefined && !this.walkContext.files.windows) return ""
    const scope = set.cwd === this.walkContext.root ? this.scopes.ofRoot() : this.scopes.around(set.cwd)
    let context = this.contexts.get(scope)
    if (context === undefined) {
      const parts: Array<unknown> = [scope.ignored, scope.repository?.location.top, scope.repository?.stamp()]
      for (let level = scope.rules; level !== undefined; level = level.outer) parts.push(level.from, level.text)
      this.contexts.set(scope, (context = this.tracker.real.hash(JSON.stringify(parts)).slice(0, 32)))
    }
    return context
  }

  /** What git makes of a file at this absolute path, whether or not one is there. Throws if git's files are broken. */
  statusOf(absolute: string): GitStatus {
    return this.scopes.statusOf(absolute, false)
  }

  /** Throws if git's files are broken. */
  inRepository(): boolean {
    return this.scopes.ofRoot().repository !== undefined
  }

  /** For a `WalkContext`: whether git ignores this file, or this folder with all that it may hold. */
  readonly ignores = (absolute: string, isFolder: boolean): boolean => this.scopes.ignoresAll(absolute, isFolder)

  /** Whether git's index has this file as an executable one. */
  readonly isExecutable = (absolute: string): boolean => orElse(() => this.scopes.isExecutable(absolute), false)

  /** The digest of the regular file that has this stat, if git's index proves it. */
  digestFromIndex(absolute: string, stat: FileStat): string | undefined {
    try {
      const { repository } = this.scopes.ofRoot()
      const inside = repository !== undefined && Paths.contains(repository.location.top, absolute)
      return inside ? repository.digestFromIndex(absolute, stat) : undefined
    } catch {
      // The caller reads the file instead.
      return undefined
    }
  }

  /** Files may have changed since the last walk. */
  recheck(): void {
    this.scopes.recheck()
    this.contexts.clear()
  }

  /** Git's settings and the rules outside `.gitignore` files take several reads, so `recheck` keeps them. */
  forgetExcludes(): void {
    this.scopes.forgetRepositories()
    this.contexts.clear()
  }

  /**
   * The patterns add files whether or not git ignores them, and their exclusions apply to the tracked ones too.
   * `expected` names folders that may come in the set's own. One that git would ignore then spoils no access log.
   */
  find(set: FileSet, expected: ReadonlyArray<string> = []): Walked {
    const found = this.findByPatterns(set, expected)
    if (set.committed === undefined) return found
    const { files, root } = this.walkContext
    const only = (path: string): boolean => path === root || this.statusOf(path) === "tracked"
    const selector = Selector.make(files, { ...set, patterns: set.committed })
    const committed = walk({ ...this.walkContext, ignores: this.ignores, only }, selector, "sources").files
    return committed.length === 0 ? found : { ...found, files: distinct([...found.files, ...committed]) }
  }

  private findByPatterns(set: FileSet, expected: ReadonlyArray<string>): Walked {
    const selector = Selector.make(this.walkContext.files, set)
    const walked: Walked =
      selector.include.length > 0
        ? walk({ ...this.walkContext, ignores: this.ignores }, selector, "sources")
        : { files: [], unmatched: [], notes: [] }
    const { notes } = walked
    const tracked: Array<FoundFile> = []
    const ofTracked = Selector.forTracked(selector)
    if (set.tracked)
      this.collect(
        set.cwd,
        Paths.relative(this.walkContext.root, set.cwd),
        this.scopes.around(set.cwd),
        ofTracked,
        tracked,
        true,
        expected,
      )
    const all = walked.files.length === 0 ? tracked : tracked.concat(walked.files)
    if (!all.some((file) => file.kind === "link")) return { ...walked, files: distinct(all) }
    const files = [
      ...tracked.flatMap((file) => (file.kind === "link" ? this.follow(file, ofTracked, new Set(), notes) : file)),
      // The walk has been behind its own links to folders.
      ...walked.files.flatMap((file) => (file.kind === "link" ? this.follow(file, selector, undefined, notes) : file)),
    ]
    return { ...walked, notes: [...new Set(notes)], files: distinct(files) }
  }

  /** A link, and what it leads to. `seen` has the folders that were entered on the way; without it, none is entered. */
  private follow(
    link: FoundFile,
    selector: Selector.Selector,
    seen: Set<string> | undefined,
    notes: Array<string>,
  ): Array<FoundFile> {
    const { files, root } = this.walkContext
    const { path, folder, name, content } = link
    if (`/${path}`.includes("/node_modules/")) return [link]
    const stat = behindLink(files, Paths.child(folder, name), () =>
      notes.push(`${path} is a link that leads back to itself.`),
    )
    if (stat === undefined) return [{ ...link, unlisted: true }]
    if (kindOf(stat) === "file")
      return [link, { ...link, path: path + ITS_TARGET, kind: "file", stat, content: "", indirect: true }]
    const target = Paths.resolve(folder, content)
    if (seen === undefined || seen.has(target) || kindOf(stat) !== "folder" || !leadsToSources(root, folder, content))
      return [link]
    seen.add(target)
    this.tracker.lose()
    const behind: Array<FoundFile> = []
    this.collect(target, path, this.scopes.around(target), { include: [], exclude: [] }, behind)
    return [
      link.indirect ? { ...link, unlisted: true } : link,
      ...behind
        .filter((file) => !Selector.excludes(selector, Paths.resolve(root, file.path)))
        .map((file): FoundFile => ({ ...file, indirect: true }))
        .flatMap((file) => (file.kind === "link" ? this.follow(file, selector, seen, notes) : file)),
    ]
  }

  private collect(
    folder: string,
    path: string,
    around: Scope,
    selector: Selector.Selector,
    found: Array<FoundFile>,
    isPackage = false,
    expected: ReadonlyArray<string> = [],
  ): void {
    const { files, cacheDirectory } = this.walkContext
    let names: Array<string>
    try {
      names = files.list(folder)?.sort() ?? []
    } catch (thrown) {
      if (isDenied(thrown) && this.ignores(folder, true) && !isPackage) return
      throw thrown
    }
    const scope = this.scopes.enter(folder, around, names)
    const { exclude } = selector
    for (const name of expected) {
      const absolute = Paths.child(folder, name)
      if (!names.includes(name) && isIgnored(scope, absolute, name, true) && !scope.repository?.tracks(absolute))
        this.tracker.expectFolder(folder, name)
    }
    for (const name of names) {
      if (isOurs(name) || isTaskLog(folder, name)) continue
      const absolute = Paths.child(folder, name)
      const exclusions = exclude.length === 0 ? exclude : exclude.filter((rule) => Selector.matchesHere(rule, absolute))
      if (exclusions.length > 0 && exclusions.some(({ takesFolders }) => takesFolders)) continue
      let stat: FileStat | undefined
      try {
        stat = statListed(files, absolute)
      } catch (thrown) {
        // The folder can be listed but not searched, so this may be a file or a folder.
        if (!isDenied(thrown) || isPackage || !this.ignores(absolute, false) || !this.ignores(absolute, true))
          throw thrown
      }
      if (stat === undefined) continue
      const kind = kindOf(stat)
      const ignored = isIgnored(scope, absolute, name, kind === "folder")
      if ((exclusions.length > 0 && kind !== "folder") || (ignored && scope.repository?.tracks(absolute) !== true)) {
        // An ignored file of rules still rules.
        if (name !== ".gitignore") this.tracker.passOver(folder, name)
        continue
      }
      if (kind === "folder") {
        if (absolute !== cacheDirectory)
          this.collect(absolute, Paths.child(path, name), ignored ? { ...scope, ignored } : scope, selector, found)
      } else if (kind !== "other") {
        // Like git, this passes over sockets and FIFOs.
        found.push({
          path: Paths.child(path, name),
          folder,
          name,
          kind,
          stat,
          content: kind === "link" ? files.readLink(absolute) : "",
        })
      }
    }
  }
}
