/** Shows a run to a person: each task's output behind its name, what happens to it, and a closing summary. */
import type { CacheStats } from "@gantry/core/definition/Stats.js"
import { causeOf, withoutName } from "@gantry/core/events/Failure.js"
import type { Observer, OutputStream, RunEvent } from "@gantry/core/events/RunEvent.js"
import type { TaskRef } from "@gantry/core/plan/Plan.js"
import { Prefixed } from "@gantry/core/render/Prefixed.js"
import { duration } from "@gantry/core/text/Format.js"
import { printable, printableLines } from "@gantry/core/text/Printable.js"
import { messageOf, plural } from "@gantry/core/text/Text.js"
import type { OutputLogs } from "@gantry/core/workspace/Model.js"
import type { Blocks } from "./Blocks.js"
import type { Display } from "./Display.js"
import { styleOf } from "./Style.js"
import { Summary } from "./Summary.js"

const verdict = ({ hit, missReason, restored, removed, source }: CacheStats): string => {
  if (!hit) return missReason ? `cache miss: ${missReason}` : "cache miss"
  return [
    source === "remote" ? "cache hit (remote)" : "cache hit",
    ...(restored ? [`restored ${plural(restored, "file")}`] : []),
    ...(removed ? [`removed ${plural(removed, "file")}`] : []),
  ].join(", ")
}

/** Where the finished lines of a task go. */
export interface Outlet {
  readonly prefix: (task: TaskRef) => string
  /** Whether they are held back for now. */
  readonly holds: (task: TaskRef) => boolean
  readonly write: (task: TaskRef, lines: string) => void
}

/** Takes the standard output of running tasks, where that is written for a terminal. */
export interface TaskOutput {
  readonly write: (task: TaskRef, bytes: Uint8Array) => void
  /** Ends its unfinished lines. */
  readonly flush: (task: TaskRef) => void
  readonly takesKeys: (task: TaskRef) => boolean
}

