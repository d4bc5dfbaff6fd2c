/** Tells which package manager a repository uses. */
import type { FilesService } from "../../services/Files.js"
import * as Paths from "../../text/Paths.js"
import { decodeFile } from "../../text/Text.js"
import type { Manager } from "../Model.js"
import { type Fields, fieldsOf } from "./Fields.js"

export const PNPM_WORKSPACE = "pnpm-workspace.yaml"
export const YARNRC = ".yarnrc.yml"

/** Where several lie side by side and the manifest is silent, the first decides. */
const LOCKFILES = {
  pnpm: ["pnpm-lock.yaml"],
  bun: ["bun.lock", "bun.lockb"],
  yarn: ["yarn.lock"],
  npm: ["npm-shrinkwrap.json", "package-lock.json"],
} as const
type Program = keyof typeof LOCKFILES
const PROGRAMS: ReadonlyArray<Program> = ["pnpm", "bun", "yarn", "npm"]

export type Detected = Omit<Manager, "settings">

/** The first number of a version or range. */
export const majorOf = (version: string | undefined): number | undefined => {
  const digits = /^[\s^~>=v]*(\d+)/.exec(version ?? "")?.[1]
  return digits === undefined ? undefined : Number(digits)
}

/** The first bytes of a lockfile, where its format is named. */
export const headOf = (files: FilesService, path: string): string =>
  (files.statTarget(path)?.size ?? Infinity) > 256 << 20
    ? ""
    : decodeFile(files.read(path)?.subarray(0, 2048) ?? new Uint8Array())

const declared = (manifest: Fields): Array<Fields> => {
  const { packageManager, devEngines } = manifest
  const match = typeof packageManager === "string" ? /^\^?([^@]+)(?:@([^+]*))?/.exec(packageManager.trim()) : null
  return match ? [{ name: match[1], version: match[2] }] : [fieldsOf(devEngines).packageManager].flat().map(fieldsOf)
}

export const detectManager = (
  files: FilesService,
  root: string,
  manifest: Fields,
  warn?: (message: string) => void,
): Detected => {
  const has = (name: string): boolean => files.statTarget(Paths.child(root, name)) !== undefined
  const [named] = declared(manifest)
  let program = PROGRAMS.find((each) => each === named?.name)
  const version = program !== undefined && typeof named?.version === "string" ? named.version : undefined
  if (program === undefined) {
    const found = PROGRAMS.filter((each) => LOCKFILES[each].some(has))
    const hinted = has(PNPM_WORKSPACE) && (found.length === 0 || manifest.workspaces === undefined)
    program = hinted ? "pnpm" : (found[0] ?? (has(YARNRC) ? "yarn" : "npm"))
    if (typeof named?.name === "string")
      warn?.(`package.json names the package manager "${named.name}", which Gantry does not know. It uses ${program}.`)
    else if (found.length > 1)
      warn?.(
        `There are lockfiles of ${found.join(" and ")}. Gantry uses ${program}; set "packageManager" in package.json to choose.`,
      )
  }
  const lockfile = LOCKFILES[program].find(has)
  if (program !== "yarn") return { name: program, version, lockfile }
  const major = majorOf(version)
  const berry =
    major !== undefined
      ? major > 1
      : lockfile === undefined
        ? has(YARNRC)
        : /^"?__metadata"?:/m.test(headOf(files, Paths.child(root, lockfile)))
  return { name: berry ? "berry" : "yarn", version, lockfile }
}
