/** Draws a diagram, as an image and as a page. Work flows from left to right. */
import { plural } from "../../text/Text.js"
import { escape, page } from "../Page.js"
import type { Diagram } from "./Diagram.js"
import { BOX_HEIGHT, layOut, type Vertex } from "./Layout.js"

const MAX_LABEL = 60
const CELL_WIDTH = 7.3
const PADDING = 10

const STYLE = `path{fill:none;stroke:#8b95a5}marker path{fill:#8b95a5;stroke:none}
text{font:12px ui-monospace,Menlo,Consolas,monospace;fill:#1c2430;white-space:pre}
g rect{fill:#e8f0fe;stroke:#4a78c8}g.service rect{fill:#e3f6ea;stroke:#2e8b57}g.group rect{fill:#f3ecfd;stroke:#8458c9}
g.skipped rect{fill:#fff;stroke:#8b95a5;stroke-dasharray:4 3}`

const labelOf = (name: string): string => {
  const characters = [...name]
  if (characters.length <= MAX_LABEL) return name
  return [...characters.slice(0, MAX_LABEL / 2), "…", ...characters.slice(1 - MAX_LABEL / 2)].join("")
}

/** From U+1100 on, a character may take two cells. */
const cellsOf = (label: string): number => [...label].reduce((cells, found) => cells + (found < "\u1100" ? 1 : 2), 0)

const arrow = (from: Vertex, to: Vertex): string => {
  const start = from.x + from.width
  const middle = (start + to.x) / 2
  const curve = `M${start} ${from.y}C${middle} ${from.y} ${middle} ${to.y} ${to.x} ${to.y}`
  return to.isTrack
    ? `<path data-from="${from.box}" d="${curve}h${to.width}"/>`
    : `<path data-from="${from.box}" data-to="${to.box}" d="${curve}" marker-end="url(#tip)"/>`
}

export const svg = (diagram: Diagram): string => {
  const labels = diagram.map(({ name }) => labelOf(name))
  const { vertices, width, height } = layOut(
    diagram,
    (box) => Math.ceil(cellsOf(labels[box]!) * CELL_WIDTH) + 2 * PADDING,
  )
  const boxes = vertices.flatMap(({ box, isTrack, x, y, width }) =>
    isTrack
      ? []
      : `<g class="${diagram[box]!.kind}" data-box="${box}"><title>${escape(diagram[box]!.name)}</title>` +
        `<rect x="${x}" y="${y - BOX_HEIGHT / 2}" width="${width}" height="${BOX_HEIGHT}" rx="5"/>` +
        `<text x="${x + PADDING}" y="${y + 4}">${escape(labels[box]!)}</text></g>`,
  )
  return `<svg xmlns="http://www.w3.org/2000/svg" width="${width}" height="${height}" viewBox="0 0 ${width} ${height}">
<style>${STYLE}</style>
<marker id="tip" viewBox="0 0 8 8" refX="8" refY="4" markerWidth="7" markerHeight="7" orient="auto"><path d="M0 0L8 4L0 8z"/></marker>
<rect width="100%" height="100%" fill="#fff"/>
${vertices.flatMap((vertex) => vertex.left.map((from) => arrow(from, vertex))).join("\n")}
${boxes.join("\n")}
</svg>
`
}

export const html = (diagram: Diagram, title: string): string =>
  page(
    "Graph",
    title,
    `<header><h1>${escape(title)}</h1><span>${plural(diagram.length, "task")}. Click one to see what it needs, and what needs it.</span></header>
<nav><input id="search" type="search" placeholder="Find a task; Enter for the next" aria-label="Find a task"><output id="count"></output>
<label>Zoom <input id="zoom" type="range" min="-6" max="1" step="any" value="0"></label></nav>
<main id="canvas">${svg(diagram)}</main>`,
    diagram,
  )
