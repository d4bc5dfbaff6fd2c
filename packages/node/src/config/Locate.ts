/** Finds what configures the project that a folder lies in: a config in code, or a workspace. */
import { decodeFile } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"

const fs = process.getBuiltinModule("node:fs")
const path = process.getBuiltinModule("node:path")

/** Paths are absolute, and their folders real. A workspace's root is found when it is loaded, from `start` upward. */
export type Location =
  | { readonly _tag: "Code"; readonly root: string; readonly file: string }
  | { readonly _tag: "Workspace"; readonly start: string }

const CONFIG_NAMES = ["ts", "mts", "js", "mjs"].map((extension) => `gantry.config.${extension}`)

/** Told of each path before it is looked at. */
type OnLook = (path: string) => void

const kindOf = (place: string, onLook?: OnLook): "file" | "folder" | undefined => {
  onLook?.(place)
  try {
    const stat = fs.statSync(place, { throwIfNoEntry: false })
    return stat && (stat.isDirectory() ? "folder" : "file")
  } catch {
    return undefined
  }
}

/** The real path of the folder that a flag names. Throws a `UserError` if it is none. */
export const folderAt = (cwd = ".", flag = "--cwd"): string => {
  let start: string
  try {
    start = path.resolve(cwd)
  } catch {
    throw new UserError("The working directory no longer exists. Change to one that does.")
  }
  if (kindOf(start) !== "folder") throw new UserError(`${start} is not a folder. Check the path after ${flag}.`)
  return fs.realpathSync(start)
}

const inCode = (folder: string, name: string): Location => {
  const root = fs.realpathSync(folder)
  return { _tag: "Code", root, file: path.join(root, name) }
}

/** A plain package.json is not enough, nor a package's config, which extends the root's. */
const isWorkspaceRoot = (folder: string, onLook: OnLook | undefined): boolean => {
  const textOf = (name: string): string | undefined => {
    const file = path.join(folder, name)
    return kindOf(file, onLook) === "file" ? decodeFile(fs.readFileSync(file)) : undefined
  }
  const manifest = textOf("package.json")
  if (manifest === undefined) return false
  const configs = ["turbo.json", "turbo.jsonc", "gantry.json"].flatMap((name) => textOf(name) ?? [])
  return (
    /"workspaces"\s*:\s*[[{]/.test(manifest) ||
    /^packages\s*:/m.test(textOf("pnpm-workspace.yaml") ?? "") ||
    configs.some((text) => !/"extends"\s*:\s*\[/.test(text))
  )
}

/** The config that is named, or else the nearest project from `cwd` upward. In one folder, a config in code wins over a workspace. */
export const locate = (cwd: string | undefined, config?: string, onLook?: OnLook): Location | undefined => {
  const start = folderAt(cwd)
  if (config !== undefined) {
    const file = path.resolve(start, config)
    const kind = kindOf(file)
    if (kind === "file") return inCode(path.dirname(file), path.basename(file))
    throw new UserError(`${file} ${kind ? "is a folder" : "does not exist"}. Give --config the path of a config file.`)
  }
  const workspace: Location = { _tag: "Workspace", start }
  const passed: Array<string> = []
  for (let folder = start; folder !== passed.at(-1); folder = path.dirname(folder)) {
    const names = CONFIG_NAMES.filter((name) => kindOf(path.join(folder, name), onLook) === "file")
    if (names[0] !== undefined) {
      if (passed.some((each) => isWorkspaceRoot(each, onLook))) return workspace
      if (names.length === 1) return inCode(folder, names[0])
      throw new UserError(`${folder} holds ${names.join(" and ")}. Remove all but one, or choose with --config.`)
    }
    passed.push(folder)
  }
  return passed.some((folder) => kindOf(path.join(folder, "package.json"), onLook)) ? workspace : undefined
}
