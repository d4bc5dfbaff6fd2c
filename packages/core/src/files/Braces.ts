/** The two uses of braces that picomatch reads otherwise than a shell does: choices between paths, and number ranges. */

/** The first outermost pair of braces that offers a choice and has a slash in it. */
const firstChoice = (pattern: string): { head: string; choices: Array<string>; tail: string } | undefined => {
  let cuts: Array<number> = []
  let depth = 0
  for (let at = 0; at < pattern.length; at++) {
    const char = pattern[at]
    if (char === "\\") at++
    else if (char === "{" && depth++ === 0) cuts = [at]
    else if (char === "," && depth === 1) cuts.push(at)
    else if (char === "}" && depth > 0 && --depth === 0 && cuts.length > 1) {
      const choices = cuts.map((cut, index) => pattern.slice(cut + 1, cuts[index + 1] ?? at))
      if (choices.some((choice) => choice.includes("/") || choice === "." || choice === ".."))
        return { head: pattern.slice(0, cuts[0]), choices, tail: pattern.slice(at + 1) }
    }
  }
  return undefined
}

/** Spells out choices between paths, each of which may start somewhere else. Choices between names stay as they are. */
export const expand = (pattern: string): Array<string> => {
  const found = firstChoice(pattern)
  return found ? found.choices.flatMap((choice) => expand(found.head + choice + found.tail)) : [pattern]
}

const LONGEST_RANGE = 10_000

/** Writes `{8..11}` as `{8,9,10,11}`; picomatch would make it a class of single characters. */
export const spellRanges = (glob: string): string =>
  glob.replace(/(?<!\\)\{(\d+)\.\.(\d+)\}/g, (_, from: string, to: string) => {
    const count = Math.abs(Number(to) - Number(from)) + 1
    if (count > LONGEST_RANGE) return "[0-9]*"
    const width = /^0\d/.test(from) || /^0\d/.test(to) ? Math.max(from.length, to.length) : 0
    const low = Math.min(Number(from), Number(to))
    const numbers = Array.from({ length: count }, (_, at) => String(low + at).padStart(width, "0"))
    return count === 1 ? numbers.join("") : `{${numbers.join(",")}}`
  })
