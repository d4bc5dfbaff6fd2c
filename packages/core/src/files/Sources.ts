/**
 * Finds a package's files as git sees them: those that it tracks, and those that no rule ignores. A link counts as its
 * text, and also as what it leads to, since that is what a command reads.
 */
import type { FileSet } from "../plan/Plan.js"
import { kindOf } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import { Ignore } from "./git/Ignore.js"
import { readText, Repository } from "./git/Repository.js"
import * as Selector from "./Selector.js"
import { Tracker } from "./AccessLog.js"
import {
  behindLink,
  distinct,
  type FoundFile,
  type WalkContext,
  isOurs,
  leadsToSources,
  statListed,
  walk,
  type Walked,
} from "./Walk.js"

export type GitStatus = "tracked" | "ignored" | "untracked"

/** One file of rules, and the weaker ones above it. */
interface Rules {
  readonly ignore: Ignore
  readonly text: string
  /** Where, in an absolute path, the part below the rules' folder starts. */
  readonly from: number
  readonly outer: Rules | undefined
}

/** What holds for the names in a folder. */
interface Scope {
  readonly repository: Repository | undefined
  readonly rules: Rules | undefined
  /** The folder itself is ignored, so only tracked files count. */
  readonly ignored: boolean
}

/** Follows the path of a link to a file, to name the content behind it. */
export const ITS_TARGET = " (its target)"

const OUTSIDE: Scope = { repository: undefined, rules: undefined, ignored: false }

const isIgnored = (
  { ignored, rules, repository }: Scope,
  absolute: string,
  name: string,
  isFolder: boolean,
): boolean => {
  if (ignored) return true
  for (let level = rules; level !== undefined; level = level.outer) {
    const verdict = level.ignore.verdict(absolute, level.from, name, isFolder)
    if (verdict !== undefined) return verdict
  }
  // A copy without git often has no rules either.
  return repository === undefined && name === "node_modules"
}

export class Sources {
  private readonly parsed = new Map<string, Ignore>()
  private readonly repositories = new Map<string, Repository>()
  private readonly excludes = new Map<Repository, ReadonlyArray<string>>()
  /** The scopes of the folders above packages. */
  private readonly scopes = new Map<string, Scope>()
  private readonly exactScopes = new Map<string, Scope>()
  private readonly contexts = new Map<Scope, string>()

  constructor(
    private readonly walkContext: WalkContext,
    private readonly env: () => Readonly<Record<string, string>>,
    /** Told what a walk's trail cannot show by itself. What is read once for many walks is read past it. */
    private readonly tracker: Tracker = new Tracker(walkContext.files),
  ) {}

  /** A digest of the rules around the set's folder and of the state of git's index, on which its walk also depends. */
  contextOf(set: FileSet): string {
    if (!set.tracked) return ""
    const scope = this.scopeAround(set.cwd)
    let context = this.contexts.get(scope)
    if (context === undefined) {
      const parts: Array<unknown> = [scope.ignored, scope.repository?.top, scope.repository?.stamp()]
      for (let level = scope.rules; level !== undefined; level = level.outer) parts.push(level.from, level.text)
      this.contexts.set(scope, (context = this.tracker.real.hash(JSON.stringify(parts)).slice(0, 32)))
    }
    return context
  }

  /** What git makes of a file at this absolute path, whether or not one is there. */
  statusOf(absolute: string): GitStatus {
    const folder = Paths.parent(absolute)
    const scope = this.scopeInside(folder)
    if (scope.repository?.tracks(absolute) === true) return "tracked"
    return isIgnored(scope, absolute, Paths.name(absolute), false) ? "ignored" : "untracked"
  }

  /** Files may have changed since the last walk. */
  recheck(): void {
    this.scopes.clear()
    this.exactScopes.clear()
    this.contexts.clear()
    for (const repository of this.repositories.values()) repository.recheck()
  }

  /** The rules outside `.gitignore` files take several reads, so `recheck` keeps them. */
  forgetExcludes(): void {
    this.excludes.clear()
  }

