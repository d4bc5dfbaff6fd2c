/** Gathers a repository's settings from where git does: the system, the user, the repository, variables and includes. */
import type { FilesService } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"
import { isTrue, parseConfig, type Setting, settingsInVariables } from "./ConfigSyntax.js"
import * as Glob from "./Glob.js"
import type { Location } from "./Location.js"
import { type Env, fromBytes, locate, readBytes, realPath, toBytes } from "./Reading.js"

/** The settings that bear on a checkout's files. Paths are absolute. */
export interface Config {
  readonly ignoreCase: boolean
  readonly precomposeUnicode: boolean
  readonly hashBytes: 20 | 32
  /** Weakest first. */
  readonly excludeFiles: ReadonlyArray<string>
  /** Those outside the work tree. Nothing if attributes are taken from a commit. */
  readonly attributeFiles: ReadonlyArray<string> | undefined
}

const MAX_INCLUDE_DEPTH = 10
const CONDITIONAL =
  /^includeif\.(gitdir|gitdir\/i|worktree|worktree\/i|onbranch|hasconfig:remote\.\*\.url):([^]*)\.path$/

const homeOf = (env: Env): string | undefined => env["HOME"] || env["USERPROFILE"]?.replaceAll("\\", "/")

/** Nothing if the path starts in a home that is not known, or where git is installed. */
const expand = (files: FilesService, env: Env, path: string): string | undefined => {
  const [, user, rest] = /^~([^/]*)([^]*)/.exec(path) ?? []
  if (user === undefined) return path.startsWith("%(prefix)/") ? undefined : path
  const accounts = user === "" ? [] : fromBytes(readBytes(files, "/etc/passwd") ?? "").split("\n")
  const listed = accounts.find((line) => line.startsWith(`${user}:`))?.split(":")[5]
  const home = listed ?? (user === "" || user === env["USER"] ? homeOf(env) : undefined)
  return home === undefined ? undefined : home + rest
}

const withContents = (glob: string): string => (glob.endsWith("/") ? `${glob}**` : glob)

/** Whether a `gitdir:` condition in the file `from` names the folder. */
const namesFolder = (
  files: FilesService,
  env: Env,
  { glob, from, folder, ignoreCase }: { glob: string; from: string; folder: string; ignoreCase: boolean },
): boolean => {
  const home = homeOf(env)
  const expanded = expand(files, home === undefined ? env : { ...env, HOME: realPath(files, home) }, glob) ?? glob
  const whole = expanded.startsWith("./")
    ? Paths.parent(realPath(files, from)).replace(/[\\*?[]/g, "\\$&") + expanded.slice(1)
    : Paths.isAbsolute(expanded)
      ? expanded
      : `**/${expanded}`
  return [realPath(files, folder), folder].some((path) =>
    Glob.matches(toBytes(withContents(whole)), toBytes(path), ignoreCase),
  )
}

export const readConfig = (files: FilesService, { top, own, common }: Location, env: Env): Config => {
  const parsed = new Map<string, ReadonlyArray<Setting>>()
  const settingsIn = (path: string): ReadonlyArray<Setting> =>
    parsed.get(path) ?? parsed.set(path, parseConfig(readBytes(files, path) ?? "", path)).get(path)!
  const at = (path: string | false | undefined): Array<string> => (path ? [locate(files, top, path)] : [])
  const pathsOf = (value: string | true, from: string): Array<string> => {
    const path = value === true ? undefined : expand(files, env, fromBytes(value).replace(/^:\(optional\)/, ""))
    return path ? [locate(files, from, path)] : []
  }

  const home = homeOf(env)
  const xdg = env["XDG_CONFIG_HOME"] || (home && `${home}/.config`)
  const programs = env["ProgramFiles"] ?? env["PROGRAMFILES"]
  const etc = Paths.isOfWindows(top) ? programs && `${programs}/Git/etc` : "/etc"
  // The format of a repository is in its own file alone.
  const format = new Map(settingsIn(`${common}/config`))
  const layers = [
    ...at(!isTrue(env["GIT_CONFIG_NOSYSTEM"]) && (env["GIT_CONFIG_SYSTEM"] ?? (etc && `${etc}/gitconfig`))),
    ...(env["GIT_CONFIG_GLOBAL"] === undefined
      ? [xdg && `${xdg}/git/config`, home && `${home}/.gitconfig`].flatMap(at)
      : at(env["GIT_CONFIG_GLOBAL"])),
    `${common}/config`,
    ...(isTrue(format.get("extensions.worktreeconfig")) ? [`${own}/config.worktree`] : []),
  ]

  /** `hasRemote` decides the conditions on remotes, which git holds against the remotes of every file. */
  const gather = (hasRemote: (glob: string) => boolean): Array<Setting> => {
    const includes = (key: string, from: string): boolean => {
      const [, kind, glob = ""] = CONDITIONAL.exec(key) ?? []
      if (kind === undefined) return key === "include.path"
      if (kind.startsWith("hasconfig")) return hasRemote(glob)
      if (kind === "onbranch") {
        const branch = /^ref:\s*refs\/heads\/([^\r\n]+)/.exec(readBytes(files, `${own}/HEAD`) ?? "")?.[1]
        return branch !== undefined && Glob.matches(withContents(glob), branch, false)
      }
      const folder = kind.startsWith("gitdir") ? own : top
      return namesFolder(files, env, { glob: fromBytes(glob), from, folder, ignoreCase: kind.endsWith("/i") })
    }
    const withIncludes = (settings: ReadonlyArray<Setting>, from: string, depth: number): Array<Setting> => {
      if (depth > MAX_INCLUDE_DEPTH && settings.length > 0)
        throw new Error(`git's configuration includes ${from} in a circle, or more than ${MAX_INCLUDE_DEPTH} deep`)
      return settings.flatMap((setting) =>
        includes(setting[0], from)
          ? pathsOf(setting[1], Paths.parent(from)).flatMap((path) => withIncludes(settingsIn(path), path, depth + 1))
          : [setting],
      )
    }
    return [
      ...layers.flatMap((path) => withIncludes(settingsIn(path), path, 0)),
      ...withIncludes(settingsInVariables(env), `${common}/config`, 0),
    ]
  }
  let urls: ReadonlyArray<string> | undefined
  const settings = new Map(
    gather((glob) => {
      urls ??= gather(() => false).flatMap(([key, url]) => (/^remote\..*\.url$/.test(key) && url !== true ? url : []))
      return urls.some((url) => Glob.matches(glob, url, false))
    }),
  )

  const usersFile = (key: string, name: string): Array<string> => {
    const value = settings.get(key)
    return value === undefined ? at(xdg && `${xdg}/git/${name}`) : pathsOf(value, top)
  }
  return {
    ignoreCase: isTrue(settings.get("core.ignorecase")),
    precomposeUnicode: isTrue(settings.get("core.precomposeunicode")),
    hashBytes: format.get("extensions.objectformat") === "sha256" ? 32 : 20,
    excludeFiles: [...usersFile("core.excludesfile", "ignore"), `${common}/info/exclude`],
    attributeFiles:
      settings.has("attr.tree") || env["GIT_ATTR_SOURCE"]
        ? undefined
        : [
            ...at(etc && `${etc}/gitattributes`),
            ...usersFile("core.attributesfile", "attributes"),
            `${common}/info/attributes`,
          ],
  }
}
