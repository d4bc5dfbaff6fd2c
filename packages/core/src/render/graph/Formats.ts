/** The formats in which a plan is drawn. */

export const GRAPH_FORMATS = ["dot", "mermaid", "json", "svg", "html", "png", "jpg", "pdf"] as const

export type GraphFormat = (typeof GRAPH_FORMATS)[number]

export interface GraphTarget {
  readonly format: GraphFormat
  /** Absent for stdout. */
  readonly file?: string
}
