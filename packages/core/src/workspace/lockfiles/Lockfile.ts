/** What Gantry needs of any lockfile: which installed packages one package of the repository uses. */

export const MAX_LOCKFILE_BYTES = 256 * 1024 * 1024

export interface LockedPackage {
  /** Changes whenever the installed files may: the name, version, checksum and patch. */
  readonly identity: string
  /** The ids of what it depends on, by the name under which it imports them. */
  readonly dependencies: Readonly<Record<string, string>>
}

export interface Lockfile {
  /** What concerns every package alike, such as the version of the format. */
  readonly settings: string
  /**
   * The ids of what the package in `folder` (relative to the root, which is the empty string) depends on directly.
   * `declared` holds its manifest's specifiers by name. Gives nothing if the lockfile does not know the package.
   */
  readonly direct: (
    folder: string,
    declared: Readonly<Record<string, string>>,
  ) => Readonly<Record<string, string>> | undefined
  readonly get: (id: string) => LockedPackage | undefined
}

/** The text cannot be read as a lockfile of a known version. The message completes "The lockfile ...". */
export class UnreadableLockfile extends Error {}

/**
 * One line for each direct dependency and for each package that those lead to, sorted. The edges are in the lines,
 * so that moving a dependent between two versions that are both installed anyway is a change too.
 */
export const slice = (lockfile: Lockfile, direct: Readonly<Record<string, string>>): Array<string> => {
  const describe = (id: string): string => lockfile.get(id)?.identity ?? id
  const edges = (dependencies: Readonly<Record<string, string>>): Array<string> =>
    Object.entries(dependencies)
      .map(([name, id]) => `${name} -> ${describe(id)}`)
      .sort()
  const lines = new Set(edges(direct))
  const reached = new Set(Object.values(direct))
  for (const id of reached) {
    const locked = lockfile.get(id)
    if (locked === undefined) continue
    lines.add(`${locked.identity}: ${edges(locked.dependencies).join(", ")}`)
    for (const next of Object.values(locked.dependencies)) reached.add(next)
  }
  return [lockfile.settings, ...[...lines].sort()]
}
