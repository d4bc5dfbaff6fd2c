/** Prunes `pnpm-lock.yaml`. The documents before the last are about pnpm's own tools, and stay whole. */
import * as Paths from "../../text/Paths.js"
import { isTable, table } from "../lockfiles/Lockfile.js"
import { parse } from "../lockfiles/Pnpm.js"
import { documentsOf } from "../lockfiles/Yaml.js"
import { type PrunedLockfile, reach, type Request } from "./Pruner.js"
import { keep } from "./YamlText.js"

export const prune = (whole: string, { members }: Request): PrunedLockfile => {
  const start = [...whole.matchAll(/^---\n(?=\s*\S)/gm)].at(-1)?.index ?? 0
  const importers = new Set(members.map(({ folder }) => folder || "."))
  let text = keep(whole.slice(start), ["importers"], (folder) => importers.has(folder), 1)
  for (const { folder, dropped } of members)
    for (const field of dropped.size === 0 ? [] : ["devDependencies", "specifiers", "dependenciesMeta"])
      text = keep(text, ["importers", folder || ".", field], (name) => !dropped.has(name), 2)

  const lockfile = parse(text)
  const document = documentsOf(text)[0] ?? {}
  const reached = reach(
    members.flatMap(({ folder }) => Object.values(lockfile.direct(folder, {}) ?? {})),
    (id) => Object.values(lockfile.get(id)?.dependencies ?? {}),
  )
  const ids = [...reached]
  const withoutPeers = new Set(ids.map((id) => id.replace(/\(.*$/, "")))
  const apart = document["snapshots"] !== undefined
  text = keep(text, ["snapshots"], (id) => reached.has(id))
  text = keep(text, ["packages"], (id) => reached.has(id) || (apart && withoutPeers.has(id)))
  text = keep(text, ["time"], (id) => withoutPeers.has(id))

  const idlePatches = Object.entries(table(document["patchedDependencies"]))
    .filter(([, patch]) => !ids.some((id) => id.includes(String(isTable(patch) ? patch["hash"] : patch))))
    .map(([key]) => key)
  text = keep(text, ["patchedDependencies"], (key) => !idlePatches.includes(key))

  const asked = new Set(
    Object.values(table(document["importers"]))
      .flatMap((importer) => Object.values(table(importer)))
      .flatMap((field) => Object.entries(table(field)))
      .map(([name, entry]) => `${name} ${String(table(entry)["specifier"]).replace(/^catalog:$/, "catalog:default")}`),
  )
  for (const catalog of Object.keys(table(document["catalogs"])))
    text = keep(text, ["catalogs", catalog], (name) => asked.has(`${name} catalog:${catalog}`))

  const tarballs = Object.entries(table(document["packages"])).flatMap(([id, facts]) => {
    const path = /^file:(.*)/.exec(String(table(table(facts)["resolution"])["tarball"]))?.[1]
    return path !== undefined && (reached.has(id) || withoutPeers.has(id)) ? [Paths.normalize(path)] : []
  })
  return {
    text: whole.slice(0, start) + text,
    local: [...ids.flatMap((id) => lockfile.get(id)?.local ?? []), ...tarballs],
    idlePatches,
  }
}
