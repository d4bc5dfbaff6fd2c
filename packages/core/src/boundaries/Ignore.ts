/** Writes the comments that silence imports into a source text. */
import { MARKER } from "./Syntax.js"

export interface Silence {
  readonly anchor: number
  readonly reason: string
}

/** A reason that could end its comment would become code. */
export const isReason = (text: string): boolean => text.trim() !== "" && !/[\r\n\u2028\u2029]|\*\//.test(text)

/**
 * An import that starts its line gets a line above. Any other gets a block comment just before it, since the start of its
 * line may lie in a template or in JSX text.
 */
export const silence = (text: string, silences: ReadonlyArray<Silence>): string => {
  const newline = text.includes("\r\n") ? "\r\n" : "\n"
  const reasons = new Map(silences.map(({ anchor, reason }) => [anchor, reason.trim()]))
  return [...reasons]
    .sort(([a], [b]) => b - a)
    .reduce((edited, [anchor, reason]) => {
      const indent = text.slice(text.lastIndexOf("\n", anchor) + 1, anchor).replace("\ufeff", "")
      const comment = indent.trim() === "" ? `// ${MARKER} ${reason}${newline}${indent}` : `/* ${MARKER} ${reason} */ `
      return edited.slice(0, anchor) + comment + edited.slice(anchor)
    }, text)
}
