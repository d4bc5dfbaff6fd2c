/** Lists the files of a pruned workspace: those that an install reads, and the sources. */
import { Sources } from "../../files/Sources.js"
import { kindOf } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"
import { orElse } from "../../text/Text.js"
import type { Workspace } from "../Load.js"
import { patchesIn } from "../lockfiles/LocalFiles.js"
import { table } from "../lockfiles/Lockfile.js"
import { documentsOf } from "../lockfiles/Yaml.js"
import { WorkspaceError } from "../Model.js"
import { readText } from "../Source.js"
import type { Item } from "./Item.js"
import { CONFIGS, type Pruned } from "./Prune.js"

const SETTINGS = `.npmrc .yarnrc .yarnrc.yml .yarn/releases .yarn/plugins bunfig.toml
  pnpm-workspace.yaml .pnpmfile.cjs .pnpmfile.mjs`.split(/\s+/)
const NEVER = new Set(["node_modules", ".git", ".gantry", ".turbo"])

export interface Contents {
  readonly install: Map<string, Item>
  readonly sources: Map<string, Item>
  /** Empty files in the place of the packages' bins, since an install links only a bin that exists. */
  readonly stubs: ReadonlyArray<[string, Item]>
  readonly warnings: ReadonlyArray<string>
}

/** The programs that the package manager's settings name. */
const toolsOf = ({ monorepo: { root, manager }, reader }: Workspace): Array<string> => {
  const text = (name: string): string => readText(reader.files, Paths.child(root, name)) ?? ""
  const yarnrc = documentsOf(text(".yarnrc.yml"))[0] ?? {}
  const pnpm = documentsOf(text("pnpm-workspace.yaml"))[0] ?? {}
  return [
    yarnrc["yarnPath"],
    ...[yarnrc["plugins"]].flat().map((plugin) => table(plugin)["path"] ?? plugin),
    /^"?yarn-path"? +"?([^"\r\n]+)/m.exec(text(".yarnrc"))?.[1],
    ...[pnpm["pnpmfile"] ?? manager.settings["pnpmfile"]].flat(),
  ].flatMap((path) => (typeof path === "string" ? Paths.normalize(path) : []))
}

export const gather = (workspace: Workspace, pruned: Pruned, useGitignore: boolean): Contents => {
  const { monorepo, reader, config } = workspace
  const { root } = monorepo
  const { files } = reader
  const at = (path: string): string => Paths.resolve(root, path)
  const exists = (path: string): boolean => orElse(() => files.statTarget(at(path)) !== undefined, false)
  const cacheDirectory = at(workspace.defaults.cache.directory ?? ".gantry")
  const finder = new Sources({ files, root, cacheDirectory }, () => reader.env)
  const warnings: Array<string> = []

  /** A file that is asked for by name is read through its link, since the link's target may not come along. */
  const itemOf = (path: string, named: boolean): Item => {
    const text = pruned.edited.get(path)
    const stat = named || text !== undefined ? files.statTarget(at(path)) : files.stat(at(path))
    if (stat === undefined)
      throw new WorkspaceError({ message: `${at(path)} went away while it was read. Prune again.` })
    if (kindOf(stat) === "link") return { _tag: "Link", target: files.readLink(at(path)) }
    const mode = stat.mode & 0o777
    return text === undefined ? { _tag: "Copy", from: at(path), mode } : { _tag: "Text", text, mode }
  }
  const everythingIn = (folder: string): Array<string> =>
    (files.list(at(folder)) ?? []).flatMap((name) => {
      const path = Paths.child(folder, name)
      if (NEVER.has(name) || at(path) === cacheDirectory) return []
      const stat = files.stat(at(path))
      const kind = stat && kindOf(stat)
      return kind === "folder" ? everythingIn(path) : kind === "file" || kind === "link" ? [path] : []
    })
  const matching = (folder: string, patterns: ReadonlyArray<string>): Array<string> =>
    finder
      .find({ cwd: at(folder), patterns, shallow: true, tracked: patterns.length === 0 })
      .files.flatMap(({ path, indirect }) => (indirect || Paths.escapes(path) ? [] : path))
  const found = (paths: ReadonlyArray<string>): Array<[string, Item]> =>
    paths.map((path) => [path, itemOf(path, false)])
  const named = (paths: ReadonlyArray<string>): Array<[string, Item]> =>
    paths
      .filter(exists)
      .flatMap((path) =>
        kindOf(files.statTarget(at(path))!) === "folder" ? found(everythingIn(path)) : [[path, itemOf(path, true)]],
      )
  const inEach = (names: ReadonlyArray<string>): Array<string> =>
    pruned.members.flatMap(({ folder }) => names.map((name) => Paths.child(folder, name)))

  const local = [...pruned.local, ...toolsOf(workspace)].filter((path) => {
    const problem = Paths.escapes(path) ? "lies outside the workspace" : exists(path) ? undefined : "does not exist"
    if (problem !== undefined) warnings.push(`An install needs ${path}, which ${problem} and so is not copied.`)
    return problem === undefined
  })
  const patches = patchesIn(files, root).map(([, path]) => path)
  const ownLockfiles = inEach([pruned.lockfile.path]).slice(1)
  const install = named([...SETTINGS, ...local, ...patches, ...ownLockfiles, ...inEach(["package.json", ".npmrc"])])

  // A package inside another is no part of it.
  const folders = new Set(Array.from(monorepo.packages.values(), ({ folder }) => folder))
  const own = pruned.members
    .slice(1)
    .flatMap(({ folder }) =>
      (useGitignore ? matching(folder, []) : everythingIn(folder)).filter(
        (path) => Paths.ancestors(path).find((above) => folders.has(above)) === folder,
      ),
    )
  const globs = [...config.globalDependencies, ...(config.globalInputs ?? [])]
  const shared = config.futureFlags["pruneIncludesGlobalFiles"] && globs.length > 0 ? matching("", globs) : []
  const sources = [
    ...found([...own, ...shared.filter((path) => path !== pruned.lockfile.path)]),
    ...named([".gitignore", ...inEach(CONFIGS)]),
  ]
  const stubs = pruned.members.slice(1).flatMap(({ folder, manifest: { bin } }) =>
    (typeof bin === "string" ? [bin] : Object.values(table(bin)))
      .map((file) => Paths.resolve(folder, String(file)))
      .filter((path) => path.startsWith(`${folder}/`))
      .map((path): [string, Item] => [path, { _tag: "Text", text: "", mode: 0o755 }]),
  )
  return { install: new Map(install), sources: new Map(sources), stubs, warnings }
}
