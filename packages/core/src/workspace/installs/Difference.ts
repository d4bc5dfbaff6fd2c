/**
 * Follows a lockfile and an installed tree side by side, and finds a package in which they differ. These managers do
 * not record an install's filters, so what it took in is inferred from what is there.
 */
import * as Paths from "../../text/Paths.js"
import { type Lockfile, type Table, table } from "../lockfiles/Lockfile.js"
import { declaredBy } from "../lockfiles/Slicer.js"
import type { Monorepo, Package, Reader } from "../Model.js"
import type { TrackedFiles } from "./Check.js"

export interface Request {
  readonly reader: Reader
  readonly monorepo: Monorepo
  readonly tracked: TrackedFiles
  /** The lockfile's. */
  readonly text: string
}

/** A location names one installed package. That of a workspace's package is its folder. */
export interface InstalledTree {
  /** The location of what the package at `from` gets under this name. */
  readonly resolve: (from: string, name: string) => string | undefined
  /** Whether it is the locked package with this id. */
  readonly matches: (location: string, id: string) => boolean
  /** Whether it is any of the locked packages. */
  readonly isLocked: (location: string) => boolean
  /** Whether the installed package at `from` cannot do without this name, so that no partial install leaves it out. */
  readonly requires?: (from: string, name: string) => boolean
  /** Whether the install is known to have taken in this package of the workspace. */
  readonly includes: (own: Package) => boolean
}

export interface Difference {
  readonly from: string
  readonly name: string
}

interface Edge extends Difference {
  readonly ids: ReadonlyArray<string>
  /** Set for a direct dependency of a workspace's package. */
  readonly owner?: Package
  readonly kind: "production" | "development" | "optional"
}

/** By a package's manifest, or its entry in npm's lockfile. */
export const isRequired = (manifest: Table | undefined, name: string): boolean => {
  const lists = (field: string): boolean => Object.hasOwn(table(manifest?.[field]), name)
  return lists("dependencies") && !lists("optionalDependencies") && !lists("peerDependencies")
}

/** Where Node looks for a package, nearest first. `from` is relative to the root. */
export const lookupPaths = (from: string, name: string): Array<string> =>
  [...new Set([...Paths.ancestors(from), ""])].map((folder) => Paths.child(folder, `node_modules/${name}`))

/** A Yarn lockfile may have further candidates for a name, as `name 2`. */
const byName = (dependencies: Readonly<Record<string, string>>): Array<[string, Array<string>]> => {
  const ids = new Map<string, Array<string>>()
  for (const [label, id] of Object.entries(dependencies)) {
    const name = label.replace(/ \d+$/, "")
    ids.set(name, [...(ids.get(name) ?? []), id])
  }
  return [...ids]
}

const directEdges = (lockfile: Lockfile, owner: Package): Array<Edge> =>
  byName(lockfile.direct(owner.folder, declaredBy(owner)) ?? {}).map(([name, ids]) => {
    const lists = (field: string): boolean => Object.hasOwn(table(owner.manifest[field]), name)
    const optional =
      lists("optionalDependencies") ||
      lists("peerDependencies") ||
      table(table(owner.manifest["dependenciesMeta"])[name])["optional"] === true ||
      ids.some((id) => lockfile.get(id)?.platformSpecific)
    const kind = optional ? "optional" : lists("devDependencies") ? "development" : "production"
    return {
      from: owner.folder,
      name,
      ids,
      owner,
      kind: lists("dependencies") || lists("devDependencies") ? kind : "optional",
    }
  })

export const findDifference = (monorepo: Monorepo, lockfile: Lockfile, tree: InstalledTree): Difference | undefined => {
  const edges = [...monorepo.packages.values()].flatMap((own) => directEdges(lockfile, own))
  const dependents = new Map<string, Array<Edge>>()
  const unmet: Array<Edge> = []
  for (const edge of edges) {
    // The key holds the whole lockfile for what it does not resolve, and an install will change that.
    if (edge.ids.some((id) => lockfile.get(id) === undefined)) continue
    const location = tree.resolve(edge.from, edge.name)
    const id = location === undefined ? undefined : edge.ids.find((each) => tree.matches(location, each))
    if (location === undefined || id === undefined) {
      // Where a partial install left a package out, the lookup may go on to another locked version.
      const required = edge.owner === undefined && tree.requires?.(edge.from, edge.name) === true
      if (location !== undefined && (required || !tree.isLocked(location))) return edge
      if (edge.kind !== "optional") unmet.push(edge)
    } else if (dependents.has(location)) dependents.get(location)!.push(edge)
    else {
      dependents.set(location, [edge])
      for (const [name, ids] of byName(lockfile.get(id)!.dependencies))
        edges.push({ from: location, name, ids, kind: "optional" })
    }
  }

  // A package that is there for one reason alone shows that the install took that reason in. Links need no reason.
  const reasons = [...dependents.values()].filter(([first]) => !monorepo.packages.has(first!.name))
  const development = reasons.some((all) => all.every(({ kind }) => kind === "development"))
  const owners = new Set(
    reasons.map((all) => (all.every(({ owner }) => owner === all[0]!.owner) ? all[0]!.owner : undefined)),
  )
  return unmet.find(
    ({ owner, kind }) =>
      (kind === "production" || development) &&
      (monorepo.packages.size === 1 || owners.has(owner) || tree.includes(owner!)),
  )
}
