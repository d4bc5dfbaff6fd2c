/** Decides whether a command string needs a shell, splits it when it does not, and quotes words for one. */

export interface Split {
  readonly words: ReadonlyArray<string>
  /** The string has unquoted operators, redirects, `$`, a leading `K=v`, or a glob without `**`. */
  readonly needsShell: boolean
  readonly unclosedQuote: boolean
}

const OPERATORS = "|&;<>`$"
/** Words that only a shell understands, since no program has their name. */
const SHELL_WORDS = new Set(["cd", "exit", "exec", "export", "set", "trap", "eval", "ulimit", "umask", ":", ".", "!"])

/** Quotes group and are removed, an empty quoted word vanishes, and a backslash is an ordinary character. */
export const split = (line: string): Split => {
  const words: Array<string> = []
  let needsShell = /^\s*(?:[A-Za-z_]\w*=|\()/.test(line)
  let word = ""
  let unquoted = ""
  let quote: string | undefined
  const endWord = (): void => {
    if (/[*?]/.test(unquoted) && !unquoted.includes("**")) needsShell = true
    if (word !== "") words.push(word)
    word = unquoted = ""
  }
  for (const character of line.trim()) {
    if (quote !== undefined) {
      if (character === quote) quote = undefined
      else word += character
    } else if (character === '"' || character === "'") {
      quote = character
    } else if (/\s/.test(character)) {
      endWord()
    } else {
      if (OPERATORS.includes(character)) needsShell = true
      word += character
      unquoted += character
    }
  }
  endWord()
  return { words, needsShell: needsShell || SHELL_WORDS.has(words[0] ?? ""), unclosedQuote: quote !== undefined }
}

/** Makes one word of any text for a POSIX shell. */
export const quote = (word: string): string =>
  /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`

/**
 * Makes one word of one line of text for `cmd.exe`. It stays between quotes throughout, so it also survives the second
 * parsing by a `.cmd` shim, where a caret would not. Programs agree on `\"` for a quote, but to the shell that ends the
 * quoting, so where that could expose an operator, the quote is doubled instead. Quotes do not protect `%`: an empty
 * part of `%cd%` after each one keeps two of them from naming a variable.
 */
export const quoteForCmd = (word: string): string => {
  if (/^[\w@+:./\\-]+$/.test(word)) return word
  const escaped = /[&|<>^()]/.test(word) || word.split('"').length % 2 === 0 ? '""' : '\\"'
  // Backslashes count double before a quote, and so before the closing one.
  const inner = word.replace(
    /(?<!\\)(\\*)("|$)/g,
    (_, slashes: string, end: string) => slashes + slashes + (end && escaped),
  )
  return `"${inner.replaceAll("%", "%%cd:~,%")}"`
}

/** Why `cmd.exe` cannot pass these words on, if it cannot. It would drop all that follows a line break. */
export const objectionOfCmd = (words: ReadonlyArray<string>): string | undefined => {
  const word = words.find((each) => /[\r\n]/.test(each))
  return word && `cmd.exe cannot pass on the line break in ${JSON.stringify(word)}. Use a variable or a file.`
}
