/** Colours for Gantry's own words, where the stream takes them. */
import type { OutputStream } from "@gantry/core/events/RunEvent.js"
import type { Terminal } from "./Terminal.js"

export type Style = Readonly<Record<"bold" | "dim" | "red" | "green" | "yellow", (text: string) => string>>

export const styleOf = (terminal: Pick<Terminal, "colors">, stream: OutputStream): Style => {
  const on = terminal.colors(stream)
  const paint = (code: number) => (text: string) => (on ? `\x1b[${code}m${text}\x1b[0m` : text)
  return { bold: paint(1), dim: paint(2), red: paint(31), green: paint(32), yellow: paint(33) }
}
