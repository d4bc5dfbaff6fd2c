/** Shows a place in a file, for a message. */

export interface Document {
  /** What messages call the file. */
  readonly name: string
  readonly text: string
}

const WIDTH = 100

const positionOf = (text: string, offset: number): { line: number; start: number } => {
  const before = text.slice(0, offset)
  return { line: before.split("\n").length, start: before.lastIndexOf("\n") + 1 }
}

/** `file:line:column: message`, then the line with the offending text underlined. */
export const pointAt = ({ name, text }: Document, offset: number, length: number, message: string): string => {
  const { line, start } = positionOf(text, offset)
  const from = Math.max(start, offset - WIDTH / 2)
  const shown = text
    .slice(from, from + WIDTH)
    .split("\n", 1)[0]!
    .replace(/\p{Cc}/gu, " ")
  const marks = "^".repeat(Math.max(1, Math.min(length, shown.length - (offset - from))))
  const gutter = " ".repeat(String(line).length)
  return `${name}:${line}:${offset - start + 1}: ${message}\n  ${line} | ${shown}\n  ${gutter} | ${" ".repeat(offset - from)}${marks}`
}
