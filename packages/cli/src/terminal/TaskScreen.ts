/**
 * Follows what one task writes to its terminal, and tells the lines that are finished from those that it may still
 * redraw. Its cursor never leaves its own lines, so it cannot erase a prefix or another task's output.
 */
import * as StyledLine from "./StyledLine.js"
import type { Line, Span } from "./StyledLine.js"

/* eslint-disable no-control-regex -- Control characters are the subject. */
const TOKEN = /(\P{Cc}+)|\x1b\[([0-?]*)[ -/]*([@-~])|\x1b[\]PX^_]([^\x07\x1b\n]*)(?:\x07|\x1b\\)?|\x1b[ -/]*[0-~]|[^]/gu
const UNFINISHED = /\x1b(?:\[[0-?]*[ -/]*|[\]PX^_][^\x07\x1b\n]*\x1b?|[ -/]*)$/
/* eslint-enable no-control-regex */

const MAX_CODE_LENGTH = 4096
const MAX_LINE_COLUMNS = 1 << 20
const MAX_OPEN_LINES = 200
const [FULL_SCREEN, END_FULL_SCREEN] = ["\x1b[?1049h", "\x1b[?1049l"]

export interface Surroundings {
  /** The width of the task's terminal. */
  readonly columns: () => number
  /** Removes its last finished line from the screen and gives it, if nothing has been written below it. */
  readonly takeBack: () => Line | undefined
  /** Asked when the task wants the whole screen, as an editor does. Gives where its output goes meanwhile. */
  readonly lend: () => { readonly write: (text: string) => void; readonly end: () => void } | undefined
}

export class TaskScreen {
  private lines: Array<Array<Span>> = [[]]
  private row = 0
  private column = 0
  /** The length of the cursor's line, which spares measuring it for each word. */
  private length = 0
  /** How many lines above the last one the task has gone back to. They are likely to be redrawn again. */
  private reach = 0
  private style = StyledLine.PLAIN
  private unfinished = ""
  private lent: ReturnType<Surroundings["lend"]>
  private readonly decoder = new TextDecoder()

  constructor(private readonly around: Surroundings) {}

  /** The lines that may still change, and the cursor among them. */
  get open(): { readonly lines: ReadonlyArray<Line>; readonly row: number; readonly column: number } {
    const first = this.lines.findIndex((line) => line.length > 0)
    const lines = first < 0 ? [] : this.lines.slice(first, this.lines.findLastIndex((line) => line.length > 0) + 1)
    return { lines, row: this.row - first, column: this.column }
  }

  /** Gives the lines that are finished. */
  push(bytes: Uint8Array): Array<Line> {
    const text = this.unfinished + this.decoder.decode(bytes, { stream: true })
    this.unfinished = UNFINISHED.exec(text.slice(-MAX_CODE_LENGTH))?.[0] ?? ""
    for (const match of text.slice(0, text.length - this.unfinished.length).matchAll(TOKEN)) this.apply(match)
    let count = Math.max(0, Math.min(this.row, this.lines.length - 1 - this.reach))
    // Empty lines wait for text, since a program that clears the screen often scrolls it away first.
    while (count > 0 && this.lines[count - 1]!.length === 0 && this.lines.length - count < MAX_OPEN_LINES) count--
    return this.finish(count)
  }

  /** The task has been quiet. Unless it has left a line unfinished, as a question does, its redrawing is over. */
  settle(): Array<Line> {
    if (this.row < this.lines.length - 1 || this.length > 0) return []
    this.reach = 0
    return this.finish(this.row)
  }

  /** Gives all that is left. */
  end(): Array<Line> {
    this.lent?.write(END_FULL_SCREEN)
    this.lent?.end()
    const last = this.lines.findLastIndex((line) => line.length > 0)
    return this.finish(Math.max(this.row, last + 1))
  }

  private finish(count: number): Array<Line> {
    this.row -= count
    return this.lines.splice(0, count)
  }

