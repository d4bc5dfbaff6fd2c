/** Writes a diagram for other programs. Arrows point from a task to what it needs, as Turborepo's do. */
import type { Diagram } from "./Diagram.js"

const quoted = (name: string): string => `"[root] ${name.replace(/["\\]/g, "\\$&").replace(/&(?=#?\w+;)/g, "&amp;")}"`

export const dot = (diagram: Diagram): string => {
  const edges = diagram.flatMap(({ name, needs }) =>
    (needs.length === 0 ? ["___ROOT___"] : needs.map((need) => diagram[need]!.name)).map(
      (need) => `\t\t${quoted(name)} -> ${quoted(need)}\n`,
    ),
  )
  return `\ndigraph {\n\tcompound = "true"\n\tnewrank = "true"\n\tsubgraph "root" {\n${edges.sort().join("")}\t}\n}\n\n`
}

/** Mermaid reads markup, Markdown, icons and its own entities in a label, so all but plain characters are entities. */
const label = (name: string): string => name.replace(/[^\p{L}\p{N} @/.-]/gu, (found) => `#${found.codePointAt(0)};`)

export const mermaid = (diagram: Diagram): string => {
  const boxes = diagram.map(({ name }, place) => `\tt${place}("${label(name)}")\n`)
  const arrows = diagram.flatMap(({ needs }, place) => needs.map((need) => `\tt${place} --> t${need}\n`))
  return `graph TD\n${boxes.join("")}${arrows.join("")}`
}

export const json = (diagram: Diagram): string => {
  const tasks = diagram.map(({ name, kind, needs }) => ({
    name,
    kind,
    dependencies: needs.map((need) => diagram[need]!.name),
  }))
  return `${JSON.stringify({ tasks }, null, 2)}\n`
}
