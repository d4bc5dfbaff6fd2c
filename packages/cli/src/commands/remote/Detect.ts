/** Decides whether a run has a remote cache. Only one that has some setting for it loads the rest of this folder. */
import * as Settings from "@gantry/core/workspace/Settings.js"
import * as ConfigPaths from "@gantry/node/login/ConfigPaths.js"
import { queueOf } from "../../flags/QueueFlags.js"
import { remoteFlags } from "../../flags/RemoteFlags.js"
import { runFlags } from "../../flags/RunFlags.js"
import type { Remote, Request } from "./Remote.js"

/** What the run may do with a remote cache, and whether that was asked for by name. Flags win over variables. */
const accessOf = ({ args, env }: Request): Settings.Access & { readonly asked: boolean } => {
  const truth = (name: string): boolean | undefined => Settings.variable(env, name, Settings.truth)
  if (truth("REMOTE_CACHE_DISABLED")) return { read: false, write: false, asked: false }
  const flagged = args.get(runFlags.cache)?.remote
  const only = args.get(remoteFlags.remoteOnly)
  const named = flagged ?? (only ? undefined : Settings.variable(env, "CACHE", Settings.sources)?.remote)
  const force = args.get(runFlags.force) ?? (flagged === undefined && truth("FORCE"))
  const readOnly = args.get(remoteFlags.readOnly) ?? truth("REMOTE_CACHE_READ_ONLY")
  return {
    read: !force && (named?.read ?? true),
    write: !readOnly && !args.get(runFlags.noCache) && (named?.write ?? true),
    asked: named !== undefined || (only ?? truth("REMOTE_ONLY") ?? false),
  }
}

const hasSettings = ({ args, env, root, settings = {} }: Request): boolean =>
  [remoteFlags.api, remoteFlags.token, remoteFlags.team].some((flag) => args.get(flag)) ||
  ["API", "TOKEN", "TEAM", "TEAMID"].some((name) => Settings.variable(env, name, Settings.anyText)) ||
  Boolean(env["VERCEL_ARTIFACTS_OWNER"]) ||
  JSON.stringify(settings) !== "{}" ||
  ConfigPaths.anyNamesServer(root, env)

/** The remote cache, and the workers that share it. */
export const remoteOfRun = async (request: Request): Promise<Remote | undefined> => {
  const remote = await remoteOf(request)
  const queue = request.args.get(runFlags.dryRun) === undefined ? await queueOf(request.args, request.env) : undefined
  return queue === undefined ? remote : (await import("../worker/WithQueue.js")).withQueue(remote, queue)
}

export const remoteOf = async (request: Request): Promise<Remote | undefined> => {
  const { asked, ...access } = accessOf(request)
  if (!access.read && !access.write) return undefined
  return asked || hasSettings(request) ? (await import("./Connect.js")).connect(request, access, asked) : undefined
}
