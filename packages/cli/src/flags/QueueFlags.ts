/** The flags that name a queue of workers. */
import { parseAge } from "@gantry/core/text/Quantities.js"
import { UserError } from "@gantry/core/text/UserError.js"
import { type ValueParser, variable } from "@gantry/core/workspace/Settings.js"
import * as Flag from "./Flag.js"
import type { Arguments } from "./Parse.js"

/** In milliseconds. */
export const span: ValueParser<number> = {
  expected: "a number of seconds, or a time such as 90s or 5m",
  parse: (text) => parseAge(/^[\d.]+$/.test(text) ? `${text}s` : text),
}

export const queueFlags = {
  url: Flag.text({ name: "queue", placeholder: "URL", description: "Share tasks through this Redis; or GANTRY_QUEUE" }),
  name: Flag.text({ name: "queue-name", placeholder: "NAME", description: "Meet only runs and workers of this name" }),
  wait: Flag.formed(
    { name: "queue-wait", placeholder: "TIME", description: "Run everything here if no worker comes for this long" },
    span,
  ),
}

export interface QueueSettings {
  readonly url: string
  readonly name: string
  readonly wait: number | undefined
}

/** Throws a `UserError`, which never repeats the URL. */
export const queueOf = async (
  args: Arguments,
  env: Readonly<Record<string, string>>,
): Promise<QueueSettings | undefined> => {
  const url = args.get(queueFlags.url) ?? env["GANTRY_QUEUE"]?.trim()
  if (!url) return undefined
  const { DEFAULT_NAME, addressError } = await import("@gantry/node/queue/Redis.js")
  const name = args.get(queueFlags.name) ?? (env["GANTRY_QUEUE_NAME"] || DEFAULT_NAME)
  const problem = addressError({ url, name })
  if (problem !== undefined) throw new UserError(`${problem}.`)
  return { url, name, wait: args.get(queueFlags.wait) ?? variable(env, "QUEUE_WAIT", span) }
}
