/** The terminal UI. It is built apart from the bin, with its emulator, and holds no Effect, so either engine can use it. */
import type { RunEvent } from "@gantry/core/events/RunEvent.js"
import type { Node, Plan } from "@gantry/core/plan/Plan.js"
import type { Run } from "@gantry/core/run/Run.js"
import type { Terminals } from "@gantry/node/process/PtySpawner.js"
import { AsyncLocalStorage } from "node:async_hooks"
import { divert } from "../Console.js"
import type { Display } from "../Display.js"
import { styleOf } from "../Style.js"
import { widthOf } from "../Width.js"
import type * as Keyboard from "../Keyboard.js"
import { answersTo } from "../Queries.js"
import { type Actions, Controls, HELP } from "./Controls.js"
import { type Layout, layoutOf, render } from "./Frame.js"
import { Pane } from "./Pane.js"
import { Screen } from "./Screen.js"
import { Tasks } from "./Tasks.js"

export { Transcript } from "./Transcript.js"

const FRAME_MS = 33
const CLOCK_MS = 1000

/** What must come from the bin's own modules, which hold the run's state. */
export interface Runner {
  readonly openKeyboard: typeof Keyboard.open
  readonly quit: Actions["quit"]
}

export class App {
  /** Of the present run. */
  handle: Pick<Run, "restart" | "stop" | "cancel"> | undefined
  private readonly tasks: Tasks
  private readonly controls: Controls
  private readonly screen: Screen
  private readonly speaker = new AsyncLocalStorage<string>()
  private pane: Pane | undefined
  private longestName = 0
  private top = 0
  private frame: NodeJS.Timeout | undefined
  private undo: (() => void) | undefined

  constructor(
    private readonly display: Display,
    private readonly terminals: Pick<Terminals, "resize" | "type">,
    { openKeyboard, quit }: Runner,
  ) {
    this.tasks = new Tasks(display)
    this.controls = new Controls(this.tasks, {
      quit,
      suspend: () => this.screen.suspend(),
      redraw: () => this.screen.invalidate(),
      restart: (node) => this.handle?.restart(node),
      stop: (node) => this.handle?.stop(node),
      type: (id, text) => terminals.type(id, text),
    })
    const onInput = (text: string): void => {
      this.controls.press(text, this.pane, this.layout.pane.rows)
      this.changed()
    }
    this.screen = new Screen(display.terminal, (job) => openKeyboard(onInput, job), this.changed)
  }

  /** The same plan, in which what a function prints can be traced to its task. */
  attribute(plan: Plan): Plan {
    const nodes = plan.nodes.map((node): Node => {
      if (node.work._tag !== "Command" || node.work.command.action._tag !== "Function") return node
      const { command } = node.work
      const { run } = node.work.command.action
      const traced: typeof run = (context) => this.speaker.run(node.task.id, run, context)
      return { ...node, work: { _tag: "Command", command: { ...command, action: { _tag: "Function", run: traced } } } }
    })
    return { ...plan, nodes }
  }

  readonly notify = (event: RunEvent): void => {
    this.tasks.add(event)
    // The selected task's pane answers for itself.
    if (
      event._tag === "TaskOutput" &&
      event.source !== "cache" &&
      this.tasks.rows.get(event.task.id)?.log !== this.pane?.log
    )
      this.terminals.type(event.task.id, answersTo(event.bytes))
    if (event._tag === "RunStarted" || event._tag === "SubtasksAdded") {
      this.longestName = [...this.tasks.rows.values()].reduce((most, row) => Math.max(most, widthOf(row.name)), 0)
      this.terminals.resize(this.layout.pane)
    }
    this.changed()
  }

  /** The task seems to wait for an answer. */
  waits(id: string): void {
    const row = this.tasks.rows.get(id)
    if (row !== undefined) this.tasks.warning = `${row.name} seems to wait for an answer. Select it and press i.`
    this.changed()
  }

  print(data: Uint8Array | string): void {
    this.tasks.print(this.speaker.getStore(), data)
    this.changed()
  }

  open(): void {
    if (this.undo !== undefined) return
    const restore = divert((_, data) => this.print(data))
    const clock = setInterval(this.changed, CLOCK_MS).unref()
    this.undo = () => {
      restore()
      clearInterval(clock)
      clearTimeout(this.frame)
    }
    this.screen.open()
    this.changed()
  }

  async close(): Promise<void> {
    if (this.undo === undefined) return
    this.undo()
    this.undo = undefined
    await this.screen.close()
    this.display.terminal.write("stdout", this.tasks.closingText())
  }

  private get layout(): Layout {
    return layoutOf(this.screen.size, this.longestName, this.controls.hideList)
  }

  private readonly changed = (): void => {
    // Outside any task's context, or the timer would pass it on.
    if (this.undo !== undefined) this.frame ??= this.speaker.exit(() => setTimeout(() => this.draw(), FRAME_MS))
  }

  private draw(): void {
    this.frame = undefined
    const { controls, layout, terminals } = this
    const { terminal } = this.display
    if (terminal.behind()) return this.changed()
    const { listed } = controls
    const selected = controls.selected(listed)
    if (this.pane?.log !== selected?.log) {
      this.pane?.dispose()
      this.pane =
        selected && new Pane(selected.log, layout.pane, this.changed, (text) => terminals.type(selected.id, text))
    }
    const { pane } = this
    terminals.resize(layout.pane)
    pane?.update(layout.pane)
    const at = selected ? listed.indexOf(selected) : 0
    const { rows } = layout.pane
    this.top = Math.max(0, at - rows + 1, Math.min(this.top, at, listed.length - rows))
    const overlay = controls.mode === "help" ? HELP : undefined
    const frameState = {
      all: [...this.tasks.rows.values()],
      listed,
      selected,
      top: this.top,
      pane,
      overlay,
      footer: controls.footer,
    }
    const cursor = controls.mode === "type" ? pane?.cursor : undefined
    this.screen.draw(
      render(frameState, layout, styleOf(terminal, "stdout"), terminal.colors("stdout")),
      cursor && { x: layout.list + cursor.x, y: cursor.y + Number(layout.bars) },
    )
  }
}
