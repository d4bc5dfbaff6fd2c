/** Writes the output of many tasks to the host, whole lines at a time, each behind its task's name. */
import type { TaskRef } from "../plan/Plan.js"
import type { HostService } from "../services/Host.js"
import type { OutputStream } from "../events/RunEvent.js"
import { encode } from "../text/Text.js"
import { Lines } from "./Lines.js"

/** Cyan, magenta, green, yellow, blue, and their bright forms. Red is left for failures. */
const COLORS = [36, 35, 32, 33, 34, 96, 95, 92, 93, 94]

export class Prefixed {
  private readonly open = new Map<string, Partial<Record<OutputStream, Lines>>>()
  private readonly colors = new Map<string, number>()

  /** `nameOf` gives the text before a task's lines, without the colon; an empty name means no prefix. */
  constructor(
    private readonly host: Pick<HostService, "write" | "colors">,
    private readonly nameOf: (task: TaskRef) => string,
  ) {}

  prefix(task: TaskRef, stream: OutputStream): string {
    const name = this.nameOf(task)
    if (name === "") return ""
    if (!this.host.colors(stream)) return `${name}: `
    if (!this.colors.has(task.id)) this.colors.set(task.id, COLORS[this.colors.size % COLORS.length]!)
    return `\x1b[${this.colors.get(task.id)}m${name}:\x1b[0m `
  }

  write(task: TaskRef, stream: OutputStream, bytes: Uint8Array): void {
    const streams = this.open.get(task.id) ?? this.open.set(task.id, {}).get(task.id)!
    const lines = (streams[stream] ??= new Lines(encode(this.prefix(task, stream)))).push(bytes)
    if (lines !== undefined) this.host.write(stream, lines)
  }

  /** Ends the unfinished lines of one task, or of all. */
  flush(task?: TaskRef): void {
    for (const id of task ? [task.id] : [...this.open.keys()]) {
      for (const stream of ["stdout", "stderr"] as const) {
        const line = this.open.get(id)?.[stream]?.flush()
        if (line !== undefined) this.host.write(stream, line)
      }
      this.open.delete(id)
    }
  }
}
