/** Reads `package-lock.json` and `npm-shrinkwrap.json` of versions 2 to 4, whose ids are the installed folders. */
import * as Paths from "../../text/Paths.js"
import { messageOf } from "../../text/Text.js"
import {
  isTable,
  type LockedPackage,
  type Lockfile,
  type LockfileContext,
  type Table,
  table,
  UnreadableLockfile,
  UNRESOLVED,
  workspaceLink,
} from "./Lockfile.js"

const documentOf = (text: string): Table => {
  try {
    return table(JSON.parse(text))
  } catch (thrown) {
    throw new UnreadableLockfile(`is not valid JSON: ${messageOf(thrown).split("\n")[0]}`)
  }
}

export const parse = (text: string, { folders }: Pick<LockfileContext, "folders">): Lockfile => {
  const document = documentOf(text)
  const version = document["lockfileVersion"]
  if (version !== 2 && version !== 3 && version !== 4)
    throw new UnreadableLockfile(`has the unknown version ${JSON.stringify(version)}`)
  if (!isTable(document["packages"])) throw new UnreadableLockfile("lists no packages")
  const entries = new Map(Object.entries(document["packages"]))
  const workspaces = new Set(folders.values())

  /** As Node does: in the `node_modules` of the folder, then in that of each folder above it. */
  const resolve = (from: string, name: string): string | undefined => {
    for (let folder = from; ; folder = Paths.parent(folder)) {
      const id = Paths.child(folder, `node_modules/${name}`)
      if (entries.has(id)) return id
      if (folder === "") return undefined
    }
  }

  const edges = (from: string, entry: Table, wanted: Table = {}): Record<string, string> => {
    const optional = table(entry["optionalDependencies"])
    const required = { ...table(entry["dependencies"]), ...table(entry["devDependencies"]) }
    const bundled = entry["bundleDependencies"]
    const mayLack = (name: string): boolean =>
      !Object.hasOwn(required, name) ||
      Object.hasOwn(optional, name) ||
      (Array.isArray(bundled) && bundled.includes(name))
    const names = Object.keys({ ...required, ...optional, ...table(entry["peerDependencies"]), ...wanted })
    return Object.fromEntries(
      names.flatMap((name) => {
        const id = resolve(from, name) ?? (mayLack(name) ? undefined : UNRESOLVED)
        return id === undefined ? [] : [[name, id]]
      }),
    )
  }

  const get = (id: string): LockedPackage | undefined => {
    const entry = entries.get(id)
    if (!isTable(entry)) return undefined
    const { name, version, integrity, resolved, link } = entry
    const source = typeof resolved === "string" ? resolved : ""
    if (link === true) {
      if (workspaces.has(source)) return workspaceLink(source)
      return { identity: `link:${source}`, dependencies: edges(source, table(entries.get(source))), local: [source] }
    }
    // With a checksum, the address of a registry or its mirror says nothing more.
    const origin = integrity !== undefined && /^https?:|^$/.test(source) ? "" : source
    const patch = table(entry["patched"])
    const patches = typeof patch["path"] === "string" ? [Paths.normalize(patch["path"])] : []
    const facts = [name ?? id.split("node_modules/").at(-1), version, integrity, origin]
    return {
      identity: JSON.stringify(patches.length === 0 ? facts : [...facts, patch["integrity"]]),
      label: `${facts[0]}@${version}`,
      dependencies: edges(id, entry),
      local: integrity === undefined && source.startsWith("file:") ? [Paths.normalize(source.slice(5))] : patches,
    }
  }

  return {
    settings: "npm",
    direct: (folder, declared) => {
      const entry = entries.get(folder)
      return isTable(entry) ? edges(folder, entry, declared) : undefined
    },
    get,
  }
}
