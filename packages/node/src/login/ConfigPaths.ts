/** Where the files that hold remote settings lie. */
import * as Settings from "@gantry/core/workspace/Settings.js"

const path = process.getBuiltinModule("node:path")

export type Env = Readonly<Record<string, string>>

const configFolder = (env: Env): string => {
  const home = (): string => env["HOME"] || process.getBuiltinModule("node:os").homedir()
  const named = Settings.variable(env, "CONFIG_DIR_PATH", Settings.anyText)
  if (named !== undefined) return path.resolve(named)
  if (process.platform === "win32") return env["APPDATA"] || path.join(home(), "AppData", "Roaming")
  if (process.platform === "darwin") return path.join(home(), "Library", "Application Support")
  const xdg = env["XDG_CONFIG_HOME"]
  return xdg && path.isAbsolute(xdg) ? xdg : path.join(home(), ".config")
}

export const loginsFile = (env: Env): string => path.join(configFolder(env), "gantry", "logins.json")
export const turboUserFile = (env: Env): string => path.join(configFolder(env), "turborepo", "config.json")
export const turboAuthFile = (env: Env): string => path.join(configFolder(env), "turborepo", "auth.json")
export const turboRepositoryFile = (root: string): string => path.join(root, ".turbo", "config.json")

/** JSON, with no ending for a formatter to go by. */
export const linkFile = (root: string): string => path.join(root, ".gantry", "remote", "link")
/** Where Gantry 0.1.0 left it. Linking removes this file, so one that is there is the newer. */
export const legacyLinkFile = (root: string): string => `${linkFile(root)}.json`
export const currentLinkFile = (root: string): string =>
  process.getBuiltinModule("node:fs").existsSync(legacyLinkFile(root)) ? legacyLinkFile(root) : linkFile(root)

/** All that a run's remote settings may be read from. */
export const allFiles = (root: string, env: Env): Array<string> => [
  ...[legacyLinkFile, linkFile, turboRepositoryFile].map((file) => file(root)),
  ...[turboUserFile, turboAuthFile, loginsFile].map((file) => file(env)),
]

/** Whether a file is there that could name a server for this checkout. */
export const anyNamesServer = (root: string, env: Env): boolean =>
  [legacyLinkFile(root), linkFile(root), turboRepositoryFile(root), turboUserFile(env)].some((file) =>
    process.getBuiltinModule("node:fs").existsSync(file),
  )
