/** Draws a report's rows. Only those in sight exist, so their number does not matter. */
import { duration } from "../../text/Format.js"
import { phasesOf } from "../Phases.js"
import type { ReportData } from "../report/Data.js"
import { PHASES, statusOf, timeOf, verdictOf } from "./Details.js"
import { find, make } from "./Dom.js"

const ROW_HEIGHT = 26
const SPARE_ROWS = 10
/** Of a miss's reason, which stands below its row in a fixed-width font, on as many lines as it needs. */
const LINE_HEIGHT = 16
const CELL_WIDTH = 6.7
const MARGINS = 44

/** From U+1100 on, a character may take two cells, and leave one free at the end of a line. */
const linesOf = (text: string, cells: number): number =>
  Math.ceil([...text].reduce((sum, found) => sum + (found < "\u1100" ? 1 : 2), 0) / Math.max(1, cells - 1))

export class Timeline {
  private readonly view = find("#timeline", HTMLElement)
  private readonly rows = find("#rows", HTMLElement)
  private readonly critical: ReadonlySet<number>
  private shown: ReadonlyArray<number> = []
  /** Where each shown row begins, and where the last ends. */
  private tops: ReadonlyArray<number> = [0]
  private selected = -1

  constructor(
    private readonly run: ReportData,
    private readonly onSelect: (place: number) => void,
  ) {
    this.critical = new Set(run.criticalPath)
    const ticks = [0, 1, 2, 3].map((quarter) => make("span", "", duration((run.durationMs * quarter) / 4)))
    const titles = ["Task", "Status", "Time", "Cache"].map((title) => make("span", "", title))
    find("#axis", HTMLElement).append(...titles, make("span", "ticks", ...ticks))
    this.view.tabIndex = 0
    this.view.onscroll = () => this.draw()
    window.onresize = () => this.layOut()
    this.view.onkeydown = (event) => {
      const step = { ArrowDown: 1, ArrowUp: -1 }[event.key]
      const next = step && this.shown[this.shown.indexOf(this.selected) + step]
      if (next === undefined) return
      event.preventDefault()
      onSelect(next)
    }
  }

  show(places: ReadonlyArray<number>): void {
    this.shown = places
    this.view.scrollTop = 0
    this.layOut()
  }

  mark(place: number): void {
    this.selected = place
    this.draw()
  }

  /** Scrolls as little as brings the row into sight, below the titles. */
  reveal(place: number): void {
    const at = this.shown.indexOf(place)
    if (at < 0) return
    const { scrollTop, clientHeight } = this.view
    this.view.scrollTop = Math.min(this.tops[at]!, Math.max(scrollTop, this.tops[at + 1]! + ROW_HEIGHT - clientHeight))
    this.draw()
  }

  private layOut(): void {
    const cells = Math.floor((this.view.offsetWidth - MARGINS) / CELL_WIDTH)
    const tops = [0]
    for (const place of this.shown)
      tops.push(tops.at(-1)! + ROW_HEIGHT + LINE_HEIGHT * linesOf(this.run.tasks[place]!.missReason ?? "", cells))
    this.tops = tops
    this.rows.style.height = `${tops.at(-1)}px`
    this.draw()
  }

  private draw(): void {
    const { scrollTop } = this.view
    const first = Math.max(0, this.tops.findIndex((top) => top >= scrollTop) - SPARE_ROWS)
    const count = Math.ceil(window.innerHeight / ROW_HEIGHT) + 2 * SPARE_ROWS
    this.rows.style.paddingTop = `${this.tops[first]}px`
    this.rows.replaceChildren(
      ...this.shown
        .slice(first, first + count)
        .map((place, at) => this.row(place, this.tops[first + at + 1]! - this.tops[first + at]!)),
    )
  }

  private row(place: number, height: number): HTMLElement {
    const task = this.run.tasks[place]!
    const percent = (millis: number): string => `${(100 * millis) / Math.max(1, this.run.durationMs)}%`
    const bars = phasesOf(task, this.run.durationMs).map(({ kind, from, to }) => {
      const bar = make("i", kind)
      bar.title = `${PHASES[kind]}: ${duration(to - from)}`
      Object.assign(bar.style, { left: percent(from), width: percent(to - from) })
      return bar
    })
    const cell = (className: string, text: string): HTMLElement =>
      Object.assign(make("span", className, text), { title: text })
    const time = timeOf(task)
    const row = make(
      "div",
      "row",
      cell("name", task.name),
      statusOf(task),
      cell("", time === undefined ? "" : duration(time)),
      cell("quiet", task.cache === "miss" ? "miss" : verdictOf(task)),
      make("span", "bars", ...bars),
      ...(task.missReason ? [make("div", "reason", task.missReason)] : []),
    )
    row.style.height = `${height}px`
    row.classList.toggle("critical", this.critical.has(place))
    row.classList.toggle("selected", place === this.selected)
    row.classList.toggle("failed", task.status === "failed")
    row.onclick = () => this.onSelect(place)
    return row
  }
}
