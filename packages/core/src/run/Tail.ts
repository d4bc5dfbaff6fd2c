/** Keeps the end of a task's output, to show with its failure. */
import { concat, stripEscapes } from "../text/Text.js"

const MAX_BYTES = 8192
const MAX_LINES = 20

export class Tail {
  private readonly chunks: Array<Uint8Array> = []
  private size = 0

  add(bytes: Uint8Array): void {
    if (bytes.length === 0) return
    const kept = bytes.subarray(-MAX_BYTES)
    this.chunks.push(kept)
    this.size += kept.length
    while (this.size - this.chunks[0]!.length >= MAX_BYTES) this.size -= this.chunks.shift()!.length
  }

  lines(): Array<string> {
    if (this.size === 0) return []
    const text = stripEscapes(new TextDecoder().decode(concat(this.chunks))).trimEnd()
    // Of a line that was redrawn, only the last state counts.
    return text === ""
      ? []
      : text
          .split(/\r*\n/)
          .slice(-MAX_LINES)
          .map((line) => line.slice(line.lastIndexOf("\r") + 1))
  }
}
