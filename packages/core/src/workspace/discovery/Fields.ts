/** Picks values out of manifests and settings, which may hold anything. */
import { isRecord } from "../Json.js"

export type Fields = Readonly<Record<string, unknown>>

export const fieldsOf = (value: unknown): Fields => (isRecord(value) ? value : {})

/** The fields whose values are text. */
export const textsOf = (value: unknown): Array<[string, string]> =>
  isRecord(value)
    ? Object.entries(value).filter((entry): entry is [string, string] => typeof entry[1] === "string")
    : []
