/** Holds each task's lines back, and shows them as one block when it ends. Under GitHub Actions a block can be folded. */
import type { OutputStream } from "@gantry/core/events/RunEvent.js"
import type { TaskRef } from "@gantry/core/plan/Plan.js"
import { printable, printableLines } from "@gantry/core/text/Printable.js"
import { encode } from "@gantry/core/text/Text.js"
import { type Chunk, Spool } from "@gantry/node/files/Spool.js"
import type { Display } from "./Display.js"

/** The runner reads `::name` after a line's leading space, and `##[name]` anywhere. Annotations are left alone. */
const MARKERS = /^[^!-~\r\n]*:(?=: *(?:(?:end)?group|stop-commands)\b)|##(?=\[(?:(?:end)?group|stop-commands)\b)/gim

const escapeMarkers = (bytes: Uint8Array): Uint8Array =>
  Buffer.from(Buffer.from(bytes).toString("latin1").replace(MARKERS, "$& "), "latin1")

const marker = (name: string, text = ""): Chunk => [
  "stdout",
  encode(`::${name}::${text.replace(/[%\r\n]/g, encodeURIComponent)}\n`),
]

type Sink = Display["terminal"]

/** It stands in for the terminal, since nothing may be written into the middle of a block. */
export class Blocks implements Sink {
  private readonly spools = new Map<string, Spool>()
  private readonly queue = new Set<Iterator<Chunk>>()
  private waiting: Promise<void> | undefined

  constructor(
    private readonly terminal: Sink,
    private readonly nameOf: Display["nameOf"],
    private readonly github: boolean,
  ) {}

  readonly colors: Sink["colors"] = (stream) => this.terminal.colors(stream)
  readonly write: Sink["write"] = (stream, data) => this.enqueue([this.chunk(stream, data)].values())
  readonly behind = (): boolean => this.waiting !== undefined || this.terminal.behind()
  readonly flush = async (): Promise<void> => {
    while (this.waiting !== undefined) await this.waiting
    await this.terminal.flush()
  }

  /** `data` is whole lines. */
  hold(task: TaskRef, stream: OutputStream, data: Uint8Array | string): void {
    const spool = this.spools.get(task.id) ?? this.spools.set(task.id, new Spool()).get(task.id)!
    if (!spool.add(this.chunk(stream, data))) this.release(task)
  }

  /** The block of a task that failed is not folded, and is followed by an annotation. */
  release(task: TaskRef, failure?: string): void {
    const spool = this.spools.get(task.id)
    this.spools.delete(task.id)
    const name = printable(this.nameOf(task))
    if (spool !== undefined) {
      if (this.github && failure === undefined) this.enqueue([marker("group", name)].values())
      if (this.github && failure !== undefined) this.write("stdout", `${name}\n`)
      this.enqueue(spool.drain())
      if (this.github && failure === undefined) this.enqueue([marker("endgroup")].values())
    }
    if (this.github && failure !== undefined)
      this.enqueue([marker("error", `${name} ${printableLines(failure)}`)].values())
  }

  discard(task: TaskRef): void {
    this.spools.get(task.id)?.discard()
    this.spools.delete(task.id)
  }

  /** The runner reads the two streams apart, so only one keeps a line between its markers. */
  private chunk(stream: OutputStream, data: Uint8Array | string): Chunk {
    const bytes = typeof data === "string" ? encode(data) : data
    return this.github ? ["stdout", escapeMarkers(bytes)] : [stream, bytes]
  }

  private enqueue(chunks: Iterator<Chunk>): void {
    this.queue.add(chunks)
    if (this.waiting === undefined) this.pump()
  }

  private pump(): void {
    this.waiting = undefined
    for (const chunks of this.queue) {
      for (let next = chunks.next(); !next.done; next = chunks.next()) {
        this.terminal.write(...next.value)
        if (!this.terminal.behind()) continue
        this.waiting = this.terminal.flush().then(() => this.pump())
        return
      }
      this.queue.delete(chunks)
    }
  }
}
