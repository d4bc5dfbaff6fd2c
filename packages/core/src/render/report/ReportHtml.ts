/** Writes the page of a run. The script in `browser` fills it from the data. */
import { stripEscapes } from "../../text/Text.js"
import { escape, page } from "../Page.js"
import type { ReportData } from "./Data.js"

const LEGEND = {
  cache: "cache",
  wait: "waiting to start",
  run: "running",
  fail: "failed",
  serve: "ready",
  teardown: "teardown",
  path: "critical path",
}

/** Of a line that was drawn over, such as a progress bar, only the last state stays. */
const plain = (log: string): string =>
  stripEscapes(log)
    .split("\n")
    .map((line) => line.split("\r").findLast((part) => part !== "") ?? "")
    .join("\n")

const body = (title: string): string => `<header><h1>${escape(title)}</h1><span id="outcome"></span></header>
<section id="overview"></section>
<nav><input id="search" type="search" placeholder="Search names, reasons and logs" aria-label="Search">
<span id="filters"></span>
<label>Sort <select id="sort"><option>start</option><option>duration</option><option>name</option></select></label>
<output id="count"></output></nav>
<main id="split"><div id="timeline"><div id="axis" class="row"></div><div id="rows"></div></div><aside id="details"></aside></main>
<footer>${Object.entries(LEGEND)
  .map(([kind, text]) => `<span><i class="${kind}"></i>${text}</span>`)
  .join("")}</footer>`

export const reportHtml = (data: ReportData): string => {
  const title = `gantry ${data.modes.join(" ")}`
  const tasks = data.tasks.map((task) => ({ ...task, log: task.log && plain(task.log) }))
  return page("Report", title, body(title), { ...data, tasks })
}
