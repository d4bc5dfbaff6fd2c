/** Draws a report's rows. Only those in sight exist, so their number does not matter. */
import { duration } from "../../text/Format.js"
import { phasesOf } from "../Phases.js"
import type { ReportData } from "../report/Data.js"
import { PHASES, statusOf, timeOf, verdictOf } from "./Details.js"
import { find, make } from "./Dom.js"

const ROW_HEIGHT = 26
const SPARE_ROWS = 10

export class Timeline {
  private readonly view = find("#timeline", HTMLElement)
  private readonly rows = find("#rows", HTMLElement)
  private readonly critical: ReadonlySet<number>
  private shown: ReadonlyArray<number> = []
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
    this.view.onscroll = window.onresize = () => this.draw()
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
    this.rows.style.height = `${places.length * ROW_HEIGHT}px`
    this.view.scrollTop = 0
    this.draw()
  }

  mark(place: number): void {
    this.selected = place
    const top = this.shown.indexOf(place) * ROW_HEIGHT
    const { scrollTop, clientHeight } = this.view
    if (top >= 0) this.view.scrollTop = Math.min(top, Math.max(scrollTop, top + 2 * ROW_HEIGHT - clientHeight))
    this.draw()
  }

  private draw(): void {
    const first = Math.max(0, Math.floor(this.view.scrollTop / ROW_HEIGHT) - SPARE_ROWS)
    const count = Math.ceil(window.innerHeight / ROW_HEIGHT) + 2 * SPARE_ROWS
    this.rows.style.paddingTop = `${first * ROW_HEIGHT}px`
    this.rows.replaceChildren(...this.shown.slice(first, first + count).map((place) => this.row(place)))
  }

  private row(place: number): HTMLElement {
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
      cell("quiet", verdictOf(task)),
      make("span", "bars", ...bars),
    )
    row.classList.toggle("critical", this.critical.has(place))
    row.classList.toggle("selected", place === this.selected)
    row.classList.toggle("failed", task.status === "failed")
    row.onclick = () => this.onSelect(place)
    return row
  }
}
