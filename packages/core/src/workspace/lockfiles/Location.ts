/** Finds the lockfile that an install would read, where a setting moves or renames it. */
import { type FilesService, kindOf } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"
import type { Manager, Reader } from "../Model.js"
import { readText } from "../Source.js"

export const PNPM_LOCKFILE = "pnpm-lock.yaml"
const OF_BRANCH = /^pnpm-lock\..+\.yaml$/

type Source = Pick<Reader, "files" | "env" | "windows">
export type Location = Pick<Manager, "lockfile" | "otherLockfiles">

/** Gives nothing for a detached head, or where git keeps its refs in a table. */
const currentBranch = ({ files, windows }: Source, folder: string): string | undefined => {
  const marker = Paths.ancestors(folder)
    .map((above) => Paths.child(above, ".git"))
    .find((path) => files.statTarget(path) !== undefined)
  if (marker === undefined) return undefined
  const linked = /^gitdir: (.+)/.exec(readText(files, marker) ?? "")?.[1] ?? ".git"
  const head = Paths.resolve(Paths.parent(marker), `${Paths.toSlashes(linked, windows)}/HEAD`)
  return /^ref: refs\/heads\/([^.].*)/.exec(readText(files, head) ?? "")?.[1]
}

const namesIn = (files: FilesService, folder: string): Array<string> => {
  const stat = files.statTarget(folder)
  return stat !== undefined && kindOf(stat) === "folder" ? (files.list(folder) ?? []) : []
}

const pnpmSetting = ({ env }: Source, settings: Manager["settings"], name: string): string | undefined => {
  const suffix = `_config_${name.replaceAll("-", "_")}`
  const variables = [`pnpm${suffix}`, `npm${suffix}`].flatMap((variable) => [variable, variable.toUpperCase()])
  return variables.map((variable) => env[variable]).find(Boolean) ?? settings[name]
}

/** Whether each package of a pnpm workspace has a lockfile of its own. */
export const hasLockfilePerPackage = (source: Source, { name, settings }: Manager): boolean =>
  name === "pnpm" && pnpmSetting(source, settings, "shared-workspace-lockfile") === "false"

/**
 * The names of the pnpm lockfiles that count among `names`, with the one that pnpm reads first. A flag or the user's
 * own settings can turn branch lockfiles on too, so where the repository is silent, both candidates count.
 */
const choosePnpm = (
  source: Source,
  root: string,
  settings: Manager["settings"],
  names: ReadonlyArray<string>,
): Array<string> => {
  const main = names.filter((name) => name === PNPM_LOCKFILE)
  const ofBranches = names.filter((name) => OF_BRANCH.test(name)).sort()
  if (ofBranches.length === 0) return main
  const setting = (name: string): string | undefined => pnpmSetting(source, settings, name)
  if (setting("merge-git-branch-lockfiles") === "true") return [...main, ...ofBranches]
  const enabled = setting("git-branch-lockfile")
  const branch = currentBranch(source, root)
  const own = `pnpm-lock.${branch?.replace(/[^\w.-]/g, "!").toLowerCase()}.yaml`
  const mayMerge = ["pnpm-workspace.yaml", ".npmrc"].some((name) =>
    /^[^#\n]*lockfiles-?branch-?pattern/im.test(readText(source.files, Paths.child(root, name)) ?? ""),
  )
  if (branch !== undefined && enabled !== "false" && ofBranches.includes(own))
    return enabled === "true" ? [own] : [own, ...main]
  return mayMerge || (branch === undefined && enabled === "true") ? [...main, ...ofBranches] : main
}

/** The pnpm lockfiles that count in `folder`, with the one that pnpm reads first. Both are relative to the root. */
export const pnpmLockfilesIn = (
  source: Source,
  root: string,
  settings: Manager["settings"],
  folder: string,
): Array<string> =>
  choosePnpm(source, root, settings, namesIn(source.files, Paths.resolve(root, folder))).map((name) =>
    Paths.child(folder, name),
  )

/** `manager.lockfile` is the one with the usual name in the root, if there is one. */
export const locateLockfile = (source: Source, root: string, { name, settings, lockfile }: Manager): Location => {
  const fromRoot = (path: string): string =>
    Paths.relative(root, Paths.resolve(root, Paths.toSlashes(path, source.windows)))
  if (name === "berry") {
    const renamed = source.env["YARN_LOCKFILE_FILENAME"] ?? settings["lockfile-filename"]
    const path = renamed && fromRoot(renamed)
    return { lockfile: path && source.files.statTarget(Paths.resolve(root, path)) ? path : lockfile }
  }
  if (name !== "pnpm") return { lockfile }
  const folder = pnpmSetting(source, settings, "lockfile-dir") ?? pnpmSetting(source, settings, "lockfile-directory")
  const moved = folder === undefined ? [] : pnpmLockfilesIn(source, root, settings, fromRoot(folder))
  const [first, ...otherLockfiles] = moved.length > 0 ? moved : pnpmLockfilesIn(source, root, settings, "")
  return { lockfile: first, otherLockfiles }
}
