/** Compares Yarn 1's lockfile with `node_modules/.yarn-integrity`, which lists what was asked for and what that gave. */
import * as Paths from "../../text/Paths.js"
import { splitDescriptor, table } from "../lockfiles/Lockfile.js"
import * as YarnSyntax from "../lockfiles/YarnSyntax.js"
import { ROOT } from "../Model.js"
import type { Request } from "./Difference.js"

const FIELDS = ["dependencies", "devDependencies", "optionalDependencies"]

/** By the file's name, and by its checksum or commit if both have one. The registry may be a mirror. */
const isSame = (one: string, other: string): boolean => {
  const [a, b] = [one, other].map((address) => address.split("#"))
  return Paths.name(a![0]!) === Paths.name(b![0]!) && (a![1] ?? b![1]) === (b![1] ?? a![1])
}

export const compare = ({ monorepo, tracked, text }: Request): string | undefined => {
  const record = tracked.read(Paths.child(monorepo.root, "node_modules/.yarn-integrity"))
  if (record === undefined) return undefined
  const { lockfileEntries, topLevelPatterns } = table(JSON.parse(record))
  const locked = YarnSyntax.read(text)
  for (const [pattern, installed] of Object.entries(table(lockfileEntries))) {
    const { resolved } = table(locked[pattern])
    if (typeof resolved === "string" && installed && !isSame(resolved, String(installed)))
      return splitDescriptor(pattern)[0]
  }

  // These hold the workspace's packages, and their dependencies of every kind even after a production install.
  if (!Array.isArray(topLevelPatterns)) return undefined
  const asked = new Set(topLevelPatterns.map(String))
  const names = new Set(Array.from(asked, (pattern) => splitDescriptor(pattern)[0]))
  for (const { name: own, manifest } of monorepo.packages.values()) {
    if (own !== ROOT && !names.has(own)) continue
    for (const name of FIELDS.flatMap((field) => Object.keys(table(manifest[field])))) {
      const patterns = FIELDS.map((field) => `${name}@${table(manifest[field])[name]}`)
      const isLocked = patterns.some((pattern) => table(locked[pattern])["resolved"] !== undefined)
      if (isLocked && !patterns.some((pattern) => asked.has(pattern))) return name
    }
  }
  return undefined
}
