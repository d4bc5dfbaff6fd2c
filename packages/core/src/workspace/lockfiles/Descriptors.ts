/**
 * Finds the entries of a Yarn lockfile that a dependency may have been installed as. Both formats list what was asked
 * for and not what was chosen, so where a resolution may have stepped in, every candidate counts.
 */
import { ANY_VERSION, splitDescriptor, type LockfileContext, UNRESOLVED } from "./Lockfile.js"

export const WORKSPACE = "\0workspace:"

export interface Descriptors {
  /** Notes that asking for `name@range` gives the entry `id`. */
  readonly add: (name: string, range: string, id: string) => void
  /** A name's further candidates are listed as `name 2`, `name 3`. */
  readonly edges: (wanted: Iterable<readonly [name: string, range: unknown]>) => Record<string, string>
}

/** The package that a key of `resolutions` is about: `name`, `parent/name`, `**` and `/name`, or `name@range`. */
const targetOf = (key: string): string => {
  const names = key.match(/(?:@[^/@]+\/)?[^/@]+(?:@(?:npm:)?[^/]*)?/g) ?? []
  return splitDescriptor(names.at(-1) ?? key)[0]
}

/** Yarn 2+ writes the default protocol in some places and not in others, and binds a path to whoever asked for it. */
const plain = (range: string): string => range.replace(/^npm:/, "").replace(/::.*$/, "")

export const descriptors = ({ folders, resolutions, catalogs }: LockfileContext): Descriptors => {
  const known = new Map<string, Map<string, Array<string>>>()
  const forced = new Map<string, Array<string>>()
  for (const [key, range] of Object.entries(resolutions))
    forced.set(targetOf(key), [...(forced.get(targetOf(key)) ?? []), String(range)])

  const candidates = (name: string, range: string): Array<string> => {
    const ranges = known.get(name)
    const exactly = (written: string): Array<string> | undefined => {
      const catalog = written.startsWith("catalog:") ? catalogs[written.slice(8) || "default"] : undefined
      return ranges?.get(plain(String(catalog?.[name] ?? written)))
    }
    const every = (): Array<string> => [...(ranges?.values() ?? [])].flat()
    const found = [...(exactly(range) ?? []), ...(forced.get(name) ?? []).flatMap((to) => exactly(to) ?? every())]
    if (found.length > 0) return found
    if (folders.has(name) && range !== ANY_VERSION) return [WORKSPACE + folders.get(name)]
    return ranges !== undefined || range === ANY_VERSION ? every() : [UNRESOLVED]
  }

  return {
    add: (name, range, id) => {
      const ranges = known.get(name) ?? known.set(name, new Map()).get(name)!
      ranges.set(plain(range), [...(ranges.get(plain(range)) ?? []), id])
    },
    edges: (wanted) => {
      const byName = new Map<string, Array<string>>()
      for (const [name, range] of wanted)
        byName.set(name, [...(byName.get(name) ?? []), ...candidates(name, String(range))])
      return Object.fromEntries(
        [...byName].flatMap(([name, ids]) =>
          [...new Set(ids)].map((id, at) => [at === 0 ? name : `${name} ${at + 1}`, id]),
        ),
      )
    },
  }
}
