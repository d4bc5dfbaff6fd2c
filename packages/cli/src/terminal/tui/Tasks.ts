/** Folds a run's events into a row and a log for each task, and into what stays on screen afterwards. */
import type { RunEvent } from "@gantry/core/events/RunEvent.js"
import type { Display } from "../Display.js"
import { reporter } from "../Reporter.js"
import { type Budget, Log } from "./Log.js"
import { transcribe } from "./Transcript.js"

export type State = "waiting" | "queued" | "running" | "starting" | "ready" | "done" | "cached" | "failed" | "stopped"

export interface Row {
  readonly id: string
  readonly name: string
  readonly log: Log
  /** Its place in the plan, or for a subtask its parent's. The console's row has none, and no state to show. */
  node: number | undefined
  service: boolean
  state: State
  cache?: "hit" | "miss" | undefined
  startedAt?: number | undefined
  endedAt?: number | undefined
  /** Where the log of its latest start begins. */
  logFrom: number
  teardownFailed?: boolean
}

const CONSOLE = "\0console"
const STATES: Partial<Record<RunEvent["_tag"], State>> = {
  TaskQueued: "queued",
  TaskReady: "ready",
  TaskCompleted: "done",
  TaskSkipped: "cached",
  TaskFailed: "failed",
  TaskAborted: "stopped",
}
const MAX_NOTICES = 200

export const isActive = ({ state }: Row): boolean => state === "running" || state === "starting" || state === "ready"

const reset = (row: Row): void => {
  row.state = "waiting"
  row.cache = row.startedAt = undefined
}

export class Tasks {
  rows = new Map<string, Row>()
  stopping = false
  /** A watch waits for the next change. */
  idle = false
  /** The latest warning about the run as a whole, such as a broken config, until a key is pressed. */
  warning = ""
  /** The tasks' warnings. The run's own are in the console's row. */
  private readonly notices: Array<string> = []
  private readonly budget: Budget = { used: 0 }
  private summary = ""
  private report: (event: RunEvent) => void = () => {}
  private event: RunEvent | undefined

  constructor(private readonly display: Display) {}

  add(event: RunEvent): void {
    if (event._tag === "RunStarted") this.begin(event)
    if (event._tag === "SubtasksAdded") this.addSubtasks(event)
    if (event._tag === "RunStopping") this.stopping = true
    if (event._tag === "RunIdle" || event._tag === "TasksReset") this.idle = event._tag === "RunIdle"
    for (const { id } of event._tag === "TasksReset" ? event.tasks : []) {
      const row = this.rows.get(id)
      if (row && !isActive(row)) reset(row)
    }
    const row = "task" in event && event.task ? this.rows.get(event.task.id) : undefined
    if (event._tag === "TaskOutput") return row?.log.add(event.bytes)
    if (row !== undefined) this.advance(row, event)
    this.event = event
    // The whole log of a failure is shown, so the summary need not repeat its end.
    this.report(event._tag === "TaskFailed" ? { ...event, lastLines: [] } : event)
  }

  /** What was printed past the engine: by this task's function, or else by other code in the config. */
  print(id: string | undefined, data: Uint8Array | string): void {
    const row = this.rows.get(id ?? CONSOLE) ?? this.rows.get(CONSOLE) ?? this.newRow(CONSOLE, "(console)")
    this.rows.set(row.id, row)
    row.log.add(data)
  }

  /** It holds no escape code but colours. */
  closingText(): string {
    const logs = [...this.rows.values()]
      .filter((row) => row.state === "failed" || row.teardownFailed || row.id === CONSOLE)
      .map(({ name, log, logFrom }) => {
        const gap = log.dropped > logFrom ? `(the first ${log.dropped - logFrom} bytes are left out)\n` : ""
        return `── ${name} ──\n${gap}${transcribe(log.since(logFrom)).trimEnd()}\x1b[0m\n`
      })
    return transcribe(Buffer.from([...this.notices, ...logs, this.summary].join("")))
  }

  private newRow(id: string, name: string): Row {
    return { id, name, log: new Log(this.budget), node: undefined, service: false, state: "waiting", logFrom: 0 }
  }

  /** A task that an earlier run had keeps its log. */
  private begin({ tasks }: Extract<RunEvent, { readonly _tag: "RunStarted" }>): void {
    const before = this.rows
    this.rows = new Map()
    this.stopping = this.idle = false
    this.warning = ""
    const named = tasks.flatMap((task, node) =>
      task.command === undefined ? [] : { task, node, name: this.display.nameOf(task) },
    )
    const { compare } = new Intl.Collator("en", { numeric: true })
    named
      .sort((a, b) => compare(a.name, b.name))
      .forEach(({ task, node, name }) => {
        const row = before.get(task.id) ?? this.newRow(task.id, name)
        if (!isActive(row)) reset(row)
        this.rows.set(task.id, Object.assign(row, { node, service: task.service ?? false }))
      })
    const printed = before.get(CONSOLE)
    if (printed !== undefined) this.rows.set(CONSOLE, printed)
    const { terminal, nameOf, logs } = this.display
    const write = (_: unknown, data: Uint8Array | string): void => this.say(String(data))
    this.report = reporter({
      nameOf,
      terminal: { ...terminal, write },
      logs: { prefix: "none", verbosity: logs?.verbosity },
    })
  }

  /** They stand below their parent, and restarting or stopping one does so to the parent. */
  private addSubtasks({ task: parent, tasks }: Extract<RunEvent, { readonly _tag: "SubtasksAdded" }>): void {
    const node = this.rows.get(parent.id)?.node
    const added = tasks
      .filter(({ id, command }) => command !== undefined && !this.rows.has(id))
      .map((task) => ({ ...this.newRow(task.id, this.display.nameOf(task)), node, service: task.service ?? false }))
    const rows = [...this.rows.values()]
    const after = rows.findLastIndex(({ id }) => id === parent.id || id.startsWith(`${parent.id}/`)) + 1
    this.rows = new Map([...rows.slice(0, after), ...added, ...rows.slice(after)].map((row) => [row.id, row]))
  }

  /** Takes what the stream would print for the present event. */
  private say(text: string): void {
    const { event } = this
    if (event?._tag === "RunFinished") return void (this.summary = text)
    const row = event && "task" in event && event.task ? this.rows.get(event.task.id) : undefined
    row?.log.add(`${row.log.atLineStart ? "" : "\n"}${text}`)
    if (event?._tag !== "Warning") return
    if (row === undefined) this.print(undefined, (this.warning = text))
    else if (this.notices.push(text) > MAX_NOTICES) this.notices.shift()
  }

  private advance(row: Row, event: RunEvent): void {
    const wasActive = isActive(row)
    row.state = STATES[event._tag] ?? row.state
    if (event._tag === "TaskQueued") {
      row.cache = row.startedAt = row.endedAt = undefined
      row.logFrom = row.log.total
      row.teardownFailed = false
    } else if (event._tag === "TaskStarted") {
      row.state = row.service ? "starting" : "running"
      row.startedAt = event.time
      row.endedAt = undefined
    } else if (event._tag === "CacheChecked") row.cache = event.cache.hit ? "hit" : "miss"
    else if (event._tag === "TeardownFinished") row.teardownFailed = event.error !== undefined
    if (wasActive && !isActive(row)) row.endedAt = event.time
  }
}
