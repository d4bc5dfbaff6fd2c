/** Describes one task of a report. */
import { duration } from "../../text/Format.js"
import { type Phase, phasesOf } from "../Phases.js"
import type { ReportData, ReportTask } from "../report/Data.js"
import { button, make } from "./Dom.js"

const MAX_LINKS = 200

export const PHASES: Record<Phase["kind"], string> = {
  cache: "Cache lookup",
  wait: "Waiting",
  run: "Running",
  serve: "Ready",
  teardown: "Teardown",
}

/** A service counts until it is ready, and a hit for its time in the cache. */
export const timeOf = ({ queued, started, ready, ended }: ReportTask): number | undefined =>
  ended === undefined ? undefined : (ready ?? ended) - (started ?? queued ?? ended)

export const verdictOf = ({ cache, missReason, savedMs }: ReportTask): string => {
  if (cache === undefined) return ""
  if (cache === "miss") return missReason ? `miss: ${missReason}` : "miss"
  return `${cache} hit${savedMs ? `, ${duration(savedMs)} saved` : ""}`
}

export const statusOf = ({ status }: ReportTask): HTMLElement => make("span", `status is-${status}`, status)

export const details = (run: ReportData, place: number, select: (place: number) => void): Array<HTMLElement> => {
  const task = run.tasks[place]!
  const facts = make("dl", "")
  const fact = (title: string, ...content: ReadonlyArray<Node | string>): void => {
    if (content.some((part) => part !== "")) facts.append(make("dt", "", title), make("dd", "", ...content))
  }
  const links = (places: ReadonlyArray<number> = []): Array<Node | string> => [
    ...places.slice(0, MAX_LINKS).map((other) => button("link", run.tasks[other]!.name, () => select(other))),
    places.length > MAX_LINKS ? `and ${places.length - MAX_LINKS} more` : "",
  ]
  fact("Status", statusOf(task))
  fact("Cache", verdictOf(task))
  for (const { kind, from, to } of phasesOf(task, run.durationMs))
    fact(PHASES[kind], `${duration(to - from)}, from ${duration(from)}`)
  fact("After", ...links(task.dependencies))
  fact("Members", ...links(task.members))
  fact("Group", ...links(task.groups))
  return [
    make("h2", "", task.name),
    facts,
    ...(task.notes ?? []).map((note) => make("p", "note", note)),
    ...(task.cutBytes ? [make("p", "quiet", `The first ${task.cutBytes.toLocaleString()} bytes are left out.`)] : []),
    task.log ? make("pre", "", task.log) : make("p", "quiet", "No output."),
  ]
}
