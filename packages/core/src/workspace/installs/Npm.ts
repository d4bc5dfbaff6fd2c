/** Compares npm's lockfile with `node_modules/.package-lock.json`, which lists what is installed in the same form. */
import * as Paths from "../../text/Paths.js"
import { type Table, table } from "../lockfiles/Lockfile.js"
import { parse } from "../lockfiles/Npm.js"
import { findDifference, isRequired, lookupPaths, type Request } from "./Difference.js"
import { versionAt } from "./NodeModules.js"

const entriesOf = (text: string): Map<string, Table> =>
  new Map(Object.entries(table(table(JSON.parse(text))["packages"])).map(([path, entry]) => [path, table(entry)]))

const nameAt = (location: string): string => location.split("node_modules/").at(-1)!

/** A lockfile may lack a checksum or an address that the install has filled in, or hold an older kind of checksum. */
const isSame = (one: Table, other: Table): boolean => {
  if (one["link"] === true || other["link"] === true) return one["resolved"] === other["resolved"]
  const agree = (field: string, part: RegExp): boolean => {
    const [a, b] = [one, other].map((entry) => part.exec(String(entry[field]))?.[0])
    return a === undefined || b === undefined || a === b
  }
  if (table(one["patched"])["integrity"] !== table(other["patched"])["integrity"]) return false
  const isGit = /^git/.test(String(one["resolved"]))
  return agree("version", /\d[^+]*/) && (isGit ? agree("resolved", /#.*/) : agree("integrity", /sha512-\S+/))
}

export const compare = ({ reader: { files }, monorepo, tracked, text }: Request): string | undefined => {
  const record = tracked.read(Paths.child(monorepo.root, "node_modules/.package-lock.json"))
  if (record === undefined) return undefined
  const [locked, installed] = [entriesOf(text), entriesOf(record)]
  // `install-strategy=linked` has a layout that the lockfile does not describe.
  if ([...installed.keys()].some((location) => location.startsWith("node_modules/.store/"))) return undefined
  // `npm install --package-lock-only` rewrites the record too, so the installed manifests have the last word.
  for (const [location, entry] of installed) {
    const folder = Paths.resolve(monorepo.root, location)
    const version = versionAt(files, folder)
    if (version !== undefined) installed.set(location, { ...entry, version })
    else if (files.stat(folder) === undefined) installed.delete(location)
  }
  for (const [location, entry] of installed)
    if (location.includes("node_modules/") && locked.has(location) && !isSame(locked.get(location)!, entry))
      return nameAt(location)

  const folders = new Map(Array.from(monorepo.packages.values(), ({ name, folder }) => [name, folder]))
  const matches = (location: string, id: string): boolean => isSame(locked.get(id)!, installed.get(location)!)
  return findDifference(monorepo, parse(text, { folders }), {
    resolve: (from, name) => lookupPaths(from, name).find((location) => installed.has(location)),
    matches,
    requires: (from, name) => from.includes("node_modules/") && isRequired(installed.get(from), name),
    isLocked: (location) =>
      locked.has(location) || [...locked.keys()].some((id) => nameAt(id) === nameAt(location) && matches(location, id)),
    includes: ({ folder }) => folder !== "" && installed.has(folder),
  })?.name
}
