/** Removes entries from YAML in block style, and leaves the rest of its text as it is. */
import { documentsOf } from "../lockfiles/Yaml.js"

export interface Block {
  /** Absent for what stands before the first key. */
  readonly key: string | undefined
  /** With all that is indented below the key, and the blank lines after it. */
  readonly text: string
}

const KEY = /^(?:\? +(.*\S)|("(?:[^"\\]|\\.)*"|'(?:[^']|'')*'|.*?) *:(?:\s|$))/

const keyOf = (line: string): string | undefined => {
  const [, long, key = long] = KEY.exec(line) ?? []
  return key !== undefined && /^["']/.test(key) ? String(documentsOf(`key: ${key}`)[0]?.["key"]) : key
}

/** The entries of the outermost map in the text. */
export const blocksOf = (text: string): Array<Block> => {
  const blocks: Array<{ key: string | undefined; text: string }> = [{ key: undefined, text: "" }]
  let depth: number | undefined
  for (const line of text.split(/(?<=\n)/)) {
    const indent = line.search(/\S/)
    if (indent >= 0 && !/^(?:#|[:-]\s|---)/.test(line.slice(indent)) && indent === (depth ??= indent))
      blocks.push({ key: keyOf(line.slice(indent)), text: line })
    else blocks.at(-1)!.text += line
  }
  return blocks
}

const endOf = (text: string): string => text.slice(text.trimEnd().length)

/** Filters the map at a path. A map that this empties goes too, or stays as `{}` if it is at most `firm` keys deep. */
export const keep = (text: string, path: ReadonlyArray<string>, stays: (key: string) => boolean, firm = 0): string => {
  const [step, ...rest] = path
  const edit = ({ key, text }: Block): string => {
    if (key === undefined) return text
    if (step === undefined) return stays(key) ? text : ""
    const start = text.indexOf("\n") + 1
    if (key !== step || start === 0) return text
    const inner = keep(text.slice(start), rest, stays, firm - 1)
    if (inner === text.slice(start) || /^\s*[^\s#]/m.test(inner)) return text.slice(0, start) + inner
    return firm > 0 ? `${text.slice(0, start).trimEnd()} {}${endOf(text)}` : ""
  }
  const edited = blocksOf(text).map(edit).join("")
  return edited === text || edited.trim() === "" ? edited : edited.trimEnd() + endOf(text)
}
