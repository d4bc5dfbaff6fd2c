/** Turns the merged settings into a run's remote cache. A setting that cannot work is one warning, and the run goes on. */
import { isUserError, UserError } from "@gantry/core/text/UserError.js"
import * as Settings from "@gantry/core/workspace/Settings.js"
import * as Logins from "@gantry/node/login/Logins.js"
import { optionsOf } from "@gantry/node/login/Options.js"
import { setting, targetOf } from "@gantry/node/login/Resolve.js"
import { fromVariables, type Source } from "@gantry/node/login/Sources.js"
import * as NodeGantry from "@gantry/node/NodeGantry.js"
import * as RemoteCache from "@gantry/node/remote/RemoteCache.js"
import { DEFAULT_TEAM } from "@gantry/node/remote/Settings.js"
import * as Layer from "effect/Layer"
import * as Redacted from "effect/Redacted"
import { fromFlags, remoteFlags, workers } from "../../flags/RemoteFlags.js"
import { storedSources } from "./LoadSettings.js"
import type { Remote, Request } from "./Remote.js"

const open = (
  request: Request,
  given: ReadonlyArray<Source>,
  access: Settings.Access,
  asked: boolean,
): Remote | undefined => {
  const { args, env } = request
  const sources = [...given, ...storedSources(env, request)]
  const target = targetOf(sources, Logins.list(env), asked)
  if (target === undefined) return undefined
  const { api, token, from, team } = target
  const signed = setting(sources, "signature") ?? false
  const signatureKey = signed ? Settings.variable(env, "REMOTE_CACHE_SIGNATURE_KEY", Settings.anyText) : undefined
  if (signed && signatureKey === undefined)
    throw new UserError("Signing is on, but neither GANTRY_REMOTE_CACHE_SIGNATURE_KEY nor its TURBO_ twin is set.")
  const layer = RemoteCache.layer({
    ...optionsOf(api, token, sources),
    ...access,
    signatureKey: signatureKey === undefined ? undefined : Redacted.make(signatureKey),
    transfers: args.get(remoteFlags.workers) ?? Settings.variable(env, "CACHE_WORKERS", workers),
  })
  const letters = `${access.read ? "r" : ""}${access.write ? "w" : ""}`
  const details = [`team ${team.id ?? team.slug ?? DEFAULT_TEAM}`, `token from ${from}`, ...(signed ? ["signed"] : [])]
  return {
    description: `remote:${letters} at ${api} (${details.join(", ")})`,
    expires: setting(sources, "expiresAt") !== undefined,
    platform: Layer.merge(NodeGantry.layer, layer),
  }
}

/** `asked` says that the user named the remote cache as a source, and so must hear if there is none. */
export const connect = (request: Request, access: Settings.Access, asked: boolean): Remote | undefined => {
  const given = [fromFlags(request.args), fromVariables(request.env)]
  try {
    return open(request, given, access, asked)
  } catch (thrown) {
    // A file that cannot be read may be the one that names the server, so the other sources are not used without it.
    if (!isUserError(thrown)) throw thrown
    request.warn(`The remote cache is off. ${thrown.message}`)
    return undefined
  }
}
