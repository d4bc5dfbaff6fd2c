/** `gantry link` and `gantry unlink` */
import { UserError } from "@gantry/core/text/UserError.js"
import { check } from "@gantry/node/login/Check.js"
import { currentLinkFile, linkFile } from "@gantry/node/login/ConfigPaths.js"
import * as Links from "@gantry/node/login/Links.js"
import * as Logins from "@gantry/node/login/Logins.js"
import { credentialFor, teamOf } from "@gantry/node/login/Resolve.js"
import { remoteFlags } from "../flags/RemoteFlags.js"
import { configuredIn, loadSettings } from "./remote/LoadSettings.js"
import type { Subcommand } from "./Subcommand.js"

const onlyLogin = (logins: ReadonlyArray<Logins.Login>): string => {
  const [first, second] = logins
  if (first === undefined) throw new UserError('There is no login. Run "gantry login --api URL" first.')
  if (second === undefined) return first.api
  throw new UserError(`There are logins to ${logins.map(({ api }) => api).join(", ")}. Choose one with --api.`)
}

export const link: Subcommand = {
  usage: "gantry link [--api URL] [--team SLUG]",
  flags: [remoteFlags.api, remoteFlags.team],
  examples: [
    ["gantry link", "Use the server that you are logged in to for this checkout"],
    ["gantry link --api https://cache.example.com --team web", "Choose a server and a team"],
  ],
  execute: async (invocation) => {
    const { env, sources: found, server: named } = await loadSettings(invocation, link.usage)
    const { root } = await configuredIn(invocation.project())
    const [file, replaced] = [linkFile(root), currentLinkFile(root)]
    // Servers go by the id, so that of the link which is being replaced would win over the new slug.
    const sources = found.map((source) =>
      source.name === replaced && invocation.args.get(remoteFlags.team) ? { ...source, teamId: undefined } : source,
    )
    const logins = Logins.list(env)
    const api = named.namedBy === undefined ? onlyLogin(logins) : named.api
    // The token must be one that runs will send, and for them it is the link that names the server.
    const credential = credentialFor({ api, namedBy: { name: file, owner: "repository" } }, sources, logins)
    if (credential === undefined) throw new UserError(`There is no token for ${api}. Run "gantry login --api ${api}".`)
    await check(api, credential.token, sources)
    const { id, slug } = teamOf(sources)
    Links.write(root, api, { id, slug })
    const team = id ?? slug
    invocation.terminal.write("stdout", `Linked to ${api}${team ? ` as team ${team}` : ""}, in ${file}.\n`)
    return 0
  },
}

export const unlink: Subcommand = {
  usage: "gantry unlink",
  flags: [],
  examples: [["gantry unlink", "Remove this checkout's link, and keep the login"]],
  execute: async ({ args, project, terminal }) => {
    if (args.positionals.length > 0) throw new UserError('"gantry unlink" takes no arguments.')
    const { root } = await configuredIn(project())
    const { linked, turboFile } = Links.remove(root)
    terminal.write("stdout", linked ? "Unlinked.\n" : "This checkout has no link.\n")
    if (turboFile !== undefined) terminal.write("stdout", `Turborepo's settings in ${turboFile} still apply.\n`)
    return 0
  },
}
