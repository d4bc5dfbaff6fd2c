/** Reads dotenv files as the dotenv package does, which core cannot import, since it needs the modules of Node. */

const ASSIGNMENT = /^[ \t]*(?:export[ \t]+)?([\w.-]+)[ \t]*(?:=|:[ \t])[ \t]*/

/** Where the quoted value that opens at `from` closes: at a quote that only space or a comment follows on its line. */
const closingQuote = (text: string, from: number): number => {
  const quote = text[from]!
  for (let at = text.indexOf(quote, from + 1); at >= 0; at = text.indexOf(quote, at + 1)) {
    if (/^[ \t]*(?:#|$)/.test(text.slice(at + 1, lineEnd(text, at)))) return at
    if (text[at - 1] !== "\\") return -1
  }
  return -1
}

const lineEnd = (text: string, from: number): number => {
  const end = text.indexOf("\n", from)
  return end < 0 ? text.length : end
}

/**
 * `NAME=value` a line, with an optional `export`. `#` starts a comment. A value in `'`, `"` or backticks may span lines
 * and hold `#`; in `"`, `\n` and `\r` are line breaks. Nothing is expanded. Other lines are passed over.
 */
export const parse = (text: string): Record<string, string> => {
  const variables = new Map<string, string>()
  for (let at = 0; at < text.length; at = lineEnd(text, at) + 1) {
    const line = text.slice(at, lineEnd(text, at))
    const [head, name] = ASSIGNMENT.exec(line) ?? []
    if (head === undefined || name === undefined) continue
    const start = at + head.length
    const end = /^['"`]/.test(line.slice(head.length)) ? closingQuote(text, start) : -1
    if (end < 0) {
      variables.set(name, line.slice(head.length).split("#")[0]!.trim())
      continue
    }
    const value = text.slice(start + 1, end)
    variables.set(name, text[start] === '"' ? value.replaceAll("\\n", "\n").replaceAll("\\r", "\r") : value)
    at = end
  }
  return Object.fromEntries(variables)
}
