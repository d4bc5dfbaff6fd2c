/** Prints Gantry's own words. They hold names and paths from the project, which must stay text. */
import { printableLines } from "@gantry/core/text/Printable.js"
import type { Terminal } from "./Terminal.js"

export const print = (terminal: Pick<Terminal, "write">, text: string): void =>
  terminal.write("stdout", printableLines(text))

export const warn = (terminal: Pick<Terminal, "write">, message: string, speaker = "gantry"): void =>
  terminal.write("stderr", printableLines(`${speaker}: warning: ${message}\n`))
