/** Finds the project that a command line is about. */
import type { Pipeline } from "@gantry/core/definition/Task.js"
import { UserError } from "@gantry/core/text/UserError.js"
import type { Workspace } from "@gantry/core/workspace/Load.js"
import type { Exports } from "@gantry/node/config/Load.js"
import { folderAt, locate } from "@gantry/node/config/Locate.js"
import type { Recorder } from "@gantry/node/replay/Recorder.js"
import type { Arguments } from "../flags/Parse.js"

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
  readonly replay?: Recorder | undefined
  /** Holds the flags that decide how a workspace is read. */
  readonly args: Arguments
}

const inCode = (root: string, file: string, { dist }: Search): CodeProject => {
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

const inWorkspace = (start: string, { args, replay }: Search): WorkspaceProject => {
  let loaded: Promise<Workspace> | undefined
  const load = async (): Promise<Workspace> => (await import("./workspace/Open.js")).open(start, args, replay)
  return { _tag: "Workspace", load: () => (loaded ??= load()) }
}

export const find = (search: Search): Project | undefined => {
  const found = locate(search.cwd, search.config, search.replay?.noteFile)
  if (found === undefined) return undefined
  return found._tag === "Code" ? inCode(found.root, found.file, search) : inWorkspace(found.start, search)
}

export const missing = (search: Search): never => {
  throw new UserError(
    `There is no gantry.config.{ts,mts,js,mjs} and no package.json in ${folderAt(search.cwd)} or above it. Name a config with --config, or write one:

  import { pipeline, task } from "gantry"
  export default pipeline([task({ name: "app", commands: { build: "tsc" } })])`,
  )
}

/** The plain words that `gantry run` takes here. */
export const runnable = async (project: Project): Promise<ReadonlyArray<string>> => {
  switch (project._tag) {
    case "Code":
      return (await import("@gantry/core/plan/Listing.js")).of(await project.load()).modes
    case "Workspace": {
      const { monorepo, config } = await project.load()
      return [...new Set([...monorepo.packages.values()].flatMap((own) => config.tasksOf(own)))]
    }
  }
}
