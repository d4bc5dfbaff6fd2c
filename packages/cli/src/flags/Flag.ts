/** The rows of a flag table. One row serves the parser, the help and the type of the value. */
import { didYouMean } from "@gantry/core/text/Suggest.js"
import { UserError } from "@gantry/core/text/UserError.js"
import type { ValueParser } from "@gantry/core/workspace/Settings.js"

export interface Spelling {
  /** Without the dashes. */
  readonly name: string
  readonly short?: string
  readonly aliases?: ReadonlyArray<string>
  /** Empty for a flag that the help leaves out. */
  readonly description: string
}

export interface Flag<A = unknown> extends Spelling {
  /** What the help calls the value. Absent for a switch. */
  readonly placeholder?: string
  /** The value of the flag when it stands alone. Such a flag takes another only after `=`, or as its `follower`. */
  readonly bare?: string
  /** The words that are its value when they come next. */
  readonly follower?: RegExp
  readonly mayBeEmpty?: boolean
  /** Each word up to the next flag is one more use of it. */
  readonly variadic?: boolean
  /** Its values, for completion. */
  readonly choices?: ReadonlyArray<string>
  /** Makes the value from each use of the flag, in order. Throws a `UserError`. */
  readonly read: (texts: ReadonlyArray<string>) => A
}

export const invalid = (flag: Spelling, text: string, expected: string, hint = ""): UserError =>
  new UserError(`--${flag.name} takes ${expected}, not "${text}".${hint}`)

/** A flag with one value. The last use wins, so that a script's flags can be overruled. */
export const value = <A>(
  spelling: Spelling & Pick<Flag, "placeholder" | "bare" | "follower">,
  parse: (text: string) => A,
): Flag<A | undefined> => ({ ...spelling, read: (texts) => texts.map((text) => parse(text)).at(-1) })

export const formed = <A>(
  spelling: Spelling & Pick<Flag, "placeholder" | "bare" | "follower">,
  { parse, expected }: ValueParser<A>,
): Flag<A | undefined> =>
  value(spelling, (text) => {
    const parsed = parse(text)
    if (parsed === undefined) throw invalid(spelling, text, expected)
    return parsed
  })

export const text = (spelling: Spelling & { readonly placeholder: string }): Flag<string | undefined> =>
  value(spelling, (text) => text)

export const list = (spelling: Spelling & { readonly placeholder: string }): Flag<ReadonlyArray<string>> => ({
  ...spelling,
  read: (texts) => texts,
})

export const choice = <const A extends string>(
  spelling: Spelling & { readonly placeholder?: string; readonly bare?: NoInfer<A>; readonly follower?: RegExp },
  choices: ReadonlyArray<A>,
): Flag<A | undefined> => ({
  choices,
  ...value({ placeholder: choices.join("|"), ...spelling }, (text) => {
    const chosen = choices.find((choice) => choice === text)
    if (chosen !== undefined) return chosen
    throw invalid(spelling, text, `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`, didYouMean(text, choices))
  }),
})

/** A switch. It also takes `=true` and `=false`. */
export const toggle = (spelling: Spelling): Flag<boolean | undefined> =>
  value({ ...spelling, bare: "true", follower: /^(true|false)$/ }, (text) => {
    if (text === "true" || text === "false") return text === "true"
    throw invalid(spelling, text, "no value, true or false")
  })

/** The same flag, accepted but left out of the help. */
export const unlisted = <A>(flag: Flag<A>): Flag<A> => ({ ...flag, description: "" })
