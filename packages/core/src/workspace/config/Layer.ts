/** What one config file says, once it is checked. It is plain JSON, so that it can be kept between runs. */
import type { CommandSettings, EnvMode, OutputLogs, RemoteCacheSettings } from "../Model.js"
import type { InputGroup } from "./Schemas.js"

export const DEFAULT_INPUTS = "$TURBO_DEFAULT$"
export const EXTENDS = "$TURBO_EXTENDS$"
export const FROM_ROOT = "$TURBO_ROOT$"

type Texts = ReadonlyArray<string>

/** The keys of a task that Turborepo has too. */
export interface SharedKeys {
  readonly dependsOn?: Texts
  readonly with?: Texts
  readonly inputs?: ReadonlyArray<string | InputGroup>
  readonly dotEnv?: Texts
  readonly outputs?: Texts
  readonly env?: Texts
  /** The `$VAR` entries of a version 1 `dependsOn`, which are replaced along with it. */
  readonly dependsOnEnv?: Texts
  readonly passThroughEnv?: Texts
  readonly envMode?: EnvMode
  readonly cache?: boolean
  readonly persistent?: boolean
  readonly interactive?: boolean
  readonly interruptible?: boolean
  readonly outputLogs?: OutputLogs
  readonly tags?: Texts
  readonly experimentalCI?: unknown
}

export interface OwnKeys extends CommandSettings {
  readonly dependencyInputs?: boolean
  readonly inputCommands?: Texts
  readonly cutoff?: boolean
  readonly clean?: boolean
  readonly platform?: boolean
}

export interface Keys {
  readonly shared: SharedKeys
  readonly own: OwnKeys
}

export interface Entry extends Keys {
  /** `task` or `package#task`. */
  readonly name: string
  /** The file that holds it. */
  readonly file: string
  /** It has `extends: false`. */
  readonly fresh: boolean
  /** Where in the file its name stands, under `""`, and each of its links, under keys such as `dependsOn ^build`. */
  readonly offsets: Readonly<Record<string, number>>
}

export interface Settings {
  readonly globalDependencies?: Texts
  readonly globalDotEnv?: Texts
  readonly globalInputs?: Texts
  readonly globalEnv?: Texts
  /** The `$VAR` entries of a version 1 `globalDependencies`. */
  readonly globalDependenciesEnv?: Texts
  readonly globalPassThroughEnv?: Texts
  readonly envMode?: EnvMode
  readonly concurrency?: string
  readonly cacheDir?: string
  readonly cacheMaxBytes?: number
  readonly cacheMaxAgeMs?: number
  readonly ui?: "stream" | "tui"
  readonly remoteCache?: RemoteCacheSettings
  readonly scriptRunner?: "direct" | "package-manager"
  readonly resources?: Readonly<Record<string, number>>
  readonly futureFlags?: Readonly<Record<string, boolean>>
}

/** A config file as it was found. */
export interface ConfigFile {
  /** Relative to the root. */
  readonly name: string
  readonly text: string
  /** The name of its package. */
  readonly owner: string
  readonly kind: "turbo" | "gantry"
}

export interface Layer extends Omit<ConfigFile, "text"> {
  /** Where its tasks are. */
  readonly table: "tasks" | "pipeline"
  readonly extends: Texts | undefined
  readonly tags: Texts | undefined
  readonly settings: Settings
  readonly entries: ReadonlyArray<Entry>
  readonly warnings: Texts
}
