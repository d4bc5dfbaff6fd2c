/** Shows tasks that write for a terminal in one stream: finished lines behind their prefix, and the rest in the live area. */
import type { TaskRef } from "@gantry/core/plan/Plan.js"
import { stripEscapes } from "@gantry/core/text/Text.js"
import type { Content, LiveArea } from "./LiveArea.js"
import type { Outlet, TaskOutput } from "./Reporter.js"
import { lengthOf, type Line, render, slice } from "./StyledLine.js"
import { TaskScreen } from "./TaskScreen.js"
import { widthOf } from "./Width.js"

const SETTLE_MS = 2000
const MIN_COLUMNS = 20

interface Open {
  readonly task: TaskRef
  readonly screen: TaskScreen
  readonly timer: NodeJS.Timeout
}

export interface Keys {
  readonly takesKeys: (task: TaskRef) => boolean
  /** The task that gets them now. */
  readonly listener: () => TaskRef | undefined
}

const screenColumns = (): number => process.stdout.columns || 80

export class TaskScreens implements TaskOutput {
  private readonly open = new Map<string, Open>()
  /** The lines that were written last, and the area's count of writes after them. */
  private last: { readonly id: string; readonly lines: Array<Line>; readonly writes: number } | undefined

  constructor(
    private readonly area: LiveArea,
    private readonly outlet: Outlet,
    private readonly keys: Keys,
  ) {}

  takesKeys(task: TaskRef): boolean {
    return this.keys.takesKeys(task)
  }

  /** What is left of the terminal's width beside the task's prefix. */
  columnsOf(task: TaskRef): number {
    return Math.max(MIN_COLUMNS, screenColumns() - this.marginOf(task))
  }

  write(task: TaskRef, bytes: Uint8Array): void {
    const { screen, timer } = this.open.get(task.id) ?? this.begin(task)
    timer.refresh()
    this.print(task, screen.push(bytes))
  }

  flush(task: TaskRef): void {
    const open = this.open.get(task.id)
    if (open === undefined) return
    this.open.delete(task.id)
    clearTimeout(open.timer)
    this.print(task, open.screen.end())
  }

  /** The lines that are still open. Those of the task that gets the keys come last, with the cursor. */
  content(): Content {
    const listener = this.keys.listener()?.id
    const shown = [...this.open.values()].filter(({ task }) => !this.outlet.holds(task) || this.takesKeys(task))
    const rows: Array<string> = []
    let cursor: Content["cursor"]
    for (const { task, screen } of shown.sort(
      (a, b) => Number(a.task.id === listener) - Number(b.task.id === listener),
    )) {
      const { lines, row, column } = screen.open
      const margin = this.marginOf(task)
      // In a narrow window the text has priority.
      const prefix = screenColumns() - margin < MIN_COLUMNS ? "" : this.outlet.prefix(task)
      const indent = prefix === "" ? 0 : margin
      const columns = screenColumns() - indent
      lines.forEach((line, at) => {
        const height = Math.max(1, Math.ceil(lengthOf(line) / columns))
        const first = Math.max(0, height - (process.stdout.rows || 24))
        if (task.id === listener && at === row) {
          const down = Math.min(height - 1, Math.floor(column / columns))
          cursor = { row: rows.length + down - first, column: indent + column - down * columns }
        }
        for (let part = first; part < height; part++) {
          const text = slice(line, part * columns, (part + 1) * columns)
          // A wide character may begin in the last column, and must not wrap.
          rows.push(prefix + render(lengthOf(text) > columns ? slice(text, 0, columns - 1) : text))
        }
      })
      // The task waits at the start of a new line.
      if (task.id === listener && lines.length > 0 && cursor === undefined)
        cursor = { row: rows.push("") - 1, column: 0 }
    }
    return { rows, cursor }
  }

  private marginOf(task: TaskRef): number {
    return widthOf(stripEscapes(this.outlet.prefix(task)))
  }

  private begin(task: TaskRef): Open {
    const screen = new TaskScreen({
      columns: () => this.columnsOf(task),
      takeBack: () => this.takeBack(task),
      lend: () => (this.takesKeys(task) ? this.area.lend() : undefined),
    })
    const open = { task, screen, timer: setTimeout(() => this.print(task, screen.settle()), SETTLE_MS).unref() }
    this.open.set(task.id, open)
    return open
  }

  private print(task: TaskRef, lines: ReadonlyArray<Line>): void {
    const { area, last } = this
    area.changed()
    if (lines.length === 0) return
    const prefix = this.outlet.prefix(task)
    const before = area.writes
    this.outlet.write(task, lines.map((line) => `${prefix}${render(line)}\n`).join(""))
    if (area.writes !== before + 1) return
    const earlier = last?.id === task.id && last.writes === before ? last.lines : []
    this.last = { id: task.id, lines: [...earlier, ...lines].slice(-(process.stdout.rows || 24)), writes: area.writes }
  }

  private takeBack(task: TaskRef): Line | undefined {
    const { area, last } = this
    const line = last?.id === task.id && last.writes === area.writes && !area.lent ? last.lines.pop() : undefined
    if (line !== undefined) area.erase(Math.max(1, Math.ceil((this.marginOf(task) + lengthOf(line)) / screenColumns())))
    return line
  }
}
