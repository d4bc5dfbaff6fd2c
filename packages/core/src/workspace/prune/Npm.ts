/** Prunes `package-lock.json`. Every package that stays keeps its place in `node_modules`. */
import satisfies from "semver/functions/satisfies.js"
import * as Paths from "../../text/Paths.js"
import { splitDescriptor, type Table, table } from "../lockfiles/Lockfile.js"
import { parse } from "../lockfiles/Npm.js"
import { type PrunedLockfile, foldersOf, reach, type Request } from "./Pruner.js"

/** The keys of `patchedDependencies` that none of the entries was patched by. npm refuses to install with such a key. */
const idlePatchesOf = (manifest: Table, entries: ReadonlyArray<readonly [string, Table]>): Array<string> =>
  Object.entries(table(manifest["patchedDependencies"])).flatMap(([key, path]) => {
    const [name, range] = splitDescriptor(key)
    const uses = ([id, { patched, version }]: readonly [string, Table]): boolean =>
      table(patched)["path"] === path &&
      id.split("node_modules/").at(-1) === name &&
      (range === "" || satisfies(String(version), range, { loose: true }))
    return entries.some(uses) ? [] : [key]
  })

export const prune = (text: string, { members }: Request): PrunedLockfile => {
  // With no folder known as a workspace's, every link shows as a local folder.
  const lockfile = parse(text, { folders: new Map() })
  const document = table(JSON.parse(text))
  const entries = new Map(Object.entries(table(document["packages"])).map(([id, entry]) => [id, table(entry)]))
  for (const { folder, dropped } of members) {
    const { devDependencies, ...entry } = entries.get(folder) ?? {}
    if (dropped.size === 0 || devDependencies === undefined) continue
    const left = Object.entries(table(devDependencies)).filter(([name]) => !dropped.has(name))
    entries.set(folder, { ...entry, ...(left.length > 0 && { devDependencies: Object.fromEntries(left) }) })
  }

  const next = (id: string): Array<string> => {
    const entry = entries.get(id) ?? {}
    if (entry["link"] === true) return [String(entry["resolved"])]
    const has = (field: string, name: string): boolean => Object.hasOwn(table(entry[field]), name)
    const needs = (name: string, found: string): boolean =>
      ["dependencies", "optionalDependencies", "devDependencies"].some((field) => has(field, name)) ||
      (has("peerDependencies", name) &&
        // Without a nested optional peer, another version further up would take its place.
        (table(table(entry["peerDependenciesMeta"])[name])["optional"] !== true || found !== `node_modules/${name}`))
    return Object.entries(lockfile.get(id)?.dependencies ?? {}).flatMap(([name, found]) =>
      needs(name, found) ? [found] : [],
    )
  }
  const folders = foldersOf(members)
  const links = members.slice(1).map(({ name }) => `node_modules/${name}`)
  const reached = reach(["", ...folders, ...links], next)
  const bundler = (id: string): string =>
    entries.get(id)?.["inBundle"] === true && id.includes("/node_modules/")
      ? bundler(id.slice(0, id.lastIndexOf("/node_modules/")))
      : id

  const root = entries.get("") ?? {}
  const { workspaces } = root
  if (workspaces !== undefined)
    entries.set("", {
      ...root,
      workspaces: Array.isArray(workspaces) ? folders : { ...table(workspaces), packages: folders },
    })
  const left = [...entries].filter(([id]) => reached.has(bundler(id)))
  // Version 2 repeats the tree under `dependencies`, for npm 6, which knows no workspaces.
  const lockfileVersion = Math.max(3, Number(document["lockfileVersion"]))
  const pruned = { ...document, lockfileVersion, dependencies: undefined, packages: Object.fromEntries(left) }
  return {
    text: `${JSON.stringify(pruned, null, /^[ \t]+/m.exec(text)?.[0] ?? 2)}\n`,
    // Before version 4 the field means nothing to npm.
    idlePatches: lockfileVersion < 4 ? [] : idlePatchesOf(members[0]?.manifest ?? {}, left),
    local: left.flatMap(([, { link, resolved }]) =>
      typeof resolved === "string" && (link === true || resolved.startsWith("file:"))
        ? [Paths.normalize(resolved.replace(/^file:/, ""))]
        : [],
    ),
  }
}
