/** Prints results as the rows of a Markdown table, as they come. */
import type { Bench } from "./Bench.js"

export interface Row {
  readonly scenario: string
  readonly gantry: string
  readonly peer?: string
  /** The figure that the target bounds. */
  readonly result: string
  readonly target?: string
  readonly met?: boolean
}

export type Suite = (bench: Bench, report: (row: Row) => void) => void | Promise<void>

export const ms = (millis: number): string => `${Math.round(millis).toLocaleString("en")} ms`
export const mb = (megabytes: number): string =>
  Number.isNaN(megabytes) ? "needs GNU time" : `${Math.round(megabytes)} MB`

export const ratio = (scenario: string, [gantry = NaN, peer = NaN]: ReadonlyArray<number>, target?: number): Row => ({
  scenario,
  gantry: ms(gantry),
  peer: ms(peer),
  result: (gantry / peer).toFixed(2),
  ...(target !== undefined && { target: String(target), met: gantry / peer <= target }),
})

export const memory = (scenario: string, gantry: number, limit: number, peer?: number): Row => ({
  scenario,
  gantry: mb(gantry),
  ...(peer !== undefined && { peer: mb(peer) }),
  result: mb(gantry),
  target: mb(limit),
  met: gantry <= limit,
})

const line = (cells: ReadonlyArray<string>): void => console.log(`| ${cells.join(" | ")} |`)

export const header = (): void => {
  line(["scenario", "Gantry", "peer", "result", "target", "met"])
  line(Array(6).fill("---"))
}

export const print = ({ scenario, gantry, peer = "", result, target = "", met }: Row): void =>
  line([scenario, gantry, peer, result, target, met === undefined ? "" : met ? "yes" : "**no**"])
