/** Reads `pnpm-lock.yaml` of versions 5 to 9. */
import * as Paths from "../../text/Paths.js"
import { isTable, type LockedPackage, type Lockfile, type Table, table, UnreadableLockfile } from "./Lockfile.js"
import { documentsOf } from "./Yaml.js"

const INSTALLED = ["dependencies", "optionalDependencies"]
const LINK = "link:"

/**
 * pnpm may put a document for its own tools before the one for the project; all are read.
 * With `followLinks`, a linked package of the workspace brings its own dependencies.
 */
export const parse = (text: string, followLinks = false): Lockfile => fromDocuments(documentsOf(text), followLinks)

export const fromDocuments = (documents: ReadonlyArray<Table>, followLinks = false): Lockfile => {
  const versions = documents.map((document) => String(document["lockfileVersion"]))
  if (documents.length === 0) throw new UnreadableLockfile("is empty")
  const unknown = versions.find((version) => !/^[5679](?:\.\d+)?(?:-inlineSpecifiers)?$/.test(version))
  if (unknown !== undefined) throw new UnreadableLockfile(`has the unknown version ${unknown}`)
  const merged = (field: string): Map<string, unknown> =>
    new Map(documents.flatMap((document) => Object.entries(table(document[field]))))
  const packages = merged("packages")
  const snapshots = merged("snapshots")
  const installed = Number.parseInt(versions.at(-1)!) >= 7 ? snapshots : packages
  const known = (id: string): boolean => installed.has(id)

  /** A lockfile of a single project has its importer at the top. */
  const importersOf = (folder: string): Array<Table> =>
    documents.flatMap((document) => {
      const importer =
        document["importers"] === undefined ? folder === "" && document : table(document["importers"])[folder || "."]
      return isTable(importer) ? [importer] : []
    })

  /** A reference is a version, or for an alias, a tarball or a folder, the whole id. */
  const idOf = (name: string, reference: string, folder: string): string =>
    reference.startsWith(LINK)
      ? LINK + Paths.resolve(folder, reference.slice(LINK.length))
      : ([`${name}@${reference}`, `/${name}@${reference}`, `/${name}/${reference}`].find(known) ?? reference)

  const edges = (
    holders: ReadonlyArray<Table>,
    fields: ReadonlyArray<string>,
    folder: string,
  ): Record<string, string> =>
    Object.fromEntries(
      holders
        .flatMap((holder) => fields.flatMap((field) => Object.entries(table(holder[field]))))
        .map(([name, entry]) => [name, idOf(name, String(isTable(entry) ? entry["version"] : entry), folder)]),
    )

  const read = (id: string): LockedPackage | undefined => {
    if (id.startsWith(LINK)) {
      const folder = id.slice(LINK.length)
      const dependencies = followLinks ? edges(importersOf(folder), INSTALLED, folder) : {}
      return { identity: id, dependencies, local: [folder] }
    }
    if (!known(id)) return undefined
    // From version 9, the id names the peers and the patch in parentheses, and the package's own facts stand apart.
    const facts = packages.get(id) ?? packages.get(id.replace(/\(.*$/, ""))
    if (!isTable(facts)) return undefined
    const { integrity, ...source } = table(facts["resolution"])
    return {
      identity: `${id} ${integrity ?? JSON.stringify(source)}`,
      label: id.replace(/^\//, ""),
      dependencies: edges([table(snapshots.get(id) ?? facts)], INSTALLED, ""),
      local: typeof source["directory"] === "string" ? [Paths.normalize(source["directory"])] : undefined,
    }
  }

  const parsed = new Map<string, LockedPackage | undefined>()
  return {
    settings: JSON.stringify([
      versions.at(-1),
      importersOf("")
        .map((root) => root["configDependencies"] ?? null)
        .filter(Boolean),
    ]),
    direct: (folder) => {
      const importers = importersOf(folder)
      return importers.length === 0 ? undefined : edges(importers, [...INSTALLED, "devDependencies"], folder)
    },
    get: (id) => (parsed.has(id) ? parsed : parsed.set(id, read(id))).get(id),
  }
}
