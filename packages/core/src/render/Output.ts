/** The `output` option of the two APIs: where tasks' output and the run's warnings go. */
import type { Observer, RunEvent } from "../events/RunEvent.js"
import type { HostService } from "../services/Host.js"
import { printable, printableLines } from "../text/Printable.js"
import { Prefixed } from "./Prefixed.js"

export type OutputMode = "inherit" | "prefixed" | "none"

const warn = (host: HostService, event: RunEvent): void => {
  if (event._tag !== "Warning") return
  host.write(
    "stderr",
    printableLines(`gantry: warning: ${event.task ? `[${event.task.label}] ` : ""}${event.message}\n`),
  )
}

/** As in builderman, a hit is silent: nothing would tell its replayed log from a real run's. */
const inherit =
  (host: HostService): Observer["notify"] =>
  (event) => {
    if (event._tag === "TaskOutput" && event.source !== "cache") host.write(event.stream, event.bytes)
  }

const prefixed = (host: HostService): Observer["notify"] => {
  const writer = new Prefixed(host, (task) => task.label)
  return (event) => {
    if (event._tag === "TaskOutput")
      return writer.write(event.task, event.stream, event.bytes, event.source === "cache")
    if (event._tag === "RunFinished") return writer.flush()
    if (event._tag === "CacheChecked") {
      const { hit, missReason } = event.cache
      const verdict = hit ? "cache hit" : `cache miss${missReason ? `: ${missReason}` : ""}`
      return host.write("stdout", `${writer.prefix(event.task, "stdout")}${printable(verdict)}\n`)
    }
    if ("task" in event && event._tag !== "TaskReady") writer.flush(event.task)
    if (event._tag === "TaskValue") host.write("stdout", `${writer.prefix(event.task, "stdout")}value: ${event.text}\n`)
  }
}

export const observers = (host: HostService, mode: OutputMode = "inherit", warns = true): Array<Observer> => {
  if (mode === "none") return []
  const show = mode === "inherit" ? inherit(host) : prefixed(host)
  return [
    { notify: (event) => (event._tag !== "Warning" ? show(event) : warns && warn(host, event)), drained: host.drained },
  ]
}
