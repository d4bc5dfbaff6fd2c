/** Folds a run's events into its closing summary. It counts commands, wherever they stand in groups. */
import { causeOf, type Failed } from "@gantry/core/events/Failure.js"
import type { PlannedTask, RunEvent } from "@gantry/core/events/RunEvent.js"
import type { RunResult } from "@gantry/core/events/RunResult.js"
import type { TaskRef } from "@gantry/core/plan/Plan.js"
import { duration } from "@gantry/core/text/Format.js"
import { printableLines } from "@gantry/core/text/Printable.js"
import { plural } from "@gantry/core/text/Text.js"
import type { Style } from "./Style.js"

const REMEDIES: Partial<Record<Failed["reason"], string>> = {
  cwd: "Create the folder, or correct the task's cwd.",
  strict: "Give the task that command or allowSkip: true, or drop --strict.",
}

/** Where the user's code threw, for an error that it did not mean to. */
const framesOf = ({ defect, stack = "" }: Failed["error"]): Array<string> =>
  defect === undefined ? [] : stack.split("\n").filter((line) => line.startsWith("    at "))

export class Summary {
  private readonly planned = new Map<string, PlannedTask>()
  private readonly workers = new Map<string, string | undefined>()
  /** A task that runs more than once counts by its last end. */
  private readonly ends = new Map<string, "succeeded" | "cached" | "stopped" | Failed>()
  private readonly retried = new Set<string>()
  private readonly remoteHits = new Set<string>()
  private readonly notes = new Set<string>()

  constructor(private readonly nameOf: (task: TaskRef) => string) {}

  isGroup(task: TaskRef): boolean {
    return this.planned.get(task.id)?.members !== undefined
  }

  commandOf(task: TaskRef): string | undefined {
    return this.planned.get(task.id)?.command
  }

  add(event: RunEvent): void {
    if (event._tag === "RunStarted") {
      for (const known of [this.planned, this.ends, this.remoteHits]) known.clear()
      for (const task of event.tasks) this.planned.set(task.id, task)
    }
    for (const task of event._tag === "SubtasksAdded" ? event.tasks : []) {
      this.planned.set(task.id, task)
      for (const known of [this.ends, this.remoteHits]) known.delete(task.id)
    }
    if (event._tag === "TasksReset")
      for (const { id } of event.tasks) for (const known of [this.ends, this.remoteHits, this.retried]) known.delete(id)
    if (!("task" in event) || event.task === undefined || this.isGroup(event.task)) return
    if (event._tag === "TaskAssigned") this.workers.set(event.task.id, event.worker)
    if (event._tag === "TaskFailed") this.ends.set(event.task.id, event)
    if (event._tag === "TaskAborted") this.ends.set(event.task.id, "stopped")
    if (event._tag === "TaskSkipped" && event.reason === "cache-hit") this.ends.set(event.task.id, "cached")
    if (event._tag === "CacheChecked" && event.cache.hit && event.cache.source === "remote")
      this.remoteHits.add(event.task.id)
    if (event._tag === "TaskRetrying") this.retried.add(event.task.id)
    if (event._tag === "TeardownFinished" && event.error)
      this.notes.add(`The teardown of ${this.nameOf(event.task)} failed.`)
    if (event._tag !== "TaskCompleted") return
    this.ends.set(event.task.id, "succeeded")
    if (this.retried.has(event.task.id)) this.notes.add(`${this.nameOf(event.task)} passed only on a retry.`)
  }

  render({ error, stats }: RunResult, style: Style): string {
    const row = (title: string, text: string): string => `${style.bold(`${title}:`.padEnd(7))} ${text}`
    const { hits, misses, timeSavedMs } = stats.summary.cache
    const saved = timeSavedMs > 0 ? `, ${duration(timeSavedMs)} saved` : ""
    const remote = this.remoteHits.size > 0 ? ` (${this.remoteHits.size} remote)` : ""
    const unexplained = error !== null && !this.failures.some((failure) => failure.error === error)
    const lines = [
      "",
      ...this.failures.flatMap((failure) => this.describe(failure, style)),
      row("Tasks", this.tally(style)),
      ...(hits + misses > 0 ? [row("Cache", `${plural(hits, "hit")} of ${hits + misses}${remote}${saved}`)] : []),
      ...this.shares().map((shares) => row("Ran on", shares)),
      row("Time", duration(stats.durationMs)),
      ...[...this.notes].map((note) => row("Note", style.yellow(note))),
      ...(unexplained ? [row("Ended", style.red(error.message))] : []),
      "",
    ]
    return printableLines(lines.join("\n"))
  }

  /** One line, if workers have run anything. */
  private shares(): Array<string> {
    const counts = new Map<string, number>()
    for (const worker of this.workers.values())
      if (worker !== undefined) counts.set(worker, (counts.get(worker) ?? 0) + 1)
    const shares = [...counts.keys()].sort().map((worker) => `${worker} (${counts.get(worker)})`)
    return shares.length === 0 ? [] : [shares.join(", ")]
  }

  private get failures(): Array<Failed> {
    return [...this.ends.values()].filter((end) => typeof end === "object")
  }

  private tally({ green, red, yellow }: Style): string {
    const count = (word: string): number => [...this.ends.values()].filter((end) => end === word).length
    const [succeeded, cached, stopped] = [count("succeeded"), count("cached"), count("stopped")]
    const failed = this.failures.length
    const commands = [...this.planned.values()].filter((task) => task.command !== undefined).length
    // Under --strict, a task without a command can fail.
    const total = commands + this.failures.filter((failure) => failure.reason === "strict").length
    const part = (count: number, word: string, paint: Style["red"]): Array<string> =>
      count > 0 ? [paint(`${count} ${word}`)] : []
    return [
      ...part(succeeded, "succeeded", green),
      ...part(cached, "cached", green),
      ...part(failed, "failed", red),
      ...part(stopped, "stopped", yellow),
      ...part(total - succeeded - cached - failed - stopped, "not run", yellow),
      `${total} total`,
    ].join(", ")
  }

  private describe(failure: Failed, { red, dim }: Style): Array<string> {
    const command = this.commandOf(failure.task)
    const remedy = REMEDIES[failure.reason]
    return [
      red(`${this.nameOf(failure.task)} failed: ${causeOf(failure)}`),
      ...(command === undefined ? [] : [`  $ ${command}`]),
      ...(failure.lastLines ?? []).map((line) => `  ${dim("|")} ${line}`),
      ...(failure.reason === "error" ? framesOf(failure.error) : []).map((frame) => dim(`  ${frame.trim()}`)),
      ...(remedy === undefined ? [] : [`  ${remedy}`]),
      "",
    ]
  }
}
