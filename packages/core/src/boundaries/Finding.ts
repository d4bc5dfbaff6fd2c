/** A breach of the packages' boundaries. */
import { type Document, pointAt } from "../workspace/Excerpt.js"

/** A stretch of a file. The document's name is its path from the root, and offsets count UTF-16 units. */
export interface Place {
  readonly document: Document
  readonly start: number
  readonly end: number
}

export interface Finding {
  /** In Turborepo's words, which scripts match. */
  readonly message: string
  readonly advice: string
  readonly place?: Place | undefined
  /** The import, or the package that a rule forbids. */
  readonly subject?: string | undefined
  /** The tag that a rule names. */
  readonly tag?: string | undefined
  /** For an import: where a comment that silences it goes. */
  readonly anchor?: number | undefined
}

export const render = ({ message, advice, place }: Finding): string =>
  `${place ? pointAt(place.document, place.start, place.end - place.start, message) : message}\n  ${advice}\n`