/** `blocks` must be given if any lines are to be held back. */
export const reporter = (
  { terminal, nameOf, logs = {} }: Display,
  blocks?: Blocks,
  taskOutput?: (outlet: Outlet) => TaskOutput,
): Observer["notify"] => {
  const { order = "stream", prefix = "auto", verbosity = 0 } = logs
  const styles = { stdout: styleOf(terminal, "stdout"), stderr: styleOf(terminal, "stderr") }
  const { dim, green } = styles.stdout
  const { red, yellow } = styles.stderr
  const shownOf = (task: TaskRef): OutputLogs => logs.shownOf?.get(task.id) ?? logs.shown ?? "full"
  const hidesOutput = (task: TaskRef): boolean => shownOf(task) === "none" || shownOf(task) === "hash-only"
  /** Services that are ready. They may never end, so their lines cannot wait for that. */
  const live = new Set<string>()
  const heard = new Map<string, TaskRef>()
  /** Whose event is being shown. */
  let speaker: TaskRef | undefined
  const holds = (task: TaskRef): boolean =>
    shownOf(task) === "errors-only" || (order !== "stream" && !live.has(task.id) && !screens?.takesKeys(task))
  const write = (stream: OutputStream, data: Uint8Array | string, task = speaker): void =>
    task && blocks && holds(task) ? blocks.hold(task, stream, data) : terminal.write(stream, data)
  // GitHub reads a task's annotations only at the start of a line, and its block already has its name.
  const bare = prefix === "none" || (prefix === "auto" && order === "github")
  const output = new Prefixed({ write, colors: terminal.colors }, (task) =>
    bare && (prefix === "none" || !live.has(task.id)) ? "" : nameOf(task),
  )
  const screens: TaskOutput | undefined = taskOutput?.({
    prefix: (task) => output.prefix(task, "stdout"),
    holds,
    write: (task, lines) => write("stdout", lines, task),
  })
  const flush = (task: TaskRef): void => {
    screens?.flush(task)
    output.flush(task)
  }
  const summary = new Summary((task) => printable(nameOf(task)))
  const startedAt = new Map<string, number>()

  const say = (task: TaskRef | undefined, stream: OutputStream, text: string): void => {
    if (task !== undefined && stream === "stdout" && shownOf(task) === "none") return
    const prefix = task === undefined ? "gantry: " : output.prefix(task, stream)
    write(stream, `${prefix}${printableLines(text).replaceAll("\n", () => `\n${prefix}`)}\n`)
  }
  /** For when the task's output has ended, so that its unfinished line comes first. */
  const conclude = (task: TaskRef, stream: OutputStream, text: string): void => {
    flush(task)
    say(task, stream, text)
  }
  const elapsed = ({ task, time }: { readonly task: TaskRef; readonly time: number }): string =>
    duration(time - (startedAt.get(task.id) ?? time))

  const endBlock = (task: TaskRef, failure?: string): void => {
    if (failure === undefined && shownOf(task) === "errors-only") blocks?.discard(task)
    else blocks?.release(task, failure)
  }

  const show = (event: RunEvent): void => {
    if (event._tag === "TaskOutput") {
      if (hidesOutput(event.task) || (event.source === "cache" && shownOf(event.task) !== "full")) return
      heard.set(event.task.id, event.task)
      const replayed = event.source === "cache"
      if (screens && event.stream === "stdout" && !replayed) return screens.write(event.task, event.bytes)
      return output.write(event.task, event.stream, event.bytes, replayed)
    }
    summary.add(event._tag === "TaskFailed" && hidesOutput(event.task) ? { ...event, lastLines: [] } : event)
    if (event._tag === "RunFinished") {
      for (speaker of heard.values()) {
        flush(speaker)
        endBlock(speaker)
      }
      return terminal.write("stdout", summary.render(event.result, styles.stdout))
    }
    if (event._tag === "RunStopping") {
      if (event.error.code !== "process-terminated") return
      return say(undefined, "stderr", yellow(`${event.error.message}, stopping. Press Ctrl-C again to stop at once.`))
    }
    if (event._tag === "Warning") {
      const name = bare && event.task ? `${printable(nameOf(event.task))}: ` : ""
      return say(event.task, "stderr", `${name}${yellow("warning:")} ${event.message}`)
    }
    if (event._tag === "TasksReset") return
    if (event._tag === "FilesChanged") {
      const more = event.paths.length > 1 ? ` and ${event.paths.length - 1} more` : ""
      return say(
        undefined,
        "stdout",
        `${event.paths[0] || "."}${more} changed${event.replanned ? ", planning anew" : ""}.`,
      )
    }
    if (event._tag === "RunIdle") {
      const names = event.failed.slice(0, 5).map(nameOf).join(", ") + (event.failed.length > 5 ? ", ..." : "")
      const failed = names && styles.stdout.red(`${plural(event.failed.length, "task")} failed (${names}). `)
      return say(undefined, "stdout", `${failed}Watching for changes.`)
    }
    if (event._tag === "RunStarted" || summary.isGroup(event.task)) return
    const { task } = event
    switch (event._tag) {
      case "TaskQueued":
        return verbosity < 2 || summary.commandOf(task) === undefined ? undefined : say(task, "stdout", dim("queued"))
      case "CacheStored":
        return verbosity < 2 ? undefined : say(task, "stdout", dim(`stored ${plural(event.outputs.length, "output")}`))
      case "CacheChecked": {
        const keyed =
          event.cache.key && (verbosity > 0 || shownOf(task) === "hash-only" || shownOf(task) === "new-only")
        return say(task, "stdout", dim(verdict(event.cache) + (keyed ? ` (${event.cache.key})` : "")))
      }
      case "TaskAssigned":
        return say(
          task,
          "stdout",
          dim(event.worker === undefined ? "back on this machine" : `on worker ${event.worker}`),
        )
      case "TaskStarted":
        startedAt.set(task.id, event.time)
        return say(task, "stdout", dim(`$ ${summary.commandOf(task)}`))
      case "TaskReady":
        return say(task, "stdout", green(`ready in ${elapsed(event)}`))
      case "TaskValue":
        return conclude(task, "stdout", `${dim("value:")} ${event.text}`)
      case "SubtasksAdded":
        return say(task, "stdout", dim(plural(event.tasks.filter(({ command }) => command).length, "subtask")))
      case "TaskRetrying":
        return conclude(
          task,
          "stderr",
          yellow(`retrying (attempt ${event.attempt}) after: ${withoutName(event.error)}`),
        )
      case "TaskCompleted":
        return conclude(task, "stdout", dim(event.stopped ? "stopped, no longer needed" : `done in ${elapsed(event)}`))
      case "TaskSkipped":
        return flush(task)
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

  return (event) => {
    speaker = "task" in event && event._tag !== "Warning" ? event.task : undefined
    show(event)
    if (blocks === undefined) return
    switch (event._tag) {
      case "TaskReady":
        // Outside its block, a line needs its prefix again.
        if (bare) flush(event.task)
        live.add(event.task.id)
        return shownOf(event.task) === "errors-only" ? undefined : blocks.release(event.task)
      case "TaskFailed":
        return endBlock(event.task, `failed: ${causeOf(event)}`)
      case "TeardownFinished":
        return endBlock(event.task, event.error && `teardown failed: ${messageOf(event.error)}`)
      case "TaskCompleted":
      case "TaskSkipped":
      case "TaskAborted":
        return endBlock(event.task)
    }
  }
}
