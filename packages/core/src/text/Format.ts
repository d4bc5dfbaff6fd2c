/** Lays out durations and tables as text. */
import { printable } from "./Printable.js"

export const duration = (millis: number): string => {
  if (millis < 999.5) return `${Math.round(millis)}ms`
  if (millis < 59_950) return `${(millis / 1000).toFixed(1)}s`
  const seconds = Math.round(millis / 1000)
  const minutes = Math.floor(seconds / 60)
  return minutes < 60 ? `${minutes}m ${seconds % 60}s` : `${Math.floor(minutes / 60)}h ${minutes % 60}m`
}

/** One line a row, with the cells aligned and printable. */
export const columns = (table: ReadonlyArray<ReadonlyArray<string>>, indent = ""): string => {
  const rows = table.map((row) => row.map(printable))
  const widths: Array<number> = []
  for (const row of rows) row.forEach((cell, at) => (widths[at] = Math.max(widths[at] ?? 0, cell.length)))
  const line = (row: ReadonlyArray<string>): string => row.map((cell, at) => cell.padEnd(widths[at]!)).join("  ")
  return rows.map((row) => `${indent}${line(row).trimEnd()}\n`).join("")
}
