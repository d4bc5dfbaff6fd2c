/** Prunes `bun.lock`. */
import * as Paths from "../../text/Paths.js"
import { parse } from "../lockfiles/Bun.js"
import { isTable, splitDescriptor, type Table, table } from "../lockfiles/Lockfile.js"
import { type PrunedLockfile, reach, type Request } from "./Pruner.js"
import { keep, remove, valueAt } from "./JsonText.js"

export const prune = (whole: string, { members }: Request): PrunedLockfile => {
  parse(whole)
  const folders = new Set(members.map(({ folder }) => folder))
  let text = keep(whole, ["workspaces"], (folder) => folders.has(folder))
  for (const { folder, dropped } of members) text = remove(text, ["workspaces", folder, "devDependencies"], dropped)
  const lockfile = parse(text)
  const document = table(valueAt(text, []))
  const entryOf = (id: string): Array<unknown> => [table(document["packages"])[id]].flat()

  /** An optional peer brings no package in. A nested one stays, or another version would take its place. */
  const needed = (facts: Table, edges: Readonly<Record<string, string>> = {}): Array<string> => {
    const optional = [facts["optionalPeers"]].flat()
    const own = ["dependencies", "optionalDependencies", "devDependencies"].map((field) => table(facts[field]))
    return Object.entries(edges)
      .filter(([name, id]) => id !== name || !optional.includes(name) || own.some((list) => name in list))
      .map(([, id]) => id)
  }
  const reached = reach(
    members.flatMap(({ name, folder }) => [
      name,
      ...needed(table(table(document["workspaces"])[folder]), lockfile.direct(folder, {})),
    ]),
    (id) => needed(table(entryOf(id).find(isTable)), lockfile.get(id)?.dependencies),
  )
  const locators = new Set(Array.from(reached, (id) => String(entryOf(id)[0])))
  const idlePatches = Object.keys(table(document["patchedDependencies"])).filter((key) => !locators.has(key))
  text = keep(text, ["packages"], (id) => reached.has(id)).replace(/("packages": \{\n)\n/, "$1")
  return {
    text: remove(text, ["patchedDependencies"], new Set(idlePatches)),
    local: [...reached].flatMap((id) => {
      const [, source] = splitDescriptor(String(entryOf(id)[0]))
      return source.startsWith("workspace:")
        ? Paths.normalize(source.slice("workspace:".length))
        : lockfile.pathsOf(id, source)
    }),
    idlePatches,
  }
}
