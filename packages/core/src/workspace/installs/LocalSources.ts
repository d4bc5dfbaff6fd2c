/**
 * Compares an install with what it takes from the repository itself, of which no lockfile has a checksum. A file counts
 * only if it is newer than what was installed from it, so an install that skips its scripts, or builds in its copy, passes.
 */
import { type FilesService, kindOf } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"
import { patchesIn } from "../lockfiles/LocalFiles.js"
import type { Monorepo } from "../Model.js"
import type { TrackedFiles } from "./Check.js"
import { lookupPaths } from "./Difference.js"
import { versionAt } from "./NodeModules.js"

/** The name of a package, and what it differs from, relative to the root. */
type Difference = readonly [name: string, source: string]

const isNewer = (files: FilesService, source: string, installed: string): boolean =>
  (files.statTarget(source)?.ctimeMs ?? 0) > (files.statTarget(installed)?.ctimeMs ?? Infinity)

/** The lines that a unified diff adds, without their margins, by the path of their file. */
const addedLines = (patch: string): Map<string, Array<string>> => {
  const added = new Map<string, Array<string>>()
  let lines: Array<string> = []
  for (const line of patch.split(/\r?\n/)) {
    const path = /^\+\+\+ b\/(node_modules\/[^\t]+)/.exec(line)?.[1]
    if (path !== undefined) added.set(path, (lines = []))
    else if (/^\+(?!\+\+ )/.test(line)) lines.push(line.slice(1).trim())
  }
  return added
}

/** Of several patches for one package, a later one may change what an earlier one added, so only the last is asked. */
const unappliedPatch = (
  files: FilesService,
  { root, packages }: Monorepo,
  tracked: TrackedFiles,
): Difference | undefined => {
  if (!tracked.exists(Paths.child(root, "patches"))) return undefined
  // No install would apply the others.
  if (![...packages.values()].some(({ scripts }) => [...scripts.values()].join().includes("patch"))) return undefined
  const current = patchesIn(files, root).filter(([name, patch]) =>
    patch.includes(`+${versionAt(files, Paths.child(root, `node_modules/${name}`))}`),
  )
  return [...new Map(current)].find(([, patch]) =>
    [...addedLines(tracked.read(Paths.child(root, patch)) ?? "")].some(([path, lines]) => {
      const text = tracked.read(Paths.child(root, path))
      if (text === undefined || !isNewer(files, Paths.child(root, patch), Paths.child(root, path))) return false
      const there = new Set(text.split("\n").map((line) => line.trim()))
      return lines.some((line) => line !== "" && !there.has(line))
    }),
  )
}

/** A link, hard or soft, is the source itself. */
const copyDiffers = (files: FilesService, tracked: TrackedFiles, source: string, copy: string): boolean => {
  const [from, to] = [files.statTarget(source), files.statTarget(copy)]
  if (from === undefined || to === undefined || kindOf(from) !== kindOf(to)) return false
  if (![source, copy].every(tracked.exists) || from.ino === to.ino) return false
  // Replacing the source of a hard link changes the ctime of the copy too.
  if (kindOf(to) === "file") return from.mtimeMs > to.mtimeMs && tracked.read(source) !== tracked.read(copy)
  const names = kindOf(to) === "folder" ? (files.list(copy) ?? []) : []
  return names.some(
    (name) =>
      name !== "node_modules" && copyDiffers(files, tracked, Paths.child(source, name), Paths.child(copy, name)),
  )
}

const outdatedCopy = (files: FilesService, monorepo: Monorepo, tracked: TrackedFiles): Difference | undefined => {
  const absolute = (path: string): string => Paths.resolve(monorepo.root, path)
  for (const { folder, external } of monorepo.packages.values())
    for (const [name, specifier] of Object.entries(external)) {
      if (!specifier.startsWith("file:")) continue
      const source = Paths.resolve(absolute(folder), specifier.slice(5))
      // Where an install can leave a package out, what lies further up may be another of that name.
      const places = lookupPaths(folder, name).slice(0, monorepo.manager.name === "yarn" ? Infinity : 1)
      const copy = places.map(absolute).find(tracked.exists)
      if (copy && copyDiffers(files, tracked, source, copy)) return [name, Paths.relative(monorepo.root, source)]
    }
  return undefined
}

export const compare = (files: FilesService, monorepo: Monorepo, tracked: TrackedFiles): Difference | undefined =>
  unappliedPatch(files, monorepo, tracked) ?? outdatedCopy(files, monorepo, tracked)
