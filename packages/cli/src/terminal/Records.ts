/** Turns a run's lines into the records of Turborepo's structured log, for `--json` and `--log-file`. */
import type { Observer, OutputStream, RunEvent } from "@gantry/core/events/RunEvent.js"
import { stripEscapes } from "@gantry/core/text/Text.js"
import { Blocks } from "./Blocks.js"
import type { Display } from "./Display.js"
import { reporter } from "./Reporter.js"

/** The source of the run's own lines. Scripts select by this word, so it is Turborepo's. */
const RUN = "turbo"

/** A task of a monorepo is called by its id, `package#task`. The ids of a pipeline's tasks mean nothing to a reader. */
const labelOf = (
  event: RunEvent,
  stream: OutputStream,
  nameOf: Display["nameOf"],
): { readonly source: string; readonly level: string } => {
  const task = "task" in event ? event.task : undefined
  if (event._tag === "Warning") return { source: RUN, level: "warn" }
  return task
    ? { source: task.id === task.name ? task.id : nameOf(task), level: stream }
    : { source: RUN, level: stream === "stdout" ? "info" : "warn" }
}

/** What a terminal would be left showing of a line that redraws itself. */
const visible = (line: string): string => stripEscapes(line).split("\r").findLast(Boolean) ?? ""

/** `take` gets the records of one write, each as a line of JSON. */
export const recorder = (
  { nameOf, logs }: Omit<Display, "terminal">,
  take: (records: ReadonlyArray<string>) => void,
): Observer["notify"] => {
  const decoder = new TextDecoder("utf-8", { ignoreBOM: true })
  let current: RunEvent
  // The reporter writes whole lines, and writes them at once to a terminal that is never behind.
  const sink: Display["terminal"] = {
    colors: () => false,
    behind: () => false,
    flush: async () => {},
    write: (stream, data) => {
      const label = labelOf(current, stream, nameOf)
      const records = (typeof data === "string" ? data : decoder.decode(data))
        .split("\n")
        .map(visible)
        .filter((text) => text !== "")
        .map((text) => JSON.stringify({ ...label, timestamp: Math.round(current.time), text }))
      if (records.length > 0) take(records)
    },
  }
  const blocks = new Blocks(sink, nameOf, false)
  const notify = reporter({ nameOf, terminal: blocks, logs: { ...logs, order: "stream", prefix: "none" } }, blocks)
  return (event) => notify((current = event))
}