  /** The patterns add files whether or not git ignores them, and their exclusions apply to the tracked ones too. */
  find(set: FileSet): Walked {
    const selector = Selector.make(this.walkContext.files, set)
    const walked: Walked =
      selector.include.length > 0
        ? walk(this.walkContext, selector, "sources")
        : { files: [], unmatched: [], notes: [] }
    const { notes } = walked
    const tracked: Array<FoundFile> = []
    if (set.tracked)
      this.collect(
        set.cwd,
        Paths.relative(this.walkContext.root, set.cwd),
        this.scopeAround(set.cwd),
        selector,
        tracked,
      )
    const all = walked.files.length === 0 ? tracked : tracked.concat(walked.files)
    if (!all.some((file) => file.kind === "link")) return { ...walked, files: distinct(all) }
    const files = [
      ...tracked.flatMap((file) => (file.kind === "link" ? this.follow(file, selector, new Set(), notes) : file)),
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
    this.collect(target, path, this.scopeAround(target), { include: [], exclude: [] }, behind)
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
  ): void {
    const { files, cacheDirectory } = this.walkContext
    const names = files.list(folder)?.sort() ?? []
    const scope = this.enter(folder, around, (name) => names.includes(name))
    const { exclude } = selector
    for (const name of names) {
      if (isOurs(name)) continue
      const absolute = Paths.child(folder, name)
      if (exclude.length > 0 && exclude.some((rule) => Selector.matchesHere(rule, absolute))) continue
      const stat = statListed(files, absolute)
      if (stat === undefined) continue
      const kind = kindOf(stat)
      const ignored = isIgnored(scope, absolute, name, kind === "folder")
      if (ignored && scope.repository?.tracks(absolute) !== true) {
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

  /** The scope inside a folder: a repository starts afresh, and a `.gitignore` adds its rules. */
  private enter(folder: string, around: Scope, has: (name: string) => boolean): Scope {
    const from = Paths.child(folder, "_").length - 1
    const add = (outer: Rules | undefined, text: string): Rules => {
      if (!this.parsed.has(text)) this.parsed.set(text, new Ignore(text))
      return { ignore: this.parsed.get(text)!, text, from, outer }
    }
    let scope = around
    if (has(".git")) {
      this.tracker.lose()
      const repository = this.repositories.get(folder) ?? new Repository(this.tracker.real, folder, this.env)
      const excludes = this.excludes.get(repository) ?? repository.excludes()
      this.repositories.set(folder, repository)
      this.excludes.set(repository, excludes)
      scope = { repository, rules: excludes.reduce<Rules | undefined>(add, undefined), ignored: false }
    }
    const text = has(".gitignore") ? readText(this.walkContext.files, Paths.child(folder, ".gitignore")) : undefined
    return text === undefined ? scope : { ...scope, rules: add(scope.rules, text) }
  }

  /** The scope of the names in a folder, exactly as git has it. */
  private scopeInside(folder: string): Scope {
    let scope = this.exactScopes.get(folder)
    if (scope === undefined) {
      const { files, root } = this.walkContext
      const parent = Paths.parent(folder)
      let around = parent === folder ? OUTSIDE : this.scopeInside(parent)
      if (isIgnored(around, folder, Paths.name(folder), true)) around = { ...around, ignored: true }
      // Rules above a workspace that is no part of their repository say nothing of its files.
      if (folder === root && (around.repository === undefined || (around.ignored && !around.repository.tracks(root))))
        around = OUTSIDE
      const has = (name: string): boolean => files.stat(Paths.child(folder, name)) !== undefined
      this.exactScopes.set(folder, (scope = this.enter(folder, around, has)))
    }
    return scope
  }

  /** The scope in which a folder lies, before its own rules. */
  private scopeAround(folder: string): Scope {
    const { files, root } = this.walkContext
    const parent = Paths.parent(folder)
    if (parent === folder) return OUTSIDE
    let scope = this.scopes.get(parent)
    if (scope === undefined) {
      const has = (name: string): boolean => files.stat(Paths.child(parent, name)) !== undefined
      this.scopes.set(parent, (scope = this.enter(parent, this.scopeAround(parent), has)))
    }
    const ignored = isIgnored(scope, folder, Paths.name(folder), true)
    if (folder === root && scope.repository === undefined) return OUTSIDE
    // A workspace or package that is ignored as a whole would have no inputs at all, and so would hit for ever.
    if (ignored && Paths.contains(root, folder) && scope.repository?.tracks(folder) !== true) {
      return folder === root ? OUTSIDE : { ...scope, ignored: false }
    }
    return ignored ? { ...scope, ignored } : scope
  }
}
