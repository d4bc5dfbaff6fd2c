/** Reads the `yarn.lock` of Yarn 2 and later, whose ids are the entries' resolutions. */
import * as Paths from "../../text/Paths.js"
import { descriptors, WORKSPACE } from "./Descriptors.js"
import {
  ANY_VERSION,
  type LockedPackage,
  type Lockfile,
  splitDescriptor,
  type LockfileContext,
  type Table,
  table,
  UnreadableLockfile,
  workspaceLink,
} from "./Lockfile.js"
import { documentsOf } from "./Yaml.js"

const VERSIONS = /^(?:[4-9]|10)$/

/** Undoes the escapes of a descriptor that stands inside another. */
const unescape = (text: string): string =>
  text.replace(/%([2-7][\dA-F])/gi, (_, hex: string) => String.fromCharCode(Number.parseInt(hex, 16)))

/** The folder behind `portal:` or `link:`, which is relative to the package of the workspace that asked for it. */
const linkedFolder = (reference: string): string | undefined => {
  const link = /^(?:portal|link):(.*?)(?:::locator=(.*))?$/.exec(reference)
  if (link === null) return undefined
  const asker = /@workspace:(.*)$/.exec(unescape(link[2] ?? ""))?.[1] ?? ""
  return Paths.resolve(asker, link[1]!)
}

/** The dependencies that `packageExtensions` adds, which the lockfile does not show, for every version of a name. */
const extensionsOf = (yarnrc: string): Map<string, Array<[string, unknown]>> => {
  const added = new Map<string, Array<[string, unknown]>>()
  if (!yarnrc.includes("packageExtensions")) return added
  for (const [descriptor, extension] of Object.entries(table(documentsOf(yarnrc)[0]?.["packageExtensions"]))) {
    const [name] = splitDescriptor(descriptor)
    added.set(name, [...(added.get(name) ?? []), ...Object.entries(table(table(extension)["dependencies"]))])
  }
  return added
}

export const parse = (text: string, context: LockfileContext): Lockfile => {
  const { __metadata, ...listed } = documentsOf(text)[0] ?? {}
  const version = String(table(__metadata)["version"])
  if (!VERSIONS.test(version)) throw new UnreadableLockfile(`has the unknown version ${version}`)
  const extensions = extensionsOf(context.yarnrc)
  const known = descriptors(context)
  const entries = new Map<string, Table>()
  const workspaces = new Map<string, string>()

  for (const [heading, entry] of Object.entries(listed)) {
    const resolution = table(entry)["resolution"]
    if (typeof resolution !== "string") throw new UnreadableLockfile(`has no resolution for ${heading}`)
    const folder = /^workspace:(.*)$/.exec(splitDescriptor(resolution)[1])?.[1]
    if (folder !== undefined) workspaces.set(Paths.normalize(folder), resolution)
    entries.set(resolution, table(entry))
    const id = folder === undefined ? resolution : WORKSPACE + Paths.normalize(folder)
    for (const descriptor of heading.split(/, */)) {
      const [name, range] = splitDescriptor(descriptor)
      known.add(name, range, id)
      // Yarn lays its own patches over some packages, such as typescript, without being asked.
      const patched = /^patch:([^#]*)#.*builtin</.exec(range)?.[1]
      if (patched !== undefined) known.add(name, splitDescriptor(unescape(patched))[1], id)
    }
  }

  const wantedBy = (id: string): Array<[string, unknown]> => [
    ...Object.entries(table(entries.get(id)?.["dependencies"])),
    ...(extensions.get(splitDescriptor(id)[0]) ?? []),
  ]

  const get = (id: string): LockedPackage | undefined => {
    if (id.startsWith(WORKSPACE)) return workspaceLink(id.slice(WORKSPACE.length))
    const entry = entries.get(id)
    if (entry === undefined) return undefined
    const [, reference] = splitDescriptor(id)
    const folder = linkedFolder(reference)
    const unpatched = unescape(/^patch:([^#]*)#/.exec(reference)?.[1] ?? "")
    return {
      identity: JSON.stringify([id, entry["version"], entry["checksum"]]),
      label: `${splitDescriptor(id)[0]}@${entry["version"]}`,
      dependencies: { ...known.edges(wantedBy(id)), ...(entries.has(unpatched) && { "before the patch": unpatched }) },
      local: folder === undefined ? undefined : [folder],
      version: /^(?:npm|patch):/.test(reference) ? String(entry["version"]) : undefined,
      platformSpecific: entry["conditions"] !== undefined,
    }
  }

  return {
    settings: `berry ${version}`,
    direct: (folder, declared) => {
      const id = workspaces.get(folder)
      const peers = Object.entries(declared).filter(([, range]) => range === ANY_VERSION)
      return id === undefined ? undefined : known.edges([...wantedBy(id), ...peers])
    },
    get,
    ids: [...entries.keys()].filter((id) => !splitDescriptor(id)[1].startsWith("workspace:")),
  }
}
