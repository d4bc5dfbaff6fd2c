/** Keeps some rows below the stream that are redrawn in place. It stands in for the terminal, to make way for each write. */
import type { OutputStream } from "@gantry/core/events/RunEvent.js"
import type { Display } from "./Display.js"

type Sink = Display["terminal"]

export interface Content {
  /** Each fits the terminal's width. */
  readonly rows: ReadonlyArray<string>
  /** By default after the last row's text. */
  readonly cursor?: { readonly row: number; readonly column: number } | undefined
}

const up = (rows: number): string => (rows > 0 ? `\x1b[${rows}A` : "")

export class LiveArea implements Sink {
  /** Counts the writes, so that a writer can tell whether its lines are still the last. */
  writes = 0
  private shown = ""
  /** Of the cursor, from the area's top. */
  private row = 0
  private visible = false
  private scheduled = false
  /** Someone's line is unfinished, as a function's prompt is. */
  private midLine = false
  /** What was written while a task had the whole screen. */
  private held: Array<readonly [OutputStream, Uint8Array | string]> | undefined

  constructor(
    private readonly terminal: Sink,
    private readonly content: () => Content,
  ) {}

  readonly colors: Sink["colors"] = (stream) => this.terminal.colors(stream)
  readonly behind: Sink["behind"] = () => this.terminal.behind()
  readonly flush: Sink["flush"] = () => this.terminal.flush()
  readonly write: Sink["write"] = (stream, data) => {
    if (data.length === 0) return
    if (this.held !== undefined) return void this.held.push([stream, data])
    this.erase()
    this.writes++
    this.midLine = data.at(-1) !== (typeof data === "string" ? "\n" : 0x0a)
    this.terminal.write(stream, data)
  }

  get lent(): boolean {
    return this.held !== undefined
  }

  show(visible: boolean): void {
    this.visible = visible
    this.writes++
    this.erase()
  }

  /** The content may be another now. */
  changed(): void {
    if (this.scheduled || !this.visible) return
    this.scheduled = true
    setImmediate(() => this.draw())
  }

  /** Also takes this many rows above it off the screen. */
  erase(above = 0): void {
    if (this.shown !== "" || above > 0) this.terminal.write("stdout", `\r${up(this.row + above)}\x1b[J`)
    this.shown = ""
    this.row = 0
    this.changed()
  }

  /** Gives the screen to one task. All else waits until the end. */
  lend(): { readonly write: (text: string) => void; readonly end: () => void } | undefined {
    if (this.held !== undefined) return undefined
    this.erase()
    const held: NonNullable<LiveArea["held"]> = (this.held = [])
    return {
      write: (text) => this.terminal.write("stdout", text),
      end: () => {
        this.held = undefined
        for (const [stream, data] of held) this.write(stream, data)
        this.changed()
      },
    }
  }

  private draw(): void {
    if (this.visible && !this.midLine && this.held === undefined) {
      const { rows: all, cursor } = this.content()
      // The cursor could not go back to a row that has scrolled away.
      const rows = all.slice(-Math.max(1, (process.stdout.rows || 24) - 1))
      const row = cursor ? Math.max(0, cursor.row - (all.length - rows.length)) : rows.length - 1
      const text = rows.join("\n") + (cursor ? `${up(rows.length - 1 - row)}\x1b[${cursor.column + 1}G` : "")
      if (text !== this.shown) {
        this.erase()
        this.terminal.write("stdout", (this.shown = text))
        this.row = Math.max(0, row)
      }
    }
    this.scheduled = false
  }
}
