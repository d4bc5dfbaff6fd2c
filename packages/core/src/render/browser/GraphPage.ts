/** The script of a graph's page: search, zoom, and the relatives of one task. */
import { dataText, find } from "./Dom.js"

const MARGIN = 8

const boxes: ReadonlyArray<{ readonly name: string; readonly needs: ReadonlyArray<number> }> = JSON.parse(dataText())
const picture = find("#canvas svg", SVGSVGElement)
const search = find("#search", HTMLInputElement)
const zoom = find("#zoom", HTMLInputElement)
const shapes = new Map([...picture.querySelectorAll("g")].map((shape) => [Number(shape.dataset["box"]), shape]))
const arrows = picture.querySelectorAll<SVGPathElement>("path[data-from]")

const needs = boxes.map((box) => box.needs)
const neededBy = boxes.map((): Array<number> => [])
needs.forEach((own, place) => own.forEach((need) => neededBy[need]!.push(place)))

const reach = (edges: ReadonlyArray<ReadonlyArray<number>>, from: number): Set<number> => {
  const found = new Set([from])
  for (const place of found) for (const next of edges[place]!) found.add(next)
  return found
}

/** Dims all else. Without a set, nothing is dimmed. */
const light = (lit?: ReadonlySet<number>): void => {
  const dark = (place: string | number | undefined): boolean => place !== undefined && lit?.has(Number(place)) === false
  for (const [place, shape] of shapes) shape.classList.toggle("dim", dark(place))
  for (const { classList, dataset } of arrows) classList.toggle("dim", dark(dataset["from"]) || dark(dataset["to"]))
}

const { width, height } = picture.viewBox.baseVal

/** The slider holds the scale's logarithm. */
const zoomTo = (level: number): void => {
  zoom.valueAsNumber = level
  Object.assign(picture.style, { width: `${width * 2 ** level}px`, height: `${height * 2 ** level}px` })
}

/** Brings a task to the middle, at a size that can be read. */
const reveal = (place = -1): void => {
  const shape = shapes.get(place)
  if (shape === undefined) return
  if (zoom.valueAsNumber < -0.5) zoomTo(0)
  shape.scrollIntoView({ block: "center", inline: "center" })
}

picture.onclick = ({ target }) => {
  const box = target instanceof Element ? target.closest("g")?.dataset["box"] : undefined
  light(box === undefined ? undefined : new Set([...reach(needs, Number(box)), ...reach(neededBy, Number(box))]))
}

let matches: Array<number> = []
let current = 0
search.oninput = () => {
  const words = search.value.toLowerCase()
  matches = words ? boxes.flatMap(({ name }, place) => (name.toLowerCase().includes(words) ? place : [])) : []
  find("#count", HTMLOutputElement).value = words && `${matches.length} found`
  light(words ? new Set(matches) : undefined)
  reveal(matches[(current = 0)])
}
search.onkeydown = ({ key }) => void (key === "Enter" && reveal(matches[++current % matches.length]))

zoom.oninput = () => zoomTo(zoom.valueAsNumber)

const { offsetWidth, offsetHeight } = find("#canvas", HTMLElement)
const fitted = Math.log2(Math.min(1.5, (offsetWidth - MARGIN) / width, (offsetHeight - MARGIN) / height))
zoom.min = String(Math.min(fitted, -1))
zoomTo(fitted)
