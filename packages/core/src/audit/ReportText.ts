/** An audit's report as text: one line for each finding, with its mend below. */
import * as Paths from "../text/Paths.js"
import { plural } from "../text/Text.js"
import { commonFolder } from "./Folders.js"
import type { Finding, Kind, Report } from "./Report.js"

export type Style = Readonly<Record<"bold" | "dim" | "red" | "green" | "yellow", (text: string) => string>>

const SHOWN = 4

/** A name may hold anything, and must neither break the line nor steer the terminal. */
const printable = (text: string): string =>
  // eslint-disable-next-line no-control-regex
  text.replace(/[\x00-\x1f\x7f-\x9f]/g, (code) => `\\u${code.charCodeAt(0).toString(16).padStart(4, "0")}`)

/** As in `shared/{a.json, b.json and 12 more}`. */
const pathsText = (paths: ReadonlyArray<string>): string => {
  if (paths.length === 1) return paths[0]!
  const folder = commonFolder(paths)
  const shown = paths.length > SHOWN ? paths.slice(0, SHOWN - 1) : paths
  const names = shown.map((path) => Paths.relative(folder, path)).join(", ")
  const list = shown === paths ? names : `${names} and ${paths.length - shown.length} more`
  return folder === "" ? list : `${folder}/{${list}}`
}

const namesText = (kind: Kind, names: ReadonlyArray<string>): string =>
  kind === "variable" || kind === "package" ? names.join(", ") : pathsText(names)

const subjectOf = ({ kind, names, files }: Finding): string =>
  namesText(kind, names) + (files.length === 0 ? "" : ` (${kind === "variable" ? "in " : ""}${pathsText(files)})`)

const verdictOf = ({ clean, tasks, findings, incomplete, accepted }: Report, style: Style): string => {
  const besides = accepted.length > 0 ? `, and ${accepted.length} accepted` : ""
  const all = plural(tasks.length, "task")
  if (clean) return style.green(`Clean: no findings in ${all}${besides}.`)
  const unseen = incomplete.length > 0 ? " The audit is incomplete." : ""
  if (findings.length === 0) return style.yellow(`No findings in what was observed of ${all}${besides}.${unseen}`)
  const faulty = new Set(findings.map(({ task }) => task)).size
  return style.red(`${plural(findings.length, "finding")} in ${faulty} of ${all}${besides}.${unseen}`)
}

export const render = (report: Report, style: Style): string => {
  const entry = (task: string | undefined, label: string, text: string, line?: string): string =>
    `${task === undefined ? "" : `${style.bold(printable(task))} `}${label} ${printable(text)}\n` +
    (line === undefined ? "" : `  ${style.dim(printable(line))}\n`)
  const parts = [
    report.findings.map((each) =>
      entry(each.task, style.red(each.kind), `${subjectOf(each)}: ${each.why}`, each.mend.line),
    ),
    report.accepted.map(({ task, kind, names, reason }) =>
      entry(task, style.dim(`accepted ${kind}`), `${namesText(kind, names)}: ${reason}`),
    ),
    report.advice.map(({ task, text, line }) => entry(task, style.green("advice:"), text, line)),
    report.incomplete.map(({ task, reason }) => entry(task, style.yellow("incomplete:"), reason)),
    [`${verdictOf(report, style)}\n`],
  ]
  return parts.flatMap((lines) => (lines.length === 0 ? [] : lines.join(""))).join("\n")
}
