/** The flags of the remote cache. */
import type { ValueParser } from "@gantry/core/workspace/Settings.js"
import { seconds } from "@gantry/node/login/Seconds.js"
import type { Source } from "@gantry/node/login/Sources.js"
import * as Flag from "./Flag.js"
import type { Arguments } from "./Parse.js"

export const workers: ValueParser<number> = {
  expected: "a whole number from 1 up",
  parse: (text) => (/^[1-9]\d{0,5}$/.test(text) ? Number(text) : undefined),
}

const trimmed: ValueParser<string> = { expected: "text", parse: (text) => text.trim() }

/** A CI script may fill it from a variable that is not set, so an empty value counts as none. */
const optional = <A>(name: string, placeholder: string, description: string, form: ValueParser<A>) => {
  const flag = Flag.formed({ name, placeholder, description }, form)
  const read: typeof flag.read = (texts) => flag.read(texts.filter((text) => text.trim() !== ""))
  return { ...flag, read, mayBeEmpty: true }
}

export const remoteFlags = {
  api: optional("api", "URL", "The address of the remote cache", trimmed),
  token: optional("token", "TOKEN", "Its token; GANTRY_TOKEN keeps it out of the process list", trimmed),
  team: optional("team", "SLUG", "The team whose entries to use", trimmed),
  // Turborepo opens this address in a browser. Gantry asks for a token instead.
  login: optional("login", "URL", "", trimmed),
  preflight: Flag.toggle({ name: "preflight", description: "Send an OPTIONS request before each transfer" }),
  timeout: optional("remote-cache-timeout", "SECONDS", "Give up on a silent remote cache after this long", seconds),
  readOnly: Flag.toggle({ name: "remote-cache-read-only", description: "Upload nothing" }),
  remoteOnly: Flag.toggle({ name: "remote-only", description: "Use the remote cache, and not the local one" }),
  workers: optional("cache-workers", "N", "Make at most N transfers at once", workers),
}

export const fromFlags = (args: Arguments): Source => ({
  name: "the command line",
  owner: "command",
  apiUrl: args.get(remoteFlags.api),
  token: args.get(remoteFlags.token),
  teamSlug: args.get(remoteFlags.team),
  preflight: args.get(remoteFlags.preflight),
  timeout: args.get(remoteFlags.timeout),
})
