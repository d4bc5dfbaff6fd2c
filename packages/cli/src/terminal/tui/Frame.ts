/** Lays out the screen: the task list, the selected task's output, and a line of help. */
import { duration } from "@gantry/core/text/Format.js"
import type { Size } from "@gantry/node/process/Pty.js"
import type { Style } from "../Style.js"
import { fit, widthOf } from "../Width.js"
import type { Pane } from "./Pane.js"
import { isActive, type Row, type State } from "./Tasks.js"

export interface Layout {
  readonly window: Size
  /** The list's columns with its border; none in a narrow window. */
  readonly list: number
  /** A low window has no title and no help line. */
  readonly bars: boolean
  readonly pane: Size
}

export interface FrameState {
  readonly all: ReadonlyArray<Row>
  readonly listed: ReadonlyArray<Row>
  readonly selected: Row | undefined
  /** The first listed row on screen. */
  readonly top: number
  readonly pane: Pane | undefined
  readonly footer: string
  /** Shown in place of the output. */
  readonly overlay: ReadonlyArray<string> | undefined
}

/** The state, the cache's result and the time, after the name. */
const DETAILS = " starting miss 59m 59s".length
const MIN_COLUMNS_FOR_LIST = 50

const LOOKS: Record<State, readonly [sign: string, paint: keyof Style]> = {
  waiting: ["·", "dim"],
  queued: ["·", "dim"],
  running: ["»", "yellow"],
  starting: ["»", "yellow"],
  ready: ["●", "green"],
  done: ["✓", "green"],
  cached: ["✓", "green"],
  failed: ["✗", "red"],
  stopped: ["■", "dim"],
}

export const layoutOf = (window: Size, longestName: number, hideList: boolean): Layout => {
  const wanted = Math.max(8, longestName) + DETAILS + 3
  const list =
    hideList || window.columns < MIN_COLUMNS_FOR_LIST ? 0 : Math.min(wanted, Math.floor(window.columns * 0.45))
  const bars = window.rows >= 3
  return {
    window,
    list,
    bars,
    pane: { columns: Math.max(2, window.columns - list), rows: window.rows - (bars ? 2 : 0) },
  }
}

const timeOf = ({ startedAt, endedAt }: Row): string => {
  if (startedAt === undefined) return ""
  const millis = (endedAt ?? Date.now()) - startedAt
  return endedAt === undefined && millis < 59_000 ? `${Math.floor(millis / 1000)}s` : duration(millis)
}

/** Where the names need the room, the sign stands for the state, and the title has the rest. */
const entry = (row: Row, columns: number, roomy: boolean, selected: boolean, style: Style): string => {
  if (row.node === undefined) return (selected ? "\x1b[7m" : "") + fit(`  ${row.name}`, columns) + "\x1b[0m"
  const [sign, paint] = LOOKS[row.state]
  const details = roomy
    ? ` ${row.state.padEnd(8)} ${(row.cache ?? "").padEnd(4)} ${timeOf(row).padStart(7)}`
    : ` ${timeOf(row) || (row.cache ?? "")}`
  const name = fit(row.name, columns - 2 - details.length)
  return selected ? `\x1b[7m${sign} ${name}${details}\x1b[0m` : `${style[paint](sign)} ${name}${style.dim(details)}`
}

const counts = (all: ReadonlyArray<Row>): string => {
  const tasks = all.filter((row) => row.node !== undefined)
  const count = (...states: Array<State>): number => tasks.filter((row) => states.includes(row.state)).length
  const [failed, active] = [count("failed"), tasks.filter(isActive).length]
  return `${count("done", "cached")}/${tasks.length} done${failed ? `, ${failed} failed` : ""}${active ? `, ${active} running` : ""}`
}

const title = ({ selected: row, pane }: FrameState): string => {
  if (row === undefined) return "No task to show"
  const facts = row.node === undefined ? [] : [row.state, row.cache && `cache ${row.cache}`, timeOf(row)]
  return [row.name, ...facts, pane?.below ? `${pane.below} more below` : ""].filter(Boolean).join(" · ")
}

/** One string for each row of the window. */
export const render = (
  frameState: FrameState,
  { window, list, bars, pane }: Layout,
  style: Style,
  colors: boolean,
): Array<string> => {
  const rows = frameState.listed.slice(frameState.top, frameState.top + pane.rows)
  const roomy = rows.every((row) => row.node === undefined || widthOf(row.name) + DETAILS + 3 <= list)
  const right = window.columns - list
  // The border is placed by column, since terminals disagree on the width of some characters.
  const join = (left: () => string, rest: string): string =>
    list === 0 ? rest : `${left()}\x1b[${list}G${style.dim("│")}${rest}`
  const body = Array.from({ length: pane.rows }, (_, y) => {
    const row = rows[y]
    const output = frameState.overlay
      ? fit(frameState.overlay[y] ?? "", right)
      : (frameState.pane?.line(y, colors) ?? "")
    return join(() => (row ? entry(row, list - 1, roomy, row === frameState.selected, style) : ""), output)
  })
  if (!bars) return body
  const head = join(() => style.bold(fit(counts(frameState.all), list - 1)), style.bold(fit(title(frameState), right)))
  return [head, ...body, style.dim(fit(frameState.footer, window.columns))]
}
