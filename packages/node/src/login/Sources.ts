/** Reads each place that may hold remote settings into one shape. */
import { UserError } from "@gantry/core/text/UserError.js"
import type { RemoteCacheSettings } from "@gantry/core/workspace/Model.js"
import * as Settings from "@gantry/core/workspace/Settings.js"
import * as ConfigPaths from "./ConfigPaths.js"
import * as PrivateFile from "./PrivateFile.js"
import { seconds } from "./Seconds.js"

type Values = RemoteCacheSettings & {
  readonly token?: string
  /** When a token of `turbo login` expires, in seconds since 1970. */
  readonly expiresAt?: number
}

export type Source = { readonly [K in keyof Values]?: Values[K] | undefined } & {
  /** For messages. */
  readonly name: string
  /** A `command` speaks for this run. A `repository` file may have come with a checkout. */
  readonly owner: "command" | "user" | "repository"
}

export const fromVariables = (env: ConfigPaths.Env): Source => {
  const text = (name: string): string | undefined => Settings.variable(env, name, Settings.anyText)?.trim() || undefined
  return {
    name: "the environment",
    owner: "command",
    apiUrl: text("API"),
    token: text("TOKEN") ?? (env["VERCEL_ARTIFACTS_TOKEN"] || undefined),
    teamSlug: text("TEAM"),
    teamId: text("TEAMID") ?? (env["VERCEL_ARTIFACTS_OWNER"] || undefined),
    signature: Settings.variable(env, "SIGNATURE", Settings.truth),
    preflight: Settings.variable(env, "PREFLIGHT", Settings.truth),
    timeout: Settings.variable(env, "REMOTE_CACHE_TIMEOUT", seconds),
    uploadTimeout: Settings.variable(env, "REMOTE_CACHE_UPLOAD_TIMEOUT", seconds),
  }
}

const isText = (value: unknown): value is string => typeof value === "string"
const isSwitch = (value: unknown): value is boolean => typeof value === "boolean"
const isSeconds = (value: unknown): value is number => typeof value === "number" && value >= 0

/** Keys are read in any letter case: an `apiurl` that went unseen would send a private token to the default host. */
export const fromFields = (name: string, owner: Source["owner"], fields: unknown = {}): Source => {
  if (!PrivateFile.isFields(fields)) throw new UserError(`${name} must be an object.`)
  const field = <A>(key: string, is: (value: unknown) => value is A, expected: string): A | undefined => {
    const value = Object.entries(fields).find(
      ([written, value]) => written.toLowerCase() === key.toLowerCase() && (value ?? "") !== "",
    )?.[1]
    if (value === undefined || is(value)) return value
    throw new UserError(`"${key}" in ${name} must be ${expected}.`)
  }
  const text = (key: string): string | undefined => field(key, isText, "a string")?.trim() || undefined
  return {
    name,
    owner,
    apiUrl: text("apiUrl"),
    token: text("token"),
    expiresAt: field("expiresAt", isSeconds, "a number of seconds"),
    teamSlug: text("teamSlug"),
    teamId: text("teamId"),
    enabled: field("enabled", isSwitch, "true or false"),
    signature: field("signature", isSwitch, "true or false"),
    preflight: field("preflight", isSwitch, "true or false"),
    timeout: field("timeout", isSeconds, seconds.expected),
    uploadTimeout: field("uploadTimeout", isSeconds, seconds.expected),
  }
}

const fromFile = (file: string, owner: Source["owner"]): Source => fromFields(file, owner, PrivateFile.read(file))

const fromLink = (file: string): Source => fromFields(file, "repository", PrivateFile.readVersioned(file))

/** Highest first. `root` is absent outside a project. */
export const fromFiles = (env: ConfigPaths.Env, root: string | undefined): Array<Source> => [
  ...(root === undefined
    ? []
    : [fromLink(ConfigPaths.currentLinkFile(root)), fromFile(ConfigPaths.turboRepositoryFile(root), "repository")]),
  fromFile(ConfigPaths.turboUserFile(env), "user"),
  fromFile(ConfigPaths.turboAuthFile(env), "user"),
]
