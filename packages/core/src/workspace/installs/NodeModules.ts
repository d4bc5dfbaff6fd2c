/** Compares a lockfile with the versions in the installed manifests, for the managers that keep no usable record. */
import { type FilesService, kindOf } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"
import type { Lockfile, Table } from "../lockfiles/Lockfile.js"
import { parsePlain } from "../Json.js"
import { readText } from "../Source.js"
import { findDifference, isRequired, lookupPaths, type Request } from "./Difference.js"

const manifestAt = (files: FilesService, folder: string): Table | undefined =>
  parsePlain(readText(files, Paths.child(folder, "package.json")) ?? "")

/** A registry drops a leading `v` and the build's metadata. */
const plainVersion = (version: unknown): string | undefined =>
  typeof version === "string" ? /\d[^+\s]*/.exec(version)?.[0] : undefined

export const versionAt = (files: FilesService, folder: string): string | undefined =>
  plainVersion(manifestAt(files, folder)?.["version"])

const memoize = <A>(compute: (key: string) => A): ((key: string) => A) => {
  const known = new Map<string, A>()
  return (key) => (known.has(key) ? known : known.set(key, compute(key))).get(key)!
}

/** `locked` has the name and version of every locked package. */
export const compareVersions = (
  { reader: { files, windows }, monorepo, tracked }: Request,
  lockfile: Lockfile,
  locked: ReadonlyArray<readonly [name: string, version: string | undefined]>,
): string | undefined => {
  const absolute = (location: string): string => Paths.resolve(monorepo.root, location)
  if (!tracked.exists(absolute("node_modules"))) return undefined
  const manifestOf = memoize((location) => manifestAt(files, absolute(location)))
  const behindLink = memoize((location) => {
    const path = absolute(location)
    const stat = files.stat(path)
    if (stat === undefined || kindOf(stat) !== "link") return stat && location
    const target = Paths.resolve(Paths.parent(path), Paths.toSlashes(files.readLink(path), windows))
    return Paths.relative(monorepo.root, target)
  })
  const versionOf = (location: string): string | undefined => plainVersion(manifestOf(location)?.["version"])
  const isBundled = (from: string, name: string): boolean => {
    const bundled = manifestOf(from)?.["bundleDependencies"] ?? manifestOf(from)?.["bundledDependencies"]
    return from.includes("node_modules/") && (bundled === true || (Array.isArray(bundled) && bundled.includes(name)))
  }
  const difference = findDifference(monorepo, lockfile, {
    resolve: (from, name) => {
      if (isBundled(from, name)) return undefined
      for (const path of lookupPaths(from, name)) {
        const location = behindLink(path)
        const manifest = location === undefined ? undefined : manifestOf(location)
        // Yarn puts a mock in the place of a package for another system.
        if (manifest !== undefined && manifest["mocked"] !== true) return location
      }
      return undefined
    },
    matches: (location, id) => [undefined, versionOf(location)].includes(plainVersion(lockfile.get(id)?.version)),
    requires: (from, name) => from.includes("node_modules/") && isRequired(manifestOf(from), name),
    isLocked: (location) =>
      !location.includes("node_modules/") ||
      locked.some(
        ([name, version]) =>
          name === manifestOf(location)?.["name"] && [undefined, versionOf(location)].includes(plainVersion(version)),
      ),
    // A hoisted install links the packages that it takes in, and an isolated one links their dependencies.
    includes: ({ name, folder, external }) =>
      folder !== "" &&
      (["node_modules/.bun", "node_modules/.store"].some((store) => behindLink(store) !== undefined)
        ? Object.keys(external).some((other) => behindLink(`${folder}/node_modules/${other}`) !== undefined)
        : behindLink(`node_modules/${name}`) === folder),
  })
  if (difference === undefined) return undefined
  // The install that mends it need not touch anything else that is tracked.
  for (const path of lookupPaths(difference.from, difference.name)) tracked.exists(absolute(`${path}/package.json`))
  return difference.name
}
