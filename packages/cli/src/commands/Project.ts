/** Finds the project that a command line is about. */
import type { Pipeline } from "@gantry/core/definition/Task.js"
import { decodeFile } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import type { Workspace } from "@gantry/core/workspace/Load.js"
import type { Exports } from "@gantry/node/config/Load.js"
import type { Arguments } from "../flags/Parse.js"

const fs = process.getBuiltinModule("node:fs")
const path = process.getBuiltinModule("node:path")

/** A pipeline that is the default export of a file. */
export interface CodeProject {
  readonly _tag: "Code"
  /** Absolute, like `root`, the folder that holds it. */
  readonly file: string
  readonly root: string
  /** Enters `root` and evaluates the file, once. Rejects with a `UserError`. */
  readonly load: () => Promise<Pipeline<unknown, unknown>>
  /** The file's export of that name, unchecked. It loads the file too. */
  readonly remoteCache: () => Promise<unknown>
}

/** Packages and their scripts, with or without turbo.json and gantry.json. */
export interface WorkspaceProject {
  readonly _tag: "Workspace"
  /** Finds the root and reads it, once. Rejects with a `WorkspaceError`. */
  readonly load: () => Promise<Workspace>
}

export type Project = CodeProject | WorkspaceProject

export interface Search {
  readonly cwd: string | undefined
  readonly config: string | undefined
  readonly dist: string
  /** Holds the flags that decide how a workspace is read. */
  readonly args: Arguments
}

const CONFIG_NAMES = ["ts", "mts", "js", "mjs"].map((extension) => `gantry.config.${extension}`)

const kindOf = (place: string): "file" | "folder" | undefined => {
  try {
    const stat = fs.statSync(place, { throwIfNoEntry: false })
    return stat && (stat.isDirectory() ? "folder" : "file")
  } catch {
    return undefined
  }
}

const startOf = ({ cwd = "." }: Search): string => {
  let start: string
  try {
    start = path.resolve(cwd)
  } catch {
    throw new UserError("The working directory no longer exists. Change to one that does.")
  }
  if (kindOf(start) !== "folder") throw new UserError(`${start} is not a folder. Check the path after --cwd.`)
  return fs.realpathSync(start)
}

const inCode = (folder: string, name: string, { dist }: Search): CodeProject => {
  const root = fs.realpathSync(folder)
  const file = path.join(root, name)
  let loaded: Promise<Exports> | undefined
  const exports = (): Promise<Exports> =>
    (loaded ??= import("@gantry/node/config/Load.js").then(({ load }) => load(file, dist)))
  return {
    _tag: "Code",
    file,
    root,
    load: async () => (await exports()).pipeline,
    remoteCache: async () => (await exports()).remoteCache,
  }
}

const inWorkspace = (start: string, { args }: Search): WorkspaceProject => {
  let loaded: Promise<Workspace> | undefined
  const load = async (): Promise<Workspace> => (await import("./workspace/Open.js")).open(start, args)
  return { _tag: "Workspace", load: () => (loaded ??= load()) }
}

/** A plain package.json is not enough, nor a package's config, which extends the root's. */
const isWorkspaceRoot = (folder: string): boolean => {
  const textOf = (name: string): string | undefined => {
    const file = path.join(folder, name)
    return kindOf(file) === "file" ? decodeFile(fs.readFileSync(file)) : undefined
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

const projectIn = (folder: string, search: Search): Project | undefined => {
  const names = CONFIG_NAMES.filter((name) => kindOf(path.join(folder, name)) === "file")
  if (names.length > 1)
    throw new UserError(`${folder} holds ${names.join(" and ")}. Remove all but one, or choose with --config.`)
  return names[0] === undefined ? undefined : inCode(folder, names[0], search)
}

/** The project that `--config` names, or else the nearest one from the working directory upward. In one folder, a config in code wins over a workspace. */
export const find = (search: Search): Project | undefined => {
  const start = startOf(search)
  if (search.config !== undefined) {
    const file = path.resolve(start, search.config)
    const kind = kindOf(file)
    if (kind === "file") return inCode(path.dirname(file), path.basename(file), search)
    throw new UserError(`${file} ${kind ? "is a folder" : "does not exist"}. Give --config the path of a config file.`)
  }
  const passed: Array<string> = []
  for (let folder = start; folder !== passed.at(-1); folder = path.dirname(folder)) {
    if (CONFIG_NAMES.some((name) => kindOf(path.join(folder, name)) === "file"))
      return passed.some(isWorkspaceRoot) ? inWorkspace(start, search) : projectIn(folder, search)
    passed.push(folder)
  }
  return passed.some((folder) => kindOf(path.join(folder, "package.json"))) ? inWorkspace(start, search) : undefined
}

export const missing = (search: Search): never => {
  throw new UserError(
    `There is no gantry.config.{ts,mts,js,mjs} and no package.json in ${startOf(search)} or above it. Name a config with --config, or write one:

  import { pipeline, task } from "gantry"
  export default pipeline([task({ name: "app", commands: { build: "tsc" } })])`,
  )
}

/** The plain words that `gantry run` takes here. */
export const runnable = async (project: Project): Promise<ReadonlyArray<string>> => {
  switch (project._tag) {
    case "Code":
      return (await import("./code/Listing.js")).of(await project.load()).modes
    case "Workspace": {
      const { monorepo, config } = await project.load()
      return [...new Set([...monorepo.packages.values()].flatMap((own) => config.tasksOf(own)))]
    }
  }
}
