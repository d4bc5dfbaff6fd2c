/** What Gantry needs of any lockfile: which installed packages one package of the repository uses. */

export const MAX_LOCKFILE_BYTES = 256 * 1024 * 1024

export interface LockedPackage {
  /** Changes whenever the installed files may: the name, version, checksum and patch. */
  readonly identity: string
  /** `name@version`, for people. A link has none. */
  readonly label?: string | undefined
  /** The ids of what it depends on, by the name under which it imports them. */
  readonly dependencies: Readonly<Record<string, string>>
  /** Files or folders that it is made from and that the lockfile has no checksum of, relative to the root. */
  readonly local?: ReadonlyArray<string> | undefined
  /** For a package from a registry, in the formats whose installs are checked by it. */
  readonly version?: string | undefined
  /** It is installed only on some systems, even where it is not optional. */
  readonly platformSpecific?: boolean | undefined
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
  /** Gives nothing for a dependency that the lockfile does not resolve. */
  readonly get: (id: string) => LockedPackage | undefined
  /** Every id, for a format that installs packages which no listed dependency leads to. */
  readonly ids?: ReadonlyArray<string>
}

/** What some formats leave to the repository's other files. */
export interface LockfileContext {
  /** The folders of the workspace's packages, by name. */
  readonly folders: ReadonlyMap<string, string>
  /** The root manifest's `resolutions`. */
  readonly resolutions: Readonly<Record<string, unknown>>
  readonly catalogs: Readonly<Record<string, Readonly<Record<string, string>>>>
  /** The text of `.yarnrc.yml`. */
  readonly yarnrc: string
  /** The manifest of what is installed under this name in the root's `node_modules`; empty if nothing is. */
  readonly hoisted: (name: string) => Table
}

/** An id that no lockfile knows. */
export const UNRESOLVED = "\0unresolved"

/** Stands in `declared` for a peer that the package does not install itself, and so gets in whatever version is there. */
export const ANY_VERSION = "\0any"

/** A package of the workspace. Its dependencies are its own slice, which reaches a key through the task graph. */
export const workspaceLink = (folder: string): LockedPackage => ({ identity: `link:${folder}`, dependencies: {} })

export type Table = Readonly<Record<string, unknown>>

export const isTable = (value: unknown): value is Table =>
  typeof value === "object" && value !== null && !Array.isArray(value)

export const table = (value: unknown): Table => (isTable(value) ? value : {})

/** Splits `name@range`, whose name may have a scope and whose range may hold further `@`. */
export const splitDescriptor = (descriptor: string): [name: string, range: string] => {
  const at = descriptor.indexOf("@", 1)
  return at < 0 ? [descriptor, ""] : [descriptor.slice(0, at), descriptor.slice(at + 1)]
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
