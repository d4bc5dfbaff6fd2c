/** The files that a workspace's tasks hash. Equal sets are the same object, so that a run walks them once. */
import type { FileSet, Input } from "../plan/Plan.js"
import * as Paths from "../text/Paths.js"
import { type Config, type Monorepo, type Package, ROOT, type TaskDefinition } from "./Model.js"

const DEFAULT = "$TURBO_DEFAULT$"
const MANIFESTS = ["package.json", "turbo.json", "turbo.jsonc", "gantry.json"]

export type FilesInput = Extract<Input, { readonly _tag: "Files" }>

export interface Inputs {
  /** What every task hashes: the global dependencies, then the sources of the packages that the root depends on. */
  readonly global: readonly [FilesInput, ...Array<FilesInput>]
  readonly of: (of: Package, definition: TaskDefinition) => ReadonlyArray<FilesInput>
}

/** The packages that one depends on, directly or not, without itself and the root. */
export const dependenciesOf = ({ packages }: Monorepo, own: string): Array<Package> => {
  const names = new Set(packages.get(own)?.internal)
  for (const name of names) for (const next of packages.get(name)?.internal ?? []) names.add(next)
  return [...names].sort().flatMap((name) => (name === ROOT || name === own ? [] : (packages.get(name) ?? [])))
}

export const rootDependencies = (monorepo: Monorepo): Array<Package> => dependenciesOf(monorepo, ROOT)

export const inputsOf = (monorepo: Monorepo, config: Config, globalDependencies: ReadonlyArray<string>): Inputs => {
  const known = new Map<string, FilesInput>()
  const input = (
    folder: string,
    patterns: ReadonlyArray<string>,
    tracked: boolean,
    optional: boolean,
    committed?: ReadonlyArray<string>,
  ): FilesInput => {
    const id = `${folder}\0${tracked}\0${optional}\0${patterns.join("\0")}\0\0${committed?.join("\0")}`
    if (!known.has(id)) {
      const files: FileSet = { cwd: Paths.child(monorepo.root, folder), patterns, shallow: true, tracked, committed }
      known.set(id, { _tag: "Files", files, optional })
    }
    return known.get(id)!
  }
  /** Named, so that they count even where git ignores them; and only those that exist, which spares the stats. */
  const manifestsOf = (own: Package): Array<string> =>
    MANIFESTS.filter((name) => name === "package.json" || config.filesOf(own).includes(Paths.child(own.folder, name)))
  const sources = new Map<Package, FilesInput>()
  const sourcesOf = (own: Package): FilesInput =>
    sources.get(own) ??
    sources
      .set(own, { ...input(own.folder, manifestsOf(own), true, true), summary: `the sources of ${own.name}` })
      .get(own)!
  return {
    global: [
      input("", [...globalDependencies, ".gitattributes"], false, true),
      ...rootDependencies(monorepo).map((own) => ({
        ...input(own.folder, manifestsOf(own), true, true),
        summary: `the root's dependency ${own.name}`,
      })),
    ],
    of: (own, { inputs, extraInputs, outputs, dependencyInputs }) => {
      const { folder } = own
      const patterns = inputs.filter((pattern) => pattern !== DEFAULT)
      // Exclusions alone are taken from the default inputs; there would be nothing else to take them from.
      const tracked = patterns.length < inputs.length || patterns.every((pattern) => pattern.startsWith("!"))
      const extra = [...(patterns.length > 0 ? MANIFESTS : []), ...extraInputs]
      // A command may read a committed output before it writes it. The manifests count once, among the extra ones.
      const committed =
        patterns.length > 0 && outputs.length > 0 ? [...outputs, ...MANIFESTS.map((name) => `!${name}`)] : undefined
      return [
        input(folder, patterns.length > 0 ? patterns : manifestsOf(own), tracked, false, committed),
        ...(extra.length > 0 ? [input(folder, extra, false, true)] : []),
        ...(dependencyInputs ? dependenciesOf(monorepo, own.name).map(sourcesOf) : []),
      ]
    },
  }
}
