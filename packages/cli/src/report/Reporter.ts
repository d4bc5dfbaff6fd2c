/** Shows a run to a person: each task's output behind its name, what happens to it, and a closing summary. */
import { Prefixed } from "@gantry/core/output/Prefixed.js"
import type { TaskRef } from "@gantry/core/plan/Plan.js"
import type { Observer, RunEvent } from "@gantry/core/run/RunEvent.js"
import type { CacheStats } from "@gantry/core/run/Stats.js"
import type { OutputStream } from "@gantry/core/services/Host.js"
import { messageOf, plural } from "@gantry/core/text/Text.js"
import type { Terminal } from "../Terminal.js"
import { duration } from "./Format.js"
import { styleOf } from "./Style.js"
import { causeOf, Summary, withoutName } from "./Summary.js"

export interface Display {
  readonly terminal: Pick<Terminal, "write" | "colors" | "behind" | "flush">
  /** What a task is called in prefixes and in the summary. */
  readonly nameOf: (task: TaskRef) => string
}

const verdict = ({ hit, missReason, restored, removed, source }: CacheStats): string => {
  if (!hit) return missReason ? `cache miss: ${missReason}` : "cache miss"
  return [
    source === "remote" ? "cache hit (remote)" : "cache hit",
    ...(restored ? [`restored ${plural(restored, "file")}`] : []),
    ...(removed ? [`removed ${plural(removed, "file")}`] : []),
  ].join(", ")
}

export const reporter = ({ terminal, nameOf }: Display): Observer["notify"] => {
  const styles = { stdout: styleOf(terminal, "stdout"), stderr: styleOf(terminal, "stderr") }
  const { dim, green } = styles.stdout
  const { red, yellow } = styles.stderr
  const output = new Prefixed(terminal, nameOf)
  const summary = new Summary(nameOf)
  const startedAt = new Map<string, number>()

  const say = (task: TaskRef | undefined, stream: OutputStream, text: string): void => {
    const prefix = task === undefined ? "gantry: " : output.prefix(task, stream)
    terminal.write(stream, `${prefix}${text.replaceAll("\n", () => `\n${prefix}`)}\n`)
  }
  /** For when the task's output has ended, so that its unfinished line comes first. */
  const conclude = (task: TaskRef, stream: OutputStream, text: string): void => {
    output.flush(task)
    say(task, stream, text)
  }
  const elapsed = ({ task, time }: { readonly task: TaskRef; readonly time: number }): string =>
    duration(time - (startedAt.get(task.id) ?? time))

  return (event: RunEvent): void => {
    if (event._tag === "TaskOutput") return output.write(event.task, event.stream, event.bytes)
    summary.add(event)
    if (event._tag === "RunFinished") {
      output.flush()
      return terminal.write("stdout", summary.render(event.result, styles.stdout))
    }
    if (event._tag === "RunStopping") {
      if (event.error.code !== "process-terminated") return
      return say(undefined, "stderr", yellow(`${event.error.message}, stopping. Press Ctrl-C again to stop at once.`))
    }
    if (event._tag === "Warning") return say(event.task, "stderr", `${yellow("warning:")} ${event.message}`)
    if (event._tag === "RunStarted" || summary.isGroup(event.task)) return
    const { task } = event
    switch (event._tag) {
      case "CacheChecked":
        return say(task, "stdout", dim(verdict(event.cache)))
      case "TaskStarted":
        startedAt.set(task.id, event.time)
        return say(task, "stdout", dim(`$ ${summary.commandOf(task)}`))
      case "TaskReady":
        return say(task, "stdout", green(`ready in ${elapsed(event)}`))
      case "TaskRetrying":
        return conclude(
          task,
          "stderr",
          yellow(`retrying (attempt ${event.attempt}) after: ${withoutName(event.error)}`),
        )
      case "TaskCompleted":
        return conclude(task, "stdout", dim(event.stopped ? "stopped, no longer needed" : `done in ${elapsed(event)}`))
      case "TaskSkipped":
        return output.flush(task)
      case "TaskFailed":
        return conclude(task, "stderr", red(`failed: ${causeOf(event)}`))
      case "TaskAborted":
        return conclude(task, "stdout", dim("stopped"))
      case "TeardownStarted":
        return conclude(task, "stdout", dim("tearing down"))
      case "TeardownFinished":
        if (event.error === undefined) return conclude(task, "stdout", dim("torn down"))
        return conclude(task, "stderr", yellow(`teardown failed: ${messageOf(event.error)}`))
    }
  }
}
