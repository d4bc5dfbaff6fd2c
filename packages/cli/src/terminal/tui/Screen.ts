/** Takes over the real terminal, draws the rows that changed, and gives it back however the process ends. */
import type { Size } from "@gantry/node/process/Pty.js"
import { writeSync } from "node:fs"
import type { Display } from "../Display.js"
import type { Job, Keyboard } from "../Keyboard.js"

/** The alternate screen, without wrapping, and with pasted text marked. */
const ENTER = "\x1b[?1049h\x1b[?7l\x1b[?25l\x1b[?2004h"
const LEAVE = "\x1b[0m\x1b[?2004l\x1b[?25h\x1b[?7h\x1b[?1049l"

export class Screen {
  private shown: ReadonlyArray<string> = []
  private cursor = ""
  private keyboard: Keyboard | undefined
  /** Not while the run is suspended, or in the background. */
  private entered = false

  constructor(
    private readonly terminal: Display["terminal"],
    private readonly openKeyboard: (job: Job) => Keyboard,
    private readonly onResize: () => void,
  ) {}

  get size(): Size {
    return { columns: process.stdout.columns || 80, rows: process.stdout.rows || 24 }
  }

  open(): void {
    process.on("exit", this.rescue)
    process.stdout.on("resize", this.invalidate)
    this.keyboard = this.openKeyboard({
      enter: () => {
        this.entered = true
        this.terminal.write("stdout", ENTER)
        this.invalidate()
      },
      leave: () => {
        this.entered = false
        this.terminal.write("stdout", LEAVE)
        void this.terminal.flush()
      },
    })
  }

  suspend(): void {
    this.keyboard?.signal("SIGTSTP")
  }

  readonly invalidate = (): void => {
    this.shown = []
    this.onResize()
  }

  /** The cursor shows only if it has a place, counted from 0. */
  draw(lines: ReadonlyArray<string>, at: { readonly x: number; readonly y: number } | undefined): void {
    if (!this.entered) return
    const changes = lines.map((line, y) => (line === this.shown[y] ? "" : `\x1b[${y + 1}H\x1b[2K${line}`)).join("")
    const cursor = at ? `\x1b[${at.y + 1};${at.x + 1}H\x1b[?25h` : ""
    if (changes !== "" || cursor !== this.cursor) this.terminal.write("stdout", `\x1b[?25l${changes}${cursor}`)
    this.shown = lines
    this.cursor = cursor
  }

  async close(): Promise<void> {
    process.stdout.off("resize", this.invalidate)
    this.keyboard?.close()
    await this.terminal.flush()
    process.off("exit", this.rescue)
  }

  /** Node itself restores the input's mode at exit. */
  private readonly rescue = (): void => {
    try {
      if (this.entered) writeSync(1, LEAVE)
    } catch {
      // The terminal is gone.
    }
  }
}
