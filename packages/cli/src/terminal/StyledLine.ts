/** A line of text with its colours, which can be cut by columns and written over. */
import { widthOf } from "./Width.js"

export interface Span {
  readonly style: Style
  readonly text: string
  readonly width: number
}

export type Line = ReadonlyArray<Span>

/** The codes that are in force, by what each sets. */
export type Style = ReadonlyMap<string, string>

export const PLAIN: Style = new Map()

const SWITCHED_OFF: Readonly<Record<number, ReadonlyArray<string>>> = {
  ...{ 22: ["1", "2"], 23: ["3"], 24: ["4", "21"], 25: ["5", "6"], 27: ["7"], 28: ["8"], 29: ["9"], 55: ["53"] },
  ...{ 39: ["38"], 49: ["48"], 59: ["58"] },
}

const slotOf = (code: number): string =>
  String(code >= 100 ? 48 : code >= 90 ? 38 : code >= 40 && code < 48 ? 48 : code >= 30 && code < 38 ? 38 : code)

/** The style after `ESC [ parameters m`. */
export const restyle = (style: Style, parameters: string): Style => {
  const next = new Map(style)
  const parts = parameters.split(";")
  for (let at = 0; at < parts.length; at++) {
    const code = Number.parseInt(parts[at]!) || 0
    const more = /^[345]8$/.test(parts[at]!) ? (parts[at + 1] === "5" ? 2 : 4) : 0
    const off = code === 0 ? [...next.keys()].filter((slot) => slot !== "link") : SWITCHED_OFF[code]
    if (off === undefined) next.set(slotOf(code), `\x1b[${parts.slice(at, at + more + 1).join(";")}m`)
    else for (const slot of off) next.delete(slot)
    at += more
  }
  return next
}

/** The style inside a link, or after its end. */
export const relink = (style: Style, address: string): Style => {
  const next = new Map(style)
  if (address === "") next.delete("link")
  else next.set("link", `\x1b]8;;${address}\x07`)
  return next
}

export const span = (text: string, style: Style = PLAIN): Span => ({ style, text, width: widthOf(text) })

export const lengthOf = (line: Line): number => line.reduce((sum, { width }) => sum + width, 0)

/** The characters that begin in these columns. */
export const slice = (line: Line, from: number, to = Infinity): Array<Span> => {
  let column = 0
  return line.flatMap((part) => {
    let at = column
    column += part.width
    if (at >= from && column <= to) return part
    if (column <= from || at >= to) return []
    let text = ""
    let inside = false
    for (const character of part.text) {
      const width = widthOf(character)
      if (width > 0) inside = at >= from && at < to
      if (inside) text += character
      at += width
    }
    return span(text, part.style)
  })
}

const spaces = (count: number): Array<Span> => (count > 0 ? [span(" ".repeat(count))] : [])

/** Spaces fill a gap before the column, and what is left of a wide character. */
export const overwrite = (line: Line, column: number, part: Span): Array<Span> => {
  const [length, end] = [lengthOf(line), column + part.width]
  const [start, rest] = [slice(line, 0, column), slice(line, end)]
  const head = lengthOf(start) > column ? slice(line, 0, column - 1) : start
  return [...head, ...spaces(column - lengthOf(head)), part, ...spaces(length - end - lengthOf(rest)), ...rest]
}

/** No style reaches past it. */
export const render = (line: Line): string => {
  let rendered = ""
  for (const { style, text } of line) {
    if (style.size === 0) rendered += text
    else rendered += `${[...style.values()].join("")}${text}\x1b[0m${style.has("link") ? "\x1b]8;;\x07" : ""}`
  }
  return rendered
}
