/** The options of the remote cache client, their defaults and their checks. No message repeats a value. */
import { type DurationInput, toMillis } from "@gantry/core/definition/Command.js"
import * as Either from "effect/Either"
import * as Redacted from "effect/Redacted"

/** Zero means no limit. */
export interface Timeouts {
  /** For a connection, and for the server to say its status. 4 seconds by default. */
  readonly connect?: DurationInput | undefined
  /** For a request on which no byte moves. 10 seconds by default. */
  readonly idle?: DurationInput | undefined
  /** For one whole download, and one whole upload. 5 minutes each by default. */
  readonly download?: DurationInput | undefined
  readonly upload?: DurationInput | undefined
  /** For the uploads that are left when the last task has ended. 60 seconds by default. */
  readonly flush?: DurationInput | undefined
}

/** Of one entry, unpacked. */
export interface Limits {
  /** 8 GB by default. */
  readonly bytes?: number | undefined
  /** 1,000,000 by default. */
  readonly files?: number | undefined
}

/** Which server to use, and how. */
export interface Options<Secret = Redacted.Redacted<string>> {
  /** The server's address, without `/v8/artifacts`. There is no default. */
  readonly api: string
  readonly token: Secret
  /** A slug, or an id if it starts with `team_`; or both by name. `default` by default. */
  readonly team?: string | { readonly id?: string | undefined; readonly slug?: string | undefined } | undefined
  /** With a key, uploads are signed and only entries that it has signed are used. */
  readonly signatureKey?: Secret | undefined
  /** Both are on by default. */
  readonly read?: boolean | undefined
  readonly write?: boolean | undefined
  readonly timeouts?: Timeouts | undefined
  /** Ask with `OPTIONS` where each request is to go. */
  readonly preflight?: boolean | undefined
  readonly limits?: Limits | undefined
  /** How many downloads, and how many uploads, go on at once: 16 and 8 by default, 1,000 at most. */
  readonly transfers?: number | undefined
}

export type AnyOptions = Options<string | Redacted.Redacted<string>>

export interface Settings {
  readonly api: URL
  readonly token: Redacted.Redacted<string>
  readonly teamId: string
  readonly slug: string
  readonly signatureKey: Redacted.Redacted<string> | undefined
  readonly read: boolean
  readonly write: boolean
  readonly preflight: boolean
  readonly transfers: number | undefined
  /** Milliseconds, or Infinity. */
  readonly timeouts: Readonly<Record<keyof Timeouts, number>>
  readonly limits: Readonly<Record<keyof Limits, number>>
}

const FIELDS = ["api", "token", "team", "signatureKey", "read", "write", "timeouts", "preflight", "limits", "transfers"]
const TIMEOUTS = { connect: 4_000, idle: 10_000, download: 300_000, upload: 300_000, flush: 60_000 }
const LIMITS = { bytes: 8 * 1024 ** 3, files: 1_000_000 }
/** A timer of Node's that is longer than this fires at once. */
export const LONGEST_TIMER_MS = 2 ** 31 - 1

export const DEFAULT_TEAM = "default"

/** Servers keep entries by team, and all but Vercel's refuse a request that names none. An id is sent only as `team_*`. */
const slugFor = (api: URL, teamId: string): string =>
  teamId.startsWith("team_") || /(?:^|\.)vercel\.com$/.test(api.hostname) ? "" : teamId || DEFAULT_TEAM

class Invalid extends Error {}

const demand: (holds: boolean, message: string) => asserts holds = (holds, message) => {
  if (!holds) throw new Invalid(message)
}

/** A misspelt `signatureKey` must not turn signing off, so an unknown field is a fault. */
const only = (name: string, value: unknown, fields: ReadonlyArray<string>): void => {
  demand(typeof value === "object" && value !== null, `${name} must be an object with ${fields.join(", ")}`)
  for (const field of Object.keys(value))
    demand(fields.includes(field), `${name} has no field "${field}", only ${fields.join(", ")}`)
}

const secret = (name: string, value: unknown): string => {
  const text: unknown = Redacted.isRedacted(value) ? Redacted.value(value) : value
  demand(typeof text === "string" && text.trim() !== "", `${name} is missing or empty`)
  return text
}

const decode = (options: AnyOptions): Settings => {
  only("remoteCache", options, FIELDS)
  const { team = {}, timeouts = {}, limits = {}, read = true, write = true, preflight = false } = options
  const api = URL.canParse(options.api) ? new URL(options.api) : undefined
  demand(api !== undefined && /^https?:$/.test(api.protocol), "api must be an address that starts with http(s)://")
  demand(api.username + api.password + api.search === "", "api must hold no user name, password or query")
  const token = secret("token", options.token).trim()
  demand(/^[ -~]+$/.test(token), "token holds a character that a header cannot")
  const names = typeof team !== "string" ? team : team.startsWith("team_") ? { id: team } : { slug: team }
  only("team", names, ["id", "slug"])
  const { id: teamId = "", slug = "" } = names
  demand(typeof teamId === "string" && typeof slug === "string", "team's id and slug must be strings")
  for (const [name, flag] of Object.entries({ read, write, preflight }))
    demand(typeof flag === "boolean", `${name} must be true or false`)
  const { transfers } = options
  demand(
    transfers === undefined || (Number.isInteger(transfers) && transfers > 0),
    "transfers must be a whole number from 1 up",
  )
  only("timeouts", timeouts, Object.keys(TIMEOUTS))
  only("limits", limits, Object.keys(LIMITS))
  const timeout = (name: keyof Timeouts): number => {
    const ms = toMillis(timeouts[name] ?? TIMEOUTS[name])
    demand(ms !== undefined && ms >= 0, `timeouts.${name} must be milliseconds or a duration such as "30 seconds"`)
    return ms === 0 || ms > LONGEST_TIMER_MS ? Infinity : ms
  }
  const limit = (name: keyof Limits): number => {
    const value = limits[name] ?? LIMITS[name]
    demand(typeof value === "number" && value > 0, `limits.${name} must be a number above zero`)
    return value
  }
  return {
    api,
    token: Redacted.make(token),
    teamId,
    slug: slug || slugFor(api, teamId),
    signatureKey:
      options.signatureKey === undefined ? undefined : Redacted.make(secret("signatureKey", options.signatureKey)),
    read,
    write,
    preflight,
    transfers: transfers && Math.min(transfers, 1000),
    timeouts: {
      connect: timeout("connect"),
      idle: timeout("idle"),
      download: timeout("download"),
      upload: timeout("upload"),
      flush: timeout("flush"),
    },
    limits: { bytes: limit("bytes"), files: limit("files") },
  }
}

export const resolve = (options: AnyOptions): Either.Either<Settings, string> =>
  Either.try({
    try: () => decode(options),
    catch: (thrown) => (thrown instanceof Invalid ? thrown.message : "its options cannot be read"),
  })
