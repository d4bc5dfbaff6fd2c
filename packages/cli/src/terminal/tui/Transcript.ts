/** Turns what was written for a terminal into plain lines: colours stay, redrawn text gives way, other codes go. */
import type { LogFilter } from "@gantry/core/cache/Options.js"

/* eslint-disable no-control-regex -- Control characters are the subject. */
/** These work on bytes read as Latin-1, so that output in any encoding passes unchanged. */
const TOKEN =
  /\x1b\[([0-?]*)[ -/]*([@-~])|\x1b[\]PX^_][^\x07\x1b\n]*\x07?|\x1b[ -/]*[0-~]|\xc2[\x80-\x9f]|[\0-\b\n-\x1f\x7f]|[^\0-\b\n-\x1f\x7f\xc2]+|\xc2/g
const UNFINISHED = /(?:\x1b(?:\[[0-?]*[ -/]*|[\]PX^_][^\x07\x1b\n]*|[ -/]*)|\xc2)$/
const CONTROL = /^(?:[\0-\b\n-\x1f\x7f]|\xc2[\x80-\x9f])/
/* eslint-enable no-control-regex */

/** How far back a program can redraw. */
const OPEN_LINES = 200
const MAX_LINE_BYTES = 64 << 10
const MAX_CODE_BYTES = 4096

export class Transcript implements LogFilter {
  private readonly lines: Array<string> = []
  private line = ""
  /** The cursor is at the start of the line, so the next text replaces it. */
  private returned = false
  private colors = ""
  private unfinished = ""

  /** Gives the lines that can no longer change. */
  push(bytes: Uint8Array): Buffer {
    const text = this.unfinished + Buffer.from(bytes).toString("latin1")
    this.unfinished = UNFINISHED.exec(text.slice(-MAX_CODE_BYTES))?.[0] ?? ""
    for (const [token, parameters = "", final] of text.slice(0, text.length - this.unfinished.length).matchAll(TOKEN)) {
      if (final !== undefined) this.applyEscape(token, parameters, final)
      else if (token === "\n") this.endLine("\n")
      else if (token === "\r") this.returned = true
      else if (!CONTROL.test(token)) this.print(token)
    }
    const keep = this.line.length > MAX_LINE_BYTES ? 0 : OPEN_LINES
    if (keep === 0) this.endLine("")
    return Buffer.from(this.lines.splice(0, this.lines.length - keep).join(""), "latin1")
  }

  end(): Buffer {
    this.endLine("")
    return Buffer.from(this.lines.splice(0).join(""), "latin1")
  }

  private print(text: string): void {
    this.line = (this.returned ? "" : this.line) + this.colors + text
    this.colors = ""
    this.returned = false
  }

  private endLine(ending: string): void {
    this.lines.push(this.line + this.colors + ending)
    this.line = this.colors = ""
  }

  private applyEscape(token: string, parameters: string, final: string): void {
    if (!/^[\d;:]*$/.test(parameters)) return
    const count = Number.parseInt(parameters) || 0
    if (final === "m") this.colors = this.colors.length > MAX_CODE_BYTES ? token : this.colors + token
    else if (final === "G") this.returned = count <= 1
    else if (final === "K" || final === "J") this.line = this.returned || (final === "K" && count > 0) ? "" : this.line
    else if (final === "A" || final === "F") {
      this.line = this.lines.splice(-Math.max(1, count))[0]?.replace(/\n$/, "") ?? ""
      this.returned = true
    }
  }
}

export const transcribe = (bytes: Uint8Array): string => {
  const transcript = new Transcript()
  return Buffer.concat([transcript.push(bytes), transcript.end()]).toString()
}
