/** What Gantry and its fork server say to each other: requests as lines of JSON, and reports as frames. */
import type { OutputStream } from "@gantry/core/events/RunEvent.js"

/** The `channel` is a child's descriptor 3. */
export type Stream = OutputStream | "channel"

export interface Start {
  readonly program: string
  readonly args: ReadonlyArray<string>
  readonly cwd: string
  readonly env: Readonly<Record<string, string>>
  /** A `terminal` is the one at the path below. */
  readonly stdio: ReadonlyArray<"pipe" | "ignore" | "terminal">
  readonly terminal?: string
}

/** `id` names the child. */
export type Request = { readonly id: number } & (
  | ({ readonly do: "start" } & Start)
  | { readonly do: "pause" | "resume"; readonly stream: Stream }
  | { readonly do: "destroy"; readonly stream: Stream | "stdin" }
  | { readonly do: "kill"; readonly signal: "SIGKILL" }
  /** Asks for a `polled`, once the fork server has read what its children's streams hold now. */
  | { readonly do: "poll" }
)

/**
 * `started` holds the pid, and `exited` the exit code or the signal's name. A stream's report holds its bytes, and none at
 * its end. A child that was `refused` has not been started, and `closed` is the last report of one that has.
 */
const KINDS = ["ready", "started", "refused", "exited", "stdout", "stderr", "channel", "polled", "closed"] as const

export interface Report {
  readonly kind: (typeof KINDS)[number]
  readonly id: number
  readonly bytes: Buffer
}

/** The kind, the id, and the length of the bytes. */
const HEAD = 9

export const encode = (kind: Report["kind"], id: number, content: Buffer | string = ""): Buffer => {
  const bytes = typeof content === "string" ? Buffer.from(content) : content
  const frame = Buffer.allocUnsafe(HEAD + bytes.length)
  frame[0] = KINDS.indexOf(kind)
  frame.writeUInt32LE(id, 1)
  frame.writeUInt32LE(bytes.length, 5)
  frame.set(bytes, HEAD)
  return frame
}

/** Gives the function that takes the next bytes, wherever they are cut. */
export const decoder = (onReport: (report: Report) => void): ((chunk: Buffer) => void) => {
  let rest: Buffer = Buffer.alloc(0)
  return (chunk) => {
    rest = rest.length === 0 ? chunk : Buffer.concat([rest, chunk])
    while (rest.length >= HEAD && rest.length >= HEAD + rest.readUInt32LE(5)) {
      const frame = rest.subarray(0, HEAD + rest.readUInt32LE(5))
      rest = rest.subarray(frame.length)
      onReport({ kind: KINDS[frame[0]!]!, id: frame.readUInt32LE(1), bytes: frame.subarray(HEAD) })
    }
  }
}
