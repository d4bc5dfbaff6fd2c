/**
 * Decides when pnpm's `verifyDepsBeforeRun` has work to do. The check itself is left to pnpm, which then starts the
 * script, so that each version's own rules and messages hold.
 */
import { stampOf } from "../../files/StatIndex.js"
import * as Paths from "../../text/Paths.js"
import { type Fields, fieldsOf } from "../discovery/Fields.js"
import type { Monorepo, Reader } from "../Model.js"
import { parsePlain } from "../Json.js"
import { readText } from "../Source.js"
import type { Settings } from "./Settings.js"

export const VERIFY_VARIABLE = "pnpm_config_verify_deps_before_run"

const STATE_FILES = [".pnpm-workspace-state-v1.json", ".pnpm-workspace-state.json"]
const SETTINGS_FILES = ["pnpm-workspace.yaml", ".npmrc", ".pnpmfile.cjs", ".pnpmfile.mjs"]

/** What pnpm has noted of its last install or check. */
export const readWorkspaceState = (
  read: (path: string) => string | undefined,
  modulesDir: string,
): Fields | undefined => STATE_FILES.map((name) => parsePlain(read(Paths.child(modulesDir, name)) ?? "")).find(Boolean)

/** Gives nothing if pnpm would not act on a stale install. A task cannot answer a prompt, so that is an error. */
export const verifyMode = (env: Reader["env"], settings: Settings, version: number): string | undefined => {
  const older = "npm_config_verify_deps_before_run"
  const variables = version >= 11 ? [VERIFY_VARIABLE.toUpperCase()] : [older, older.toUpperCase()]
  const mode =
    [VERIFY_VARIABLE, ...variables].map((name) => env[name]).find(Boolean) ??
    settings["verify-deps-before-run"] ??
    (version >= 11 ? "install" : "false")
  return mode === "prompt" ? "error" : ["install", "warn", "error"].includes(mode) ? mode : undefined
}

const isUntouched = ({ files }: Reader, { root, manager, packages }: Monorepo): boolean => {
  const state = readWorkspaceState((path) => readText(files, path), Paths.child(root, "node_modules"))
  const verifiedAt = state?.["lastValidatedTimestamp"]
  if (state === undefined || typeof verifiedAt !== "number") return false
  const statOf = (path: string): ReturnType<typeof files.stat> => files.statTarget(Paths.resolve(root, path))
  const members = [...packages.values()]
  // A project without a name is pnpm's but not Gantry's.
  const projects = Object.keys(fieldsOf(state["projects"]))
  const folders = new Set([...projects, ...members.map(({ folder }) => Paths.child(root, folder))])
  const manifests = Array.from(folders, (folder) => `${Paths.toSlashes(folder, true)}/package.json`)
  const lockfiles = manager.lockfile === undefined ? [] : [manager.lockfile]
  const patches = statOf("patches") ? (files.list(Paths.child(root, "patches")) ?? []) : []
  const isOlder = (path: string, ifMissing: boolean): boolean => {
    const stat = statOf(path)
    return stat === undefined ? ifMissing : Math.floor(Math.max(stat.mtimeMs, stat.ctimeMs)) <= verifiedAt
  }
  const lacksModules = ({ folder, external }: (typeof members)[number]): boolean =>
    Object.keys(external).length > 0 && statOf(Paths.child(folder, "node_modules")) === undefined
  return (
    lockfiles.length > 0 &&
    [...manifests, ...lockfiles].every((path) => isOlder(path, false)) &&
    [...SETTINGS_FILES, ...patches.map((name) => `patches/${name}`)].every((path) => isOlder(path, true)) &&
    (state["filteredInstall"] === true || manager.settings["node-linker"] === "hoisted" || !members.some(lacksModules))
  )
}

/** Tells whether nothing that an install reads has changed since pnpm last found it up to date. */
export const verifiedInstall = (reader: Reader, monorepo: Monorepo): (() => boolean) => {
  const { root, manager } = monorepo
  const paths = [manager.lockfile ?? "package.json", ...STATE_FILES.map((name) => `node_modules/${name}`)]
  let last: { readonly stamp: string; readonly verified: boolean } | undefined
  return () => {
    try {
      const stamp = paths.map((path) => stampOf(reader.files.statTarget(Paths.resolve(root, path)))).join()
      if (last?.stamp !== stamp) last = { stamp, verified: isUntouched(reader, monorepo) }
      return last.verified
    } catch {
      return false
    }
  }
}
