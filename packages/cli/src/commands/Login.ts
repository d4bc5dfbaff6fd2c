/** `gantry login` and `gantry logout` */
import { UserError } from "@gantry/core/text/UserError.js"
import { originOf, tokenOf } from "@gantry/node/login/Address.js"
import { check } from "@gantry/node/login/Check.js"
import { loginsFile } from "@gantry/node/login/ConfigPaths.js"
import * as Logins from "@gantry/node/login/Logins.js"
import { credentialFor } from "@gantry/node/login/Resolve.js"
import * as Flag from "../flags/Flag.js"
import { remoteFlags } from "../flags/RemoteFlags.js"
import { askSecret } from "../terminal/Prompt.js"
import { type RemoteSettings, loadSettings } from "./remote/LoadSettings.js"
import type { Invocation, Subcommand } from "./Subcommand.js"

const checkFlag = Flag.toggle({ name: "check", description: "Try the token that a run would use, and store nothing" })
const all = Flag.toggle({ name: "all", description: "Remove every login" })

const INTERRUPTED = 130

const checkLogin = async ({ env, sources, server }: RemoteSettings, { terminal }: Invocation): Promise<number> => {
  const logins = Logins.list(env)
  const credential = credentialFor(server, sources, logins)
  const hasTeam = sources.some(({ teamId, teamSlug }) => teamId ?? teamSlug)
  if (server.namedBy === undefined && !(credential && hasTeam))
    throw new UserError('No remote cache is set here. Name one with --api URL, or run "gantry link".')
  if (credential === undefined)
    throw new UserError(`There is no token for ${server.api}. Run "gantry login --api ${server.api}".`)
  await check(server.api, credential.token, sources)
  terminal.write("stdout", `${server.api} accepts the token from ${credential.from}.\n`)
  return 0
}

export const login: Subcommand = {
  usage: "gantry login [--api URL] [--team SLUG] [--check]",
  flags: [remoteFlags.api, remoteFlags.team, checkFlag],
  examples: [
    ["gantry login --api https://cache.example.com", "Ask for a token, try it, and store it"],
    ["gantry login --api https://cache.example.com < token.txt", "The same from a script"],
    ["gantry login --check", "See whether runs here reach the remote cache"],
  ],
  execute: async (invocation) => {
    const { args, terminal } = invocation
    const found = await loadSettings(invocation, login.usage)
    if (args.get(checkFlag)) return checkLogin(found, invocation)
    const { api, namedBy } = found.server
    if (namedBy === undefined) throw new UserError('Name the server, as in "gantry login --api URL".')
    const given = args.get(remoteFlags.token)
    // A prompt shows where the token will go. Without one, a file in the repository must not choose that.
    if (namedBy.owner === "repository" && (given !== undefined || !process.stdin.isTTY))
      throw new UserError(`${api} is named only in ${namedBy.name}. To send it a token, add --api ${api}.`)
    const answer = given ?? (await askSecret(`Token for ${api}: `, terminal))
    if (answer === undefined) return INTERRUPTED
    if (answer.trim() === "") throw new UserError("No token was given. Type it at the prompt, or pipe it in.")
    const token = tokenOf(answer, given === undefined ? "standard input" : "--token")
    await check(api, token, found.sources)
    await Logins.store(found.env, { origin: originOf(api), api, token })
    terminal.write("stdout", `Logged in to ${api}. The token is in ${loginsFile(found.env)}.\n`)
    terminal.write("stdout", `Where a project's config does not name this server, run "gantry link" in it.\n`)
    return 0
  },
}

export const logout: Subcommand = {
  usage: "gantry logout [--api URL | --all]",
  flags: [remoteFlags.api, all],
  examples: [
    ["gantry logout", "Remove the token for this project's server, or the only one"],
    ["gantry logout --all", "Remove every token that Gantry stored"],
  ],
  execute: async (invocation) => {
    const { args, terminal } = invocation
    const { env, server } = await loadSettings(invocation, logout.usage)
    const stored = Logins.list(env).map(({ origin }) => origin)
    const named = args.get(all) || server.namedBy === undefined ? undefined : originOf(server.api)
    const origins = stored.filter((origin) => named === undefined || origin === named)
    if (origins.length > 1 && !args.get(all))
      throw new UserError(`There are logins to ${origins.join(", ")}. Choose one with --api, or add --all.`)
    if (origins.length > 0) await Logins.remove(env, origins)
    const said =
      origins.length > 0 ? `Logged out of ${origins.join(", ")}` : `Gantry holds no login${named ? ` to ${named}` : ""}`
    terminal.write("stdout", `${said}.\n`)
    return 0
  },
}
