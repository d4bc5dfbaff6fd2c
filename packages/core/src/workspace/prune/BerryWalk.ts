/**
 * Follows dependencies through the lockfile of Yarn 2+ as Yarn does. An immutable install wants exactly the descriptors
 * in use, and the entries list theirs as they were before resolutions, catalogs, extensions and Yarn's own patches.
 */
import { packageExtensions as builtInExtensions } from "@yarnpkg/extensions"
import satisfies from "semver/functions/satisfies.js"
import { splitDescriptor, type Table, table } from "../lockfiles/Lockfile.js"
import { documentsOf } from "../lockfiles/Yaml.js"
import { reach, type Request } from "./Pruner.js"

export const unescape = (text: string): string =>
  text.replace(/%([2-7][\dA-F])/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))

const plain = (range: string): string => range.replace(/^npm:/, "").replace(/::.*$/, "")

/** The package to which a relative path is bound. */
export const askerOf = (reference: string): string | undefined => {
  const locator = /::(?:.*&)?locator=([^&]*)/.exec(reference)?.[1]
  return locator && unescape(locator)
}

const patchedBy = (range: string): string | undefined => {
  const source = /^patch:([^#]*)#/.exec(range)?.[1]
  return source && unescape(source)
}

const RESOLUTION = /^(?:((?:@[^/@]+\/)?[^/@]+)(?:@([^/]+))?\/)??((?:@[^/@]+\/)?[^/@]+)(?:@([^/]+))?$/

/** Gives the descriptors in use, from those of some workspaces. `entries` has each descriptor's entry. */
export const walker = (
  entries: ReadonlyMap<string, Table>,
  { monorepo, members, yarnrc }: Request,
): ((start: ReadonlyArray<string>, dropped?: ReadonlyMap<string, ReadonlySet<string>>) => Set<string>) => {
  const asked = new Map<string, Array<string>>()
  for (const descriptor of entries.keys()) {
    const [name, range] = splitDescriptor(descriptor)
    const source = /#[^:]*builtin</.test(range) ? patchedBy(range) : undefined
    for (const written of source === undefined ? [range] : [range, splitDescriptor(source)[1]]) {
      const key = `${name}@${plain(written)}`
      asked.set(key, [...(asked.get(key) ?? []), descriptor])
    }
  }
  const root = [...entries.keys()].find((descriptor) => descriptor.endsWith("@workspace:."))
  const resolutions = Object.entries(table(members[0]?.manifest["resolutions"])).map(([key, to]) => {
    const [, parent, parentRange, name, range] = RESOLUTION.exec(key.replace(/^\*\*\//, "")) ?? []
    return { parent, parentRange, name, range, to: String(to) }
  })
  const extensions = [...builtInExtensions, ...Object.entries(table(documentsOf(yarnrc)[0]?.["packageExtensions"]))]
    .map(([key, extension]) => ({
      target: splitDescriptor(key),
      added: Object.entries(table(table(extension)["dependencies"])),
    }))
    .filter(({ added }) => added.length > 0)

  const find = (name: string, range: string, asker: string | undefined): Array<string> => {
    const catalog = range.startsWith("catalog:") ? monorepo.catalogs[range.slice(8) || "default"]?.[name] : undefined
    const found = asked.get(`${name}@${plain(catalog ?? range)}`) ?? []
    return found.filter((one) => [undefined, catalog === undefined ? asker : root].includes(askerOf(one)))
  }

  const next = (descriptor: string, dropped: ReadonlySet<string> | undefined): Array<string> => {
    const entry = entries.get(descriptor) ?? {}
    const resolution = String(entry["resolution"])
    const [own, reference] = splitDescriptor(resolution)
    const added = extensions.flatMap(({ target: [name, range], added }): Array<[string, unknown]> => {
      const fits = name === own && satisfies(String(entry["version"]), range, { includePrerelease: true })
      return fits ? added : []
    })
    const wanted = Object.entries({ ...Object.fromEntries(added), ...table(entry["dependencies"]) })
    const dependencies = wanted.flatMap(([name, written]) => {
      if (dropped?.has(name)) return []
      const forced = resolutions.find(
        (rule) =>
          rule.name === name &&
          (rule.parent ?? own) === own &&
          plain(rule.parentRange ?? reference) === plain(reference) &&
          plain(rule.range ?? String(written)) === plain(String(written)),
      )
      return forced === undefined ? find(name, String(written), resolution) : find(name, forced.to, root)
    })
    const source = patchedBy(splitDescriptor(descriptor)[1])
    if (source === undefined) return dependencies
    // The package under a patch is resolved as it stands, without a patch of Yarn's own over it.
    const [name, range] = splitDescriptor(source)
    const under = find(name, range, askerOf(source) ?? askerOf(descriptor))
    return [...dependencies, ...under.filter((one) => plain(splitDescriptor(one)[1]) === plain(range))]
  }

  return (start, dropped) =>
    reach(start, (descriptor) => next(descriptor, dropped?.get(String(entries.get(descriptor)?.["resolution"]))))
}
