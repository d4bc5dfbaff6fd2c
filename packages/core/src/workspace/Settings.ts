/** Reads the variables that set how a workspace is run. Each `TURBO_*` has a `GANTRY_*` twin, which wins. */
import { parseAge, parseSize } from "../text/Quantities.js"
import { WorkspaceError } from "./Model.js"

/** How the text of a flag or a variable is read. */
export interface ValueParser<A> {
  readonly expected: string
  /** Gives nothing for a text that it does not accept. */
  readonly parse: (text: string) => A | undefined
}

export interface Access {
  readonly read: boolean
  readonly write: boolean
}

const TRUTHS = new Map(Object.entries({ true: true, 1: true, false: false, 0: false }))

export const truth: ValueParser<boolean> = {
  expected: "true, false, 1 or 0",
  parse: (text) => TRUTHS.get(text.toLowerCase()),
}
export const anyText: ValueParser<string> = { expected: "text", parse: (text) => text }
export const size: ValueParser<number> = { expected: "a size such as 500MB or 2GB", parse: parseSize }
export const age: ValueParser<number> = { expected: "an age such as 30m, 12h, 7d or 2w", parse: parseAge }

export const oneOf = <const A extends string>(choices: ReadonlyArray<A>): ValueParser<A> => ({
  expected: `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`,
  parse: (text) => choices.find((choice) => choice === text),
})

export const concurrency = (cores: () => number): ValueParser<number> => ({
  expected: "a whole number from 1 up, or a percentage such as 50%",
  parse: (text) => {
    const amount = /^(?:\d+|\d+(?:\.\d+)?%)$/.test(text) ? Number.parseFloat(text) : 0
    if (amount === 0) return undefined
    return text.endsWith("%") ? Math.max(1, Math.floor((cores() * amount) / 100)) : amount
  },
})

/** A source that is not named is off. */
export const sources: ValueParser<{ readonly local: Access; readonly remote: Access }> = {
  expected: "local and remote, each at most once and with r, w, rw or nothing, as in local:rw,remote:r",
  parse: (text) => {
    const named = new Map<string, string>()
    for (const part of text.split(",")) {
      const [, source, letters = ""] = /^(local|remote):(r|w|rw|wr|)$/.exec(part.trim()) ?? []
      if (source === undefined || named.has(source)) return undefined
      named.set(source, letters)
    }
    const access = (letters = ""): Access => ({ read: letters.includes("r"), write: letters.includes("w") })
    return { local: access(named.get("local")), remote: access(named.get("remote")) }
  },
}

/** `name` lacks its prefix. An empty variable counts as unset. */
export const variable = <A>(
  env: Readonly<Record<string, string>>,
  name: string,
  form: ValueParser<A>,
): A | undefined => {
  const full = env[`GANTRY_${name}`] ? `GANTRY_${name}` : `TURBO_${name}`
  const text = env[full]
  if (!text) return undefined
  const value = form.parse(text)
  if (value === undefined) throw new WorkspaceError({ message: `${full} takes ${form.expected}, not "${text}".` })
  return value
}

/** What the variables let a run do with the local store, and whether they force its tasks to run. */
export const cacheAccess = (env: Readonly<Record<string, string>>): Access & { readonly force?: boolean } => {
  const local = variable(env, "REMOTE_ONLY", truth)
    ? { read: false, write: false }
    : variable(env, "CACHE", sources)?.local
  const force = variable(env, "FORCE", truth)
  return { ...(force && { force }), read: !force && (local?.read ?? true), write: local?.write ?? true }
}
