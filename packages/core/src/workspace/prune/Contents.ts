/** Lists the files of a pruned workspace: those that an install reads, and the sources. */
import { Sources } from "../../files/Sources.js"
import type { FileSet } from "../../plan/Plan.js"
import { kindOf } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"
import { orElse } from "../../text/Text.js"
import { inputsOf } from "../Inputs.js"
import type { Workspace } from "../Load.js"
import { patchesIn } from "../lockfiles/LocalFiles.js"
import { table } from "../lockfiles/Lockfile.js"
import { documentsOf } from "../lockfiles/Yaml.js"
import { WorkspaceError } from "../Model.js"
import { readText } from "../Source.js"
import { archivesOf } from "./Archives.js"
import type { Item } from "./Item.js"
import { CONFIGS, type Pruned } from "./Prune.js"

const SETTINGS = `.npmrc .yarnrc .yarnrc.yml .yarn/releases .yarn/plugins bunfig.toml
  pnpm-workspace.yaml .pnpmfile.cjs .pnpmfile.mjs .npm-extension.cjs .npm-extension.mjs`.split(/\s+/)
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
    manager.settings["extension-file"],
    ...[yarnrc["plugins"]].flat().map((plugin) => table(plugin)["path"] ?? plugin),
    /^"?yarn-path"? +"?([^"\r\n]+)/m.exec(text(".yarnrc"))?.[1],
    ...[pnpm["pnpmfile"] ?? manager.settings["pnpmfile"]].flat(),
  ].flatMap((path) => (typeof path === "string" ? Paths.normalize(path) : []))
}

/** The globs, each with its folder, by which the keys of the packages that stay hold files outside those packages. */
const sharedInputs = ({ monorepo, config }: Workspace, { members }: Pruned): Array<FileSet> => {
  const inputs = inputsOf(monorepo, config, config.globalDependencies)
  const own = members.slice(1).flatMap((member) =>
    config.tasksOf(member).flatMap((task) => {
      const definition = config.definitionOf(member, task)
      return definition ? inputs.of(member, definition) : []
    }),
  )
  const leaving = [...new Set(own)].map(({ files }) => ({
    ...files,
    tracked: false,
    committed: undefined,
    patterns: files.patterns.filter((pattern) => /^!|^(?:\.\/)?\.\.\//.test(pattern)),
  }))
  return [inputs.global[0].files, ...leaving]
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
  const filesOf = (set: FileSet): Array<string> =>
    finder.find(set).files.flatMap(({ path, indirect }) => (indirect || Paths.escapes(path) ? [] : path))
  const matching = (folder: string, patterns: ReadonlyArray<string>): Array<string> =>
    filesOf({ cwd: at(folder), patterns, shallow: true, tracked: patterns.length === 0 })
  const mayCopy = (path: string): boolean => !useGitignore || finder.statusOf(at(path)) !== "ignored"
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
  const archives = archivesOf(workspace, pruned).filter(mayCopy)
  const install = named([
    ...SETTINGS,
    ...local,
    ...patches,
    ...archives,
    ...ownLockfiles,
    ...inEach(["package.json", ".npmrc"]),
  ])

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
  // What keys hold comes along, so that they stay the same.
  // But an ignored file may be a secret, and a manifest would bring a package back.
  const hashed = [
    ...sharedInputs(workspace, pruned).flatMap(filesOf),
    ...(monorepo.manager.name === "berry" ? [".env.yarn"].filter(exists) : []),
  ].filter(
    (path) =>
      finder.statusOf(at(path)) !== "ignored" &&
      !(Paths.name(path) === "package.json" && folders.has(Paths.parent(path))),
  )
  const above = new Set(
    pruned.members.flatMap(({ folder }) => (folder === "" ? [] : Paths.ancestors(Paths.parent(folder)))),
  )
  const sources = [
    ...found([...own, ...[...shared, ...hashed].filter((path) => path !== pruned.lockfile.path)]),
    ...named([".gitignore", ...Array.from(above, (folder) => Paths.child(folder, ".gitignore")), ...inEach(CONFIGS)]),
  ]
  const stubs = pruned.members.slice(1).flatMap(({ folder, manifest: { bin } }) =>
    (typeof bin === "string" ? [bin] : Object.values(table(bin)))
      .map((file) => Paths.resolve(folder, String(file)))
      .filter((path) => path.startsWith(`${folder}/`))
      .map((path): [string, Item] => [path, { _tag: "Text", text: "", mode: 0o755 }]),
  )
  return { install: new Map(install), sources: new Map(sources), stubs, warnings }
}
