/** Picks, from the archives that Yarn keeps in a repository for offline installs, those of the packages that stay. */
import { sha512 as digest } from "@noble/hashes/sha2.js"
import { bytesToHex } from "@noble/hashes/utils.js"
import * as Paths from "../../text/Paths.js"
import { encode } from "../../text/Text.js"
import type { Workspace } from "../Load.js"
import { splitDescriptor } from "../lockfiles/Lockfile.js"
import { readText } from "../Source.js"
import type { Pruned } from "./Prune.js"

const sha512 = (text: string): string => bytesToHex(digest(encode(text)))

/** Yarn 2+ names an archive `<name and version>-<this>-<checksum or cache key>.zip`. */
const hashOf = (locator: string): string => {
  const [name, reference] = splitDescriptor(locator)
  return sha512(sha512(name.replace(/^@([^/]*)\//, "$1")) + reference).slice(0, 10)
}

/** The paths are relative to the root. */
export const archivesOf = ({ monorepo: { root, manager }, reader }: Workspace, pruned: Pruned): Array<string> => {
  const pick = (folder: string | undefined, stays: (name: string) => boolean): Array<string> => {
    const inner = folder === undefined ? ".." : Paths.relative(root, Paths.resolve(root, folder))
    const names = Paths.escapes(inner) ? [] : (reader.files.list(Paths.child(root, inner)) ?? [])
    return names.filter(stays).map((name) => Paths.child(inner, name))
  }
  if (manager.name === "berry") {
    const hashes = new Set(pruned.locators.map(hashOf))
    const stays = (name: string): boolean => hashes.has(/-([\da-f]{10})-[^-]+\.zip$/.exec(name)?.[1] ?? "")
    return pick(manager.settings["cache-folder"] ?? ".yarn/cache", stays)
  }
  if (manager.name !== "yarn") return []
  // Yarn 1 names a tarball as its address does, with the scope before that.
  const addresses = pruned.lockfile.text.matchAll(
    /^ +resolved "?(?:\S*\/(@[^/\s]+?)(?:\/|%2f))?\S*?([^/\s"#]+)(?:#\S*|")?$/gim,
  )
  const tarballs = new Set(
    Array.from(addresses, ([, scope, name]) => (scope ? [name, `${scope}-${name}`] : [name])).flat(),
  )
  const yarnrc = readText(reader.files, Paths.child(root, ".yarnrc")) ?? ""
  return pick(/^"?yarn-offline-mirror"? +"?([^"\n]+)/m.exec(yarnrc)?.[1], (name) => tarballs.has(name))
}
