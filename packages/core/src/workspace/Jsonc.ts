/** Parses JSON with comments, and points at places in it. */
import { createScanner, findNodeAtLocation, type Node, parseTree, printParseErrorCode, visit } from "jsonc-parser"
import { type Document, pointAt } from "./Excerpt.js"
import { WorkspaceError } from "./Model.js"
import { parsePlain } from "./Json.js"

export type Path = ReadonlyArray<string | number>

const OPTIONS = { allowTrailingComma: true }

const EXPECTED: Readonly<Record<string, string>> = {
  InvalidSymbol: "This is not JSON. Keys and strings need straight double quotes.",
  InvalidNumberFormat: "This is not a valid number.",
  PropertyNameExpected: "A key in double quotes was expected.",
  ValueExpected: "A value was expected.",
  ColonExpected: "A colon was expected.",
  CommaExpected: "A comma was expected before this.",
  CloseBraceExpected: 'A closing "}" is missing.',
  CloseBracketExpected: 'A closing "]" is missing.',
  EndOfFileExpected: "The file should have ended before this.",
  UnexpectedEndOfComment: "This comment is never closed.",
  UnexpectedEndOfString: "This string is not closed on its line.",
  UnexpectedEndOfNumber: "This is not a valid number.",
  InvalidUnicode: "This string has a \\u without four hexadecimal digits.",
  InvalidEscapeCharacter: "This string has a lone backslash. Write / in paths, and \\\\ for a backslash.",
  InvalidCharacter: "This string holds a control character, such as a tab. Escape it.",
}

/** Says something of the value at a path, or of its key. A path that leads nowhere stands for the nearest value above. */
export const describe = (document: Document, path: Path, part: "key" | "value", message: string): string => {
  const tree = parseTree(document.text, [], OPTIONS)
  for (let depth = path.length; tree !== undefined && depth >= 0; depth--) {
    const value = findNodeAtLocation(tree, path.slice(0, depth))
    const keyed = (part === "key" || depth < path.length) && value?.parent?.type === "property"
    const node = keyed ? value.parent?.children?.[0] : value
    if (node !== undefined) return pointAt(document, node.offset, node.length, message)
  }
  return `${document.name}: ${message}`
}

/** Gives where the key at a path starts, or the entry of a list. */
export const offsetsIn = ({ text }: Document): ((path: Path) => number) => {
  let tree: Node | undefined
  return (path) => {
    tree ??= parseTree(text, [], OPTIONS)
    const value = tree && findNodeAtLocation(tree, [...path])
    return (value?.parent?.type === "property" ? value.parent : value)?.offset ?? 0
  }
}

/** Blanks comments and trailing commas, so that `JSON.parse` builds the value: it is safe with a key such as `__proto__`. */
const toPlain = (text: string): string => {
  const scanner = createScanner(text, true)
  const tokens: Array<string> = []
  for (scanner.scan(); scanner.getTokenOffset() < text.length; scanner.scan()) {
    const token = text.slice(scanner.getTokenOffset(), scanner.getPosition())
    if ((token === "}" || token === "]") && tokens.at(-1) === ",") tokens.pop()
    tokens.push(token)
  }
  return tokens.join("")
}

/** The object that a document holds. Throws for its first fault. */
export const parse = (document: Document): Record<string, unknown> => {
  // Text copied from a web page is often indented with no-break spaces.
  const text = document.text.replace(/^[ \t\u00a0]+/gm, (indent) => " ".repeat(indent.length))
  const fail = (offset: number, length: number, message: string): never => {
    throw new WorkspaceError({ message: pointAt(document, offset, length, message) })
  }
  if (text.trim() === "") return fail(0, 1, "The file is empty. It must hold an object, at least {}.")
  let depth = 0
  const enter = (offset: number): void => void (++depth > 100 && fail(offset, 1, "Values are nested over 100 deep."))
  const leave = (): void => void depth--
  const onError = (code: number, offset: number, length: number): void => {
    const conflict = /^(?:<{7}|={7}|>{7})/.test(text.slice(offset, offset + 7))
    const message = conflict ? "A merge conflict is left here. Resolve it." : EXPECTED[printParseErrorCode(code)]
    fail(Math.min(offset, text.trimEnd().length), length, message ?? "This is not JSON.")
  }
  visit(text, { onObjectBegin: enter, onArrayBegin: enter, onObjectEnd: leave, onArrayEnd: leave, onError }, OPTIONS)
  return parsePlain(toPlain(text)) ?? fail(text.search(/\S/), 1, "The file must hold an object, in { and }.")
}
