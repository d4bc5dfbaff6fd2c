/** Finds the files that a selector names. Plain code: one walk may stat tens of thousands of files. */
import { type FileKind, type FilesService, type FileStat, kindOf } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import { codeOf } from "../text/Text.js"
import { isDenied } from "./git/Reading.js"
import { Scopes } from "./git/Scopes.js"
import * as Selector from "./Selector.js"

export interface FoundFile {
  /** Relative to the root. */
  readonly path: string
  /** The folder that holds it, absolute, and its name there. */
  readonly folder: string
  readonly name: string
  readonly kind: Exclude<FileKind, "other">
  readonly stat: FileStat
  /** A link's text; a file's digest, once it has been read. */
  content: string
  /** It is not in the set itself, but behind a link that is. */
  readonly indirect?: true
  /** It counts, but a listing in Turborepo's manner leaves it out. */
  readonly unlisted?: true
}

export interface Walked {
  readonly files: Array<FoundFile>
  /** Rules that matched nothing. */
  readonly unmatched: Array<Selector.Rule>
  /** Sentences on oddities that leave the result exact. */
  readonly notes: Array<string>
}

export interface WalkContext {
  readonly files: FilesService
  readonly root: string
  /** The cache's folder, which no walk enters. */
  readonly cacheDirectory: string
  /** Whether git ignores a path that cannot be read. The default knows the repository's rules, but not the user's. */
  readonly ignores?: (absolute: string, isFolder: boolean) => boolean
  /** The only files and folders that the walk looks at. */
  readonly only?: (absolute: string) => boolean
}

/** A restore that crosses file systems writes under this name first. */
export const TEMPORARY_PREFIX = ".gantry-tmp-"

/** Never entered by a walk, though a pattern may start inside them. */
export const isOurs = (name: string): boolean =>
  name[0] === "." && (name === ".git" || name === ".gantry" || name.startsWith(TEMPORARY_PREFIX))

/** A log that a run leaves of a task, or the rules that have git ignore those. */
export const isTaskLog = (folder: string, name: string): boolean =>
  folder.endsWith("/.turbo") && (name === ".gitignore" || (name.startsWith("turbo-") && name.endsWith(".log")))

/** A pattern such as `**` does not mean tasks' logs, and one that speaks of them or their folder does. */
const MEANS_LOGS = /\.turbo|turbo-|\blog\b/

export const byPath = (a: { readonly path: string }, b: { readonly path: string }): number =>
  Paths.compare(a.path, b.path)

/** In the order of their paths, each once. */
export const distinct = (files: Array<FoundFile>): Array<FoundFile> =>
  files.sort(byPath).filter((file, at) => at === 0 || file.path !== files[at - 1]!.path)

/** The stat of a name that a folder lists, or nothing if it has just gone. */
export const statListed = (files: FilesService, path: string): FileStat | undefined => {
  const stat = files.stat(path)
  if (stat === undefined && path.includes("\uFFFD")) throw new Error(`the name of ${path} is not valid UTF-8`)
  return stat
}

/** What a link leads to, or nothing if it dangles or leads back to itself. */
export const behindLink = (files: FilesService, path: string, onLoop: () => void): FileStat | undefined => {
  try {
    return files.statTarget(path)
  } catch (thrown) {
    if (codeOf(thrown) !== "ELOOP") throw thrown
    onLoop()
    return undefined
  }
}

/** Whether a link in `folder` leads to sources: not out of the repository, up its own path, or into what is installed. */
export const leadsToSources = (root: string, folder: string, text: string): boolean => {
  const target = Paths.resolve(folder, text)
  const installed = (path: string): boolean => `/${Paths.relative(root, path)}/`.includes("/node_modules/")
  return Paths.contains(root, target) && !Paths.contains(target, folder) && !installed(folder) && !installed(target)
}

/**
 * `inputs` are seen as a command reads them: links are followed, and a folder counts only if it is empty.
 * `sources` have no folders, as in git, and a link counts as its text too, and leads only to folders of the repository.
 * `outputs` are seen as they must be restored: links are links, and folders count.
 * It throws where it cannot tell what a path holds, unless the path is closed to the user and ignored by git.
 */
