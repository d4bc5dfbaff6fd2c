/** Gives each package the digest of its own slice of the lockfile, so that a version bump misses only its users. */
import { isSettled, stampOf } from "../../files/StatIndex.js"
import type { FileStat } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"
import { decodeFile, encode, messageOf } from "../../text/Text.js"
import { parsePlain } from "../Json.js"
import { type Monorepo, type Package, type Reader, ROOT, type Slices, WorkspaceError } from "../Model.js"
import { readText } from "../Source.js"
import * as LocalFiles from "./LocalFiles.js"
import { hasLockfilePerPackage, pnpmLockfilesIn } from "./Location.js"
import { MAX_LOCKFILE_BYTES } from "./Lockfile.js"
import type { Slice, Sliced, Sources } from "./Slicer.js"

/**
 * In a pruned copy: by package, its slice there and the one that it has in the full repository. The two differ by what
 * only absent packages brought in, such as an optional peer. An edit of the copy's lockfile ends the match.
 */
export const ALIASES = ".gantry-slices.json"

const isBinary = (lockfile: string): boolean => lockfile.endsWith(".lockb")

const read = ({ files }: Reader, path: string): Uint8Array | undefined => {
  try {
    if ((files.statTarget(path)?.size ?? 0) <= MAX_LOCKFILE_BYTES) return files.read(path)
  } catch (thrown) {
    throw new WorkspaceError({ message: `The lockfile ${path} cannot be opened: ${messageOf(thrown)}` })
  }
  throw new WorkspaceError({
    message: `The lockfile ${path} is larger than the limit of 256 MB. Have the package manager write it anew.`,
  })
}

/** A fault is for `read` to report. */
const statOf = ({ files }: Reader, path: string): FileStat | undefined => {
  try {
    return files.statTarget(path)
  } catch {
    return undefined
  }
}

const sourcesOf = ({ files }: Reader, { root, manager }: Monorepo, bytes: Uint8Array): Sources => {
  const yarnrc = manager.name === "berry" ? files.read(Paths.child(root, ".yarnrc.yml")) : undefined
  return {
    bytes,
    whole: files.digestOf(bytes),
    yarnrc: yarnrc ? decodeFile(yarnrc) : "",
    patches: LocalFiles.patchesIn(files, root),
  }
}

const sliceAll = async ({ files }: Reader, monorepo: Monorepo, lockfile: string, sources: Sources): Promise<Sliced> =>
  (await import("./Slicer.js")).sliceAll(monorepo, lockfile, sources, files)

/** All that slicing takes from the manifests. */
const declarations = ({ packages, catalogs }: Monorepo): unknown => [
  catalogs,
  packages.get(ROOT)?.manifest["resolutions"],
  Array.from(packages.values(), ({ name, folder, internal, manifest }) => [
    name,
    folder,
    internal,
    manifest["dependencies"],
    manifest["devDependencies"],
    manifest["optionalDependencies"],
    manifest["peerDependencies"],
  ]),
]

const sliceLockfile = async (reader: Reader, monorepo: Monorepo): Promise<(of: Package) => Slice> => {
  const { files } = reader
  const {
    root,
    manager: { lockfile },
  } = monorepo
  const bytes = lockfile === undefined ? undefined : read(reader, Paths.resolve(root, lockfile))
  if (lockfile === undefined || bytes === undefined) {
    reader.warn(
      `There is no lockfile in ${root}, so a change in the installed packages may go unnoticed. Install them to get one.`,
    )
    return ({ external }) => [files.hash(JSON.stringify(external))]
  }
  const sources = sourcesOf(reader, monorepo, bytes)
  const unsliced: Slice = [sources.whole, "patches"]
  if (isBinary(lockfile)) return () => unsliced

  // Yarn 1's peers are read from what is installed, and it rewrites this file with every install.
  const installed =
    monorepo.manager.name === "yarn" && files.stat(Paths.child(root, "node_modules/.yarn-integrity"))?.mtimeMs
  const source = JSON.stringify([
    lockfile,
    installed,
    sources.whole,
    sources.yarnrc,
    sources.patches,
    declarations(monorepo),
  ])
  const sliced = await reader.remember("lockfile", source, () => sliceAll(reader, monorepo, lockfile, sources))
  if ("problem" in sliced) {
    reader.warn(
      `The lockfile ${lockfile} ${sliced.problem}. It is hashed whole, so any change to it misses every task.`,
    )
    return () => unsliced
  }
  const aliases = parsePlain(readText(files, Paths.child(root, ALIASES)) ?? "{}") ?? {}
  const aliased = (name: string, slice: Slice): Slice => {
    const pair = aliases[name]
    return Array.isArray(pair) && pair[0] === slice[0] ? [String(pair[1]), ...slice.slice(1)] : slice
  }
  const slices = new Map(Array.from(monorepo.packages.keys(), (name, at) => [name, aliased(name, sliced.slices[at]!)]))
  return ({ name }) => slices.get(name)!
}

