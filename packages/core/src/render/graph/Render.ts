/** Writes a diagram in each format that needs no other program. */
import type { Diagram } from "./Diagram.js"
import { html, svg } from "./Svg.js"
import { dot, json, mermaid } from "./Texts.js"

export type TextFormat = "dot" | "mermaid" | "json" | "svg" | "html"

const writers: Record<TextFormat, (diagram: Diagram, title: string) => string> = { dot, mermaid, json, svg, html }

export const isTextFormat = (format: string): format is TextFormat => Object.hasOwn(writers, format)

export const render = (diagram: Diagram, format: TextFormat, modes: ReadonlyArray<string>): string =>
  writers[format](diagram, `gantry ${modes.join(" ")}`)
