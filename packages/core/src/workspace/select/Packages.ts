/** Applies filters to the graph of packages. */
import * as Selector from "../../files/Selector.js"
import * as Paths from "../../text/Paths.js"
import { didYouMean } from "../../text/Suggest.js"
import { matcher } from "../../text/Wildcards.js"
import type { Loaded } from "../Compile.js"
import { rootDependencies } from "../Inputs.js"
import { type Monorepo, type Package, ROOT, WorkspaceError } from "../Model.js"
import { type Filter, parseFilter } from "./Filter.js"
import { type Edges, graphOf, nodesOf, withDependents } from "./Traversal.js"

/** A change that concerns every task. Paths are relative to the root. */
export type GlobalChange =
  | { readonly _tag: "Config" | "GlobalDependency"; readonly file: string }
  /** A file of this package, which the root depends on. */
  | { readonly _tag: "RootDependency"; readonly name: string }
  /** The root's part of the lockfile. */
  | { readonly _tag: "RootInstall" }
  | { readonly _tag: "UncomparableLockfile" }
  | { readonly _tag: "UnknownHistory"; readonly why: string }

/** What differs between two states of the repository. */
export interface Changes {
  /** Relative to the root. */
  readonly files: ReadonlyArray<string>
  /** The packages that hold those files, and those of `installed`. */
  readonly packages: ReadonlySet<string>
  /** The packages whose part of the lockfile differs. */
  readonly installed: ReadonlySet<string>
  /** Something has changed that every task depends on, or git cannot tell what has. */
  readonly everything: GlobalChange | undefined
  /** The lockfile before and after, if it has changed. Without the second, that is the one on disk. */
  readonly lockfiles?: readonly [earlier: Uint8Array | undefined, later: Uint8Array | undefined] | undefined
}

/** Gives the innermost package that holds a path, which is relative to the root. */
export const ownerIn = ({ packages }: Monorepo): ((path: string) => Package) => {
  const byFolder = new Map(Array.from(packages.values(), (each) => [each.folder, each]))
  return (path) => byFolder.get(path) ?? byFolder.get(Paths.ancestors(path).find((at) => byFolder.has(at)) ?? "")!
}

/** Below the root, a filter without a name speaks of the package or folder that the user is in. */
export const scopeToFolder = ({ monorepo, cwd }: Loaded, filters: ReadonlyArray<Filter>): ReadonlyArray<Filter> => {
  const here = Paths.relative(monorepo.root, cwd)
  if (here === "" || Paths.escapes(here)) return filters
  const owner = ownerIn(monorepo)(here)
  const scope = (filter: Filter): Filter => {
    if (filter.name !== undefined) return filter
    const folder = filter.folder === undefined ? undefined : Paths.resolve(owner.folder || here, filter.folder)
    return owner.name === ROOT ? { ...filter, folder: folder ?? `${here}/**` } : { ...filter, folder, name: owner.name }
  }
  return (filters.length > 0 ? filters : [{ ...parseFilter("*"), name: undefined }]).map(scope)
}

const named = ({ monorepo, config }: Loaded, { name: pattern }: Filter): ((of: Package) => boolean) => {
  if (pattern === undefined) return () => true
  const names = [...monorepo.packages.keys()]
  const test = matcher([pattern.replace(/^!/, "\\!")])
  if (names.some(test)) return ({ name }) => test(name)
  if (config.version === 1) {
    const scoped = /^@|\//.test(pattern) ? [] : names.filter(matcher([`@*/${pattern}`]))
    return ({ name }) => scoped.length === 1 && name === scoped[0]
  }
  if (pattern.includes("*")) return () => false
  const scoped = names.find((name) => name.endsWith(`/${pattern}`))
  const hint = scoped === undefined ? didYouMean(pattern, names) : ` Did you mean "${scoped}"?`
  throw new WorkspaceError({
    message: `No package is named "${pattern}".${hint || ` "gantry ls" lists the packages; a folder is written as ./path.`}`,
  })
}

const matchesFolder = ({ monorepo: { root }, config, reader }: Loaded, filter: Filter): ((of: Package) => boolean) => {
  if (filter.folder === undefined) return () => true
  const glob = Paths.relative(root, Paths.resolve(root, Paths.toSlashes(filter.folder, reader.windows)))
  if (glob === "") return ({ name }) => name === ROOT
  const [rule] = Selector.make(reader.files, { cwd: root, patterns: [`./${glob}`], shallow: true }).include
  if (rule === undefined || Paths.escapes(glob) || (config.version > 1 && !reader.files.statTarget(rule.base)))
    throw new WorkspaceError({
      message: `The filter ${JSON.stringify(filter.text)} names the folder ${Paths.relative(root, rule?.base ?? root)}, which is not in the workspace.`,
    })
  return ({ folder }) => {
    const path = Paths.child(root, folder)
    if (!rule.isGlob) return path === rule.base
    return path === rule.base
      ? /(?:^|\/)\*\*$/.test(glob) && rule.test === undefined && !glob.endsWith("/**/*")
      : Selector.matchesHere(rule, path)
  }
}

/** Tests a package against a filter's name and folder. */
export const matchesNameAndFolder = (workspace: Loaded, filter: Filter): ((of: Package) => boolean) => {
  const tests = [named(workspace, filter), matchesFolder(workspace, filter)]
  return (of) => tests.every((test) => test(of))
}

/** What the root depends on is hashed into every task, so every package counts as depending on it. */
const edgesOf = ({ monorepo, config }: Loaded): Edges => {
  const implied = config.version === 1 ? [] : rootDependencies(monorepo).map(({ name }) => name)
  return new Map(
    Array.from(monorepo.packages.values(), ({ name, internal }) => [
      name,
      implied.length === 0 ? internal : [...internal, ...implied],
    ]),
  )
}

export interface PackageChoice {
  /** The names that one filter yields; `changes` are those of its range. */
  readonly of: (filter: Filter, changes: Changes | undefined) => Array<string>
  readonly affectedBy: (changes: Changes) => Set<string>
}

export const packageChoice = (workspace: Loaded): PackageChoice => {
  const all = [...workspace.monorepo.packages.values()]
  const graph = graphOf(edgesOf(workspace))
  const changed = ({ everything, packages }: Changes): ReadonlySet<string> =>
    everything ? new Set(graph.dependencies.keys()) : packages
  return {
    of: (filter, changes) =>
      nodesOf(
        graph,
        filter,
        all.filter(matchesNameAndFolder(workspace, filter)).map(({ name }) => name),
        changes && changed(changes),
      ),
    affectedBy: (changes) => withDependents(graph, changed(changes)),
  }
}
