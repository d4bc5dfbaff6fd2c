/** Knows which repository and which ignore rules hold in each folder, and so what git makes of a path. */
import { type FilesService, type FileStat, kindOf } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"
import type { Tracker } from "../AccessLog.js"
import { Ignore } from "./Ignore.js"
import { isRepository, type Location, locationAt, locationInVariables } from "./Location.js"
import { type Env, ifOpen, readBytes, realPath } from "./Reading.js"
import { Repository } from "./Repository.js"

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
export interface Scope {
  readonly repository: Repository | undefined
  readonly rules: Rules | undefined
  /** The folder itself is ignored, so only tracked files count. */
  readonly ignored: boolean
}

/** A folder by the path that leads to it without links, and its scope. */
interface Place {
  readonly folder: string
  readonly scope: Scope
  readonly exists: boolean
}

const OUTSIDE: Scope = { repository: undefined, rules: undefined, ignored: false }
/** Only a rule for everything in a folder matches both of these. */
const ANY_NAMES = ["\0", "\0\0\0"]

export const isIgnored = (scope: Scope, absolute: string, name: string, isFolder: boolean): boolean => {
  const { ignored, rules, repository } = scope
  if (ignored) return true
  for (let level = rules; level !== undefined; level = level.outer) {
    let verdict = level.ignore.verdict(absolute, level.from, name, isFolder)
    // Git on macOS composes the accents of a name first. Elsewhere it does not, so here that can only re-include.
    if (verdict === true && repository?.config.precomposeUnicode === true)
      verdict = level.ignore.verdict(absolute.slice(level.from).normalize(), 0, name.normalize(), isFolder) ?? true
    if (verdict !== undefined) return verdict
  }
  // A copy without git often has no rules either.
  return repository === undefined && name === "node_modules"
}

export class Scopes {
  private readonly parsed = new Map<string, Ignore>()
  private readonly repositories = new Map<string, Repository>()
  /** The scopes of the folders above packages. */
  private readonly above = new Map<string, Scope>()
  private readonly places = new Map<string, Place>()
  private named: { readonly location: Location | undefined } | undefined

  /** `files` may note what a walk reads. What is read once for many walks is read past it, by `tracker.real`. */
  constructor(
    private readonly files: FilesService,
    private readonly root: string,
    private readonly env: () => Env,
    private readonly tracker: Pick<Tracker, "real" | "lose"> = { real: files, lose: () => {} },
  ) {}

  /** Files may have changed. */
  recheck(): void {
    this.above.clear()
    this.places.clear()
    for (const repository of this.repositories.values()) repository.recheck()
  }

  /** Settings may have changed too. */
  forgetRepositories(): void {
    this.recheck()
    this.repositories.clear()
    this.named = undefined
  }

  /** The scope inside the workspace's root, with the repository that holds it. */
  ofRoot(): Scope {
    return this.placeOf(this.root).scope
  }

  statusOf(absolute: string, isFolder: boolean): GitStatus {
    const { folder, scope } = this.placeOf(Paths.parent(absolute))
    const name = Paths.name(absolute)
    const path = Paths.child(folder, name)
    if (scope.repository?.tracks(path) === true) return "tracked"
    return isIgnored(scope, path, name, isFolder) ? "ignored" : "untracked"
  }

  isExecutable(absolute: string): boolean {
    const { folder, scope } = this.placeOf(Paths.parent(absolute))
    return scope.repository?.isExecutable(Paths.child(folder, Paths.name(absolute))) ?? false
  }

  /** Whether git ignores this file, or this folder with whatever it may hold, which need not be readable. */
  ignoresAll(absolute: string, isFolder: boolean): boolean {
    const status = this.statusOf(absolute, isFolder)
    if (status !== "untracked" || !isFolder) return status === "ignored"
    return ANY_NAMES.every((name) => this.statusOf(Paths.child(absolute, name), false) === "ignored")
  }

