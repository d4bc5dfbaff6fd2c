/** Gathers the remote settings of a command line, for a run and for the subcommands that manage logins. */
import { UserError } from "@gantry/core/text/UserError.js"
import type { Env } from "@gantry/node/login/ConfigPaths.js"
import { type Server, serverOf } from "@gantry/node/login/Resolve.js"
import * as Sources from "@gantry/node/login/Sources.js"
import * as NodeHost from "@gantry/node/NodeHost.js"
import { fromFlags } from "../../flags/RemoteFlags.js"
import type { Project } from "../Project.js"
import type { Invocation } from "../Subcommand.js"
import type { Configured } from "./Remote.js"

export const storedSources = (env: Env, configured: Configured | undefined): Array<Sources.Source> => [
  ...Sources.fromFiles(env, configured?.root),
  Sources.fromFields("the config's remoteCache", "repository", configured?.settings),
]

export const configuredIn = async (project: Project): Promise<Configured> => {
  if (project._tag === "Code") return { root: project.root, settings: await project.remoteCache() }
  const { monorepo, config } = await project.load()
  return { root: monorepo.root, settings: config.remoteCache }
}

export interface RemoteSettings {
  readonly env: Env
  /** Highest first. */
  readonly sources: ReadonlyArray<Sources.Source>
  readonly server: Server
}

/** Works outside a project too. */
export const loadSettings = async ({ args, findProject }: Invocation, usage: string): Promise<RemoteSettings> => {
  // The word is not repeated, since it may be a token.
  if (args.positionals.length > 0) throw new UserError(`This subcommand takes only flags: ${usage}`)
  const project = findProject()
  const configured = project && (await configuredIn(project))
  const env = NodeHost.service.env()
  const sources = [fromFlags(args), Sources.fromVariables(env), ...storedSources(env, configured)]
  return { env, sources, server: serverOf(sources) }
}