/** The lockfiles beside the root's that an install of a package may read. */
const otherLockfiles = (reader: Reader, { root, manager }: Monorepo): ((of: Package) => ReadonlyArray<string>) => {
  const shared = manager.otherLockfiles ?? []
  if (!hasLockfilePerPackage(reader, manager)) return () => shared
  return ({ folder }) => (folder === "" ? shared : pnpmLockfilesIn(reader, root, manager.settings, folder))
}

export const readSlices = (reader: Reader, monorepo: Monorepo): Promise<Slices> => {
  const { files } = reader
  const { root, manager } = monorepo
  const othersOf = otherLockfiles(reader, monorepo)
  let last: { readonly stamp: string | undefined; readonly sliceOf: ReturnType<typeof sliceLockfile> } | undefined
  const readNow = async (): Promise<Slices> => {
    const seenAt = files.now()
    const stat = manager.lockfile === undefined ? undefined : statOf(reader, Paths.resolve(root, manager.lockfile))
    const stamp = stampOf(stat)
    if (last?.stamp !== stamp)
      last = { stamp: stat && !isSettled(stat, seenAt) ? undefined : stamp, sliceOf: sliceLockfile(reader, monorepo) }
    const sliceOf = await last.sliceOf
    const digests = new Map<string, string>()
    const digestOf = (path: string): string =>
      digests.get(path) ?? digests.set(path, LocalFiles.digestOf(files, Paths.resolve(root, path))).get(path)!
    const localTo = (own: Package): Array<string> => {
      const local = sliceOf(own).slice(1)
      return local.concat(othersOf(own).filter((path) => !local.includes(path)))
    }
    const of = (own: Package): string => {
      const [[digest], local] = [sliceOf(own), localTo(own)]
      return local.length === 0 ? digest : files.hash([digest, ...local.map(digestOf)].join("\0"))
    }
    return { of, localTo, again }
  }
  // Calls that come in one go share a reading.
  let begun: Promise<Slices> | undefined
  const again = (): Promise<Slices> => {
    if (begun === undefined) void Promise.resolve().then(() => (begun = undefined))
    return (begun ??= readNow())
  }
  return again()
}

/** The names of the packages whose slice differs between two lockfiles; `later` is the one on disk by default. */
export const changedBy = async (
  reader: Reader,
  monorepo: Monorepo,
  earlier: Uint8Array | undefined,
  later?: Uint8Array,
): Promise<ReadonlyArray<string> | "all"> => {
  const { lockfile } = monorepo.manager
  if (lockfile === undefined || earlier === undefined) return "all"
  const present = later ?? read(reader, Paths.resolve(monorepo.root, lockfile))
  if (present === undefined || Math.max(earlier.length, present.length) > MAX_LOCKFILE_BYTES) return "all"
  const [one, other] = [sourcesOf(reader, monorepo, earlier), sourcesOf(reader, monorepo, present)]
  if (one.whole === other.whole) return []
  if (isBinary(lockfile)) return "all"
  const before = await sliceAll(reader, monorepo, lockfile, { ...one, reachedOnly: true })
  const after = await sliceAll(reader, monorepo, lockfile, { ...other, reachedOnly: true })
  if ("problem" in before || "problem" in after) return "all"
  return [...monorepo.packages.keys()].filter((_, at) => before.slices[at]!.join("\0") !== after.slices[at]!.join("\0"))
}

/** The text of `ALIASES` for a copy with these packages and this lockfile; nothing if their slices are the same. */
export const aliasesFor = async (
  reader: Reader,
  monorepo: Monorepo,
  kept: ReadonlyArray<Package>,
  lockfile: { readonly path: string; readonly text: string },
): Promise<string | undefined> => {
  const copy = { ...monorepo, packages: new Map(kept.map((own) => [own.name, own])) }
  const sliced = await sliceAll(reader, copy, lockfile.path, sourcesOf(reader, copy, encode(lockfile.text)))
  if ("problem" in sliced) return undefined
  const fullSliceOf = await sliceLockfile(reader, monorepo)
  const pairs = kept
    .map((own, at) => [own.name, [sliced.slices[at]![0], fullSliceOf(own)[0]]] as const)
    .filter(([, [inCopy, inFull]]) => inCopy !== inFull)
  return pairs.length === 0 ? undefined : `${JSON.stringify(Object.fromEntries(pairs), null, 2)}\n`
}
