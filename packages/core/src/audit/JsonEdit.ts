/** Adds to JSON with comments by inserting text, so that all else stays as it was written. */
import { findNodeAtLocation, type Node, parseTree } from "jsonc-parser"

type Path = ReadonlyArray<string>

export const nodeAt = (text: string, path: Path): Node | undefined => {
  const tree = parseTree(text, [], { allowTrailingComma: true })
  return tree && findNodeAtLocation(tree, [...path])
}

export const sourceOf = (text: string, node: Node): string => text.slice(node.offset, node.offset + node.length)

const splice = (text: string, at: number, length: number, insert: string): string =>
  text.slice(0, at) + insert + text.slice(at + length)

/** The white space before a place, if nothing else stands before it on its line. */
const indentAt = (text: string, offset: number): string | undefined =>
  /^[ \t]*$/.exec(text.slice(text.lastIndexOf("\n", offset - 1) + 1, offset))?.[0]

const lineIndent = (text: string, offset: number): string =>
  /^[ \t]*/.exec(text.slice(text.lastIndexOf("\n", offset - 1) + 1))![0]

/** Adds an entry to an array or an object: on a line of its own if the last one has one, behind that one's comment. */
const append = (text: string, container: Node, entry: string): string => {
  const last = container.children?.at(-1)
  const close = container.offset + container.length - 1
  if (last === undefined) {
    if (container.type === "array") return splice(text, container.offset + 1, 0, entry)
    const outer = lineIndent(text, container.offset)
    const inner = outer + (/^[ \t]+(?=")/m.exec(text)?.[0] ?? "  ")
    const comments = text.slice(container.offset + 1, close).trimEnd()
    return splice(text, container.offset + 1, container.length - 2, `${comments}\n${inner}${entry}\n${outer}`)
  }
  const end = last.offset + last.length
  const indent = indentAt(text, last.offset)
  const [rest, comma] = /^(,?)[ \t]*(?:\/\/.*)?(?=\n)/.exec(text.slice(end, close)) ?? []
  if (indent === undefined || rest === undefined) return splice(text, end, 0, `, ${entry}`)
  return splice(text, end, rest.length, `${comma ? "" : ","}${rest}\n${indent}${entry}${comma}`)
}

/** Sets the value at a path to this JSON text, and makes the objects above it. */
export const set = (text: string, path: Path, value: string): string => {
  const node = nodeAt(text, path)
  if (node !== undefined) return splice(text, node.offset, node.length, value)
  const above = path.slice(0, -1)
  const withParent = nodeAt(text, above)?.type === "object" ? text : set(text, above, "{}")
  return append(withParent, nodeAt(withParent, above)!, `${JSON.stringify(path.at(-1))}: ${value}`)
}

/** Adds these JSON texts to the array at a path, unless it has them. */
export const add = (text: string, path: Path, entries: ReadonlyArray<string>): string =>
  entries.reduce((edited, entry) => {
    const list = nodeAt(edited, path)!
    return list.children?.some((child) => sourceOf(edited, child) === entry) ? edited : append(edited, list, entry)
  }, text)
