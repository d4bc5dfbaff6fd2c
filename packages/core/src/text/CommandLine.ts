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

/** Makes one word of any text for `cmd.exe`: first as programs parse their command line, then as the shell does. */
export const quoteForCmd = (word: string): string =>
  /^[\w@+:./\\-]+$/.test(word)
    ? word
    : `"${word.replace(/(\\*)("|$)/g, (_, slashes: string, end: string) => slashes + slashes + (end && '\\"'))}"`.replace(
        /[ !%^&()<>|"]/g,
        "^$&",
      )