export const walk = (
  context: WalkContext,
  selector: Selector.Selector,
  as: "inputs" | "sources" | "outputs",
): Walked => {
  const { files, root, cacheDirectory } = context
  const { exclude } = selector
  const result: Walked = { files: [], unmatched: [], notes: [] }
  const above: Array<FileStat> = []
  /** The folders that links have led to. What a second link finds there is not listed again. */
  const followed = new Set<string>()
  let repeats = 0
  let scopes: Scopes | undefined
  const ignores =
    context.ignores ??
    ((path: string, isFolder: boolean): boolean =>
      (scopes ??= new Scopes(files, root, () => ({}))).ignoresAll(path, isFolder))

  /**
   * Throws again, unless the walk only came across the path, as across a database's volume. It did not if the path is
   * an output, or if the pattern names it or asks for what lies in an ignored folder. A call that has thrown leaves the
   * walk without an access log, so this is decided anew each time.
   */
  const passOver = (thrown: unknown, rule: Selector.Rule, path: string, isFolder: boolean, selected: boolean): void => {
    const wanted = (): boolean => path === rule.base || (selected && (as === "outputs" || ignores(rule.base, true)))
    if (!isDenied(thrown) || wanted() || !ignores(path, isFolder)) throw thrown
  }

  /** Nearly all files are open to everyone, and cost no call. */
  const isPassedOver = (rule: Selector.Rule, path: string, { mode }: FileStat): boolean => {
    if ((mode & 0o444) === 0o444 || as === "outputs" || files.canRead?.(path) !== false) return false
    try {
      files.read(path)
      return false
    } catch (thrown) {
      passOver(thrown, rule, path, false, true)
      return true
    }
  }

  /** An output named outright may be a link to a folder elsewhere, and the command then writes behind it. */
  const leadsElsewhere = (folder: string, text: string): boolean =>
    !Selector.selects(selector, Paths.resolve(folder, text))

  const visit = (
    rule: Selector.Rule,
    folder: string,
    name: string,
    path: string,
    level: number,
    inherited: boolean,
  ): void => {
    const absolute = Paths.child(folder, name)
    if (exclude.length > 0 && exclude.some((other) => Selector.matchesHere(other, absolute))) return
    if (context.only?.(absolute) === false) return
    const selected = inherited || Selector.matchesHere(rule, absolute)
    if (!selected && level >= rule.depth) return
    let stat: FileStat | undefined
    try {
      stat = statListed(files, absolute)
    } catch (thrown) {
      return passOver(thrown, rule, absolute, false, selected)
    }
    if (stat === undefined) return
    let again = false
    if (kindOf(stat) === "link") {
      const loop = (): void => void result.notes.push(`${path} is a link that leads back to itself.`)
      const text = files.readLink(absolute)
      const follows = as === "inputs" || level === 0 || (as === "sources" && leadsToSources(root, folder, text))
      let target: FileStat | undefined
      try {
        target = follows ? behindLink(files, absolute, loop) : undefined
      } catch (thrown) {
        // What a link leads to is ignored with the link, or by its own path.
        const named = level === 0 || ignores(absolute, false) ? absolute : Paths.resolve(folder, text)
        if (selected && named !== absolute) throw thrown
        return passOver(thrown, rule, named, false, selected)
      }
      if (target !== undefined && above.some((seen) => seen.ino === target?.ino && seen.dev === target.dev)) {
        loop()
        target = undefined
      }
      const entered =
        as === "sources" && target !== undefined && kindOf(target) === "folder"
          ? `${target.dev}:${target.ino}`
          : undefined
      again = entered !== undefined && followed.has(entered)
      if (entered !== undefined) followed.add(entered)
      const unlisted = repeats > 0 || (entered !== undefined && !again)
      if (selected && (as !== "inputs" || target === undefined))
        result.files.push({ path, folder, name, kind: "link", stat, content: text, ...(unlisted && { unlisted }) })
      if (target === undefined || (as !== "inputs" && kindOf(target) !== "folder")) return
      if (as === "outputs" && !leadsElsewhere(folder, text)) return
      stat = target
    } else if (selected && as === "outputs" && kindOf(stat) === "folder" && absolute !== root) {
      result.files.push({ path, folder, name, kind: "folder", stat, content: "" })
    }
    const kind = kindOf(stat)
    if (kind === "folder") {
      const brings = selected && (rule.takesFolders || rule.test === undefined)
      if (absolute === cacheDirectory || (!brings && level >= rule.depth)) return
      let children: Array<string>
      try {
        children = files.list(absolute)?.sort() ?? []
      } catch (thrown) {
        return passOver(thrown, rule, absolute, true, selected)
      }
      above.push(stat)
      if (again) repeats++
      // A rule's own folder is left out, since a missing one counts as empty.
      if (as === "inputs" && brings && level > 0 && children.length === 0)
        result.files.push({ path, folder, name, kind: "folder", stat, content: "" })
      for (const child of children) {
        if (!isOurs(child) && (!isTaskLog(absolute, child) || (as !== "outputs" && MEANS_LOGS.test(rule.pattern))))
          visit(
            rule,
            absolute,
            child,
            Paths.escapes(path) ? Paths.relative(root, Paths.child(absolute, child)) : Paths.child(path, child),
            level + 1,
            brings,
          )
      }
      if (again) repeats--
      above.pop()
    } else if (selected && kind === "file") {
      if (isPassedOver(rule, absolute, stat)) return
      result.files.push(
        repeats > 0
          ? { path, folder, name, kind, stat, content: "", unlisted: true }
          : { path, folder, name, kind, stat, content: "" },
      )
    } else if (selected) {
      throw new Error(`${path} is a FIFO, a socket or a device, whose content cannot be known. Exclude it with "!"`)
    }
  }

  // A pattern with choices has a rule for each, and matches if one of them does.
  const matched = new Set<string>()
  for (const rule of selector.include) {
    const before = result.files.length
    followed.clear()
    if (!Selector.excludes(selector, rule.base)) {
      visit(rule, Paths.parent(rule.base), Paths.name(rule.base), Paths.relative(root, rule.base), 0, false)
    }
    if (result.files.length > before) matched.add(rule.pattern)
  }
  for (const rule of selector.include) {
    if (!matched.has(rule.pattern)) result.unmatched.push(rule)
    matched.add(rule.pattern)
  }
  return { ...result, files: distinct(result.files) }
}
