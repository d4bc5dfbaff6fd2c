/**
 * The values that a workspace is read into. The modules of this folder are plain functions from files to these values,
 * and throw a `WorkspaceError` for what a user must correct.
 */
import * as Data from "effect/Data"
import type { ReadyWhen } from "../definition/Command.js"
import type { Invocation } from "../plan/Plan.js"
import type { FilesService } from "../services/Files.js"

/** The name of the root package. */
export const ROOT = "//"

/** Its message says what is wrong, where, and what to do. */
export class WorkspaceError extends Data.TaggedError("WorkspaceError")<{ readonly message: string }> {}

/** What reading a workspace draws on. */
export interface Reader {
  readonly files: FilesService
  readonly env: Readonly<Record<string, string>>
  readonly windows: boolean
  readonly warn: (message: string) => void
  /**
   * Gives what `compute` gave in an earlier run for this name and this source, which must hold all that the result
   * depends on. The result is kept as JSON. It spares a run the parsers and Schemas that `compute` imports.
   */
  readonly remember: <A>(name: string, source: string, compute: () => Promise<A>) => Promise<A>
}

/**
 * Gives what `compute` gave in the last run, where the caller knows that all which it has read is unchanged. The value is
 * kept as JSON.
 */
export type Keep = <A>(name: string, compute: () => A | Promise<A>) => A | Promise<A>

export interface Manager {
  /** `yarn` is Yarn 1, and `berry` any later one. */
  readonly name: "npm" | "pnpm" | "yarn" | "berry" | "bun"
  /** As the root manifest names it. */
  readonly version: string | undefined
  /** Relative to the root; absent if there is none. */
  readonly lockfile: string | undefined
  /** Further lockfiles that an install may read, such as those of other branches. They are hashed whole. */
  readonly otherLockfiles?: ReadonlyArray<string> | undefined
  /** The root's `.npmrc`, with pnpm-workspace.yaml's plain settings over it, by their names in kebab case. */
  readonly settings: Readonly<Record<string, string>>
}

export interface Package {
  readonly name: string
  /** Relative to the root, which is the empty string. */
  readonly folder: string
  /** Its package.json. */
  readonly manifest: Readonly<Record<string, unknown>>
  readonly scripts: ReadonlyMap<string, string>
  /** The packages of the workspace that it depends on directly, sorted. */
  readonly internal: ReadonlyArray<string>
  /** Its other dependencies, with their specifiers as written. */
  readonly external: Readonly<Record<string, string>>
}

export interface Monorepo {
  /** Absolute. */
  readonly root: string
  readonly manager: Manager
  /** The root is the only package, and its tasks' ids have no package before them. */
  readonly single: boolean
  /** By name, with the root first and the others in the order of their names. */
  readonly packages: ReadonlyMap<string, Package>
  /** The globs that name the packages. */
  readonly globs: ReadonlyArray<string>
  /** Specifiers by catalog and name; the unnamed catalog is `default`. */
  readonly catalogs: Readonly<Record<string, Readonly<Record<string, string>>>>
}

export type EnvMode = "strict" | "loose"
export type OutputLogs = "full" | "hash-only" | "new-only" | "errors-only" | "none"

/** Gantry's own keys of a task that its command takes as they are. Times are in milliseconds. */
export interface CommandSettings {
  readonly readyWhen?: ReadyWhen
  readonly readyTimeout?: number
  readonly completedTimeout?: number
  readonly teardown?: string | ReadonlyArray<string>
  readonly teardownTimeout?: number
  readonly stopSignal?: string
  readonly stopTimeout?: number
  readonly retry?: number
  readonly resources?: Readonly<Record<string, number>>
  readonly envFile?: string | ReadonlyArray<string>
}

/** One task of one package, with every file's say merged. Globs are relative to the package: `$TURBO_ROOT$` is resolved. */
export interface TaskDefinition {
  /** As written: `^task`, `task` or `package#task`. */
  readonly dependsOn: ReadonlyArray<string>
  readonly with: ReadonlyArray<string>
  /** May hold `$TURBO_DEFAULT$`. */
  readonly inputs: ReadonlyArray<string>
  /** Globs that are hashed beside the inputs and may match nothing, such as `dotEnv` of version 1. */
  readonly extraInputs: ReadonlyArray<string>
  /** The dependencies whose outputs are hashed too, written like `dependsOn`. The task graph adds them to `extraInputs`. */
  readonly dependencyOutputs?: ReadonlyArray<string> | undefined
  readonly outputs: ReadonlyArray<string>
  readonly env: ReadonlyArray<string>
  readonly passThroughEnv: ReadonlyArray<string> | null
  /** Absent where the run's mode holds. */
  readonly envMode: EnvMode | undefined
  readonly cache: boolean
  readonly persistent: boolean
  readonly interactive: boolean
  readonly interruptible: boolean
  readonly outputLogs: OutputLogs
  readonly tags: ReadonlyArray<string>
  /** As written. Only a query reads it. */
  readonly experimentalCI?: unknown
  /** By `"extends": false`. Its script never runs, not even for a task that depends on it. */
  readonly removed?: boolean | undefined
  /** The sources of the packages that it depends on are hashed too. */
  readonly dependencyInputs: boolean
  readonly inputCommands: ReadonlyArray<string>
  readonly cutoff: boolean
  readonly clean: boolean
  readonly platform: boolean
  readonly command: CommandSettings
}

