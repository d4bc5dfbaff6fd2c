/** Keeps one live line below the stream on a terminal: done of total, the time left, and what is running. */
import type { PlannedTask, RunEvent } from "@gantry/core/events/RunEvent.js"
import type { Node, Plan } from "@gantry/core/plan/Plan.js"
import { duration } from "@gantry/core/text/Format.js"
import { divert } from "./Console.js"
import type { Display } from "./Display.js"
import { styleOf } from "./Style.js"
import { timeLeft } from "./TimeLeft.js"
import { fit } from "./Width.js"

type Sink = Display["terminal"]

/** A run that is over by the first tick never shows the line. */
const TICK_MS = 200
const ERASE = "\r\x1b[2K"
const ENDS = new Set<RunEvent["_tag"]>(["TaskReady", "TaskCompleted", "TaskSkipped", "TaskFailed", "TaskAborted"])

/** It stands in for the terminal, so that it can make way for every write. */
export class Progress implements Sink {
  private tasks: ReadonlyArray<PlannedTask> = []
  private readonly interactive: ReadonlySet<string>
  private readonly nodes = new Map<string, number>()
  private readonly startedAt = new Map<number, number>()
  private readonly done = new Set<number>()
  /** Running tasks that have the terminal's input. */
  private readonly listening = new Set<string>()
  private shown = ""
  /** Someone's line is unfinished, as a prompt is. */
  private midLine = false
  private stopping = false
  private idle = false

  constructor(
    private readonly display: Display & { readonly maxConcurrency?: number | undefined },
    { nodes }: Plan,
  ) {
    const hasInput = ({ work }: Node): boolean =>
      work._tag === "Command" && (work.command.stdin === "inherit" || work.command.stdin === "terminal")
    this.interactive = new Set(nodes.filter(hasInput).map(({ task }) => task.id))
  }

  readonly colors: Sink["colors"] = (stream) => this.display.terminal.colors(stream)
  readonly behind: Sink["behind"] = () => this.display.terminal.behind()
  readonly flush: Sink["flush"] = () => this.display.terminal.flush()
  readonly write: Sink["write"] = (stream, data) => {
    if (data.length === 0) return
    this.show("")
    this.midLine = data.at(-1) !== (typeof data === "string" ? "\n" : 0x0a)
    this.display.terminal.write(stream, data)
  }

  notify(event: RunEvent): void {
    if (event._tag === "RunStarted") this.begin(event.tasks)
    if (event._tag === "RunStopping" || event._tag === "RunFinished") this.stopping = true
    if (event._tag === "TasksReset") for (const { id } of event.tasks) this.done.delete(this.nodes.get(id) ?? -1)
    if (event._tag === "RunIdle" || event._tag === "TasksReset") this.idle = event._tag === "RunIdle"
    const node = "task" in event && event.task ? this.nodes.get(event.task.id) : undefined
    if (node === undefined) return
    if (event._tag === "TaskQueued") this.done.delete(node)
    if (event._tag === "TaskStarted") {
      this.startedAt.set(node, event.time)
      if (this.interactive.has(event.task.id)) this.listening.add(event.task.id)
      if (this.listening.size > 0) this.show("")
    }
    if (!ENDS.has(event._tag)) return
    this.startedAt.delete(node)
    this.done.add(node)
    if (event._tag !== "TaskReady") this.listening.delete(this.tasks[node]!.id)
  }

  /** Gives the function that ends it. `recorded` is how long a node took last time. */
  start(recorded: (node: number) => number | undefined): () => void {
    const restore = divert(this.write)
    const timer = setInterval(() => this.show(this.hidden ? "" : this.line(recorded)), TICK_MS).unref()
    const end = (): void => {
      process.off("exit", end)
      clearInterval(timer)
      restore()
      this.show("")
    }
    process.on("exit", end)
    return end
  }

  /** A watch begins again with each new plan. */
  private begin(tasks: ReadonlyArray<PlannedTask>): void {
    this.tasks = tasks
    this.idle = false
    for (const known of [this.nodes, this.startedAt, this.done]) known.clear()
    tasks.forEach(({ id, command }, node) => command !== undefined && this.nodes.set(id, node))
  }

  private get hidden(): boolean {
    return this.midLine || this.idle || this.stopping || this.listening.size > 0 || this.done.size === this.nodes.size
  }

  private line(recorded: (node: number) => number | undefined): string {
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

  private show(line: string): void {
    if (line !== this.shown) this.display.terminal.write("stdout", ERASE + line)
    this.shown = line
  }
}
