/** What the keys do: the selection, the filter, the search, and typing into a task. */
import type { Pane } from "./Pane.js"
import { isActive, type Row, type Tasks } from "./Tasks.js"

export interface Actions {
  readonly quit: (key: "q" | "Ctrl-C") => void
  readonly suspend: () => void
  readonly redraw: () => void
  readonly restart: (node: number) => void
  readonly stop: (node: number) => void
  /** Gives false if the task takes no input. */
  readonly type: (id: string, text: string) => boolean
}

// eslint-disable-next-line no-control-regex -- Keys arrive as escape codes.
const KEY = /\x1b\[[0-?]*[ -/]*[@-~]|\x1bO[A-Z]|[^]/gu
const NAMES: Readonly<Record<string, string>> = {
  ...{ "[A": "k", OA: "k", "[B": "j", OB: "j", "[5~": "PageUp", "[6~": "PageDown" },
  ...{ "[H": "g", OH: "g", "[1~": "g", "[F": "G", OF: "G", "[4~": "G" },
}
const [CTRL_C, CTRL_L, CTRL_Z, ESCAPE] = ["\x03", "\x0c", "\x1a", "\x1b"]

export const HELP = [
  "↑ ↓  k j     Select a task",
  "Tab          Next running or failed task",
  "u d          Scroll half a page",
  "PgUp PgDn    Scroll a page",
  "g G          Start or end of the output",
  "/            Filter tasks by name",
  "f  n N       Find in output; up, down",
  "Esc          Clear filter and search",
  "r            Restart the task",
  "s            Stop the task",
  "i  Enter     Type into it, until Ctrl-Z",
  "h            Hide or show the list",
  "Ctrl-Z       Suspend the run",
  "q  Ctrl-C    Quit; again to hurry",
]

export class Controls {
  mode: "browse" | "filter" | "find" | "type" | "help" = "browse"
  hideList = false
  private filter = ""
  private sought = ""
  private message = ""
  private pasting = false
  private current: Row | undefined
  /** Until the user takes over, the selection follows the work. */
  private pinned = false

  constructor(
    private readonly tasks: Tasks,
    private readonly actions: Actions,
  ) {}

  get listed(): Array<Row> {
    const wanted = this.filter.toLowerCase()
    return [...this.tasks.rows.values()].filter((row) => row.name.toLowerCase().includes(wanted))
  }

  get footer(): string {
    if (this.mode === "filter") return `Filter tasks: ${this.filter}_`
    if (this.mode === "find") return `Find in output: ${this.sought}_`
    if (this.mode === "type") return `Typing into ${this.current?.name}. Ctrl-Z goes back.`
    if (this.tasks.stopping) return "Stopping. Press Ctrl-C again to stop at once."
    if (this.tasks.warning !== "") return this.tasks.warning
    const filter = this.filter && `"${this.filter}" (Esc clears)  `
    return (
      this.message ||
      `${this.tasks.idle ? "Watching for changes.  " : ""}${filter}? help  q quit  ↑↓ task  u/d scroll  / filter  f find  r restart  s stop  i type`
    )
  }

  selected(listed: ReadonlyArray<Row> = this.listed): Row | undefined {
    const kept = this.current && listed.includes(this.current) ? this.current : undefined
    if (this.mode === "type" && !(kept && this.actions.type(kept.id, ""))) this.mode = "browse"
    const stays = kept && (this.pinned || isActive(kept) || kept.state === "failed")
    return (this.current = stays ? kept : (listed.find(isActive) ?? kept ?? listed[0]))
  }

  press(input: string, pane: Pane | undefined, page: number): void {
    for (const key of input.match(KEY) ?? []) {
      this.message = this.tasks.warning = ""
      this.pinned = true
      // Pasted text must not be taken for commands.
      if (key === "\x1b[200~" || key === "\x1b[201~") this.pasting = key === "\x1b[200~"
      else if (key === CTRL_C) this.quit("Ctrl-C")
      else if (this.mode === "type") this.type(key, pane)
      else if (key === CTRL_Z) this.actions.suspend()
      else if (this.mode === "filter" || this.mode === "find") this.edit(key, pane)
      else if (this.mode === "help") this.mode = "browse"
      else if (!this.pasting) this.browse(NAMES[key.slice(1)] ?? key, pane, page)
    }
  }

  private quit(key: "q" | "Ctrl-C"): void {
    this.mode = "browse"
    this.actions.quit(key)
  }

  private type(key: string, pane: Pane | undefined): void {
    const arrow = pane?.applicationKeys && /^\[[A-DHF]$/.test(key.slice(1))
    if (key === CTRL_Z || !this.current || !this.actions.type(this.current.id, arrow ? key.replace("[", "O") : key))
      this.mode = "browse"
  }

  private edit(key: string, pane: Pane | undefined): void {
    const field = this.mode === "filter" ? "filter" : "sought"
    if (key === "\x7f" || key === "\b") this[field] = [...this[field]].slice(0, -1).join("")
    else if (!/\p{Cc}/u.test(key)) this[field] += key
    else if (key === ESCAPE || key === "\r" || key === "\n") {
      this.mode = "browse"
      if (key === ESCAPE) this[field] = ""
      else if (field === "sought") this.find(pane, -1)
    }
  }

  private find(pane: Pane | undefined, step: 1 | -1): void {
    if (this.sought !== "" && !pane?.find(this.sought, step)) this.message = `"${this.sought}" is not in this output.`
  }

  private move(step: 1 | -1, wanted: (row: Row) => boolean = () => true): void {
    const { listed } = this
    const at = listed.findIndex((row) => row === this.current)
    const others = [...listed.slice(at + 1), ...listed.slice(0, Math.max(0, at))]
    this.current = (step === 1 ? others.find(wanted) : others.findLast(wanted)) ?? this.current
  }

  private browse(key: string, pane: Pane | undefined, page: number): void {
    const row = this.selected()
    const half = Math.ceil(page / 2)
    const lines = { u: -half, d: half, PageUp: -page, PageDown: page, g: -Infinity, G: Infinity }[key]
    if (lines !== undefined) return pane?.scroll(lines)
    switch (key) {
      case "j":
      case "k":
        return this.move(key === "j" ? 1 : -1)
      case "\t":
        return this.move(1, (other) => isActive(other) || other.state === "failed")
      case "n":
      case "N":
        return this.find(pane, key === "n" ? -1 : 1)
      case "/":
        return void (this.mode = "filter")
      case "?":
        return void (this.mode = "help")
      case "h":
        return void (this.hideList = !this.hideList)
      case "f":
      case ESCAPE:
        this.sought = ""
        if (key === "f") this.mode = "find"
        else this.filter = ""
        return pane?.forgetMatch()
      case "r":
        return row?.node === undefined ? undefined : this.actions.restart(row.node)
      case "s":
        if (row?.node !== undefined && (isActive(row) || row.state === "queued")) return this.actions.stop(row.node)
        return void (this.message = "This task is not running.")
      case "i":
      case "\r":
        pane?.scroll(Infinity)
        if (row && this.actions.type(row.id, "")) return void (this.mode = "type")
        return void (this.message = "This task takes no input. It must be a process that is running.")
      case CTRL_L:
        return this.actions.redraw()
      case "q":
        return this.quit("q")
    }
  }
}
