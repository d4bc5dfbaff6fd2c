/** The script of a report's page: the totals, the search and the filters. */
import { duration } from "../../text/Format.js"
import type { ReportData, ReportTask } from "../report/Data.js"
import { details, timeOf, verdictOf } from "./Details.js"
import { button, dataText, find, make } from "./Dom.js"
import { Timeline } from "./Timeline.js"

const MAX_STEPS = 12

const run: ReportData = JSON.parse(dataText())
const { tasks, criticalPath } = run
const search = find("#search", HTMLInputElement)
const sort = find("#sort", HTMLSelectElement)

const show = (place: number): void => {
  find("#details", HTMLElement).replaceChildren(...details(run, place, select))
  // A failure's cause is at the end of its log.
  if (tasks[place]!.status === "failed") document.querySelector("pre")?.scrollTo(0, 1e9)
  timeline.mark(place)
}
const select = (place: number): void => {
  show(place)
  timeline.reveal(place)
  // In a narrow window, the details stand below the rows.
  find("#details h2", HTMLElement).scrollIntoView({ block: "nearest" })
}
const timeline = new Timeline(run, select)

/** Groups and tasks without a command take no time. The details of others lead to them. */
const listed = tasks.flatMap(({ kind }, place) => (kind === "Command" || kind === "Missing" ? place : []))
const having = (test: (task: ReportTask) => boolean): Array<number> => listed.filter((place) => test(tasks[place]!))
const withStatus = (wanted: ReportTask["status"]): Array<number> => having(({ status }) => status === wanted)
const misses = having(({ cache }) => cache === "miss")
const filters: Record<string, ReadonlyArray<number>> = {
  all: listed,
  failed: withStatus("failed"),
  passed: withStatus("passed"),
  hits: withStatus("cached"),
  misses,
  stopped: withStatus("stopped"),
  "not run": withStatus("not run"),
  "critical path": criticalPath,
}
let filter = "all"

const startOf = ({ started, queued }: ReportTask): number => started ?? queued ?? Number.MAX_VALUE
const orders: Record<string, (a: ReportTask, b: ReportTask) => number> = {
  start: (a, b) => startOf(a) - startOf(b),
  duration: (a, b) => (timeOf(b) ?? -1) - (timeOf(a) ?? -1),
  name: (a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }),
}

const texts: Array<string> = []
const textOf = (place: number): string => {
  const task = tasks[place]!
  return (texts[place] ??= [task.name, verdictOf(task), ...(task.notes ?? []), task.log].join("\n").toLowerCase())
}

const chips = Object.entries(filters).flatMap(([name, { length }]) => {
  const choose = (): void => {
    filter = name
    refresh()
  }
  return length === 0 ? [] : Object.assign(button("chip", `${name} ${length}`, choose), { value: name })
})

const refresh = (): void => {
  const words = search.value.toLowerCase()
  const found = filters[filter]!.filter((place) => words === "" || textOf(place).includes(words))
  timeline.show(found.sort((a, b) => orders[sort.value]!(tasks[a]!, tasks[b]!)))
  find("#count", HTMLOutputElement).value = `${found.length} of ${listed.length}`
  for (const chip of chips) chip.ariaPressed = String(chip.value === filter)
}

const overview = (): Array<HTMLElement> => {
  const hits = withStatus("cached").length
  const saved = tasks.reduce((sum, { savedMs = 0 }) => sum + savedMs, 0)
  const steps = criticalPath.slice(-MAX_STEPS).flatMap((place, index) => {
    const task = tasks[place]!
    const link = button("link", `${task.name} ${duration(timeOf(task) ?? 0)}`, () => select(place))
    return index === 0 ? [link] : ["→ ", link]
  })
  const earlier = criticalPath.length > MAX_STEPS ? `${criticalPath.length - MAX_STEPS} earlier → ` : ""
  const line = (title: string, ...content: ReadonlyArray<Node | string>): HTMLElement =>
    make("p", "", make("b", "", `${title} `), ...content)
  return [
    ...(hits + misses.length > 0
      ? [line("Cache", `${hits} of ${hits + misses.length} hit, ${duration(saved)} saved`)]
      : []),
    ...(steps.length > 0 ? [line("Critical path", earlier, ...steps)] : []),
    ...run.notes.map((note) => make("p", "note", note)),
  ]
}

const outcome = { success: "passed", failed: "failed", aborted: "stopped" }[run.status]
find("#outcome", HTMLElement).append(
  make("span", `status is-${outcome}`, outcome),
  ` in ${duration(run.durationMs)}, ${new Date(run.startedAt).toLocaleString()}`,
)
find("#overview", HTMLElement).append(...overview())
find("#filters", HTMLElement).append(...chips)
search.oninput = sort.onchange = refresh
refresh()
const first = withStatus("failed")[0] ?? criticalPath.at(-1) ?? listed[0]
if (first !== undefined) show(first)
