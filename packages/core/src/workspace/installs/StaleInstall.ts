/** Tells whether a workspace's installed packages differ from its lockfile. Only a run that stores a result loads this. */
import * as Paths from "../../text/Paths.js"
import { hasLockfilePerPackage, pnpmLockfilesIn } from "../lockfiles/Location.js"
import type { Monorepo, Reader } from "../Model.js"
import { programOf } from "../scripts/Toolchain.js"
import { memoizeOnStats, staleMessage, type TrackedFiles } from "./Check.js"
import * as LocalSources from "./LocalSources.js"
import { comparePnpm } from "./Pnpm.js"

/** The name of a package that differs, and the lockfile that it differs from. */
type Difference = readonly [name: string, lockfile: string]

const ofPnpm = async (reader: Reader, monorepo: Monorepo, tracked: TrackedFiles): Promise<Difference | undefined> => {
  const { root, manager, packages } = monorepo
  const shared = manager.lockfile === undefined ? [] : [manager.lockfile, ...(manager.otherLockfiles ?? [])]
  const own = hasLockfilePerPackage(reader, manager)
    ? Array.from(packages.values(), ({ folder }) => pnpmLockfilesIn(reader, root, manager.settings, folder)).slice(1)
    : []
  for (const lockfiles of [shared, ...own]) {
    const paths = lockfiles.map((path) => Paths.resolve(root, path))
    const name = await comparePnpm(reader, tracked, paths, manager.settings)
    if (name !== undefined) return [name, lockfiles[0]!]
  }
  return undefined
}

const ofOthers = async (reader: Reader, monorepo: Monorepo, tracked: TrackedFiles): Promise<Difference | undefined> => {
  const { lockfile, name: manager } = monorepo.manager
  if (lockfile === undefined || lockfile.endsWith(".lockb")) return undefined
  const text = tracked.read(Paths.resolve(monorepo.root, lockfile))
  if (text === undefined) return undefined
  const { compare } = await (manager === "npm"
    ? import("./Npm.js")
    : manager === "yarn"
      ? import("./Yarn.js")
      : manager === "berry"
        ? import("./Berry.js")
        : import("./Bun.js"))
  const name = compare({ reader, monorepo, tracked, text })
  return name === undefined ? undefined : [name, lockfile]
}

export const staleInstall = (reader: Reader, monorepo: Monorepo): (() => Promise<string | undefined>) =>
  memoizeOnStats(reader.files, async (tracked) => {
    const difference =
      (await (monorepo.manager.name === "pnpm" ? ofPnpm : ofOthers)(reader, monorepo, tracked)) ??
      LocalSources.compare(reader.files, monorepo, tracked)
    return difference && staleMessage(...difference, programOf(monorepo.manager))
  })
