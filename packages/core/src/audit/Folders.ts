/** Gathers paths by folder, so that a thousand files are one finding with one glob. */
import * as Paths from "../text/Paths.js"
import type { Facts } from "./Facts.js"

/** In the order in which the keys first come. */
export const groupBy = <A, K>(items: Iterable<A>, keyOf: (item: A) => K): Map<K, Array<A>> => {
  const groups = new Map<K, Array<A>>()
  for (const item of items) {
    const key = keyOf(item)
    if (!groups.get(key)?.push(item)) groups.set(key, [item])
  }
  return groups
}

/** The deepest folder that holds all of these files. */
export const commonFolder = (paths: ReadonlyArray<string>): string =>
  paths.reduce(
    (folder, path) => Paths.ancestors(folder).find((above) => Paths.contains(above, path)) ?? "",
    Paths.parent(paths[0] ?? ""),
  )

/** Whether a folder is a package or a task's folder, or holds one. No glob may take all of such a folder. */
export type IsStructure = (folder: string) => boolean

export const structureOf = ({ packages, tasks }: Facts): IsStructure => {
  const folders = new Set([...packages, ...tasks].flatMap(({ folder }) => Paths.ancestors(folder)))
  return (folder) => folders.has(folder) || folder === "" || Paths.name(folder) === ".."
}

/** One sorted group for each folder directly below the structure, and one for the files of each folder in it. */
export const gather = (paths: Iterable<string>, isStructure: IsStructure): Array<Array<string>> => {
  const folderOf = (path: string): string =>
    Paths.ancestors(Paths.parent(path)).find((folder) => isStructure(folder) || isStructure(Paths.parent(folder))) ?? ""
  return [...groupBy([...paths].sort(Paths.compare), folderOf).values()]
}

/** The fewest globs for these files: a whole folder where `takesWhole` allows it, and otherwise the files by name. */
export const globsFor = (
  paths: ReadonlyArray<string>,
  takesWhole: (folder: string, paths: ReadonlyArray<string>) => boolean,
): Array<string> => {
  const folder = commonFolder(paths)
  if (takesWhole(folder, paths)) return [`${folder}/**`]
  const below = groupBy(paths, (path) => Paths.child(folder, Paths.relative(folder, path).split("/")[0]!))
  return [...below].flatMap(([next, inside]) => (inside[0] === next ? next : globsFor(inside, takesWhole)))
}
