/** The flags that bound a store. */
import { parseAge, parseSize } from "@gantry/core/text/Quantities.js"
import * as Flag from "../args/Flag.js"

const quantity = (
  spelling: Flag.Spelling & { readonly placeholder: string },
  parse: (text: string) => number | undefined,
  expected: string,
): Flag.Flag<number | undefined> =>
  Flag.value(spelling, (text) => {
    const amount = parse(text)
    if (amount === undefined) throw Flag.invalid(spelling, text, expected)
    return amount
  })

export const maxSize = quantity(
  { name: "max-size", placeholder: "SIZE", description: "Keep at most this much, dropping the least recently used" },
  parseSize,
  "a size such as 500MB or 2GB",
)

export const maxAge = quantity(
  { name: "max-age", placeholder: "AGE", description: "Drop what has not been used for this long" },
  parseAge,
  "an age such as 30m, 12h, 7d or 2w",
)
