/** Finds a package in which two pnpm lockfiles differ, where the second may hold only a part of the first. */
import { isTable, type Table, table } from "../lockfiles/Lockfile.js"
import { fromDocuments } from "../lockfiles/Pnpm.js"
import { documentsOf } from "../lockfiles/Yaml.js"

const FIELDS = ["dependencies", "devDependencies", "optionalDependencies"]

export interface InstallScope {
  /** Whether the install took in this field of the manifests. */
  readonly includes: (field: string) => boolean
  /** It is known to have had no filter. A project that a filter left out is listed without dependencies, or they are not. */
  readonly allProjects: boolean
  /** The version that a project really gets, if in doubt: a filtered install may record projects that it left alone. */
  readonly linkedVersion: (importer: string, name: string) => string | undefined
}

const importersOf = (document: Table): Table => table(document["importers"] ?? { ".": document })

const checksumsOf = (document: Table): Array<[string, unknown]> =>
  Object.entries(table(document["packages"])).map(([id, entry]) => [id, table(table(entry)["resolution"])["integrity"]])

export const differenceOf = (lockedText: string, installedText: string, scope: InstallScope): string | undefined => {
  const [wanted = {}, current = {}] = [lockedText, installedText].map((text) => documentsOf(text).at(-1))
  const [locked, installed] = [fromDocuments([wanted]), fromDocuments([current])]
  // Each version of the format spells ids in its own way.
  if (Number.parseInt(String(wanted["lockfileVersion"])) !== Number.parseInt(String(current["lockfileVersion"]))) {
    const known = new Set(checksumsOf(wanted).map(([, checksum]) => checksum))
    return checksumsOf(current).find(([, checksum]) => checksum !== undefined && !known.has(checksum))?.[0]
  }

  /** A package that the install left out has only its version for an id. */
  const isSame = (want: string | undefined, have: string): boolean =>
    want === have || (installed.get(have) === undefined && ["@", "/"].some((mark) => want?.endsWith(mark + have)))
  const reached = new Map<string, string>()
  for (const [importer, fields] of Object.entries(importersOf(wanted))) {
    const folder = importer === "." ? "" : importer
    const [want, have] = [locked.direct(folder, {}) ?? {}, installed.direct(folder, {}) ?? {}]
    const ids = Object.values(have)
    if (!scope.allProjects && (ids.length === 0 || ids.some((id) => installed.get(id) === undefined))) continue
    for (const [name, id] of Object.entries(have)) {
      // Pruning drops links to packages that are gone.
      if (!isSame(want[name], id) && !(want[name] === undefined && id.startsWith("link:"))) return name
      reached.set(id, name)
    }
    for (const field of FIELDS.filter(scope.includes))
      for (const [name, entry] of Object.entries(table(table(fields)[field]))) {
        if (have[name] === undefined && field !== "optionalDependencies") return name
        const version = /^\d+\.\d+\.\d+(?=$|[(_])/.exec(String(isTable(entry) ? entry["version"] : entry))?.[0]
        if (version !== undefined && (scope.linkedVersion(folder, name) ?? version) !== version) return name
      }
  }
  for (const [id, name] of reached) {
    const [want, have] = [locked.get(id), installed.get(id)]
    if (want === undefined || have === undefined) continue
    if (want.identity !== have.identity) return name
    for (const [inner, innerId] of Object.entries(have.dependencies)) {
      if (!isSame(want.dependencies[inner], innerId)) return inner
      if (!reached.has(innerId)) reached.set(innerId, inner)
    }
    const added = Object.keys(want.dependencies).find((inner) => have.dependencies[inner] === undefined)
    if (added !== undefined && scope.includes("optionalDependencies")) return added
  }
  return undefined
}
