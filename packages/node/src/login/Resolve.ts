/** Merges the sources of remote settings, and decides which token may go to the server that they name. */
import { UserError } from "@gantry/core/text/UserError.js"
import { addressOf, DEFAULT_API, originOf, tokenOf } from "./Address.js"
import type { Login } from "./Logins.js"
import type { Source } from "./Sources.js"

export interface Server {
  readonly api: string
  /** Absent for the default host. */
  readonly namedBy: Source | undefined
}

export interface Credential {
  readonly token: string
  /** Where it came from, for messages. */
  readonly from: string
}

/** Each setting comes from the highest source that has it. `sources` are highest first, here and below. */
export const setting = <K extends keyof Source>(sources: ReadonlyArray<Source>, key: K): Source[K] | undefined =>
  sources.find((source) => source[key] !== undefined)?.[key]

export interface Team {
  readonly id: string | undefined
  readonly slug: string | undefined
}

/** As in Turborepo, the id and the slug each come from the highest source that has one. */
export const teamOf = (sources: ReadonlyArray<Source>): Team => ({
  id: setting(sources, "teamId"),
  slug: setting(sources, "teamSlug"),
})

const addressIn = ({ apiUrl, name }: Source): string | undefined =>
  apiUrl && addressOf(apiUrl, `The remote cache's address in ${name}`)

export const serverOf = (sources: ReadonlyArray<Source>): Server => {
  const namedBy = sources.find((source) => source.apiUrl !== undefined)
  return { api: (namedBy && addressIn(namedBy)) ?? DEFAULT_API, namedBy }
}

/**
 * A stored token goes only to the origin that is stored with it. Turborepo may store one with no address: that one goes
 * where the user says, or else to the default host, but never where a file in the repository says.
 */
const maySendToken = (source: Source, { api, namedBy }: Server): boolean => {
  const bound = addressIn(source)
  if (bound !== undefined) return originOf(bound) === originOf(api)
  return namedBy?.owner !== "repository" || originOf(api) === originOf(DEFAULT_API)
}

const hasExpired = ({ expiresAt = Infinity }: Source): boolean => expiresAt * 1000 <= Date.now()

/** Throws a `UserError` if every token that may go to the server has expired. */
export const credentialFor = (
  server: Server,
  sources: ReadonlyArray<Source>,
  logins: ReadonlyArray<Login>,
): Credential | undefined => {
  const origin = originOf(server.api)
  const holders = sources.filter(({ token }) => token !== undefined)
  // Whatever brings it, a token that is known to be another server's never falls back to the default host.
  const isPrivate = ({ token }: Source): boolean =>
    server.namedBy === undefined &&
    (logins.some((login) => login.token === token && login.origin !== origin) ||
      holders.some((other) => other.token === token && !maySendToken(other, server)))
  const usable = holders.filter((source) => !isPrivate(source))
  const login = logins.find((login) => login.origin === origin)
  const stored = usable.filter((source) => maySendToken(source, server))
  // Turborepo keeps a token in two files, and its expiry in one of them.
  const expired = stored.filter(hasExpired)
  const chosen =
    usable.find(({ owner }) => owner === "command") ??
    (login && { token: login.token, name: '"gantry login"' }) ??
    stored.find(({ token }) => !expired.some((other) => other.token === token))
  if (chosen === undefined && expired[0] !== undefined) {
    const day = new Date(expired[0].expiresAt! * 1000).toISOString().slice(0, 16).replace("T", " ")
    throw new UserError(
      `The token that "turbo login" stored in ${expired[0].name} expired at ${day} UTC, and Gantry does not renew it. Make a lasting token, and give it to "gantry login" or set GANTRY_TOKEN.`,
    )
  }
  return chosen?.token === undefined ? undefined : { token: tokenOf(chosen.token, chosen.name), from: chosen.name }
}

export interface Target extends Credential {
  readonly api: string
  readonly team: Team
}

/**
 * Gives nothing where the remote cache is just not set up, as for a contributor to a repository that names its server.
 * Throws a `UserError` where the user has set up a part of it, or has `asked` for it.
 */
export const targetOf = (
  sources: ReadonlyArray<Source>,
  logins: ReadonlyArray<Login>,
  asked: boolean,
): Target | undefined => {
  if (setting(sources, "enabled") === false) return undefined
  const server = serverOf(sources)
  const { api, namedBy } = server
  const team = teamOf(sources)
  const named = namedBy !== undefined || (team.id ?? team.slug) !== undefined
  const credential = named ? credentialFor(server, sources, logins) : undefined
  if (credential !== undefined) return { ...credential, api, team }
  const holder = sources.find(({ token }) => token !== undefined)
  if (namedBy === undefined) {
    if (!asked && holder?.owner !== "command") return undefined
    throw new UserError('No server is named. Set GANTRY_API or run "gantry link"; for Vercel, set a token and a team.')
  }
  if (!asked && holder === undefined && namedBy.owner === "repository") return undefined
  const withheld = holder ? ` The one in ${holder.name} was not stored for that server.` : ""
  throw new UserError(`There is no token for ${api}.${withheld} Set GANTRY_TOKEN, or run "gantry login --api ${api}".`)
}