  private apply([token, text, parameters = "", final, command]: RegExpMatchArray): void {
    if (token === FULL_SCREEN) this.lent ??= this.around.lend()
    if (this.lent !== undefined) {
      this.lent.write(token)
      if (token !== END_FULL_SCREEN) return
      this.lent.end()
      this.lent = undefined
    } else if (text !== undefined) this.print(text)
    else if (token === "\n") this.moveTo(this.row + 1, 0)
    else if (token === "\r") this.column = this.rowStart
    else if (token === "\b") this.column = Math.max(0, this.column - 1)
    else if (token === "\t") this.column += 8 - (this.column % 8)
    else if (token === "\x1bc") this.startAfresh()
    else if (command?.startsWith("8;")) this.style = StyledLine.relink(this.style, command.replace(/^8;[^;]*;?/, ""))
    else if (final !== undefined && /^[\d;:]*$/.test(parameters)) this.control(final, parameters)
  }

  private control(final: string, parameters: string): void {
    const mode = Number.parseInt(parameters) || 0
    const count = Math.min(mode || 1, this.around.columns(), MAX_OPEN_LINES)
    if (final === "m") this.style = StyledLine.restyle(this.style, parameters)
    else if (final === "A" || final === "F") this.up(Math.min(mode || 1, MAX_OPEN_LINES))
    else if (final === "B" || final === "E") this.moveTo(Math.min(this.row + count, this.lines.length), this.column)
    else if (final === "C") this.column += count
    else if (final === "D") this.column = Math.max(this.rowStart, this.column - count)
    else if (final === "G") this.column = this.rowStart + count - 1
    else if (final === "H" || final === "f" || (final === "J" && mode > 0)) this.startAfresh()
    else if (final === "K" || final === "J") {
      const line = this.lines[this.row]!
      this.replace(
        mode === 1
          ? StyledLine.overwrite(line, 0, StyledLine.span(" ".repeat(this.column)))
          : StyledLine.slice(line, 0, mode === 0 ? this.column : this.rowStart),
      )
      if (final === "J") this.lines.length = this.row + 1
    }
    if (final === "E" || final === "F") this.column = this.rowStart
  }

  /** A long line fills several rows of the task's terminal. This is the column at which the cursor's row begins. */
  private get rowStart(): number {
    const columns = this.around.columns()
    return Math.floor(Math.max(0, this.column - (this.column === this.length ? 1 : 0)) / columns) * columns
  }

  private print(text: string): void {
    if (this.column > MAX_LINE_COLUMNS) this.moveTo(this.row + 1, 0)
    const part = StyledLine.span(text, this.style)
    if (this.column === this.length) {
      this.lines[this.row]!.push(part)
      this.length += part.width
    } else this.replace(StyledLine.overwrite(this.lines[this.row]!, this.column, part))
    this.column += part.width
  }

  private replace(line: Array<Span>): void {
    this.lines[this.row] = line.filter(({ text }) => text !== "")
    this.length = StyledLine.lengthOf(line)
  }

  private moveTo(row: number, column: number): void {
    this.length = StyledLine.lengthOf((this.lines[row] ??= []))
    this.row = row
    this.column = column
  }

  private up(count: number): void {
    const columns = this.around.columns()
    for (let step = 0; step < count; step++) {
      if (this.rowStart > 0) {
        this.column -= columns
        continue
      }
      if (this.row === 0) this.lines.unshift([...(this.around.takeBack() ?? [])])
      const row = Math.max(0, this.row - 1)
      const lastRow = Math.floor(Math.max(0, StyledLine.lengthOf(this.lines[row]!) - 1) / columns)
      this.moveTo(row, this.column + lastRow * columns)
    }
    this.reach = Math.min(MAX_OPEN_LINES, this.lines.length - 1 - this.row)
  }

  /** In place of clearing the screen, the task goes on below its last text. */
  private startAfresh(): void {
    this.lines.length = this.lines.findLastIndex((line) => line.length > 0) + 1
    this.reach = 0
    this.moveTo(this.lines.length, 0)
  }
}
