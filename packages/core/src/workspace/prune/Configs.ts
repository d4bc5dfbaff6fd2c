/** Rewrites manifests, settings and task configs so that they speak only of what stays. */
import { table } from "../lockfiles/Lockfile.js"
import { documentsOf } from "../lockfiles/Yaml.js"
import { foldersOf, type Member } from "./Pruner.js"
import { keep, remove, setList, valueAt } from "./JsonText.js"
import * as YamlText from "./YamlText.js"

const PATCH_TABLES = [["pnpm", "patchedDependencies"], ["patchedDependencies"]]

export const manifest = (text: string, { dropped }: Member): string => remove(text, ["devDependencies"], dropped)

export const rootManifest = (text: string, members: ReadonlyArray<Member>, idle: ReadonlySet<string>): string => {
  const folders = foldersOf(members)
  const listed = setList(setList(text, ["workspaces"], folders), ["workspaces", "packages"], folders)
  const patched = PATCH_TABLES.reduce((edited, path) => remove(edited, path, idle), listed)
  const isPatch = (key: string): boolean => String(valueAt(text, ["resolutions", key])).startsWith("patch:")
  return remove(patched, ["resolutions"], new Set([...idle].filter(isPatch)))
}

export const pnpmWorkspace = (text: string, idle: ReadonlySet<string>): string => {
  const patchesIn = (yaml: string) => Object.entries(table(documentsOf(yaml)[0]?.["patchedDependencies"]))
  const edited = YamlText.keep(text, ["patchedDependencies"], (key) => !idle.has(key))
  if (!patchesIn(edited).some(([key]) => idle.has(key))) return edited
  // The map is written in braces.
  const left = JSON.stringify(Object.fromEntries(patchesIn(text).filter(([key]) => !idle.has(key))))
  return YamlText.blocksOf(text)
    .map((block) => (block.key === "patchedDependencies" ? `patchedDependencies: ${left}\n` : block.text))
    .join("")
}

/** The patch files that a root manifest and a pnpm-workspace.yaml name. */
export const patchFiles = (manifest: string, workspace: string): Array<string> =>
  [...PATCH_TABLES.map((path) => valueAt(manifest, path)), documentsOf(workspace)[0]?.["patchedDependencies"]]
    .flatMap((patches) => Object.values(table(patches)))
    .map(String)

/** The names in a config's `extends`. */
export const extended = (text: string): Array<string> => [valueAt(text, ["extends"]) ?? []].flat().map(String)

/** Takes the tasks of packages that are gone out of a turbo.json or gantry.json. `lost` hears of each cut link. */
export const taskConfig = (
  text: string,
  isGone: (name: string) => boolean,
  lost: (task: string, other: string) => void,
): string => {
  const stays = (id: string): boolean => !id.includes("#") || !isGone(id.slice(0, id.indexOf("#")))
  let edited = text
  for (const field of ["tasks", "pipeline"]) {
    edited = keep(edited, [field], stays)
    for (const [task, definition] of Object.entries(table(valueAt(edited, [field]))))
      for (const list of ["dependsOn", "with"]) {
        const gone = [table(definition)[list] ?? []]
          .flat()
          .map(String)
          .filter((id) => !stays(id))
        for (const other of gone) lost(task, other)
        if (gone.length > 0) edited = keep(edited, [field, task, list], stays)
      }
  }
  return edited
}
