/** Writes the output of many tasks to the host, whole lines at a time, each behind its task's name. */
import type { TaskRef } from "../plan/Plan.js"
import type { HostService } from "../services/Host.js"
import type { OutputStream } from "../events/RunEvent.js"
import { printable } from "../text/Printable.js"
import { concat, encode } from "../text/Text.js"
import { Lines } from "./Lines.js"

/** Cyan, magenta, green, yellow, blue, and their bright forms. Red is left for failures. */
const COLORS = [36, 35, 32, 33, 34, 96, 95, 92, 93, 94]

const [ESCAPE, BRACKET, ZERO, SEMICOLON, M] = [0x1b, 0x5b, 0x30, 0x3b, 0x6d]

/** Takes out each `ESC [ ... m`. It works on bytes, so that output in any encoding passes unchanged. */
const withoutColors = (bytes: Uint8Array): Uint8Array => {
  const kept: Array<Uint8Array> = []
  let from = 0
  for (let at = bytes.indexOf(ESCAPE); at >= 0; at = bytes.indexOf(ESCAPE, at + 1)) {
    let end = at + 2
    while (bytes[end]! >= ZERO && bytes[end]! <= SEMICOLON) end++
    if (bytes[at + 1] !== BRACKET || bytes[end] !== M) continue
    kept.push(bytes.subarray(from, at))
    from = end + 1
  }
  return concat([...kept, bytes.subarray(from)])
}

export class Prefixed {
  private readonly open = new Map<string, Partial<Record<OutputStream, Lines>>>()
  private readonly replaying = new Set<string>()
  private readonly colors = new Map<string, number>()

  /** `nameOf` gives the text before a task's lines, without the colon; an empty name means no prefix. */
  constructor(
    private readonly host: Pick<HostService, "write" | "colors">,
    private readonly nameOf: (task: TaskRef) => string,
  ) {}

  prefix(task: TaskRef, stream: OutputStream): string {
    const name = printable(this.nameOf(task))
    if (name === "") return ""
    if (!this.host.colors(stream)) return `${name}: `
    if (!this.colors.has(task.id)) this.colors.set(task.id, COLORS[this.colors.size % COLORS.length]!)
    return `\x1b[${this.colors.get(task.id)}m${name}:\x1b[0m `
  }

  /** A log from the cache may have been written on a terminal. Where colours are off, it is replayed without them. */
  write(task: TaskRef, stream: OutputStream, bytes: Uint8Array, replayed = false): void {
    if (replayed) this.replaying.add(task.id)
    const streams = this.open.get(task.id) ?? this.open.set(task.id, {}).get(task.id)!
    const lines = (streams[stream] ??= new Lines(encode(this.prefix(task, stream)))).push(bytes)
    if (lines !== undefined) this.print(task.id, stream, lines)
  }

  /** Ends the unfinished lines of one task, or of all. */
  flush(task?: TaskRef): void {
    for (const id of task ? [task.id] : [...this.open.keys()]) {
      for (const stream of ["stdout", "stderr"] as const) {
        const line = this.open.get(id)?.[stream]?.flush()
        if (line !== undefined) this.print(id, stream, line)
      }
      this.open.delete(id)
      this.replaying.delete(id)
    }
  }

  private print(id: string, stream: OutputStream, lines: Uint8Array): void {
    const plain = this.replaying.has(id) && lines.includes(ESCAPE) && !this.host.colors(stream)
    this.host.write(stream, plain ? withoutColors(lines) : lines)
  }
}
