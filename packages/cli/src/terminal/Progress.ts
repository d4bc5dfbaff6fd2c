/** Words one live line for below the stream on a terminal: done of total, the time left, and what is running. */
import type { PlannedTask, RunEvent } from "@gantry/core/events/RunEvent.js"
import type { TaskRef } from "@gantry/core/plan/Plan.js"
import { duration } from "@gantry/core/text/Format.js"
import type { Display } from "./Display.js"
import { styleOf } from "./Style.js"
import { timeLeft } from "./TimeLeft.js"
import { fit } from "./Width.js"

/** A run that is over by the first tick never shows the line. */
const TICK_MS = 200
const ENDS = new Set<RunEvent["_tag"]>(["TaskReady", "TaskCompleted", "TaskSkipped", "TaskFailed", "TaskAborted"])

export class Progress {
  private tasks: Array<PlannedTask> = []
  private readonly nodes = new Map<string, number>()
  private readonly startedAt = new Map<number, number>()
  private readonly done = new Set<number>()
  /** Running tasks that have the terminal's input. */
  private readonly listening = new Set<string>()
  private text = ""
  private stopping = false
  private idle = false

  constructor(
    private readonly display: Display & { readonly maxConcurrency?: number | undefined },
    private readonly hasInput: (task: TaskRef) => boolean,
  ) {}

  /** Empty while there is nothing to show. */
  get line(): string {
    return this.hidden ? "" : this.text
  }

  notify(event: RunEvent): void {
    if (event._tag === "RunStarted") this.begin(event.tasks)
    if (event._tag === "SubtasksAdded") this.add(event.tasks)
    if (event._tag === "RunStopping" || event._tag === "RunFinished") this.stopping = true
    if (event._tag === "TasksReset") for (const { id } of event.tasks) this.done.delete(this.nodes.get(id) ?? -1)
    if (event._tag === "RunIdle" || event._tag === "TasksReset") this.idle = event._tag === "RunIdle"
    const node = "task" in event && event.task ? this.nodes.get(event.task.id) : undefined
    if (node === undefined) return
    if (event._tag === "TaskQueued") this.done.delete(node)
    if (event._tag === "TaskStarted") {
      this.startedAt.set(node, event.time)
      if (this.hasInput(event.task)) this.listening.add(event.task.id)
    }
    if (!ENDS.has(event._tag)) return
    this.startedAt.delete(node)
    this.done.add(node)
    if (event._tag !== "TaskReady") this.listening.delete(this.tasks[node]!.id)
  }

  /** Gives the function that ends it. `recorded` is how long a node took last time. */
  start(recorded: (node: number) => number | undefined, changed: () => void): () => void {
    const timer = setInterval(() => {
      const before = this.text
      this.text = this.hidden ? "" : this.describe(recorded)
      if (this.text !== before) changed()
    }, TICK_MS).unref()
    return () => clearInterval(timer)
  }

  /** A watch begins again with each new plan. */
  private begin(tasks: ReadonlyArray<PlannedTask>): void {
    this.tasks = []
    this.idle = false
    for (const known of [this.nodes, this.startedAt, this.done]) known.clear()
    this.add(tasks)
  }

  /** Subtasks come after the nodes of the plan. */
  private add(tasks: ReadonlyArray<PlannedTask>): void {
    for (const task of tasks) {
      if (this.nodes.has(task.id)) continue
      if (task.command !== undefined) this.nodes.set(task.id, this.tasks.length)
      this.tasks.push(task)
    }
  }

  private get hidden(): boolean {
    return this.idle || this.stopping || this.listening.size > 0 || this.done.size === this.nodes.size
  }

  private describe(recorded: (node: number) => number | undefined): string {
    const { tasks, display, done, startedAt } = this
    const left = timeLeft(tasks, {
      recorded,
      done,
      startedAt,
      now: Date.now(),
      slots: display.maxConcurrency ?? Infinity,
    })
    const names = [...startedAt.keys()].slice(0, 40).map((node) => display.nameOf(tasks[node]!))
    const parts = [
      `${done.size}/${this.nodes.size} done`,
      left !== undefined &&
        left >= 500 &&
        `about ${left < 59_000 ? `${Math.round(left / 1000)}s` : duration(left)} left`,
      names.length > 0 && `running ${names.join(", ")}`,
    ]
    const text = fit(parts.filter(Boolean).join(" \u00b7 "), (process.stdout.columns || 80) - 1).trimEnd()
    return styleOf(display.terminal, "stdout").dim(text)
  }
}
