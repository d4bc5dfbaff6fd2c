/** Reads the `yarn.lock` of Yarn 1, whose ids are the first descriptor of each entry. It does not list the workspace. */
import * as Paths from "../../text/Paths.js"
import { descriptors, WORKSPACE } from "./Descriptors.js"
import {
  ANY_VERSION,
  type LockedPackage,
  type Lockfile,
  splitDescriptor,
  type LockfileContext,
  table,
  UnreadableLockfile,
  workspaceLink,
} from "./Lockfile.js"
import * as YarnSyntax from "./YarnSyntax.js"

const PATH = /^(file:|link:|(?=\.\.?\/))(.*)$/

export const parse = (text: string, context: LockfileContext): Lockfile => {
  const version = /^# yarn lockfile v(\d+)/m.exec(text)?.[1] ?? "1"
  if (version !== "1") throw new UnreadableLockfile(`has the unknown version ${version}`)
  const entries = YarnSyntax.read(text)
  const known = descriptors(context)
  const ids = new Map<unknown, string>()

  /** A manifest names a path from its own folder, and the lockfile mostly from the root. */
  const fromRoot = (folder: string, range: string): string => {
    const path = PATH.exec(range)
    return path === null ? range : `${path[1] || "file:"}${Paths.resolve(folder, path[2]!)}`
  }

  for (const [descriptor, entry] of Object.entries(entries)) {
    if (table(entry)["version"] === undefined) throw new UnreadableLockfile(`has no version for ${descriptor}`)
    if (!ids.has(entry)) ids.set(entry, descriptor)
    const [name, range] = splitDescriptor(descriptor)
    known.add(name, fromRoot("", range), ids.get(entry)!)
  }

  /** The lockfile lists no peers, and a hoisted package gets the hoisted one, whatever its dependents have asked for. */
  const peersOf = (name: string, version: unknown): Array<[string, string]> => {
    const installed = context.hoisted(name)
    if (installed["version"] !== version) return []
    return Object.keys(table(installed["peerDependencies"])).flatMap((peer) => {
      const present = context.hoisted(peer)["version"]
      const all = present === undefined ? [] : Object.values(known.edges([[peer, ANY_VERSION]]))
      const same = all.filter((id) => table(entries[id])["version"] === present)
      return (same.length > 0 ? same : all).map((id, at): [string, string] => [`${peer} as peer ${at + 1}`, id])
    })
  }

  const get = (id: string): LockedPackage | undefined => {
    if (id.startsWith(WORKSPACE)) return workspaceLink(id.slice(WORKSPACE.length))
    if (entries[id] === undefined) return undefined
    const { version, resolved, integrity, dependencies, optionalDependencies } = table(entries[id])
    const [name, range] = splitDescriptor(id)
    const path = resolved === undefined ? PATH.exec(range)?.[2] : undefined
    // With a checksum, the address of a registry or its mirror says nothing more; a commit does.
    const origin = integrity !== undefined && /\/-\/.*\.tgz/.test(String(resolved)) ? "" : (resolved ?? range)
    const wanted = Object.entries({ ...table(dependencies), ...table(optionalDependencies) })
    // An alias may share its entry with the package's own name, and stand first there.
    const own = range.startsWith("npm:") ? splitDescriptor(range.slice("npm:".length))[0] : name
    return {
      identity: JSON.stringify([own, version, integrity, origin]),
      label: `${own}@${version}`,
      dependencies: {
        ...known.edges(wanted.map(([name, range]) => [name, fromRoot("", String(range))])),
        ...Object.fromEntries(peersOf(name, version)),
      },
      local: path === undefined ? undefined : [Paths.normalize(path)],
    }
  }

  return {
    settings: "yarn",
    direct: (folder, declared) =>
      known.edges(Object.entries(declared).map(([name, range]) => [name, fromRoot(folder, range)])),
    get,
  }
}
