/** Reads a command line against a table of flags. */
import { nearest } from "@gantry/core/text/Suggest.js"
import { UserError } from "@gantry/core/text/UserError.js"
import type { Flag } from "./Flag.js"

export interface Arguments {
  readonly positionals: ReadonlyArray<string>
  /** What follows `--`. */
  readonly rest: ReadonlyArray<string>
  readonly get: <A>(flag: Flag<A>) => A
  readonly has: (flag: Flag) => boolean
}

type Token =
  | { readonly _tag: "Positional"; readonly text: string; readonly index: number }
  | { readonly _tag: "Flag"; readonly written: string; readonly flag: Flag; readonly text: string | undefined }
  | { readonly _tag: "Unknown"; readonly written: string }

const spellings = (flags: ReadonlyArray<Flag>): Map<string, Flag> =>
  new Map(
    flags.flatMap((flag) => [
      ...[flag.name, ...(flag.aliases ?? [])].map((name) => [`--${name}`, flag] as const),
      ...(flag.short === undefined ? [] : [[`-${flag.short}`, flag] as const]),
    ]),
  )

const looksLikeFlag = (word: string): boolean => /^-[^\d]/.test(word)

/** `--name=value`, `-Fvalue` and `-F=value` hold their value. */
const split = (word: string): [written: string, attached: string | undefined] => {
  if (!word.startsWith("--")) return [word.slice(0, 2), word.length > 2 ? word.slice(2).replace(/^=/, "") : undefined]
  const equals = word.indexOf("=")
  return equals < 0 ? [word, undefined] : [word.slice(0, equals), word.slice(equals + 1)]
}

function* tokens(args: ReadonlyArray<string>, known: ReadonlyMap<string, Flag>): Generator<Token> {
  for (let index = 0; index < args.length && args[index] !== "--"; index++) {
    const word = args[index]!
    if (!looksLikeFlag(word)) {
      yield { _tag: "Positional", text: word, index }
      continue
    }
    const [written, attached] = split(word)
    const flag = known.get(written)
    // `-force` is a long flag that lacks a dash, and `-help` is not `-h elp`.
    if (flag === undefined || (attached !== undefined && flag.placeholder === undefined && written.length === 2)) {
      yield { _tag: "Unknown", written: word.split("=")[0]! }
      continue
    }
    let text = attached ?? (flag.follower?.test(args[index + 1] ?? "") ? args[++index] : flag.bare)
    if (text === undefined && !looksLikeFlag(args[index + 1] ?? "--")) text = args[++index]
    if (text !== undefined || !flag.variadic) yield { _tag: "Flag", written, flag, text }
    while (flag.variadic && !looksLikeFlag(args[index + 1] ?? "--"))
      yield { _tag: "Flag", written, flag, text: args[++index] }
  }
}

/** Where the first word stands that is neither a flag nor the value of one of `flags`. */
export const firstPositional = (args: ReadonlyArray<string>, flags: ReadonlyArray<Flag>): number | undefined => {
  for (const token of tokens(args, spellings(flags))) if (token._tag === "Positional") return token.index
  return undefined
}

const unknown = (written: string, known: Iterable<string>, help: string): UserError => {
  const name = written.replace(/^-+/, "")
  const names = [...known].filter((spelling) => spelling.startsWith("--")).map((spelling) => spelling.slice(2))
  const match = nearest(name, names) ?? names.find((known) => name.length > 2 && known.startsWith(name))
  return new UserError(`Unknown flag ${written}.${match ? ` Did you mean --${match}?` : ""} See "${help}".`)
}

/**
 * Throws a `UserError` for an unknown flag or a bad value; `help` is the command that it points to.
 * Of two flags with one name, the later one counts. With `lenient`, flags outside the table are passed over.
 */
export const parse = (
  args: ReadonlyArray<string>,
  flags: ReadonlyArray<Flag>,
  { help = "gantry --help", lenient = false } = {},
): Arguments => {
  const known = spellings(flags)
  const positionals: Array<string> = []
  const uses = new Map<string, Array<string>>()
  for (const token of tokens(args, known)) {
    if (token._tag === "Positional") {
      positionals.push(token.text)
    } else if (token._tag === "Flag") {
      const { written, flag, text } = token
      if (text === undefined || (text === "" && !flag.mayBeEmpty))
        throw new UserError(`${written} needs a value, as in --${flag.name}=${flag.placeholder ?? "true"}.`)
      uses.set(flag.name, [...(uses.get(flag.name) ?? []), text])
    } else if (!lenient) {
      throw unknown(token.written, known.keys(), help)
    }
  }
  const get = <A>(flag: Flag<A>): A => flag.read(uses.get(flag.name) ?? [])
  // A bad value is refused before anything is loaded.
  for (const flag of known.values()) get(flag)
  const end = args.indexOf("--")
  return { positionals, rest: end < 0 ? [] : args.slice(end + 1), get, has: (flag) => uses.has(flag.name) }
}
