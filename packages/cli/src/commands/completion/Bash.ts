/** Bash hands over the line as typed and inserts replies as they are, so reading and quoting words falls to Gantry. */

export interface Line {
  /** Without quotes. The last one is being typed, and may be empty. */
  readonly words: ReadonlyArray<string>
  /** The quote that is still open, if any. */
  readonly quote: string
}

export const split = (line: string): Line => {
  const words: Array<string> = []
  let word: string | undefined
  let quote = ""
  for (let index = 0; index < line.length; index++) {
    const char = line[index]!
    const next = line[index + 1] ?? ""
    if (char === "\\" && (quote === "" || (quote === '"' && /["$`\\]/.test(next)))) {
      word = (word ?? "") + next
      index++
    } else if (quote === "" ? char === '"' || char === "'" : char === quote) {
      quote = quote === "" ? char : ""
      word ??= ""
    } else if (quote === "" && /\s/.test(char)) {
      if (word !== undefined) words.push(word)
      word = undefined
    } else word = (word ?? "") + char
  }
  return { words: [...words, word ?? ""], quote }
}

const escape = (text: string, quote: string): string => {
  if (quote === "'") return text.replaceAll("'", "'\\''")
  if (quote === '"') return text.replace(/["$`\\]/g, "\\$&").replaceAll("!", '"\\!"')
  return text.replace(/^#|[^\p{L}\p{N}_@%+=:,./#-]/gu, "\\$&")
}

/** Bash replaces only `tail`, the end of the line after the last `:`, `=` or open quote. */
export const replies = (line: string, tail: string, candidates: ReadonlyArray<string>): Array<string> => {
  const { words, quote } = split(line.slice(0, line.length - tail.length))
  return candidates.map((candidate) => escape(candidate.slice(words.at(-1)!.length), quote))
}
