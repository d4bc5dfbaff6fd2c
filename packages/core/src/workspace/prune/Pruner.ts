/** What the pruner of any lockfile is asked, and what it answers. */
import type { Monorepo, Package } from "../Model.js"

export interface Member extends Package {
  /** Its devDependencies on packages of the workspace that are gone. Its `manifest` still has them. */
  readonly dropped: ReadonlySet<string>
}

export interface Request {
  readonly monorepo: Monorepo
  /** The packages that stay, with the root first. */
  readonly members: ReadonlyArray<Member>
  /** The text of `.yarnrc.yml`. */
  readonly yarnrc: string
}

export interface PrunedLockfile {
  readonly text: string
  /** The files and folders that an install reads, relative to the root. Some may be packages of the workspace. */
  readonly local: ReadonlyArray<string>
  /** The resolutions that stay in a lockfile of Yarn 2+. */
  readonly locators?: ReadonlyArray<string>
  /** The keys of `patchedDependencies` or `resolutions` whose patches apply to nothing any more. */
  readonly idlePatches?: ReadonlyArray<string>
  readonly warnings?: ReadonlyArray<string>
}

export const reach = (start: Iterable<string>, next: (id: string) => Iterable<string>): Set<string> => {
  const reached = new Set(start)
  for (const id of reached) for (const other of next(id)) reached.add(other)
  return reached
}

export const foldersOf = (members: ReadonlyArray<Member>): Array<string> =>
  members.map(({ folder }) => folder).filter((folder) => folder !== "")