export interface RemoteCacheSettings {
  readonly enabled?: boolean
  readonly signature?: boolean
  readonly preflight?: boolean
  /** In seconds. */
  readonly timeout?: number
  readonly uploadTimeout?: number
  readonly apiUrl?: string
  readonly loginUrl?: string
  readonly teamId?: string
  readonly teamSlug?: string
}

/** An entry of one of a task's lists, as written. */
export type Link = readonly [list: "dependsOn" | "with", entry: string]

export interface Config {
  /** The root's config files, relative to the root. Without any, scripts run in dependency order, uncached. */
  readonly files: ReadonlyArray<string>
  /** 1 for a `pipeline` file. */
  readonly version: 1 | 2
  /** A package's own config files, relative to the root. */
  readonly filesOf: (of: Package) => ReadonlyArray<string>
  readonly globalDependencies: ReadonlyArray<string>
  /** `global.inputs`, relative to the root. Each task's definition holds them already. */
  readonly globalInputs?: ReadonlyArray<string> | undefined
  readonly globalEnv: ReadonlyArray<string>
  readonly globalPassThroughEnv: ReadonlyArray<string> | null
  readonly envMode: EnvMode
  /** As written: a count or a percentage. */
  readonly concurrency: string | undefined
  readonly cacheDir: string | undefined
  readonly cacheMaxBytes: number | undefined
  readonly cacheMaxAgeMs: number | undefined
  readonly ui: "stream" | "tui" | undefined
  readonly remoteCache: RemoteCacheSettings
  readonly scriptRunner: "direct" | "package-manager"
  /** The size of each resource pool. */
  readonly resources: Readonly<Record<string, number>>
  readonly futureFlags: Readonly<Record<string, boolean>>
  /** The tasks that have a definition for this package. */
  readonly tasksOf: (of: Package) => ReadonlyArray<string>
  /** Also answers for a task that cannot be asked for but may be depended on, such as one that the package has removed. */
  readonly definitionOf: (of: Package, task: string) => TaskDefinition | undefined
  readonly tagsOf: (of: Package) => ReadonlyArray<string>
  /** The message with the file, line and column of a task's definition, or of one of its links, if a file has that. */
  readonly locate: (of: Package, task: string, message: string, link?: Link) => string
}

/** What filters, `--affected` and the working directory have chosen. */
export interface Selection {
  /** Names, sorted, as a dry run lists them. */
  readonly packages: ReadonlyArray<string>
  /** Narrows the requested tasks further, for the selectors that speak of tasks. */
  readonly accepts?: ((of: Package, task: string) => boolean) | undefined
}

/** A task of a run. Without a script it runs nothing, but is still ordered and hashed. */
export interface WorkspaceTask {
  /** `package#task`, also in a single package. */
  readonly id: string
  readonly package: Package
  readonly name: string
  readonly definition: TaskDefinition
  readonly script: string | undefined
  /** Ids. */
  readonly dependencies: ReadonlyArray<string>
  readonly with: ReadonlyArray<string>
  /** Why it is in the graph, the strongest reason first. `unused`: `--only` has left it out, and it only lends a key. */
  readonly role: "requested" | "with" | "dependency" | "unused"
}

/** Digests of what each package has installed. */
export interface Slices {
  readonly of: (of: Package) => string
  /** The files and folders of the repository that a slice holds, from the root. */
  readonly localTo: (of: Package) => ReadonlyArray<string>
  /** The slices as they are on disk now. */
  readonly again: () => Promise<Slices>
}

/** How a script is started. */
export interface ScriptLaunch {
  /** With the variables that the package manager would add. */
  readonly steps: ReadonlyArray<Invocation>
  /** The folders that it would put before PATH. */
  readonly bins: ReadonlyArray<string>
}

export interface ScriptRunner {
  /** The names of the scripts that running this one runs, in order: its hooks, where they count, and itself. */
  readonly scriptsOf: (of: Package, script: string) => ReadonlyArray<string>
  /** The manager's settings that may change what the package's scripts do, as a text to hash; empty without any. */
  readonly settingsOf: (of: Package) => string
  /** Called only for a task that really runs. */
  readonly launch: (of: Package, script: string, args: ReadonlyArray<string>) => ScriptLaunch
}
