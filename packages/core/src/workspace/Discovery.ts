/** Finds a workspace's root, and reads its packages and the dependencies among them. */
import type { FilesService } from "../services/Files.js"
import * as Paths from "../text/Paths.js"
import { findCycle, type FoundPackage, linkPackages } from "./discovery/Dependencies.js"
import { type Fields } from "./discovery/Fields.js"
import { findFolders, isClosedAndIgnored, namesFolder } from "./discovery/Folders.js"
import { readLayout } from "./discovery/Layout.js"
import { detectManager, PNPM_WORKSPACE } from "./discovery/Manager.js"
import { locateLockfile } from "./lockfiles/Location.js"
import { type Monorepo, type Reader, ROOT, WorkspaceError } from "./Model.js"
import { isRecord, parsePlain } from "./Json.js"
import { readManifest, readText } from "./Source.js"

const manifestIn = (folder: string): string => Paths.child(folder, "package.json")

/** The manifest, if it is plainly well-formed; `null` if `readManifest` must have a look. */
const quickManifest = (files: FilesService, path: string): Fields | undefined | null => {
  const text = readText(files, path)
  return text === undefined ? undefined : (parsePlain(text) ?? null)
}

const globsAt = async (files: FilesService, folder: string, manifest: Fields): Promise<ReadonlyArray<string>> => {
  if (manifest.workspaces === undefined && files.statTarget(Paths.child(folder, PNPM_WORKSPACE)) === undefined)
    return []
  const { name } = detectManager(files, folder, manifest)
  return (await readLayout({ files, remember: (_name, _source, compute) => compute() }, folder, manifest, name)).globs
}

/** The nearest folder with a manifest, or the nearest workspace above it that counts it among its packages. */
export const findRoot = async (files: FilesService, cwd: string): Promise<string | undefined> => {
  const [nearest, ...above] = Paths.ancestors(cwd).filter(
    (folder) => files.statTarget(manifestIn(folder)) !== undefined,
  )
  if (nearest === undefined || above.length === 0) return nearest
  if ((await globsAt(files, nearest, quickManifest(files, manifestIn(nearest)) ?? {})).length > 0) return nearest
  for (const folder of above) {
    // A broken manifest may be that of this package's workspace, so it is reported and not passed over.
    const globs = await globsAt(files, folder, (await readManifest(files, manifestIn(folder))) ?? {})
    if (namesFolder(files, folder, globs, nearest)) return folder
  }
  return nearest
}

/** Links can lead to one package by several ways. The way without a link is kept, or else the first. */
const withoutAliases = (
  files: FilesService,
  root: string,
  sameName: ReadonlyArray<FoundPackage>,
): Array<FoundPackage> => {
  const byIdentity = new Map<string, FoundPackage>()
  const isDirect = ({ folder }: FoundPackage): boolean =>
    Paths.ancestors(folder).every((step) => {
      const path = Paths.resolve(root, step)
      return step === "" || files.stat(path)?.mode === files.statTarget(path)?.mode
    })
  for (const each of sameName) {
    const stat = files.statTarget(Paths.resolve(root, each.folder))
    const identity = stat?.ino ? `${stat.dev}:${stat.ino}` : each.folder
    if (!byIdentity.has(identity) || isDirect(each)) byIdentity.set(identity, each)
  }
  return [...byIdentity.values()]
}

const readPackages = async (
  { files, env, warn }: Reader,
  root: string,
  folders: ReadonlyArray<string>,
): Promise<Array<FoundPackage>> => {
  const byName = new Map<string, Array<FoundPackage>>()
  for (const folder of folders) {
    const path = manifestIn(Paths.resolve(root, folder))
    let manifest: Fields | undefined | null
    try {
      manifest = quickManifest(files, path)
    } catch (thrown) {
      if (!isClosedAndIgnored(files, root, env, folder)) throw thrown
    }
    if (manifest === null) manifest = await readManifest(files, path)
    if (manifest === undefined) continue
    const { name } = manifest
    if (typeof name !== "string" || name === "") {
      if (isRecord(manifest.scripts) && Object.keys(manifest.scripts).length > 0)
        warn(`${manifestIn(folder)} has no "name", so its scripts are left out.`)
    } else if (name === ROOT) {
      throw new WorkspaceError({
        message: `${manifestIn(folder)} has the name "${ROOT}", which means the root. Rename it.`,
      })
    } else if (Paths.escapes(folder)) {
      throw new WorkspaceError({
        message: `The package in ${folder} lies outside the workspace ${root}. Move it inside, or change the workspace's globs.`,
      })
    } else byName.set(name, [...(byName.get(name) ?? []), { name, folder, manifest }])
  }
  const groups = [...byName.keys()].sort().map((name) => {
    const sameName = byName.get(name)!
    return sameName.length > 1 ? withoutAliases(files, root, sameName) : sameName
  })
  const clashes = groups
    .filter((group) => group.length > 1)
    .map((group) => `  "${group[0]!.name}": ${group.map(({ folder }) => manifestIn(folder)).join(", ")}`)
  if (clashes.length > 0)
    throw new WorkspaceError({
      message: `Several packages have the same name:\n${clashes.join("\n")}\nRename them, or leave some out of the workspace's globs.`,
    })
  return groups.flat()
}

export const readMonorepo = async (
  reader: Reader,
  root: string,
  options: { readonly single?: boolean | undefined } = {},
): Promise<Monorepo> => {
  const { files } = reader
  const manifest = await readManifest(files, manifestIn(root))
  if (manifest === undefined) throw new WorkspaceError({ message: `There is no package.json in ${root}.` })
  const detected = detectManager(files, root, manifest, reader.warn)
  const layout = await readLayout(reader, root, manifest, detected.name)
  const globs = options.single ? [] : layout.globs
  const usual = { ...detected, settings: layout.settings }
  const setting = { root, manager: { ...usual, ...locateLockfile(reader, root, usual) }, catalogs: layout.catalogs }
  const members = await readPackages(reader, root, findFolders(files, root, globs, detected.name))
  const packages = await linkPackages(reader, setting, [{ name: ROOT, folder: "", manifest }, ...members])
  const cycle = findCycle(packages)
  if (cycle !== undefined)
    reader.warn(
      `Packages depend on each other in a cycle: ${cycle.join(" -> ")}. Tasks that follow it with "^" cannot run.`,
    )
  return { ...setting, single: globs.length === 0, packages, globs }
}
