/** What each node of a plan watches, and which nodes a changed path may concern. */
import * as DeclaredOutputs from "../files/DeclaredOutputs.js"
import * as Selector from "../files/Selector.js"
import type { FileSet, Node, Plan } from "../plan/Plan.js"
import { type FilesService, kindOf } from "../services/Files.js"
import * as Paths from "../text/Paths.js"

/** A command that names no inputs watches its folder, by git's rules. */
const setsOf = ({ work, cache }: Node, folder: (cwd: string) => FileSet): Array<FileSet> => {
  const sets = (cache?.inputs ?? []).flatMap((input) => (input._tag === "Resolver" ? [] : input.files))
  if (work._tag !== "Command") return sets
  const { cwd, env } = work.command
  if (!cache?.inputs.length) sets.push(folder(cwd))
  return env.files.length === 0 ? sets : [...sets, { cwd, patterns: env.files }]
}

export const isFolder = (files: FilesService, path: string): boolean | undefined => {
  try {
    const stat = files.statTarget(path)
    return stat && kindOf(stat) === "folder"
  } catch {
    return undefined
  }
}

const push = <K, V>(map: Map<K, Array<V>>, key: K, value: V): void =>
  void (map.get(key)?.push(value) ?? map.set(key, [value]))

export class WatchedFiles {
  readonly sets: ReadonlyArray<ReadonlyArray<FileSet>>
  private readonly readers = new Map<FileSet, Array<number>>()
  private readonly selectors = new Map<FileSet, Selector.Selector>()
  /** By the path outside which nothing matches. Without a rule, all below it may. */
  private readonly byBase = new Map<string, Array<readonly [FileSet, Selector.Rule | undefined]>>()
  /** The sets that have a base anywhere below a folder. */
  private readonly below = new Map<string, Array<FileSet>>()
  private readonly outputs: DeclaredOutputs.DeclaredOutputs<number>
  /** Nobody knows beforehand what a resolver will name. */
  private readonly resolving: Array<number> = []
  /** Nor what an input command reads. It is asked again at each change that is seen. */
  private readonly commanding: Array<number> = []

  constructor(
    private readonly plan: Plan,
    private readonly files: FilesService,
  ) {
    const folders = new Map<string, FileSet>()
    const folder = (cwd: string): FileSet =>
      folders.get(cwd) ?? folders.set(cwd, { cwd, patterns: [], shallow: true, tracked: true }).get(cwd)!
    this.sets = plan.nodes.map((node) => setsOf(node, folder))
    plan.nodes.forEach(({ cache }, index) => {
      for (const set of this.sets[index]!) push(this.readers, set, index)
      if (cache?.inputs.some((input) => input._tag === "Resolver")) this.resolving.push(index)
      if (cache?.commands?.length) this.commanding.push(index)
    })
    this.outputs = DeclaredOutputs.make(
      files,
      plan.nodes.flatMap(({ cache, work }, index) =>
        cache && work._tag === "Command" ? [[index, cache.outputs]] : [],
      ),
    )
    for (const set of this.readers.keys()) {
      const selector = Selector.make(files, set)
      this.selectors.set(set, selector)
      for (const rule of [...(set.tracked ? [undefined] : []), ...selector.include]) {
        const base = rule?.base ?? set.cwd
        push(this.byBase, base, [set, rule] as const)
        for (const above of Paths.ancestors(base)) push(this.below, above, set)
      }
    }
  }

  /** The files and folders outside the plan's root that are watched. */
  outside(): Array<string> {
    return [...this.byBase.keys()].filter((base) => !Paths.contains(this.plan.root, base))
  }

  /** Whether a pattern may match in or below the folder, whatever git makes of it. */
  reachesInto(folder: string): boolean {
    if (this.resolving.length > 0 || this.below.has(folder)) return true
    return Paths.ancestors(folder).some((base) =>
      this.byBase.get(base)?.some(([set, rule]) => {
        if (rule === undefined || Selector.excludes(this.selectors.get(set)!, folder)) return false
        return Paths.relative(base, folder).split("/").length < rule.depth || Selector.matches(rule, folder)
      }),
    )
  }

  /** The folders around this one that are read by git's rules. */
  packagesAround(folder: string): Array<string> {
    return Paths.ancestors(folder).filter((base) => this.byBase.get(base)?.some(([, rule]) => rule === undefined))
  }

  /** Errs towards too many. */
  concerned(paths: Iterable<string>): Set<number> {
    const sets = new Set<FileSet>()
    for (const changed of paths) {
      const path = Paths.name(changed) === ".gitignore" ? Paths.parent(changed) : changed
      for (const set of this.below.get(path) ?? []) sets.add(set)
      for (const [set, rule] of Paths.ancestors(path).flatMap((base) => this.byBase.get(base) ?? [])) {
        if (sets.has(set)) continue
        if (rule === undefined || Selector.matches(rule, path) || isFolder(this.files, path) !== false) sets.add(set)
      }
    }
    return new Set([...this.resolving, ...this.commanding, ...[...sets].flatMap((set) => this.readers.get(set)!)])
  }

  /** The nodes that declare this path among their outputs. */
  makers(path: string): Array<number> {
    return this.outputs.declaring(path)
  }
}
