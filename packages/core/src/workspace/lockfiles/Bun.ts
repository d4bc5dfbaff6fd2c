/** Reads the text lockfile `bun.lock`, whose ids are the names on the way to an installed package: `a/@scope/b`. */
import { type ParseError, parse as parseJsonc, printParseErrorCode } from "jsonc-parser"
import * as Paths from "../../text/Paths.js"
import {
  isTable,
  type LockedPackage,
  type Lockfile,
  splitDescriptor,
  type Table,
  table,
  UnreadableLockfile,
  UNRESOLVED,
  workspaceLink,
} from "./Lockfile.js"

const documentOf = (text: string): Table => {
  const errors: Array<ParseError> = []
  const document: unknown = parseJsonc(text, errors, { allowTrailingComma: true })
  const [first] = errors
  if (first === undefined) return table(document)
  const line = text.slice(0, first.offset).split("\n").length
  throw new UnreadableLockfile(`is not valid JSON: ${printParseErrorCode(first.error)} in line ${line}`)
}

const LAST_NAME = /(?:^|\/)(?:@[^/]*\/)?[^/]*$/

const FOLDER = /^file:(.*)|^link:(\.\.?\/.*)/
const TARBALL = /^(?![a-z+]+:).*\.(?:tgz|tar|tar\.gz)$/

export interface BunLockfile extends Lockfile {
  /** The folder or tarballs of the repository that an entry with this source is installed from. */
  readonly pathsOf: (id: string, source: string) => Array<string>
  /** The name of every entry, and its version if it comes from a registry. */
  readonly versions: () => Array<readonly [name: string, version: string | undefined]>
}

const registryVersion = (source: string): string | undefined =>
  /^\d+\.\d+\.\d+/.test(source) && !TARBALL.test(source) ? source : undefined

export const parse = (text: string): BunLockfile => {
  const document = documentOf(text)
  const version = document["lockfileVersion"]
  if (typeof version !== "number" || ![0, 1, 2, 3].includes(version))
    throw new UnreadableLockfile(`has the unknown version ${JSON.stringify(version)}`)
  const entries = new Map(Object.entries(table(document["packages"])))
  const workspaces = new Map(Object.entries(table(document["workspaces"])))
  const patches = new Map(Object.entries(table(document["patchedDependencies"])))

  const resolve = (from: string, name: string): string | undefined => {
    for (let above = from; ; above = above.replace(LAST_NAME, "")) {
      const id = above === "" ? name : `${above}/${name}`
      if (entries.has(id)) return id
      if (above === "") return undefined
    }
  }

  const edges = (from: string, entry: Table, wanted: Table = {}): Record<string, string> => {
    const optional = table(entry["optionalDependencies"])
    const required = { ...table(entry["dependencies"]), ...table(entry["devDependencies"]) }
    const names = Object.keys({ ...required, ...optional, ...table(entry["peerDependencies"]), ...wanted })
    return Object.fromEntries(
      names.flatMap((name) => {
        const needed = Object.hasOwn(required, name) && !Object.hasOwn(optional, name)
        const id = resolve(from, name) ?? (needed ? UNRESOLVED : undefined)
        return id === undefined ? [] : [[name, id]]
      }),
    )
  }

  const direct: Lockfile["direct"] = (folder, declared) => {
    const entry = workspaces.get(folder)
    return isTable(entry) ? edges(folder === "" ? "" : String(entry["name"]), entry, declared) : undefined
  }

  /** A folder's path starts at the root, but a tarball's at each workspace package that asks for it. */
  const pathsOf: BunLockfile["pathsOf"] = (id, source) => {
    const folder = FOLDER.exec(source)?.slice(1).join("")
    if (folder !== undefined) return [Paths.normalize(folder)]
    if (!TARBALL.test(source)) return []
    const users = [...workspaces.keys()].filter((at) => Object.values(direct(at, {}) ?? {}).includes(id))
    return [...new Set((users.length === 0 ? [""] : users).map((at) => Paths.resolve(at, source)))]
  }

  /** An entry is `name@source`, then by the kind of source a registry, a table of facts, and a checksum or a tag. */
  const get = (id: string): LockedPackage | undefined => {
    const entry: unknown = entries.get(id)
    if (!Array.isArray(entry) || typeof entry[0] !== "string") return undefined
    const locator = entry[0]
    const [, source] = splitDescriptor(locator)
    if (source.startsWith("workspace:")) return workspaceLink(source.slice("workspace:".length))
    const words: Array<string> = entry.filter((part) => typeof part === "string")
    const checksum = words.find((word) => /^sha\d+-/.test(word))
    const patch = patches.get(locator)
    const facts = table(entry.find(isTable))
    return {
      identity: checksum === undefined ? words.join(" ") : `${locator} ${checksum}`,
      label: locator,
      dependencies: edges(id, facts),
      version: registryVersion(source),
      platformSpecific: ["os", "cpu", "libc"].some((field) => facts[field] !== undefined),
      local: [
        ...(typeof patch === "string" ? [Paths.normalize(patch)] : []),
        ...(checksum === undefined ? pathsOf(id, source) : []),
      ],
    }
  }

  return {
    // Trust decides whose install scripts have run.
    settings: JSON.stringify(["bun", document["trustedDependencies"]]),
    direct,
    pathsOf,
    versions: () =>
      Array.from(entries.values(), (entry) => {
        const [name, source] = splitDescriptor(String(Array.isArray(entry) && entry[0]))
        return [name, registryVersion(source)]
      }),
    get,
  }
}
