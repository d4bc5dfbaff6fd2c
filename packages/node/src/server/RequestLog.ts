/** What is noted of one request, and its line in the access log. */

export type Route = "artifact" | "query" | "events" | "status" | "health" | "metrics" | "other"

/** Filled in as the request is handled. It holds nothing that a client sent unless that has been validated. */
export interface RequestRecord {
  route: Route
  /** The name of the token. */
  caller?: string
  team?: string
  hash?: string
  received: number
  sent: number
}

export interface FinishedRequest extends Readonly<RequestRecord> {
  readonly address: string | undefined
  readonly method: string
  /** 499 if the connection ended before the answer did. */
  readonly status: number
  readonly milliseconds: number
}

export const logLine = (record: FinishedRequest, time: Date): string => {
  const { address, caller, method, route, team, hash, status, received, sent } = record
  const ms = Math.round(record.milliseconds * 10) / 10
  return `${JSON.stringify({ time: time.toISOString(), address, caller, method, route, team, hash, status, received, sent, ms })}\n`
}
