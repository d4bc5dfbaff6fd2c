/** Cuts a lockfile into one slice for each package. Only a run that finds no remembered slices loads this. */
import type { FilesService } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"
import { decodeFile, messageOf } from "../../text/Text.js"
import { type Monorepo, type Package, ROOT } from "../Model.js"
import { parsePlain } from "../Json.js"
import { readText } from "../Source.js"
import { closures } from "./Closure.js"
import * as Formats from "./Formats.js"
import {
  ANY_VERSION,
  type Lockfile,
  type LockfileContext,
  type Table,
  table,
  UnreadableLockfile,
  UNRESOLVED,
} from "./Lockfile.js"

/** A digest, then the local files and folders whose content belongs to the slice too. */
export type Slice = readonly [digest: string, ...local: Array<string>]

/** The slices are in the order of the packages. `problem` completes "The lockfile ...". */
export type Sliced = { readonly slices: ReadonlyArray<Slice> } | { readonly problem: string }

export interface Sources {
  readonly bytes: Uint8Array
  /** The digest of the bytes. */
  readonly whole: string
  readonly yarnrc: string
  /** Leaves out the entries that no package reaches. Today's manifests reach no entry that was replaced since. */
  readonly reachedOnly?: boolean
  readonly patches: ReadonlyArray<readonly [name: string, path: string]>
}

/** Where two fields name one dependency, the managers install what the later one here asks for. */
const INSTALLED = ["devDependencies", "dependencies", "optionalDependencies"]

export const declaredBy = ({ manifest }: Package): Record<string, string> =>
  Object.fromEntries([
    ...Object.keys(table(manifest["peerDependencies"])).map((name) => [name, ANY_VERSION]),
    ...INSTALLED.flatMap((field) =>
      Object.entries(table(manifest[field])).map(([name, range]) => [name, String(range)]),
    ),
  ])

export const contextOf = (files: FilesService, monorepo: Monorepo, yarnrc: string): LockfileContext => {
  const manifests = new Map<string, Table>()
  return {
    folders: new Map(Array.from(monorepo.packages.values(), ({ name, folder }) => [name, folder])),
    resolutions: table(monorepo.packages.get(ROOT)?.manifest["resolutions"]),
    catalogs: monorepo.catalogs,
    yarnrc,
    hoisted: (name) => {
      const path = Paths.child(monorepo.root, `node_modules/${name}/package.json`)
      return manifests.get(name) ?? manifests.set(name, parsePlain(readText(files, path) ?? "") ?? {}).get(name)!
    },
  }
}

/** pnpm's paths start at the lockfile's folder, which `lockfileDir` moves away from the root. */
const rebase = (lockfile: Lockfile, root: string, folder: string): Lockfile => ({
  ...lockfile,
  direct: (own, declared) => lockfile.direct(Paths.relative(folder, Paths.child(root, own)), declared),
  get: (id) => {
    const locked = lockfile.get(id)
    return (
      locked && { ...locked, local: locked.local?.map((path) => Paths.relative(root, Paths.resolve(folder, path))) }
    )
  },
})

/** Throws `UnreadableLockfile`. */
export const open = async (
  files: FilesService,
  monorepo: Monorepo,
  path: string,
  { bytes, yarnrc }: Pick<Sources, "bytes" | "yarnrc">,
): Promise<Lockfile> => {
  const { root, manager } = monorepo
  const context = contextOf(files, monorepo, yarnrc)
  const parsed = await Formats.parse(manager.name === "berry" ? "yarn.lock" : path, decodeFile(bytes), context)
  const folder = Paths.parent(Paths.resolve(root, path))
  return manager.name === "pnpm" && folder !== root ? rebase(parsed, root, folder) : parsed
}

const slice = async (
  monorepo: Monorepo,
  path: string,
  sources: Sources,
  files: FilesService,
): Promise<Array<Slice>> => {
  const { hash } = files
  const packages = [...monorepo.packages.values()]
  const lockfile = await open(files, monorepo, path, sources)
  const patches = new Map<string, Array<string>>()
  for (const [name, file] of sources.patches) patches.set(name, [...(patches.get(name) ?? []), file])
  const { of, reached } = closures(lockfile, { hash, whole: sources.whole, patches })

  const own = packages.map((one) => {
    const declared = declaredBy(one)
    const direct = lockfile.direct(one.folder, declared)
    if (direct !== undefined || Object.keys(declared).length === 0) return { ...of(direct ?? {}), nested: [] }
    // A package that the lockfile does not know may have one of its own.
    return { ...of({ "": UNRESOLVED }), nested: one.folder === "" ? [] : [Paths.child(one.folder, Paths.name(path))] }
  })
  // What is installed for no reason that the lockfile shows may be anybody's.
  const unreachable = of(
    Object.fromEntries(
      (sources.reachedOnly ? [] : (lockfile.ids ?? [])).filter((id) => !reached(id)).map((id) => [id, id]),
    ),
  )

  /** The files of the workspace's own packages reach a key as inputs, and through the task graph. */
  const holders = new Set(packages.flatMap(({ folder }) => Paths.ancestors(folder)))
  const isInput = (file: string, user: Package): boolean =>
    holders.has(file) ||
    /^\.\.(?:\/\.\.)*$/.test(file) ||
    [user.name, ...user.internal].some(
      (name) => name !== ROOT && Paths.contains(monorepo.packages.get(name)!.folder, file),
    )

  return own.map(({ digest, local, nested }, at) => [
    hash(`${lockfile.settings}\0${unreachable.digest}\0${digest}`),
    ...[...local, ...unreachable.local].filter((file) => file.endsWith(".patch") || !isInput(file, packages[at]!)),
    ...nested,
  ])
}

export const sliceAll = (monorepo: Monorepo, path: string, sources: Sources, files: FilesService): Promise<Sliced> =>
  slice(monorepo, path, sources, files).then(
    (slices) => ({ slices }),
    (thrown: unknown) => ({
      problem: thrown instanceof UnreadableLockfile ? thrown.message : `cannot be read: ${messageOf(thrown)}`,
    }),
  )
