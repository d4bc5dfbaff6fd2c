/**
 * Digests all that a set of dependencies leads to. Each locked package is digested once, from the digests of its
 * dependencies, so the cost is that of the lockfile however many packages share it. A cycle is digested as a whole.
 */
import type { LockedPackage, Lockfile } from "./Lockfile.js"

export interface Closure {
  readonly digest: string
  /** The local files and folders among them, sorted. */
  readonly local: ReadonlyArray<string>
}

export interface Closures {
  readonly of: (dependencies: Readonly<Record<string, string>>) => Closure
  readonly reached: (id: string) => boolean
}

export interface ClosureOptions {
  readonly hash: (text: string) => string
  /** The digest of the whole lockfile, which stands for whatever it does not resolve. */
  readonly whole: string
  /** Patch files that something other than the package manager applies, by the name of the dependency. */
  readonly patches: ReadonlyMap<string, ReadonlyArray<string>>
}

interface StackFrame {
  readonly id: string
  readonly locked: LockedPackage
  readonly pending: Array<string>
  /** Its place among the unfinished visits, and the first place that it leads back to. */
  readonly place: number
  lowest: number
}

export const closures = (lockfile: Lockfile, { hash, whole, patches }: ClosureOptions): Closures => {
  const done = new Map<string, Closure>()

  /** Adds what the dependencies bring to `local`. `inside` names the members of the cycle being digested. */
  const describe = (
    dependencies: Readonly<Record<string, string>>,
    local: Set<string>,
    inside?: ReadonlyMap<string, string>,
  ): string => {
    const edges = Object.entries(dependencies).map(([name, id]) => {
      for (const path of patches.get(name) ?? []) local.add(path)
      for (const path of done.get(id)?.local ?? []) local.add(path)
      return `${name}\0${done.get(id)?.digest ?? inside?.get(id)}`
    })
    return edges.sort().join("\0")
  }

  const finish = (members: ReadonlyArray<StackFrame>): void => {
    // An id may say where a package was hoisted to, which is no change; it serves only to tell two copies apart.
    const distinct = new Set(members.map(({ locked }) => locked.identity)).size === members.length
    const labels = new Map(
      members.map(({ id, locked }) => [id, distinct ? locked.identity : `${locked.identity} ${id}`]),
    )
    const paths = new Set(members.flatMap(({ locked }) => locked.local ?? []))
    const lines = members.map(({ id, locked }) => `${labels.get(id)}\0${describe(locked.dependencies, paths, labels)}`)
    const digest = hash(lines.sort().join("\n"))
    const local = [...paths].sort()
    for (const { id } of members)
      done.set(id, { digest: members.length === 1 ? digest : hash(digest + labels.get(id)), local })
  }

  /** Tarjan's algorithm, with a stack of its own. */
  const visit = (start: string): void => {
    const unfinished: Array<StackFrame> = []
    const places = new Map<string, number>()
    const path: Array<StackFrame> = []
    const enter = (id: string): void => {
      const locked = lockfile.get(id) ?? { identity: whole, dependencies: {} }
      const place = unfinished.length
      const entered = { id, locked, pending: Object.values(locked.dependencies), place, lowest: place }
      places.set(id, place)
      unfinished.push(entered)
      path.push(entered)
    }
    enter(start)
    for (let current = path.at(-1); current !== undefined; current = path.at(-1)) {
      const next = current.pending.pop()
      if (next === undefined) {
        path.pop()
        if (current.lowest === current.place) finish(unfinished.splice(current.place))
        else path.at(-1)!.lowest = Math.min(path.at(-1)!.lowest, current.lowest)
      } else if (!done.has(next)) {
        const place = places.get(next)
        if (place === undefined) enter(next)
        else current.lowest = Math.min(current.lowest, place)
      }
    }
  }

  return {
    of: (dependencies) => {
      for (const id of Object.values(dependencies)) if (!done.has(id)) visit(id)
      const local = new Set<string>()
      return { digest: hash(describe(dependencies, local)), local: [...local].sort() }
    },
    reached: (id) => done.has(id),
  }
}