  /** The scope inside a folder: a repository starts afresh, and a `.gitignore` adds its rules. */
  enter(folder: string, around: Scope, names?: ReadonlyArray<string>, files: FilesService = this.files): Scope {
    const statOf = (name: string): FileStat | undefined =>
      names?.some((each) => each.length === name.length && each.toLowerCase() === name) === false
        ? undefined
        : ifOpen(files.stat, Paths.child(folder, name))
    const repository = this.repositoryAt(folder, around, statOf(".git") !== undefined)
    const ignoreCase = (repository ?? around.repository)?.config.ignoreCase ?? false
    const add = (outer: Rules | undefined, text: string): Rules => {
      const key = `${ignoreCase} ${text}`
      if (!this.parsed.has(key)) this.parsed.set(key, new Ignore(text, ignoreCase))
      return { ignore: this.parsed.get(key)!, text, from: Paths.child(folder, "_").length - 1, outer }
    }
    const scope = repository
      ? { repository, rules: repository.excludes.reduce(add, undefined), ignored: false }
      : around
    // Git follows no link to a `.gitignore`.
    const stat = statOf(".gitignore")
    const text = stat && readBytes(files, Paths.child(folder, ".gitignore"), stat)
    return text === undefined ? scope : { ...scope, rules: add(scope.rules, text) }
  }

  /** The scope in which a package's folder lies, before its own rules. */
  around(folder: string): Scope {
    const { root } = this
    const parent = Paths.parent(folder)
    if (parent === folder) return OUTSIDE
    let scope = this.above.get(parent)
    if (scope === undefined)
      this.above.set(parent, (scope = this.enter(parent, this.around(parent), undefined, this.tracker.real)))
    const ignored = isIgnored(scope, folder, Paths.name(folder), true)
    if (folder === root && scope.repository === undefined) return OUTSIDE
    // A workspace or package that is ignored as a whole would have no inputs at all, and so would hit for ever.
    if (ignored && Paths.contains(root, folder) && scope.repository?.tracks(folder) !== true) {
      return folder === root ? OUTSIDE : { ...scope, ignored: false }
    }
    return ignored ? { ...scope, ignored } : scope
  }

  /** The scope of the names in a folder, exactly as git has it. */
  private placeOf(folder: string): Place {
    let place = this.places.get(folder)
    if (place === undefined) this.places.set(folder, (place = this.findPlace(folder)))
    return place
  }

  private findPlace(written: string): Place {
    const { root } = this
    const files = this.tracker.real
    if (written === Paths.parent(written) || written === root) {
      const scope = this.enter(written, this.around(written), undefined, files)
      return { folder: written, scope, exists: true }
    }
    const outer = this.placeOf(Paths.parent(written))
    const name = Paths.name(written)
    const folder = Paths.child(outer.folder, name)
    const stat = outer.exists ? ifOpen(files.stat, folder) : undefined
    if (stat !== undefined && kindOf(stat) === "link") {
      // Git knows a file behind a link by its real path. Outside the checkout, the rules for the link decide.
      const top = outer.scope.repository?.location.top ?? root
      const inner = Paths.relative(realPath(files, top), realPath(files, folder))
      const target = Paths.child(top, inner)
      if (!Paths.escapes(inner) && ifOpen(files.statTarget, folder) !== undefined) return this.placeOf(target)
    }
    const around = isIgnored(outer.scope, folder, name, true) ? { ...outer.scope, ignored: true } : outer.scope
    const exists = stat !== undefined
    return { folder, scope: exists ? this.enter(folder, around, undefined, files) : around, exists }
  }

  private repositoryAt(folder: string, around: Scope, hasMarker: boolean): Repository | undefined {
    const files = this.tracker.real
    this.named ??= { location: locationInVariables(files, this.root, this.env()) }
    const named = this.named.location?.top === folder ? this.named.location : undefined
    if (!hasMarker && named === undefined) return undefined
    // A walk's context speaks for the workspace's own repository alone.
    if (!Paths.contains(folder, this.root)) this.tracker.lose()
    const known = this.repositories.get(folder)
    const location = named ?? known?.location ?? locationAt(files, folder)
    const outer = around.repository
    // To the repository around it, a folder stays an ordinary one if its `.git` is a stray, or came after its files.
    if (outer !== undefined && !isRepository(files, location.own)) return undefined
    if (!Paths.contains(folder, this.root) && outer?.tracksInside(folder) === true) return undefined
    if (known === undefined) this.repositories.set(folder, new Repository(files, location, this.env()))
    return this.repositories.get(folder)
  }
}
