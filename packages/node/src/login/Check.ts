/** Tries a token against a server, by reading only. No message repeats what the server said, which may hold the token. */
import { messageOf } from "@gantry/core/text/Text.js"
import { UserError } from "@gantry/core/text/UserError.js"
import * as Either from "effect/Either"
import { Http } from "../remote/Http.js"
import { Protocol, textOf } from "../remote/Protocol.js"
import * as ClientSettings from "../remote/Settings.js"
import { optionsOf } from "./Options.js"
import type { Source } from "./Sources.js"

const DEADLINE_MS = 60_000

interface Answer {
  readonly status: number
  readonly text: string
}

const isRefusal = ({ status }: Answer): boolean => status === 401 || status === 403

export const check = async (api: string, token: string, sources: ReadonlyArray<Source>): Promise<void> => {
  const ask = async (name: string, bearer = token): Promise<Answer> => {
    const settings = Either.getOrThrowWith(
      ClientSettings.resolve(optionsOf(api, bearer, sources)),
      (reason) => new UserError(`The remote cache's settings cannot be used: ${reason}.`),
    )
    const http = new Http(settings.timeouts)
    try {
      const reply = await new Protocol(settings, http).call({ method: "GET", name }, AbortSignal.timeout(DEADLINE_MS))
      return { status: reply.status, text: await textOf(reply) }
    } catch (thrown) {
      const reason = messageOf(thrown).replaceAll(token, "<redacted>")
      throw new UserError(`${api} cannot be reached: ${reason}. Check the address, and that the server is running.`)
    } finally {
      http.close()
    }
  }
  // Some servers show their status to anyone, so only a request for an entry tries the token.
  const absent = process.getBuiltinModule("node:crypto").randomBytes(16).toString("hex")
  const [entry, status] = await Promise.all([ask(absent), ask("status")])
  if (isRefusal(entry))
    throw new UserError(
      `${api} refuses the token (HTTP ${entry.status}). Check it; if it belongs to a team, add --team SLUG.`,
    )
  if (entry.status === 400)
    throw new UserError(`${api} refuses the request (HTTP 400). Check the team, or name one with --team SLUG.`)
  const state =
    status.status === 200 ? /"status"\s*:\s*"(enabled|disabled|over_limit|paused)"/.exec(status.text)?.[1] : undefined
  // Others have no status. Unlike a web server that knows no such path, they still refuse a stranger.
  if (entry.status !== 404 || (state === undefined && !isRefusal(await ask(absent, "none"))))
    throw new UserError(
      `${api} does not answer as a remote cache (HTTP ${entry.status}). Give its address without /v8/artifacts.`,
    )
  if (state !== undefined && state !== "enabled")
    throw new UserError(`${api} accepts the token, but says that its cache is ${state}. Ask whoever runs it.`)
}
