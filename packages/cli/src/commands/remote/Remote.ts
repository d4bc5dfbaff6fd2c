/** The remote cache of a run, and what it is made from. */
import type { Platform } from "@gantry/core/services/Platform.js"
import type * as ConfigPaths from "@gantry/node/login/ConfigPaths.js"
import * as NodeGantry from "@gantry/node/NodeGantry.js"
import type * as Layer from "effect/Layer"
import type { Arguments } from "../../flags/Parse.js"

/** What a project says of its remote cache. */
export interface Configured {
  readonly root: string
  /** The config's `remoteCache`, unchecked. */
  readonly settings: unknown
}

export interface Request extends Configured {
  readonly args: Arguments
  readonly env: ConfigPaths.Env
  readonly warn: (message: string) => void
}

export interface Remote {
  /** For `--verbosity`. It holds no secret. */
  readonly description: string
  /** Whether a stored token has a date of expiry. */
  readonly expires?: boolean | undefined
  readonly hasWorkers?: boolean | undefined
  /** The platform with the remote cache in it. */
  readonly platform: Layer.Layer<Platform>
}

export const platformOf = (remote: Remote | undefined): Layer.Layer<Platform> => remote?.platform ?? NodeGantry.layer
