/** Prunes `package-lock.json`. Every package that stays keeps its place in `node_modules`. */
import * as Paths from "../../text/Paths.js"
import { table } from "../lockfiles/Lockfile.js"
import { parse } from "../lockfiles/Npm.js"
import { type PrunedLockfile, foldersOf, reach, type Request } from "./Pruner.js"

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
  const pruned = { ...document, lockfileVersion: 3, dependencies: undefined, packages: Object.fromEntries(left) }
  return {
    text: `${JSON.stringify(pruned, null, /^[ \t]+/m.exec(text)?.[0] ?? 2)}\n`,
    local: left.flatMap(([, { link, resolved }]) =>
      typeof resolved === "string" && (link === true || resolved.startsWith("file:"))
        ? [Paths.normalize(resolved.replace(/^file:/, ""))]
        : [],
    ),
  }
}
