/** Finds the folders that a workspace's globs name. */
import { type Env, ifOpen, isDenied } from "../../files/git/Reading.js"
import { Scopes } from "../../files/git/Scopes.js"
import * as Selector from "../../files/Selector.js"
import { type FilesService, kindOf } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"
import { codeOf } from "../../text/Text.js"
import type { Manager } from "../Model.js"

const MANIFEST = "package.json"
/** A folder, or all the folders in one. */
const PLAIN = /^([^*?[{(\\]*?)(?:(?:^|\/)(\*))?$/

const skippedBy = (manager: Manager["name"]): ReadonlySet<string> =>
  new Set([
    "node_modules",
    ".git",
    ...(manager === "pnpm" ? ["bower_components"] : manager === "berry" ? [".yarn"] : []),
  ])

const split = (files: FilesService, root: string, globs: ReadonlyArray<string>) => ({
  include: globs.filter((glob) => !glob.startsWith("!")).map(Paths.normalize),
  exclusions: Selector.make(files, { cwd: root, patterns: globs.filter((glob) => glob.startsWith("!")) }),
})

const rulesOf = (files: FilesService, root: string, glob: string): ReadonlyArray<Selector.Rule> =>
  Selector.make(files, { cwd: root, patterns: [Paths.child(glob, MANIFEST)], shallow: true }).include

/** Whether the globs name this folder, which is absolute. */
export const namesFolder = (
  files: FilesService,
  root: string,
  globs: ReadonlyArray<string>,
  folder: string,
): boolean => {
  const { include, exclusions } = split(files, root, globs)
  const path = Paths.child(folder, MANIFEST)
  return (
    !Paths.relative(root, folder).split("/").includes("node_modules") &&
    include.some((glob) => rulesOf(files, root, glob).some((rule) => Selector.matchesHere(rule, path))) &&
    !Selector.excludes(exclusions, path)
  )
}

/** A folder that is closed to this user, such as a database's volume, holds no package of theirs. */
const namesIn = (files: FilesService, folder: string): Array<string> => {
  try {
    return files.list(folder) ?? []
  } catch (thrown) {
    if (["EACCES", "EPERM", "ELOOP", "ENOTDIR"].includes(codeOf(thrown) ?? "")) return []
    throw thrown
  }
}

/** Whether the folder's manifest is closed to this user, and git ignores the folder, which then is no package. */
export const isClosedAndIgnored = (files: FilesService, root: string, env: Env, folder: string): boolean => {
  const absolute = Paths.resolve(root, folder)
  try {
    files.read(Paths.child(absolute, MANIFEST))
    return false
  } catch (thrown) {
    return isDenied(thrown) && new Scopes(files, root, () => env).ignoresAll(absolute, true)
  }
}

/** Relative to the root and sorted. Some may hold no manifest: reading one is the cheapest way to learn that. */
export const findFolders = (
  files: FilesService,
  root: string,
  globs: ReadonlyArray<string>,
  manager: Manager["name"],
): Array<string> => {
  const { include, exclusions } = split(files, root, globs)
  const skipped = skippedBy(manager)
  const found = new Set<string>()

  const walk = (rule: Selector.Rule, folder: string, depth: number, linked: boolean): void => {
    for (const name of namesIn(files, folder)) {
      const path = Paths.child(folder, name)
      if (name === MANIFEST) {
        if (Selector.matchesHere(rule, path)) found.add(Paths.relative(root, folder))
      } else if (depth > 1 && !skipped.has(name) && !(linked && depth === Infinity)) {
        // Below a link, `**` could go round for ever.
        const stat = ifOpen(files.stat, path)
        const kind = stat && kindOf(stat)
        if ((kind === "folder" || kind === "link") && !Selector.excludes(exclusions, path))
          walk(rule, path, depth - 1, kind === "link")
      }
    }
  }

  for (const glob of include) {
    const [, base, star] = PLAIN.exec(glob) ?? []
    if (base === undefined) {
      for (const rule of rulesOf(files, root, glob))
        if (rule.isGlob) walk(rule, rule.base, rule.depth, false)
        else found.add(Paths.relative(root, Paths.parent(rule.base)))
    } else if (star === undefined) found.add(base)
    else
      for (const name of namesIn(files, Paths.resolve(root, base)))
        if (!skipped.has(name)) found.add(Paths.child(base, name))
  }
  found.delete("")
  return [...found]
    .filter(
      (folder) =>
        exclusions.exclude.length === 0 || !Selector.excludes(exclusions, Paths.resolve(root, `${folder}/${MANIFEST}`)),
    )
    .sort()
}
