/**
 * Shows one log through a terminal emulator. Lines are rebuilt from its cells, so no code that a task writes reaches
 * the real terminal. Only the selected task has one, which keeps a large run cheap.
 */
import type { Size } from "@gantry/node/process/Pty.js"
import { Unicode11Addon } from "@xterm/addon-unicode11"
import { type IBufferCell, Terminal } from "@xterm/headless"
import type { Log } from "./Log.js"

const SCROLLBACK = 10_000

const color = (base: 30 | 40, rgb: boolean, palette: boolean, value: number): string => {
  if (rgb) return `;${base + 8};2;${value >> 16};${(value >> 8) & 255};${value & 255}`
  if (!palette) return ""
  return value < 8 ? `;${base + value}` : value < 16 ? `;${base + 52 + value}` : `;${base + 8};5;${value}`
}

const attributesOf = (cell: IBufferCell, colors: boolean): string =>
  [
    cell.isBold(),
    cell.isDim(),
    cell.isItalic(),
    cell.isUnderline(),
    0,
    0,
    cell.isInverse(),
    cell.isInvisible(),
    cell.isStrikethrough(),
  ]
    .map((on, at) => (on ? `;${at + 1}` : ""))
    .join("") +
  (colors
    ? color(30, cell.isFgRGB(), cell.isFgPalette(), cell.getFgColor()) +
      color(40, cell.isBgRGB(), cell.isBgPalette(), cell.getBgColor())
    : "")

export class Pane {
  private readonly emulator: Terminal
  private fed = 0
  private busy = false
  private replayed = false
  /** The line of the last match. */
  private found: number | undefined

  /** `answer` takes the replies to a program's questions to its terminal. */
  constructor(
    readonly log: Log,
    { columns, rows }: Size,
    private readonly changed: () => void,
    answer: (text: string) => void,
  ) {
    this.emulator = new Terminal({
      cols: columns,
      rows,
      scrollback: SCROLLBACK,
      convertEol: true,
      allowProposedApi: true,
      logLevel: "off",
    })
    this.emulator.loadAddon(new Unicode11Addon())
    this.emulator.unicode.activeVersion = "11"
    this.emulator.onData((text) => this.replayed && answer(text))
  }

  /** How many lines lie below the view. */
  get below(): number {
    const { baseY, viewportY } = this.emulator.buffer.active
    return baseY - viewportY
  }

  get cursor(): { readonly x: number; readonly y: number } {
    const { cursorX, cursorY } = this.emulator.buffer.active
    return { x: cursorX, y: cursorY }
  }

  get applicationKeys(): boolean {
    return this.emulator.modes.applicationCursorKeysMode
  }

  /** Takes in what the log has gained, one piece at a time, so that a flood is skipped and not queued. */
  update({ columns, rows }: Size): void {
    if (columns !== this.emulator.cols || rows !== this.emulator.rows) this.emulator.resize(columns, rows)
    if (this.busy || this.fed === this.log.total) return
    const bytes = this.log.since(this.fed)
    this.fed = this.log.total
    this.busy = true
    this.emulator.write(bytes, () => {
      this.busy = false
      this.replayed = true
      this.changed()
    })
  }

  scroll(lines: number): void {
    this.emulator.scrollLines(Math.max(-SCROLLBACK, Math.min(SCROLLBACK, lines)))
  }

  /** Goes to the next line with this text, in any case, upward or downward and around the ends. */
  find(text: string, step: 1 | -1): boolean {
    const buffer = this.emulator.buffer.active
    const { length } = buffer
    for (let count = 1; count <= length; count++) {
      const at = ((this.found ?? 0) + step * count + length) % length
      const [line, next] = [buffer.getLine(at), buffer.getLine(at + 1)]
      const own = line?.translateToString(true).toLowerCase() ?? ""
      const index = (own + (next?.isWrapped ? next.translateToString(true).toLowerCase() : "")).indexOf(
        text.toLowerCase(),
      )
      if (index < 0 || index >= own.length) continue
      this.found = at
      this.emulator.scrollToLine(Math.max(0, at - (this.emulator.rows >> 1)))
      return true
    }
    return false
  }

  forgetMatch(): void {
    this.found = undefined
  }

  line(y: number, colors: boolean): string {
    const buffer = this.emulator.buffer.active
    const line = buffer.getLine(buffer.viewportY + y)
    const mark = buffer.viewportY + y === this.found ? ";7" : ""
    const cell = buffer.getNullCell()
    let [text, last] = ["", ""]
    for (let x = 0; x < this.emulator.cols && line?.getCell(x, cell); x++) {
      if (cell.getWidth() === 0) continue
      const attributes = attributesOf(cell, colors) + mark
      if (attributes !== last) text += `\x1b[0${(last = attributes)}m`
      text += cell.getChars() || " "
    }
    return last === "" ? text.trimEnd() : `${text}\x1b[0m`
  }

  dispose(): void {
    this.emulator.dispose()
  }
}
