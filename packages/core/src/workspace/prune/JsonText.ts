/** Edits JSON with comments, and leaves the rest of its text as it is. */
import { findNodeAtLocation, getNodeValue, type Node, parseTree } from "jsonc-parser"
import type { Path } from "../Jsonc.js"

const nodeAt = (text: string, path: Path): Node | undefined => {
  const tree = parseTree(text, [], { allowTrailingComma: true })
  return tree && findNodeAtLocation(tree, [...path])
}

export const valueAt = (text: string, path: Path): unknown => {
  const node = nodeAt(text, path)
  return node && getNodeValue(node)
}

const UP_TO_COMMA = /^(?:\s|\/\/.*|\/\*[^]*?\*\/)*,/

/** Filters an object by its keys, or a list by its strings. An entry goes with the comments before it. */
export const keep = (text: string, path: Path, stays: (key: string) => boolean): string => {
  const node = nodeAt(text, path)
  const children = node?.children ?? []
  if (node === undefined || children.length === 0) return text
  const pieces: Array<string> = []
  let end = node.offset + 1
  for (const child of children) {
    const key: unknown = (child.type === "property" ? child.children?.[0] : child)?.value
    const lead = text.slice(end, child.offset).replace(UP_TO_COMMA, "")
    end = child.offset + child.length
    if (typeof key !== "string" || stays(key)) pieces.push(lead + text.slice(child.offset, end))
  }
  if (pieces.length === children.length) return text
  const rest = text.slice(pieces.length === 0 ? node.offset + node.length - 1 : end)
  return text.slice(0, node.offset + 1) + pieces.join(",") + rest
}

/** Replaces a list that is there. It is laid out as by Yarn, whose install would otherwise rewrite the manifest. */
export const setList = (text: string, path: Path, items: ReadonlyArray<string>): string => {
  const node = nodeAt(text, path)
  if (node?.type !== "array") return text
  const indent = /^[ \t]+(?=")/m.exec(text)?.[0] ?? ""
  const newline = `\n${indent.repeat(path.length)}`
  const list = JSON.stringify(items, null, indent).replaceAll("\n", newline)
  return text.slice(0, node.offset) + list + text.slice(node.offset + node.length)
}

/** Removes keys from an object, and the object itself if that empties it. */
export const remove = (text: string, path: Path, keys: ReadonlySet<string>): string => {
  const edited = keys.size === 0 ? text : keep(text, path, (key) => !keys.has(key))
  const emptied = edited !== text && nodeAt(edited, path)?.children?.length === 0
  return emptied ? keep(edited, path.slice(0, -1), (key) => key !== path.at(-1)) : edited
}
