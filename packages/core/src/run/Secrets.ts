/** Knows the Redacted values that a run has met, and takes them out of what it shows and keeps. */
import * as Redacted from "effect/Redacted"
import type { UntimedEvent } from "../events/RunEvent.js"
import { concat, encode } from "../text/Text.js"

const MASK = encode("<redacted>")
const NOTHING = new Uint8Array(0)

/** For one stream, in which a secret may be cut anywhere. */
export interface Filter {
  /** Holds back an end that may be the start of a secret. */
  readonly push: (bytes: Uint8Array) => Uint8Array
  readonly end: () => Uint8Array
}

/** Where the secrets lie, in order, and from where on one may be unfinished. */
const search = (
  bytes: Uint8Array,
  patterns: ReadonlyArray<Uint8Array>,
): { readonly found: Array<readonly [from: number, to: number]>; readonly unfinished: number } => {
  const found: Array<readonly [number, number]> = []
  let unfinished = bytes.length
  for (const pattern of patterns) {
    for (let at = bytes.indexOf(pattern[0]!); at >= 0; at = bytes.indexOf(pattern[0]!, at + 1)) {
      let length = 1
      while (length < pattern.length && bytes[at + length] === pattern[length]) length++
      if (length === pattern.length) found.push([at, at + length])
      else if (at + length === bytes.length) unfinished = Math.min(unfinished, at)
    }
  }
  return { found: found.sort(([a], [b]) => a - b), unfinished }
}

export class Secrets {
  private readonly texts = new Set<string>()
  private readonly patterns: Array<Uint8Array> = []

  get any(): boolean {
    return this.patterns.length > 0
  }

  /** Gives its text, which is hidden from now on: also as a terminal and JSON would write it. */
  reveal(secret: Redacted.Redacted<unknown>): string {
    const text = String(Redacted.value(secret))
    const core = text.trim()
    for (const form of [core, core.replace(/\n/g, "\r\n"), JSON.stringify(core).slice(1, -1)]) {
      if (form !== "" && !this.texts.has(form)) this.patterns.push(encode(form))
      this.texts.add(form)
    }
    return text
  }

  filter(): Filter {
    let held: Uint8Array = NOTHING
    /** How many of the held bytes belong to a secret whose mask has been written. */
    let masked = 0
    const pass = (bytes: Uint8Array, last: boolean): Uint8Array => {
      const { found, unfinished } = search(bytes, this.patterns)
      const end = last ? bytes.length : unfinished
      const parts: Array<Uint8Array> = []
      let done = masked
      for (const [from, to] of found) {
        if (from >= end) break
        if (from >= done) parts.push(bytes.subarray(done, from), MASK)
        done = Math.max(done, to)
      }
      parts.push(bytes.subarray(done, Math.max(done, end)))
      held = Uint8Array.from(bytes.subarray(end))
      masked = Math.max(0, done - end)
      return concat(parts)
    }
    return {
      push: (bytes) => (this.any ? pass(held.length === 0 ? bytes : concat([held, bytes]), false) : bytes),
      end: () => (held.length === 0 ? NOTHING : pass(held, true)),
    }
  }

  hideInBytes(bytes: Uint8Array): Uint8Array {
    if (!this.any) return bytes
    const filter = this.filter()
    return concat([filter.push(bytes), filter.end()])
  }

  hide(text: string): string {
    return this.any ? new TextDecoder().decode(this.hideInBytes(encode(text))) : text
  }

  /** Changes an error that Gantry has made. */
  hideInError<E extends Error>(error: E): E {
    if (!this.any) return error
    error.stack &&= this.hide(error.stack)
    error.message = this.hide(error.message)
    return error
  }

  /** Live output has been through a filter. A log from the cache may be older than a secret. */
  hideInEvent(event: UntimedEvent): UntimedEvent {
    if (!this.any) return event
    if ("error" in event && event.error) this.hideInError(event.error)
    if (event._tag === "Warning") return { ...event, message: this.hide(event.message) }
    if (event._tag === "TaskOutput" && event.source === "cache")
      return { ...event, bytes: this.hideInBytes(event.bytes) }
    if (event._tag !== "SubtasksAdded") return event
    return {
      ...event,
      tasks: event.tasks.map((task) => (task.command ? { ...task, command: this.hide(task.command) } : task)),
    }
  }
}
